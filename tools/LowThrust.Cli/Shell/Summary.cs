using LowThrust.Core;
using Spectre.Console;

namespace LowThrust.Cli;

/// <summary>A result for people: a title, labelled lines, then tables. No text in it is read as markup.</summary>
internal sealed class Summary(string title)
{
    private readonly List<string[]> lines = [];
    private readonly List<(string[] Header, IEnumerable<string[]> Rows)> tables = [];

    public Summary Add(string label, string value)
    {
        lines.Add([label, value]);
        return this;
    }

    public Summary Add(string label, OrbitState state) => Add(
        label,
        $"a {state.Orbit.SemiMajorAxisKm:F3} km, e {state.Orbit.Eccentricity:F6}, "
        + $"i {state.Orbit.InclinationRad * 180 / Math.PI:F4} deg, mass {state.MassKg:F3} kg");

    public Summary AddTable(string[] header, IEnumerable<string[]> rows)
    {
        tables.Add((header, rows));
        return this;
    }

    public void Print(TextWriter output)
    {
        IAnsiConsole console = Terminal.On(output);
        console.Write(Plain(title, Decoration.Bold));
        console.WriteLine();
        int labelWidth = lines.Select(line => line[0].Length).DefaultIfEmpty().Max();
        foreach (string[] line in lines)
        {
            console.Write(Plain($"  {line[0].PadRight(labelWidth)}  {line[1]}"));
            console.WriteLine();
        }

        foreach ((string[] header, IEnumerable<string[]> rows) in tables)
        {
            Table table = new Table().Border(TableBorder.Simple).AddColumns([.. header.Select(name => new TableColumn(Plain(name)))]);
            foreach (string[] row in rows)
            {
                table.AddRow(row.Select(cell => Plain(cell)));
            }

            console.Write(table);
        }
    }

    // A control character from a user's file could drive the terminal.
    private static Text Plain(string text, Decoration decoration = Decoration.None) => new(
        string.Concat(text.Select(character => char.IsControl(character) && character != '\n' ? ' ' : character)),
        new Style(decoration: decoration));
}
