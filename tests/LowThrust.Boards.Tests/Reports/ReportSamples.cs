using LowThrust.Ground;

namespace LowThrust.Boards.Tests;

internal static class ReportSamples
{
    public const string Hostile = "A&B <1> \"q\" </title></svg><script>document.title='run'</script><img src=x>\u0007\ud800";

    /// <summary>Every kind of chart, with awkward data and a user's text in every place that takes text.</summary>
    public static ReportPage Gallery(string text)
    {
        var random = new Random(1);
        double[,] grid = new double[80, 60];
        foreach ((int x, int y) in Enumerable.Range(0, grid.Length).Select(index => Math.DivRem(index, 60)))
        {
            grid[x, y] = x + y > 115 ? double.NaN : Math.Sqrt((x - 30) * (x - 30) + 2 * (y - 20) * (y - 20));
        }

        return new ReportPage(text, text)
            .Figure(text, text, text).Figure("Verdict", "passed", passed: true).Figure("Failures", "2", "of 14", passed: false)
            .Warn(text)
            .Add(new Chart(text, text, text) { Caption = text }
                .Line(text, [(0, 1), (1, 2), (2, double.NaN), (3, 2), (4, 1)]).Level("limit", 3))
            .Add(new Chart("Error", "days", "m") { LogY = true }
                .Line(
                    "error", Enumerable.Range(0, 200_000).Select(index => (index / 1e3, 1e-9 * index * index * (1 + random.NextDouble()))))
                .Level("promise", 1000))
            .Add(new Chart("Histogram", "Δv, km/s", "runs")
                .Histogram("", Enumerable.Range(0, 1000).Select(_ => 1.6 + 0.05 * (random.NextDouble() + random.NextDouble())))
                .Moment("99%", 1.693))
            .Add(new Chart("Scatter", "x", "y")
                .Scatter("runs", Enumerable.Range(0, 50_000).Select(_ => (random.NextDouble(), random.NextDouble()))))
            .Add(new Chart("Map", "start, h", "length, s") { Tall = true }
                .HeatMap(text, (-24, 0), (0, 600), grid, (0, 50)).Scatter("best", [(-14.9, 203)], Ink.Red, 4))
            .Add(new Chart("Plane", "m", "m") { EqualScale = true }
                .Ellipse("1σ", (0, 0), 300, 80, 0.4).Ellipse("body", (120, 150), 20, 20, filled: true))
            .Add(new Chart("Constant", "x", "y").Line("", [(0, 2000), (1, 2000)]))
            .Add(new Chart("One value", "x", "y").Histogram("", [0, 0, 0]))
            .Add(new Chart("Nothing", "x", "y") { LogY = true }.Line("", [(0, 0), (1, double.PositiveInfinity)]))
            .Table(text, [text, "b"], Enumerable.Range(0, 302).Select(index => new[] { index == 0 ? text : "row", $"{index}" }));
    }
}
