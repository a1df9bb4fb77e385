using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using CsvHelper;

namespace LowThrust.Ground;

/// <summary>CCSDS keys as Space-Track and CelesTrak serve them: one message in each JSON object, or in each row of a CSV table.</summary>
internal static class FlatRecords
{
    /// <summary>The records that have any of some keys, with their empty values left out.</summary>
    public static IEnumerable<List<CcsdsEntry>> Parse(string text, string file, FileFormat format, params string[] markKeys) =>
        (format == FileFormat.Json ? ParseJson(text, file) : ParseCsv(text, file))
            .Where(record => record.Exists(entry => markKeys.Contains(entry.Key)))
            .Select(Joined);

    /// <summary>Space-Track gives a value's unit, and the decimals of a date's seconds, in columns of their own.</summary>
    private static List<CcsdsEntry> Joined(List<CcsdsEntry> record)
    {
        ILookup<string, CcsdsEntry> given = record.Where(entry => entry.Name is not ("" or "NULL")).ToLookup(entry => entry.Key);
        string? Beside(CcsdsEntry entry, string suffix) => given[$"{entry.Key}_{suffix}"].FirstOrDefault()?.Text;
        CcsdsEntry Join(CcsdsEntry entry) =>
            Beside(entry, "UNIT") is { } unit ? entry with { Text = $"{entry.Text} [{unit.Replace("\\", "")}]" }
            : (Beside(entry, "FRACTION")?.PadLeft(3, '0') ?? Beside(entry, "MICROSECONDS")?.PadLeft(6, '0')) is { } decimals
                && char.IsAsciiDigit(entry.Text[^1]) && !entry.Text.Contains('.') ? entry with { Text = $"{entry.Text}.{decimals}" }
            : entry;
        return [.. given.SelectMany(entries => entries).Select(Join)];
    }

    private static List<List<CcsdsEntry>> ParseJson(string text, string file)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        var reader = new Utf8JsonReader(bytes, new JsonReaderOptions
        {
            AllowTrailingCommas = true,
            AllowMultipleValues = true,
            CommentHandling = JsonCommentHandling.Skip,
            MaxDepth = CcsdsMessage.MaxDepth,
        });
        List<List<CcsdsEntry>> records = [];
        Stack<List<CcsdsEntry>> open = [];
        (string? key, int line, int counted) = (null, 1, 0);
        try
        {
            while (reader.Read())
            {
                line += bytes.AsSpan(counted..(int)reader.TokenStartIndex).Count((byte)'\n');
                counted = (int)reader.TokenStartIndex;
                if (reader.TokenType == JsonTokenType.StartObject)
                {
                    open.Push([]);
                }
                else if (reader.TokenType == JsonTokenType.EndObject)
                {
                    records.Add(open.Pop());
                }
                else if (key is not null && reader.TokenType != JsonTokenType.StartArray)
                {
                    bool isText = reader.TokenType == JsonTokenType.String;
                    open.Peek().Add(Entry(file, line, key, isText ? reader.GetString()! : Encoding.UTF8.GetString(reader.ValueSpan)));
                }

                key = reader.TokenType == JsonTokenType.PropertyName ? reader.GetString() : null;
            }
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            string reason = InputException.Quote(error.Message.Split(". ")[0])[1..^1];
            throw new InputException(file, line, $"this is not well-formed JSON ({reason})", "Mend it, or export it again.");
        }

        return records;
    }

    private static List<List<CcsdsEntry>> ParseCsv(string text, string file)
    {
        // A spreadsheet may have put a title above the names of the columns.
        Match header = FileFormats.CsvHeader().Match(text);
        int linesAbove = text.AsSpan(0, header.Index).Count('\n');
        var options = new CsvReaderOptions
        {
            HasHeader = false,
            Separator = ",;\t".MaxBy(separator => header.ValueSpan.Count(separator)),
            TrimWhitespace = true,
            TrackLineNumbers = true,
        };
        List<List<CcsdsEntry>> records = [];
        string[]? names = null;
        try
        {
            using CsvReader csv = CsvReader.FromText(text[header.Index..], options);
            while (csv.Read())
            {
                int line = linesAbove + (int)csv.LineNumber;
                string[] cells = [.. Enumerable.Range(0, csv.FieldCount).Select(index => csv.GetString(index))];
                names ??= cells;
                if (!cells.SequenceEqual(names) && cells.Count(cell => cell.Length > 0) > 1)
                {
                    CheckWidth(cells, names, file, line);
                    records.Add([.. names.Zip(cells, (name, cell) => Entry(file, line, name, cell))]);
                }
            }
        }
        catch (CsvFormatException error)
        {
            throw new InputException(file, $"this is not well-formed CSV ({InputException.Quote(error.Message)})", "Check the quotes.");
        }

        return records;
    }

    // One cell too many or too few would shift every value after it into another column.
    private static void CheckWidth(string[] cells, string[] names, string file, int line)
    {
        if (cells.Length <= Array.FindLastIndex(names, name => name.Length > 0) || cells.Skip(names.Length).Any(cell => cell.Length > 0))
        {
            throw new InputException(
                file,
                line,
                $"this row has {cells.Length} cells, and the header has {names.Length}",
                "Check that the row is whole, that numbers have decimal points, and that text with a comma is quoted.");
        }
    }

    private static CcsdsEntry Entry(string file, int line, string key, string value) =>
        new(file, line, key.Trim().ToUpperInvariant().Replace(' ', '_'), value.Trim());
}
