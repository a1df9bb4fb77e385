using LowThrust.Core;
using static LowThrust.Ground.Tests.Samples;

namespace LowThrust.Ground.Tests;

public class MissionReportTests
{
    private const string Life = """
        epoch = 2026-03-20T12:00:00Z
        duration_days = 6
        orbit = { a_km = 6778, e = 0.001, i_deg = 53 }
        spacecraft = { mass_kg = 100, area_m2 = 4 }
        thruster = { thrust_n = 0.03, isp_s = 1500, min_burn_s = 60 }
        forces = { drag = true }
        phase = [
          { until_day = 3, a_km = 6785, hold = true, box = { a_km = 1 } },
          { until_day = 6, perigee_altitude_km = 380, minimize = "time" },
        ]
        """;

    [Fact]
    public void A_life_is_cut_into_transfer_hold_and_disposal_whose_costs_add_up()
    {
        Trajectory flown = TransferPlanner.Plan(ScenarioFile.Parse(Life), cancellation: TestContext.Current.CancellationToken).Trajectory;
        Burn dodge = flown.Burns.Last(burn => burn.EndS < 2.9 * Scenario.DayS);
        Interval[] avoiding = [new(dodge.StartS, dodge.EndS)];
        var timeline = new MissionTimeline(flown, new OrbitTrack(flown), avoiding);
        Assert.Equal([Purpose.Transfer, Purpose.Hold, Purpose.Disposal], timeline.Legs.Select(leg => leg.Purpose));
        Assert.Equal(flown.DeltaVKmS, Enum.GetValues<Purpose>().Sum(timeline.DeltaVKmS), 1e-12);
        Assert.Equal(0.03 / 100 * (dodge.EndS - dodge.StartS), 1e3 * timeline.DeltaVKmS(Purpose.Avoidance), 1e-3);

        // Raising the axis costs half the mean motion for each kilometre, and drag adds a little.
        double climbKm = 6784 - new OrbitTrack(flown).Means[0].Orbit.SemiMajorAxisKm;
        Assert.InRange(timeline.DeltaVKmS(Purpose.Transfer) / (0.5 * flown.Initial.Orbit.MeanMotionRadS(398600) * climbKm), 1, 1.3);

        string html = Html(TrajectoryReport.Page(flown, "").AddCharts(flown, avoiding));
        Assert.All(["Disposal Δv", "Avoidance Δv", "Phase 1: semi-major axis in its box", "Height"], text => Assert.Contains(text, html));
        Assert.DoesNotMatch("NaN|Infinity|∞", html);
    }

    [Fact]
    public void A_low_coast_is_drawn_without_the_ripple_of_j2_and_with_no_phases()
    {
        Trajectory flown = ScenarioRunner.Run(ScenarioFile.Parse(Samples.Scenario.With("\"constant\"", "\"coast\"")));
        var track = new OrbitTrack(flown);
        static double SwingKm(IReadOnlyList<OrbitState> states) =>
            states.Max(state => state.Orbit.SemiMajorAxisKm) - states.Min(state => state.Orbit.SemiMajorAxisKm);
        Assert.InRange(SwingKm(track.States), 10, 15);
        Assert.InRange(SwingKm(track.Means), 0, 0.05);
        string html = Html(TrajectoryReport.Of(flown, ""));
        Assert.Contains("These elements are mean", html);
        Assert.DoesNotContain("Phases", html);
    }

    [Fact]
    public void The_battery_drains_in_warm_up_burn_and_shadow_and_stops_at_full()
    {
        const string Power = "[power]\nbattery_wh = 100\narray_w = 40\nthruster_w = 50\nbase_load_w = 10\n";
        Scenario scenario = ScenarioFile.Parse(Samples.Scenario.With("isp_s", "warm_up_s = 360\nisp_s") + Power);
        Trajectory flown = ScenarioRunner.Run(scenario) with
        {
            Burns = [new(360, 1800, default), new(1800, 3600, default)],
            Eclipses = [new(3600, 7200)],
        };

        // An hour at -20 W, an hour at -10 W, and an hour at +30 W.
        (double TimeS, double Charge)[] charges = [.. BatteryChart.Charges(flown)];
        Assert.Equal((7200, 0.7), charges.MinBy(point => point.Charge) switch { var least => (least.TimeS, Math.Round(least.Charge, 9)) });
        Assert.Equal(10800, charges.First(point => point is { TimeS: > 0, Charge: 1 }).TimeS, 1e-6);
        Assert.Contains("aria-label=\"Battery\"", Html(TrajectoryReport.Of(flown, "")));
    }

    private static string Html(ReportPage page)
    {
        using var html = new StringWriter();
        page.WriteTo(html);
        return html.ToString();
    }
}
