using CsvHelper;

namespace LowThrust.Ground;

/// <summary>Writes CSV in which numbers keep every bit and text stays text in a spreadsheet.</summary>
public static class CsvTable
{
    public static void Write(string path, IEnumerable<string> header, IEnumerable<object?[]> rows) =>
        OutputFile.WriteText(path, writer => Write(writer, header, rows));

    public static void Write(TextWriter writer, IEnumerable<string> header, IEnumerable<object?[]> rows)
    {
        var options = new CsvWriterOptions { NewLine = "\n", Injection = CsvInjection.Escape };
        using CsvWriter csv = CsvWriter.Create(writer, options, leaveOpen: true);
        foreach (object?[] row in rows.Prepend([.. header]))
        {
            foreach (object? cell in row)
            {
                csv.WriteField(cell switch
                {
                    double number when !double.IsFinite(number) => null,
                    bool flag => flag ? "true" : "false",
                    Enum choice => Spelling.Of(choice),
                    _ => cell,
                });
            }

            csv.EndRecord();
        }
    }
}
