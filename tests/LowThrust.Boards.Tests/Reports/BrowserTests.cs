using System.Net;
using System.Text.Json;
using LowThrust.Ground;

namespace LowThrust.Boards.Tests;

public class BrowserTests
{
    [Fact]
    public void Chromium_draws_every_chart_readably_fetches_nothing_and_shows_a_users_text_as_text()
    {
        using var folder = new ScratchFolder();
        Trajectory spiral = ScenarioRunner.Run(Bench.LowOrbit with { DurationS = 80 * Scenario.DayS });
        double periodS = new[] { spiral.Initial, spiral.Final }.Average(state => state.Orbit.PeriodS(spiral.Scenario.MuKm3S2));
        Assert.InRange(spiral.Final.TimeS / periodS, 1000, 1200);
        Assert.InRange(spiral.Eclipses.Count, 900, 1200);
        TrajectoryReport.Of(spiral, "Schedule").Write(folder.PathOf("spiral.html"));
        ReportSamples.Gallery("Sample").Write(folder.PathOf("gallery.html"));
        ReportSamples.Gallery(ReportSamples.Hostile).Write(folder.PathOf("hostile.html"));

        JsonElement[] pages = Inspect(folder, "spiral.html", "gallery.html", "hostile.html");

        Assert.Equal([6, 8, 8], pages.Select(page => page.GetProperty("charts").GetArrayLength()));
        Assert.All(Directory.GetFiles(folder.Root, "*.html"), path => Assert.InRange(new FileInfo(path).Length, 1, 5_000_000));
        Assert.All(pages, page =>
        {
            Assert.Equal("DL", page.GetProperty("first").GetString());
            Assert.Equal(0, page.GetProperty("active").GetInt32() + page.GetProperty("requests").GetInt32());
            Assert.False(page.GetProperty("overflows").GetBoolean());
        });
        Assert.All(pages[..2].SelectMany(page => page.GetProperty("charts").EnumerateArray()), chart =>
        {
            Assert.True(chart.GetProperty("width").GetDouble() > 500 && chart.GetProperty("clipsAreItsOwn").GetBoolean());
            Assert.True(chart.GetProperty("marks").GetInt32() > 0 && chart.GetProperty("labels").GetInt32() >= 6);
            Assert.Empty(chart.GetProperty("unreadable").EnumerateArray());
        });
        Assert.StartsWith(ReportSamples.Hostile[..^2], pages[2].GetProperty("heading").GetString());
        Assert.StartsWith(ReportSamples.Hostile[..^2], pages[2].GetProperty("title").GetString());
    }

    private static JsonElement[] Inspect(ScratchFolder folder, params string[] pages)
    {
        File.Copy(Repository.PathOf("tests/LowThrust.Boards.Tests/Fixtures/inspect.html"), folder.PathOf("inspect.html"));

        // The sandbox cannot start as root, and the only pages are the ones just written. No name resolves, so nothing leaves the machine.
        string dom = Tool.Run(
            "chromium", "--headless", "--no-sandbox", "--disable-gpu", "--disable-dev-shm-usage", "--disable-background-networking",
            "--host-resolver-rules=MAP * ~NOTFOUND", "--allow-file-access-from-files", $"--user-data-dir={folder.PathOf("profile")}",
            "--dump-dom", $"{new Uri(folder.PathOf("inspect.html")).AbsoluteUri}#{string.Join(',', pages)}");
        string json = dom.Split("<body><pre>")[1].Split("</pre>")[0];
        return [.. JsonElement.Parse(WebUtility.HtmlDecode(json)).EnumerateArray()];
    }
}
