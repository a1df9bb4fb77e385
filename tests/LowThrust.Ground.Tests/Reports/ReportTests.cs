using System.Globalization;
using System.Text.RegularExpressions;
using CsCheck;

namespace LowThrust.Ground.Tests;

public class ReportTests
{
    public static TheoryData<string> Cases => ["geo-radial", "heliocentric", "retrograde-equatorial", "eccentric-three-axis"];

    [Fact]
    public void Decimation_keeps_every_lone_spike() => Gen.Select(Gen.Int[1300, 30_000], Gen.Double[0, 1]).Check(20, sample =>
    {
        (int count, double where) = sample;
        int spike = (int)(where * (count - 2));
        List<(double X, double Y)> points = [.. Enumerable.Range(0, count).Select(index => (1.0 * index, Math.Sin(index)))];
        (points[spike], points[spike + 1]) = ((spike, 9), (spike + 1, -9));
        List<(double X, double Y)> kept = Decimation.KeepExtremes(points, 600);
        Assert.InRange(kept.Count, 2, 1202);
        Assert.Subset(kept.ToHashSet(), new HashSet<(double, double)> { points[0], points[spike], points[spike + 1], points[^1] });
    });

    [Theory]
    [InlineData("gto-pattern", 30, 1.0)]
    [InlineData("leo-eclipses", 300, 0.3)]
    public void The_track_places_any_moment_where_the_propagator_does(string name, double days, double toleranceDeg)
    {
        Trajectory flown = ScenarioRunner.Run(ScenarioFile.Read(Repository.Case(name)) with { DurationS = days * Scenario.DayS });
        var track = new OrbitTrack(flown);
        double[] timesS = [.. Enumerable.Range(0, 997).Select(index => flown.Final.TimeS * index / 997)];
        Assert.All(flown.StatesAt(timesS), state =>
        {
            double turns = track.TurnsAt(state.TimeS);
            Assert.Equal(double.RadiansToDegrees(state.Orbit.LongitudeRad), 360 * turns, toleranceDeg);
            (double x, double y) = track.PositionKm(turns);
            Assert.Equal(1, double.Hypot(x, y) / state.Orbit.ToCartesian(flown.Scenario.MuKm3S2).PositionKm.Length, 0.01);
        });
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void Every_kind_of_orbit_makes_a_page_of_finite_numbers(string name)
    {
        string html = Html(TrajectoryReport.Of(ScenarioRunner.Run(ScenarioFile.Read(Repository.Case(name))), name));
        Assert.Contains("aria-label=\"The spiral\"", html);
        Assert.DoesNotMatch("NaN|Infinity|∞", html);
    }

    [Fact]
    public void A_page_is_the_same_with_a_decimal_comma()
    {
        Trajectory flown = ScenarioRunner.Run(ScenarioFile.Read(Repository.Case("gto-pattern")));
        string expected = Html(TrajectoryReport.Of(flown, "Schedule"));
        var comma = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        comma.NumberFormat.NumberDecimalSeparator = ",";
        CultureInfo.CurrentCulture = comma;
        Assert.Equal(expected, Html(TrajectoryReport.Of(flown, "Schedule")));
    }

    [Fact]
    public void A_circle_at_equal_scale_is_round()
    {
        string html = Html(new ReportPage("").Add(new Chart("", "", "") { EqualScale = true }.Ellipse("", (5, -3), 2, 2)));
        string outline =
            Regex.Matches(html, "<polyline points=\"([^\"]*)").Select(match => match.Groups[1].Value).MaxBy(text => text.Length)!;
        double[][] points = [.. outline.Split(' ', ',').Select(text => double.Parse(text, CultureInfo.InvariantCulture)).Chunk(2)];
        Assert.Equal(Extent(0), Extent(1), 0.3);

        double Extent(int axis) => points.Max(point => point[axis]) - points.Min(point => point[axis]);
    }

    [Fact]
    public void A_dot_shows_on_a_heat_map()
    {
        Chart map = new Chart("", "", "").HeatMap("", (0, 1), (0, 1), new double[,] { { 5, 6 }, { 7, 8 } }).Scatter("", [(0.5, 0.5)]);
        Assert.Matches("<image .*<ellipse ", Html(new ReportPage("").Add(map)));
    }

    private static string Html(ReportPage page)
    {
        using var html = new StringWriter();
        page.WriteTo(html);
        return html.ToString();
    }
}
