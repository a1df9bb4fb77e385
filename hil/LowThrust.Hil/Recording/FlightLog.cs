using System.Buffers.Binary;
using System.Text;
using LowThrust.Ground;

namespace LowThrust.Hil;

/// <summary>The numbers are stored and never change.</summary>
internal enum LogKind : byte
{
    /// <summary>Bytes as they went on the wire, damage included.</summary>
    ToBoard = 1,

    /// <summary>One packet, without its framing.</summary>
    FromBoard = 2,

    /// <summary>The rig restarted the board, as a <see cref="BootRequest"/> says.</summary>
    Boot = 3,

    /// <summary>One byte: the new level of the enable line as the plant saw it.</summary>
    Enable = 4,

    /// <summary>The run ended in good order.</summary>
    End = 5,

    /// <summary>Since version 2, the first entry: <see cref="FlightSoftware.Identity"/> in UTF-8.</summary>
    Software = 6,
}

internal readonly record struct LogEntry(LogKind Kind, double TimeS, ReadOnlyMemory<byte> Bytes);

/// <summary>
/// A recording: "LTLOG", a zero and a 16-bit version, then entries of kind (1 byte), the plant's time (a double), a length (16 bits) and
/// that many bytes. All is big-endian.
/// </summary>
internal sealed record FlightLog(IReadOnlyList<LogEntry> Entries)
{
    public const int Version = 2, EntryHeaderBytes = 11;

    private const int MaxBytes = 1000 * TextFile.Megabyte;

    public static ReadOnlySpan<byte> Header => "LTLOG\0\0\u0002"u8;

    /// <summary>False for a recording that was cut short, which holds the entries before the cut.</summary>
    public bool IsWhole => Entries is [.., { Kind: LogKind.End }];

    /// <summary>The flight software that the recording was made with. Only the first release wrote none.</summary>
    public string Software => Entries is [{ Kind: LogKind.Software } first, ..] ? Encoding.UTF8.GetString(first.Bytes.Span) : "0.1.0";

    public static FlightLog Read(string path)
    {
        byte[] file = TextFile.ReadBytes(path, MaxBytes);
        if (file.Length < Header.Length || !file.AsSpan().StartsWith(Header[..^2]))
        {
            throw new InputException(path, "this is not a recording", "Name a file written by --record.");
        }

        if (BinaryPrimitives.ReadUInt16BigEndian(file.AsSpan(Header.Length - 2)) is (< 1 or > Version) and var version)
        {
            throw new InputException(
                path, $"the recording has version {version}, and this reads 1 to {Version}", "Use a newer lowthrust.");
        }

        var entries = new List<LogEntry>();
        for (ReadOnlyMemory<byte> rest = file.AsMemory(Header.Length); rest.Length >= EntryHeaderBytes;)
        {
            var kind = (LogKind)rest.Span[0];
            double timeS = BinaryPrimitives.ReadDoubleBigEndian(rest.Span[1..]);
            int length = BinaryPrimitives.ReadUInt16BigEndian(rest.Span[9..]);
            if (rest.Length < EntryHeaderBytes + length || !double.IsFinite(timeS) || !Fits(kind, length))
            {
                break;
            }

            entries.Add(new LogEntry(kind, timeS, rest.Slice(EntryHeaderBytes, length)));
            rest = rest[(EntryHeaderBytes + length)..];
        }

        return new FlightLog(entries);
    }

    private static bool Fits(LogKind kind, int length) => kind switch
    {
        LogKind.ToBoard or LogKind.FromBoard or LogKind.Software => true,
        LogKind.Boot => length == BootRequest.Bytes,
        LogKind.Enable => length == 1,
        _ => kind == LogKind.End,
    };
}
