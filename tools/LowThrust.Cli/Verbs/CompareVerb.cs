using System.CommandLine;
using LowThrust.Design;
using LowThrust.Ground;

namespace LowThrust.Cli;

internal static partial class Verbs
{
    private static void AddCompareVerbs(RootCommand root) => root.Add(new CompareVerb().Create());
}

internal sealed class CompareVerb
{
    private readonly Argument<string> file = Parameters.Scenario();
    private readonly ReportOption report = new();
    private readonly Option<bool> sweep = new("--sweep") { Description = "Also tabulate error over thrust level and arc length." };
    private readonly Option<bool> noTiming = new("--no-timing") { Description = "Give the errors alone, which is quicker." };

    private readonly Option<double?> tolerance = Parameters.Positive(
        "--tolerance-m", "The promise for refined and analytic arcs. [default: 10; 2000 for analytic]");

    private readonly Option<double?> rectifications = Parameters.Number(
        "--rectifications", "Arcs a revolution for forward and Fourier; 0.05 is one in 20 revolutions. [default: 1]", 0.001, 1000);

    public Verb Create() => new(
        "compare",
        "Fly a scenario by every method that applies, and tabulate error and time.",
        "lowthrust compare examples/compare-radial.toml --sweep",
        Run)
    {
        file, tolerance, rectifications, sweep, noTiming, report,
    };

    private static Summary Summarise(Comparison comparison, ErrorSweep? errors)
    {
        Scenario scenario = comparison.Reference.Scenario;
        Summary summary = new Summary($"{scenario.File}: errors against the reference after {scenario.DurationS / Scenario.DayS:G6} days")
            .Add("final", comparison.Reference.Final)
            .AddTable(ComparisonTables.MethodHeader, ComparisonTables.MethodRows(comparison));
        if (comparison.Results.Any(result => result.Reason is not null))
        {
            summary.AddTable(["no result from", "reason"], ComparisonTables.RefusalRows(comparison));
        }

        if (errors is not null)
        {
            summary.Add("sweeps", "error in position / a after one arc; rows are thrust / gravity")
                .Add("orders", string.Join(", ", errors.Methods.Select(method => $"{method} {errors.Order(method):F1}")));
            foreach (string method in errors.Methods)
            {
                summary.AddTable(ComparisonTables.SweepHeader(method), ComparisonTables.SweepRows(errors, method));
            }
        }

        return summary;
    }

    private ExitCode Run(VerbContext context)
    {
        Scenario scenario = context.ReadScenario(file);
        OutputFile.Check(context.Get(report));
        Comparison comparison =
            Comparison.Run(scenario, context.Get(tolerance), context.Get(rectifications) ?? Comparison.DefaultArcsPerRevolution);
        context.Warn(comparison.Warnings);
        comparison = context.Get(noTiming) ? comparison : comparison.Timed();
        ErrorSweep? errors = context.Get(sweep) ? ErrorSweep.Run(scenario) : null;
        report.Write(context, () => ComparisonReport.Of(comparison, errors ?? ErrorSweep.Run(scenario)));
        context.Report(ComparisonJson.Of(comparison, errors), Summarise(comparison, errors));
        return ExitCode.Done;
    }
}
