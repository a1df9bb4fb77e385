using LowThrust.Core;

namespace LowThrust.Ground;

/// <summary>The page for a planned transfer: its cost, its thrust over time, the sweep if there is one, and its schedule.</summary>
public static class PlanReport
{
    private const int BinRevolutions = 5, MostBins = 60;

    public static ReportPage Of(TransferPlan plan, IReadOnlyList<SweepRow>? sweep)
    {
        ReportPage page = TrajectoryReport.Page(plan.Trajectory, "Planned transfer")
            .AddFigures(plan.Trajectory)
            .Figure("Error on arrival", $"{100 * plan.Miss:F1}", "% of the tolerance", plan.Miss <= 1);
        if (plan.Trajectory.Burns.Count > 0)
        {
            page.Add(new Chart("Where the thrust points", "day", "% of the time")
                .Line("firing", Shares(plan.Trajectory, _ => 1))
                .Line("out of the plane", Shares(plan.Trajectory, thrust => Math.Abs(thrust.Direction.Z))));
        }

        if (sweep is not null)
        {
            page.Add(new Chart("What time buys", "days", "delta-v (km/s)") { Wide = true }
                .Line("sweep", sweep.Select(row => (row.DurationS / Scenario.DayS, row.DeltaVKmS)))
                .Scatter("this plan", [(plan.Scenario.DurationS / Scenario.DayS, plan.Trajectory.DeltaVKmS)]));
        }

        return page.AddCharts(plan.Trajectory);
    }

    /// <summary>A measure of the thrust, averaged over a few revolutions at a time.</summary>
    private static IEnumerable<(double, double)> Shares(Trajectory flown, Func<Thrust, double> measure)
    {
        double endS = flown.Final.TimeS, periodS = flown.Final.Orbit.PeriodS(flown.Scenario.MuKm3S2);
        int count = (int)Math.Clamp(endS / (BinRevolutions * periodS), 2, MostBins);
        double stepS = endS / count;
        return Enumerable.Range(0, count).Select(bin => (
            (bin + 0.5) * stepS / Scenario.DayS,
            100 / stepS * flown.Burns.Sum(
                burn => measure(burn.Thrust) * Math.Max(0, Math.Min(burn.EndS, (bin + 1) * stepS) - Math.Max(burn.StartS, bin * stepS)))));
    }
}
