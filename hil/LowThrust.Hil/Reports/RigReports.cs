using LowThrust.Core.Conjunctions;
using LowThrust.Flight;
using LowThrust.Ground;

namespace LowThrust.Hil;

/// <summary>The pages of a flight, a suite and a campaign.</summary>
internal static class RigReports
{
    private const double HourS = 3600;

    public static ReportPage Of(FlightResult flight, Trajectory truth, string board, IReadOnlyList<Check> checks)
    {
        ReportPage page = TrajectoryReport.Page(truth, $"Flight on {board}");
        if (checks.FirstOrDefault(check => check.Name == PlanChecks.ArrivalName) is { } arrival)
        {
            page.Figure("Target", arrival.Passed ? "reached" : "missed", passed: arrival.Passed);
        }

        double shadowS = flight.Plant.Orbit.ThrustInShadowS;
        return page.Figure("Thrust in shadow", $"{shadowS:0.###}", "s", shadowS == 0).AddFigures(truth)
            .AddCharts(truth, Avoiding(flight))
            .Add(new Chart("Prediction error", "days", "m")
            {
                LogY = true,
                Caption = "From the board's prediction to each fix that it accepted, the fix's own noise included.",
            }.Scatter("", flight.Board.PredictionErrorsM.Select(error => (error.TimeS / Scenario.DayS, error.Data)), Ink.Blue))
            .Add(ThrustEstimate(flight))
            .Table("Checks", ["check", "verdict", "detail"], checks.Select(check => (string[])[check.Name, Verdict(check), check.Detail]));
    }

    public static ReportPage Of(IReadOnlyList<CaseResult> results, string title)
    {
        int failed = results.Count(result => result.Failed), skipped = results.Count(result => result.SkipReason is not null);
        ReportPage page = new ReportPage("Hardware-in-the-loop suite", title)
            .Figure("Failed", $"{failed}", $"of {results.Count} cases", failed == 0)
            .Figure("Passed", $"{results.Count - failed - skipped}")
            .Figure("Skipped", $"{skipped}")
            .Figure("Checks", $"{results.Sum(result => result.Checks.Count)}")
            .Figure("Time taken", $"{results.Sum(result => result.Seconds):F1}", "s")
            .Warn(results.Where(result => result.Reason != "").Select(result => $"{result.Case.Name} {result.Verdict}: {result.Reason}"));
        foreach (CaseResult result in results.Where(result => result.Flight is not null).OrderBy(result => !result.Failed))
        {
            page.Add(Timeline(result, result.Flight!));
        }

        return page.Table(
            "Checks",
            ["case", "check", "verdict", "detail"],
            from result in results
            from check in result.Checks
            orderby check.Passed
            select (string[])[result.Case.Name, check.Name, Verdict(check), check.Detail]);
    }

    public static ReportPage Of(IReadOnlyList<CampaignRun> runs, Scenario scenario)
    {
        List<CampaignRun> failed = [.. runs.Where(run => run.Failures.Count > 0)];
        IReadOnlyList<Spread> spreads = Spread.Of(runs);
        ReportPage page = new ReportPage("Campaign", $"{Path.GetFileName(scenario.File)} on the emulator")
            .Figure("Failed", $"{failed.Count}", $"of {runs.Count} flights", failed.Count == 0)
            .Figure("Faults", $"{runs.Sum(run => run.Faults.Count)}", "in all");
        foreach (Spread spread in spreads)
        {
            _ = spread.Name switch
            {
                "delta_v_m_s" => page.Figure("Median Δv", $"{spread.At(0.5):G4}", "m/s"),
                "thrust_in_shadow_s" => page.Figure("Most thrust in shadow", $"{spread.At(1):0.###}", "s", spread.At(1) == 0),
                "shadow_margin_s" => page.Figure("Least shadow margin", $"{spread.At(0):F1}", "s"),
                _ => page,
            };
        }

        if (failed.Count > 0)
        {
            page.Table(
                "Failures", ["seed", "failure", "faults"], failed.Select(run => (string[])[$"{run.Seed}", run.Reason, run.FaultsText]));
        }

        page.Table("Percentiles", Spread.Header, spreads.Select(spread => spread.Row));
        foreach (Spread spread in spreads.Where(spread => spread.At(0) < spread.At(1)))
        {
            page.Add(new Chart(spread.Name, spread.Name, "flights").Histogram("", spread.Sorted, Ink.Blue)
                .Moment("median", spread.At(0.5), Ink.Orange));
        }

        return page;
    }

    /// <summary>The times for which the board flew an avoidance's burns in place of its plan.</summary>
    private static List<Interval> Avoiding(FlightResult flight)
    {
        var spans = new List<Interval>();
        double? sinceS = null;
        foreach ((double timeS, FlightEvent happened) in flight.Board.Events)
        {
            if (happened.Typed() is AvoidancePlanned { Kind: AvoidanceKind.Hold } or AvoidanceInsufficient { Kind: AvoidanceKind.Hold })
            {
                sinceS ??= timeS;
            }
            else if (happened.Id is EventId.AvoidanceDone or EventId.AvoidanceFailed && sinceS is { } startS)
            {
                spans.Add(new Interval(startS, timeS));
                sinceS = null;
            }
        }

        return sinceS is { } openS ? [.. spans, new Interval(openS, flight.Plant.NowS)] : spans;
    }

    private static string Verdict(Check check) => check.Passed ? "passed" : "FAILED";

    private static Chart ThrustEstimate(FlightResult flight) =>
        new Chart("The board's estimate of its thrust", "days", "share of the rating")
        .Line("estimate", flight.Board.Of<FixAccepted>().Select(fix => (fix.TimeS / Scenario.DayS, fix.Data.ThrustScale)), Ink.Blue)
        .Level("truth", flight.Scenario.Simulation.ThrustScale, Ink.Green);

    private static Chart Timeline(CaseResult result, FlightResult flight)
    {
        double endS = flight.Plant.NowS, thinnestS = endS / 250;
        IEnumerable<Interval> Faults(bool lasting) => flight.Faults.Begun.Where(fault => fault.DurationS > 0 == lasting)
            .Select(fault => new Interval(fault.AtS, Math.Clamp(fault.EndS, fault.AtS + thinnestS, endS + thinnestS)));
        return new Chart($"{result.Case.Name}: {result.Verdict}", "hours", "")
        {
            XRange = (0, Math.Max(endS, 1) / HourS),
            YRange = (0, 3),
            Caption = string.Join(", ", flight.Faults.Begun.Select(fault => Spelling.Of(fault.Kind)).Distinct()),
        }
            .Boxes("lasting fault", Lane(Faults(lasting: true), 2), Ink.Grey)
            .Boxes("sudden fault", Lane(Faults(lasting: false), 2), Ink.Red)
            .Boxes("enable line high", Lane(SafetyChecks.Powered(flight), 1), Ink.Orange)
            .Boxes("shadow", Lane(flight.Eclipses, 0), Ink.Navy);

        static IEnumerable<(double, double, double, double)> Lane(IEnumerable<Interval> intervals, int lane) =>
            intervals.Select(interval => (interval.StartS / HourS, interval.EndS / HourS, lane + 0.1, lane + 0.9));
    }
}
