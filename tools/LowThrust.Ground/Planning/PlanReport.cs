using LowThrust.Core;

namespace LowThrust.Ground;

/// <summary>The page for a planned transfer: its cost, its pattern over time, the sweep if there is one, and its schedule.</summary>
public static class PlanReport
{
    private const double DegPerRad = 180 / Math.PI;

    public static ReportPage Of(TransferPlan plan, IReadOnlyList<SweepRow>? sweep)
    {
        ReportPage page = TrajectoryReport.Page(plan.Trajectory, "Planned transfer")
            .AddFigures(plan.Trajectory)
            .Figure("Error on arrival", $"{100 * plan.Miss:F1}", "% of the tolerance", plan.Miss <= 1);
        if (plan.Scenario.Steering is { Law: SteeringLaw.Pattern } pattern)
        {
            page.Add(Arcs(pattern, "Width of the arcs", "degrees of longitude", arc => arc.WidthRad));
            page.Add(Arcs(pattern, "Elevation of the thrust", "degrees", arc => arc.WidthRad > 0 ? arc.ElevationRad : double.NaN));
        }

        if (sweep is not null)
        {
            page.Add(new Chart("What time buys", "days", "delta-v (km/s)") { Wide = true }
                .Line("sweep", sweep.Select(row => (row.DurationS / Scenario.DayS, row.DeltaVKmS)))
                .Scatter("this plan", [(plan.Scenario.DurationS / Scenario.DayS, plan.Trajectory.DeltaVKmS)]));
        }

        return page.AddCharts(plan.Trajectory);
    }

    private static Chart Arcs(SteeringPlan pattern, string title, string unit, Func<PatternArc, double> angleRad) =>
        new Chart(title, "day", unit)
        .Line("perigee arc", pattern.Nodes.Select(node => (node.TimeS / Scenario.DayS, DegPerRad * angleRad(node.Perigee))))
        .Line("apogee arc", pattern.Nodes.Select(node => (node.TimeS / Scenario.DayS, DegPerRad * angleRad(node.Apogee))));
}
