using System.Buffers.Binary;
using System.IO.Compression;

namespace LowThrust.Ground;

/// <summary>Unpacks gzip, and names the binary formats that are not read.</summary>
internal static class Compression
{
    /// <summary>A header of ten bytes, and a trailer of a checksum and the length.</summary>
    private const int GzipFramingBytes = 18;

    public static bool IsGzip(ReadOnlySpan<byte> bytes) => bytes is [0x1F, 0x8B, ..];

    /// <summary>The first bytes of the content, so that a small file cannot unpack to fill the memory.</summary>
    public static byte[] Gunzip(byte[] packed, long maxBytes, bool isWhole, string path)
    {
        const string Mend = "Download or compress it again.";
        try
        {
            using var stream = new GZipStream(new MemoryStream(packed), CompressionMode.Decompress);
            byte[] content = TextFile.ReadAtMost(stream, maxBytes);

            // GZipStream ends quietly where a file is cut short. A whole one ends with the length of its last member.
            bool hasTrailer = packed.Length >= GzipFramingBytes
                && BinaryPrimitives.ReadUInt32LittleEndian(packed.AsSpan(^4)) <= content.Length;
            return hasTrailer || !isWhole || content.Length == maxBytes
                ? content
                : throw new InputException(path, "this gzip file is cut short", Mend);
        }
        catch (InvalidDataException)
        {
            throw new InputException(path, "this gzip file is damaged", Mend);
        }
    }

    public static void RefuseOthers(ReadOnlySpan<byte> bytes, string path)
    {
        string? kind = bytes switch
        {
            [0x1F, 0x9D, ..] => "packed by Unix compress (.Z)",
            [(byte)'P', (byte)'K', 3, 4, ..] => "a zip archive or a workbook",
            [(byte)'B', (byte)'Z', (byte)'h', _, (byte)'1', (byte)'A', ..] => "packed by bzip2",
            [0xFD, (byte)'7', (byte)'z', ..] => "packed by xz",
            [0x28, 0xB5, 0x2F, 0xFD, ..] => "packed by Zstandard",
            _ when bytes.StartsWith("DAF/"u8) => "a binary SPICE kernel",
            _ when bytes.StartsWith("%PDF"u8) => "a PDF",
            _ => null,
        };
        if (kind is not null)
        {
            throw new InputException(path, $"this is {kind}", "Unpack or export it: only text is read, plain or in gzip.");
        }
    }
}
