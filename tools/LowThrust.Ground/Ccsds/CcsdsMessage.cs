using System.Text;
using System.Xml;

namespace LowThrust.Ground;

/// <summary>Flattens a CCSDS message, KVN or XML, to its keys and comments in the order written.</summary>
public static class CcsdsMessage
{
    public const int MaxBytes = 4 * TextFile.Megabyte, MaxDepth = 16;

    public static IReadOnlyList<CcsdsEntry> Read(string path) => [.. Parse(TextFile.Read(path, MaxBytes), path)];

    /// <summary>Parses only as far as it is enumerated. The version of an XML message comes as its KVN key.</summary>
    public static IEnumerable<CcsdsEntry> Parse(string text, string file) =>
        text.AsSpan().TrimStart() is ['<', ..] ? ParseXml(text, file) : ParseKvn(text, file);

    /// <summary>The messages that follow one another in a file. What stands above the first belongs to it.</summary>
    internal static IEnumerable<List<CcsdsEntry>> Split(IEnumerable<CcsdsEntry> entries)
    {
        List<CcsdsEntry> message = [];
        bool hasVersion = false;
        foreach (CcsdsEntry entry in entries)
        {
            if (entry.IsVersion && hasVersion)
            {
                yield return message;
                message = [];
            }

            hasVersion |= entry.IsVersion;
            message.Add(entry);
        }

        yield return message;
    }

    private static IEnumerable<CcsdsEntry> ParseKvn(string text, string file)
    {
        using var reader = new StringReader(text);
        for (int number = 1; reader.ReadLine()?.Trim() is { } line; number++)
        {
            int equalsAt = line.IndexOf('=');
            if (line.StartsWith(CcsdsEntry.CommentKey, StringComparison.OrdinalIgnoreCase))
            {
                yield return new CcsdsEntry(
                    file, number, CcsdsEntry.CommentKey, line[CcsdsEntry.CommentKey.Length..].TrimStart(' ', '\t', '='));
            }
            else if (line.Length > 0)
            {
                yield return new CcsdsEntry(
                    file, number, line[..Math.Max(0, equalsAt)].Trim().ToUpperInvariant(), line[(equalsAt + 1)..].Trim());
            }
        }
    }

    private static IEnumerable<CcsdsEntry> ParseXml(string text, string file)
    {
        string document = text.TrimStart();
        int skippedLines = text.AsSpan(0, text.Length - document.Length).Count('\n');
        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Prohibit, XmlResolver = null, IgnoreComments = true };
        using XmlReader reader = XmlReader.Create(new StringReader(document), settings);
        CcsdsEntry? leaf = null;
        string? unit = null;
        var content = new StringBuilder();
        while (Advance(reader, document, file, skippedLines))
        {
            if (reader.NodeType == XmlNodeType.Element)
            {
                // <USER_DEFINED parameter="HBR"> is USER_DEFINED_HBR in KVN.
                string key = Attribute(reader, "parameter") is { } parameter ? $"{reader.LocalName}_{parameter}" : reader.LocalName;
                leaf = new CcsdsEntry(file, ((IXmlLineInfo)reader).LineNumber + skippedLines, key.ToUpperInvariant(), "");
                unit = Attribute(reader, "units");
                content.Clear();
                if (leaf.Key is { Length: 3 } and not "NDM" && Attribute(reader, "version") is { } version)
                {
                    yield return leaf with { Key = $"CCSDS_{leaf.Key}_VERS", Text = version };
                }
            }
            else if (reader.NodeType is XmlNodeType.Text or XmlNodeType.CDATA)
            {
                content.Append(reader.Value.Replace('\n', ' '));
            }

            if (leaf is not null && (reader.NodeType == XmlNodeType.EndElement || reader.IsEmptyElement))
            {
                string value = content.ToString().Trim();
                yield return leaf with { Text = unit is null || value.Length == 0 ? value : $"{value} [{unit}]" };
                leaf = null;
            }
        }
    }

    private static string? Attribute(XmlReader reader, string name)
    {
        string? value = null;
        while (reader.MoveToNextAttribute())
        {
            value = reader.LocalName.Equals(name, StringComparison.OrdinalIgnoreCase) ? reader.Value : value;
        }

        reader.MoveToElement();
        return value;
    }

    private static bool Advance(XmlReader reader, string document, string file, int skippedLines)
    {
        try
        {
            bool hasNode = reader.Read();

            // Text is parsed only when its value is asked for, and any error in it must come here.
            _ = reader.Value;
            return reader.Depth <= MaxDepth ? hasNode : throw new InputException(
                file, ((IXmlLineInfo)reader).LineNumber + skippedLines, $"elements are nested over {MaxDepth} deep", "Check the tags.");
        }
        catch (XmlException) when (document.Contains("<!DOCTYPE", StringComparison.OrdinalIgnoreCase))
        {
            throw new InputException(file, "a DOCTYPE and its entities are never read", "Remove it, and write the values in place.");
        }
        catch (XmlException error)
        {
            string reason = string.Concat(error.Message.Take(200)).ReplaceLineEndings(" ").TrimEnd('.');
            throw new InputException(
                file, error.LineNumber + skippedLines, $"this is not well-formed XML ({reason})", "Mend it, or export it again.");
        }
    }
}
