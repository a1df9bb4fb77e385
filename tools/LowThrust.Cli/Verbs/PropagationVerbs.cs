using System.CommandLine;
using System.Text.Json.Nodes;
using LowThrust.Core.Simd;
using LowThrust.Ground;

namespace LowThrust.Cli;

internal static partial class Verbs
{
    private static void AddPropagationVerbs(RootCommand root)
    {
        root.Add(NewVerb.Create());
        root.Add(new PropagationVerbs().Propagate());
        root.Add(new PropagationVerbs().Schedule());
        root.Add(new PropagationVerbs().Bench());
    }
}

/// <summary>The verbs that fly a scenario's own steering. They take the same options.</summary>
internal sealed class PropagationVerbs
{
    private readonly Argument<string> file = Parameters.Scenario();
    private readonly Option<Method?> method = Parameters.Choice<Method>("--method", "How to fly it. [default: refined]");
    private readonly TrajectoryOutputs outputs = new();
    private readonly ReportOption page = new();

    private readonly Option<double?> tolerance = Parameters.Positive(
        "--tolerance-m", "Keep the numerical error within X * max(1, days)^2 metres. [default: 10; 2000 for analytic]");

    public Verb Propagate() => Create(
        "propagate",
        "Fly a scenario and give the orbit that results.",
        "lowthrust propagate scenario.toml --oem orbit.oem",
        context => Report(context, Fly(context), withSchedule: false));

    public Verb Schedule()
    {
        Verb verb = Create(
            "schedule",
            "Fly a scenario and give its burns and eclipses too.",
            "lowthrust schedule scenario.toml --opm burns.opm --report schedule.html",
            context => Report(context, Fly(context, needsBurns: true), withSchedule: true));
        verb.Add(page);
        return verb;
    }

    public Verb Bench() => Create(
        "bench",
        "Time the propagation of a scenario, and count the bytes that it allocates.",
        "lowthrust bench scenario.toml --tolerance-m 1",
        Time);

    private static ExitCode Report(VerbContext context, Trajectory trajectory, bool withSchedule)
    {
        context.Report(() => trajectory.ToJson(withSchedule), () => TrajectorySummary.Of(trajectory, withSchedule));
        return ExitCode.Done;
    }

    private Verb Create(string name, string description, string example, Func<VerbContext, ExitCode> run)
    {
        var verb = new Verb(name, description, example, run) { file, method, tolerance };
        outputs.AddTo(verb);
        return verb;
    }

    private Trajectory Fly(VerbContext context, bool needsBurns = false)
    {
        Scenario scenario = context.ReadScenario(file);
        outputs.Check(context, scenario, context.Get(page));
        Method chosen = context.Get(method) ?? Method.Refined;
        if (needsBurns && chosen == Method.Averaged)
        {
            context.Warn("mean elements cannot time a burn or an eclipse, so this schedule is made by --method refined.");
            chosen = Method.Refined;
        }

        Trajectory trajectory = Progress.WithLines(
            context.Error, "Propagating", progress => ScenarioRunner.Run(scenario, chosen, context.Get(tolerance), progress));
        context.Warn(trajectory.Warnings);
        outputs.Write(context, trajectory);
        page.Write(context, () => TrajectoryReport.Of(trajectory, "Schedule"));
        return trajectory;
    }

    private ExitCode Time(VerbContext context)
    {
        Trajectory trajectory = Fly(context);
        Scenario scenario = trajectory.Scenario;
        Timing timing = WarmTimer.Measure(ScenarioRunner.Workload(scenario, trajectory.Method, context.Get(tolerance)));
        JsonObject json = trajectory.ToJson(withSchedule: false);
        json["seconds_per_run"] = timing.SecondsPerRun;
        json["allocated_bytes"] = timing.AllocatedBytes;
        json["runs"] = timing.Runs;
        json["lanes"] = VectorLanes.Width;
        context.Report(json, TrajectorySummary.Of(trajectory, withSchedule: false)
            .Add("time", $"{1e6 * timing.SecondsPerRun:N1} microseconds, the best of {timing.Runs:N0} runs on {VectorLanes.Width} lanes")
            .Add("allocated", $"{timing.AllocatedBytes:N0} bytes a run"));
        return ExitCode.Done;
    }
}
