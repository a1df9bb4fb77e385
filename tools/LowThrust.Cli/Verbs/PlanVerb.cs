using System.CommandLine;
using System.Text.Json.Nodes;
using LowThrust.Core;
using LowThrust.Ground;

namespace LowThrust.Cli;

internal static partial class Verbs
{
    private static void AddPlanVerbs(RootCommand root) => root.Add(new PlanVerb().Create());
}

/// <summary>Plans the transfer to a scenario's target.</summary>
internal sealed class PlanVerb
{
    private readonly Argument<string> file = Parameters.Scenario();
    private readonly Option<string> output =
        Parameters.File("--out", "Write a scenario with the burns for 'schedule', and the target for 'fly'.");
    private readonly Option<bool> sweep = new("--sweep") { Description = "Also tabulate time against propellant, up to duration_days." };
    private readonly Option<int?> sweepRows = Parameters.Whole(
        "--sweep-rows", $"Sweep, with this many rows. [default: {TransferSweep.DefaultRows}]", 2, TransferSweep.MaxRows);

    private readonly Option<BurnFrame?> frame =
        Parameters.Choice<BurnFrame>("--frame", "The frame of the burns' directions. [default: tnh]");
    private readonly Option<bool> noAzimuth = new("--no-azimuth") { Description = "In the plane, thrust only along or against the track." };
    private readonly Option<int?> nodes =
        Parameters.Whole("--nodes", "How finely the solver follows the flight. [default: 6]", 2, PlanOptions.MaxNodes);
    private readonly TrajectoryOutputs outputs = new();
    private readonly ReportOption page = new();

    private enum BurnFrame
    {
        Rtn = ThrustFrame.Rtn,
        Tnh = ThrustFrame.Tnh,
    }

    public Verb Create()
    {
        var verb = new Verb(
            "plan", "Find the burns that reach a scenario's [target].", "lowthrust plan examples/gto-geo.toml --out planned.toml", Run)
        {
            file, output, sweep, sweepRows, frame, noAzimuth, nodes, page,
        };
        outputs.AddTo(verb);
        return verb;
    }

    private static JsonObject ToJson(TransferPlan plan, IReadOnlyList<SweepRow>? rows)
    {
        JsonObject json = plan.Trajectory.ToJson(withSchedule: true);
        json["duration_days"] = plan.Scenario.DurationS / Scenario.DayS;
        json["propellant_kg"] = plan.PropellantKg;
        json["final_mean"] = ResultJson.Elements(plan.Reached);
        if (rows is not null)
        {
            json["sweep"] = new JsonArray([.. rows.Select(row => new JsonObject
            {
                ["duration_days"] = row.DurationS / Scenario.DayS,
                ["delta_v_km_s"] = row.DeltaVKmS,
                ["propellant_kg"] = row.PropellantKg,
            })]);
        }

        return json;
    }

    private static Summary ToSummary(TransferPlan plan, IReadOnlyList<SweepRow>? rows)
    {
        double days = plan.Scenario.DurationS / Scenario.DayS;
        IReadOnlyList<Burn> burns = plan.Trajectory.Burns;
        int starts = burns.Where((burn, index) => index == 0 || burn.StartS > burns[index - 1].EndS).Count();
        Summary summary = new Summary($"The transfer arrives in {days:F2} days for {plan.Trajectory.DeltaVKmS:F4} km/s")
            .Add("initial", plan.Trajectory.Initial)
            .Add("final", plan.Trajectory.Final)
            .Add("final mean", plan.Trajectory.Final with { Orbit = plan.Reached })
            .Add("propellant", $"{plan.PropellantKg:F3} kg")
            .Add("burns", $"{starts:N0}, in {burns.Count:N0} pieces, between {plan.Trajectory.Eclipses.Count:N0} eclipses");
        return rows is null ? summary : summary.AddTable(
            ["days", "delta-v (km/s)", "propellant (kg)"],
            rows.Select(row => new[] { $"{row.DurationS / Scenario.DayS:F2}", $"{row.DeltaVKmS:F4}", $"{row.PropellantKg:F3}" }));
    }

    private ExitCode Run(VerbContext context)
    {
        Scenario scenario = context.ReadScenario(file);
        outputs.Check(context, scenario, context.Get(output), context.Get(page));
        var options = new PlanOptions((ThrustFrame?)context.Get(frame), context.Get(noAzimuth), context.Get(nodes));
        TransferPlan plan = context.WithProgress("Planning", report => TransferPlanner.Plan(scenario, options, report));
        context.Warn(plan.Trajectory.Warnings);

        IReadOnlyList<SweepRow>? rows = null;
        if ((context.Get(sweepRows) ?? (context.Get(sweep) ? TransferSweep.DefaultRows : null)) is { } count)
        {
            rows = context.WithProgress("Sweeping", report => TransferSweep.Run(scenario, options, count, report));
            context.Warn(rows.Count < count ? [$"the sweep has {rows.Count} rows of {count}: no plan was found for the other times."] : []);
        }

        if (context.Get(output) is { } path)
        {
            string comment = $"Written by 'lowthrust plan': these burns arrive for {plan.Trajectory.DeltaVKmS:F4} km/s.\n"
                + "duration_days is their arrival. 'fly' and 'plan' ignore them, and guide to the target by its own deadline.";
            ScenarioWriter.Write(path, plan.Scenario, comment);
        }

        outputs.Write(context, plan.Trajectory);
        page.Write(context, () => PlanReport.Of(plan, rows));
        context.Report(() => ToJson(plan, rows), () => ToSummary(plan, rows));
        return ExitCode.Done;
    }
}
