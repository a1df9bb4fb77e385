using System.Net;
using System.Text;

namespace LowThrust.Ground;

/// <summary>One HTML page that needs no network and runs no script: headline figures, warnings, then charts and tables in order.</summary>
public sealed class ReportPage(string title, string subtitle = "")
{
    private const int MaxTableRows = 300;

    private readonly List<(string Label, string Value, string Unit, bool? Passed)> figures = [];
    private readonly List<string> warnings = [];
    private readonly List<Action<TextWriter, int>> cards = [];

    /// <summary>A headline figure. A verdict colours it green or red.</summary>
    public ReportPage Figure(string label, string value, string unit = "", bool? passed = null)
    {
        figures.Add((label, value, unit, passed));
        return this;
    }

    public ReportPage Warn(params IEnumerable<string> texts)
    {
        warnings.AddRange(texts);
        return this;
    }

    /// <summary>A chart with nothing to draw is left out.</summary>
    public ReportPage Add(Chart chart)
    {
        if (!chart.IsEmpty)
        {
            cards.Add((html, number) => WriteChart(html, chart, number));
        }

        return this;
    }

    /// <summary>Shows the first 300 rows, and says how many more there are.</summary>
    public ReportPage Table(string heading, string[] header, IEnumerable<string[]> rows)
    {
        List<string[]> all = [.. rows];
        cards.Add((html, _) => WriteTable(html, heading, header, all));
        return this;
    }

    public void Write(string path) => OutputFile.WriteText(path, WriteTo);

    public void WriteTo(TextWriter html)
    {
        html.Write($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{Escape(title)}</title>
            <style>{ReportStyle.Css}</style>
            </head>
            <body>
            <header><h1>{Escape(title)}</h1><p>{Escape(subtitle)}</p></header>
            <dl>
            """);
        foreach ((string label, string value, string unit, bool? passed) in figures)
        {
            string verdict = passed switch { true => " class=\"passed\"", false => " class=\"failed\"", null => "" };
            html.WriteLine($"<div{verdict}><dt>{Escape(label)}</dt><dd>{Escape(value)} <small>{Escape(unit)}</small></dd></div>");
        }

        html.WriteLine("</dl>");
        foreach (string warning in warnings.Distinct())
        {
            html.WriteLine($"<aside>{Escape(warning)}</aside>");
        }

        html.WriteLine("<main>");
        foreach ((int number, Action<TextWriter, int> write) in cards.Index())
        {
            write(html, number);
        }

        html.WriteLine("</main>\n</body>\n</html>");
    }

    /// <summary>Without the characters that neither HTML nor XML can hold.</summary>
    internal static string Printable(string text) => string.Concat(
        text.EnumerateRunes().Select(rune => Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF ? " " : rune.ToString()));

    private static string Escape(string text) => WebUtility.HtmlEncode(Printable(text));

    private static void WriteChart(TextWriter html, Chart chart, int number)
    {
        html.Write($"<figure{(chart.Wide ? " class=\"wide\"" : "")}><h2>{Escape(chart.Title)}</h2><ul>");
        foreach ((string name, Ink ink, Mark mark) in chart.Legend)
        {
            html.Write($"<li><i class=\"{Spelling.Of(mark)}\" style=\"color:{ReportStyle.HexOf(ink)}\"></i>{Escape(name)}</li>");
        }

        html.WriteLine($"</ul>{ChartSvg.Of(chart, $"chart{number}")}<figcaption>{Escape(chart.Caption)}</figcaption></figure>");
    }

    private static void WriteTable(TextWriter html, string heading, string[] header, List<string[]> rows)
    {
        html.WriteLine($"<section class=\"wide\"><h2>{Escape(heading)}</h2><table>{Row("th", header)}");
        foreach (string[] row in rows.Take(MaxTableRows))
        {
            html.WriteLine(Row("td", row));
        }

        html.WriteLine($"</table>{(rows.Count > MaxTableRows ? $"<p>and {rows.Count - MaxTableRows} more</p>" : "")}</section>");

        static string Row(string tag, string[] cells) =>
            $"<tr>{string.Concat(cells.Select(cell => $"<{tag}>{Escape(cell)}</{tag}>"))}</tr>";
    }
}
