using LowThrust.Ground;

namespace LowThrust.Design;

/// <summary>The page of <c>compare --report</c>.</summary>
internal static class ComparisonReport
{
    public static ReportPage Of(Comparison comparison, ErrorSweep sweep)
    {
        Scenario scenario = comparison.Reference.Scenario;
        MethodResult[] flown = [.. comparison.Results.Skip(1).Where(result => result.Errors.Count > 0)];
        MethodResult[] finished = [.. flown.Where(result => result.Flight is not null)];
        var page =
            new ReportPage("Methods compared", $"{scenario.File}, {scenario.DurationS / Scenario.DayS:G6} days from {scenario.Epoch}");
        foreach (MethodResult result in finished)
        {
            page.Figure($"{result.Name} error", ComparisonTables.Distance(result.Errors[^1].PositionM));
        }

        page.Warn(comparison.Warnings)
            .Table("Final errors against the reference", ComparisonTables.MethodHeader, ComparisonTables.MethodRows(comparison));
        if (comparison.Results.Any(result => result.Reason is not null))
        {
            page.Table("Methods with no result", ["method", "reason"], ComparisonTables.RefusalRows(comparison));
        }

        page.Add(History("Error in position", "m", flown, error => error.PositionM))
            .Add(History("Error in semi-major axis", "m", flown, error => 1e3 * Math.Abs(error.AxisKm)))
            .Add(History("Error in eccentricity", "", flown, error => Math.Abs(error.Eccentricity)));
        if (finished.Any(result => result.SecondsPerRun is not null))
        {
            page.Add(Cost(flown));
        }

        foreach (string method in sweep.Methods)
        {
            page.Add(Sweep(sweep, method));
        }

        return page;
    }

    private static Chart History(string title, string unit, IEnumerable<MethodResult> results, Func<StateError, double> measure) =>
        results.Aggregate(
            new Chart(title, "days", unit) { LogY = true },
            (chart, result) => chart.Line(result.Name, result.Errors.Select(error => (error.TimeS / Scenario.DayS, measure(error)))));

    private static Chart Cost(IEnumerable<MethodResult> results) => results.Aggregate(
        new Chart("Error against time taken", "milliseconds a run", "final error, m") { LogX = true, LogY = true },
        (chart, result) =>
            chart.Scatter(result.Name, [(1e3 * result.SecondsPerRun ?? double.NaN, result.Errors[^1].PositionM)], radius: 5));

    private static Chart Sweep(ErrorSweep sweep, string method) => ErrorSweep.ArcsDeg.Aggregate(
        new Chart($"One {method} arc", "thrust / gravity", "error in position / a")
        {
            LogX = true,
            LogY = true,
            Caption = sweep.Order(method) is { } order ? $"Thrust alone. The error goes with its power {order:F1}." : "",
        },
        (chart, arcDeg) => chart.Line(
            ComparisonTables.ArcName(arcDeg),
            from point in sweep.Points
            where point.Method == method && point.ArcDeg == arcDeg
            select (point.Strength, point.PositionError)));
}
