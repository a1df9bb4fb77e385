using System.Text;
using System.Text.Unicode;

namespace LowThrust.Ground;

/// <summary>The one place where a user's file is read and becomes text.</summary>
public static class TextFile
{
    public const int Megabyte = 1 << 20;

    /// <summary>The text of a file in any common encoding, plain or in gzip, with "\n" for line ends.</summary>
    public static string Read(string path, int maxBytes = 4 * Megabyte) => Decode(ReadUnpacked(path, maxBytes), path);

    /// <summary>The bytes of a file, which outputs may then not replace.</summary>
    public static byte[] ReadBytes(string path, int maxBytes) => WithinLimit(ReadAtMost(path, maxBytes + 1L), path, maxBytes);

    internal static byte[] ReadUnpacked(string path, int maxBytes) => WithinLimit(UnpackAtMost(path, maxBytes + 1L, out _), path, maxBytes);

    /// <summary>The whole lines in the first bytes of a file of any size.</summary>
    internal static string ReadStart(string path, int maxBytes, out bool isWhole)
    {
        string text = Decode(UnpackAtMost(path, maxBytes, out isWhole), path);
        return isWhole ? text : text[..(text.AsSpan().LastIndexOfAny('\n', '>') + 1)];
    }

    internal static bool IsUnicode(byte[] bytes) => DetectEncoding(bytes) is UTF8Encoding or UnicodeEncoding or UTF32Encoding;

    internal static byte[] ReadAtMost(Stream stream, long maxBytes)
    {
        // A pipe has no length to ask for.
        using var content = new MemoryStream();
        var block = new byte[1 << 16];
        for (int count; (count = stream.Read(block, 0, (int)Math.Min(block.Length, maxBytes - content.Length))) > 0;)
        {
            content.Write(block, 0, count);
        }

        return content.ToArray();
    }

    internal static string Decode(byte[] bytes, string name)
    {
        string text = DetectEncoding(bytes).GetString(bytes).TrimEnd('\u001A', '\0');
        if (text.Contains('\0'))
        {
            throw new InputException(name, "this is not a text file", "Save it as plain text in UTF-8.");
        }

        // Word processors and web pages leave these where a space or a minus was typed.
        return text.Replace("\r\n", "\n").Replace('\r', '\n').Replace("\uFEFF", "").Replace("\u200B", "")
            .Replace('\u00A0', ' ').Replace('\u202F', ' ').Replace('\u2212', '-');
    }

    private static byte[] WithinLimit(byte[] bytes, string path, int maxBytes) => bytes.Length <= maxBytes
        ? bytes
        : throw new InputException(
            path, $"the file is over the limit of {maxBytes / (double)Megabyte:0.##} MB", "Check the name, or shorten it.");

    private static byte[] UnpackAtMost(string path, long maxBytes, out bool isWhole)
    {
        byte[] bytes = ReadAtMost(path, maxBytes);
        isWhole = bytes.Length < maxBytes;
        if (Compression.IsGzip(bytes))
        {
            bytes = Compression.Gunzip(bytes, maxBytes, isWhole, path);
            isWhole &= bytes.Length < maxBytes;
        }

        Compression.RefuseOthers(bytes, path);
        return bytes;
    }

    private static byte[] ReadAtMost(string path, long maxBytes)
    {
        if (Directory.Exists(path))
        {
            throw new InputException(path, "this is a folder", "Name a file.");
        }

        try
        {
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            ProtectedInputs.Add(path);
            return ReadAtMost(stream, maxBytes);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new InputException(path.Length > 0 ? path : "''", "there is no such file", "Check the path.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                path, $"the file cannot be read ({error.Message.TrimEnd('.')})", "Check the path and its permissions.");
        }
    }

    // Keys, numbers and dates are ASCII in every legacy code page, so taking the wrong one can misread only a name or a comment.
    private static Encoding DetectEncoding(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, not 0, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
        _ when Utf8.IsValid(bytes) || bytes is [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        _ => CodePagesEncodingProvider.Instance.GetEncoding(1252) ?? Encoding.Latin1,
    };
}
