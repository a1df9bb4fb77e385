using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace LowThrust.Ground;

/// <summary>Writes CSV in which numbers keep every bit and text stays text in a spreadsheet.</summary>
public static class CsvTable
{
    public static void Write(string path, IEnumerable<string> header, IEnumerable<object?[]> rows) =>
        OutputFile.WriteText(path, writer => Write(writer, header, rows));

    public static void Write(TextWriter writer, IEnumerable<string> header, IEnumerable<object?[]> rows)
    {
        using var csv = new CsvWriter(writer, new CsvConfiguration(CultureInfo.InvariantCulture) { NewLine = "\n" }, leaveOpen: true);
        foreach (object?[] row in rows.Prepend([.. header]))
        {
            foreach (object? cell in row)
            {
                csv.WriteField(Format(cell));
            }

            csv.NextRecord();
        }
    }

    // CsvHelper's own guard against formulas would also mark every negative number as text.
    private static string Format(object? cell) => cell switch
    {
        string text => text.TrimStart() is ['=' or '+' or '-' or '@', ..] ? $"'{text}" : text,
        double number when !double.IsFinite(number) => "",
        bool flag => flag ? "true" : "false",
        Enum choice => Spelling.Of(choice),
        _ => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "",
    };
}
