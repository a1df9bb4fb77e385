using LowThrust.Core;
using static System.FormattableString;

namespace LowThrust.Ground;

/// <summary>The page for a fit: its residuals, its uncertainty and its drag.</summary>
public static class FitReport
{
    private const int PredictedPoints = 400;

    private static readonly (string Name, Func<Vec3, double> Of, Ink Ink)[] Axes =
        [("radial", rtn => rtn.X, Ink.Green), ("along the track", rtn => rtn.Y, Ink.Blue), ("across", rtn => rtn.Z, Ink.Orange)];

    public static ReportPage Of(OrbitFit fit)
    {
        Scenario scenario = fit.Scenario;
        return new ReportPage("Navigation", $"{Path.GetFileName(scenario.File)} · about {scenario.Forces.Body.Name} from {scenario.Epoch}")
            .Warn([.. scenario.Warnings, .. fit.Warnings])
            .Figure("Fixes", Invariant($"{fit.Fixes.Count:N0}"), Invariant($"{fit.Rejected:N0} rejected"))
            .Figure("Sigma at the last fix", Invariant($"{1e3 * fit.EstimateSigmaKm.Length:N1}"), "m")
            .Figure("Sigma at the end", Invariant($"{1e3 * fit.FinalSigmaKm.Length:N0}"), "m")
            .Figure("Drag scale", Invariant($"{fit.DragScale.Value:F2}"), Invariant($"± {fit.DragScale.Sigma:F2}"))
            .Add(Residuals(fit))
            .Add(Distances(fit))
            .Add(Uncertainty(fit))
            .Add(new Chart("Drag scale", "days", "over the scenario's").Line("", fit.Fixes.Select(fix => (Day(fix.TimeS), fix.DragScale))));
    }

    private static double Day(double timeS) => timeS / Scenario.DayS;

    private static IEnumerable<(double Day, Vec3 Metres)> ResidualsOf(OrbitFit fit, bool isRejected) =>
        fit.Fixes.Where(fix => fix.IsRejected == isRejected && fix.ResidualKm is not null)
            .Select(fix => (Day(fix.TimeS), fix.ResidualKm!.Value * 1e3));

    private static Chart Residuals(OrbitFit fit) => Axes.Aggregate(
        new Chart("Residuals", "days", "m") { Wide = true, Caption = "Each accepted fix less the prediction from those before it." },
        (chart, axis) => chart.Scatter(axis.Name, ResidualsOf(fit, false).Select(fix => (fix.Day, axis.Of(fix.Metres))), axis.Ink, 1.5));

    private static Chart Distances(OrbitFit fit) => new Chart("Distance from the prediction", "days", "m") { LogY = true }
        .Scatter("accepted", ResidualsOf(fit, false).Select(fix => (fix.Day, fix.Metres.Length)), Ink.Blue, 1.5)
        .Scatter("rejected", ResidualsOf(fit, true).Select(fix => (fix.Day, fix.Metres.Length)), Ink.Red, 3);

    private static Chart Uncertainty(OrbitFit fit)
    {
        List<(double TimeS, Vec3 SigmaKm)> sigmas =
        [
            .. fit.Fixes.Select(fix => (fix.TimeS, fix.SigmaKm)),
            .. fit.Sigmas(Math.Max(1, (fit.Final.TimeS - fit.Estimate.TimeS) / PredictedPoints)),
        ];
        return Axes.Aggregate(
            new Chart("Uncertainty of the position", "days", "1σ, m") { LogY = true },
            (chart, axis) => chart.Line(axis.Name, sigmas.Select(at => (Day(at.TimeS), 1e3 * axis.Of(at.SigmaKm))), axis.Ink))
            .Moment("last fix", Day(fit.Estimate.TimeS), Ink.Grey);
    }
}
