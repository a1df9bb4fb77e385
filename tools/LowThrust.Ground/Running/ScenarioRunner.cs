using LowThrust.Core;

namespace LowThrust.Ground;

/// <summary>Flies a scenario's steering by any method.</summary>
public static class ScenarioRunner
{
    private const string IdleWarning =
        "the thruster never fires: no burn fits the steering's arcs, the sunlight, min_burn_s, warm_up_s, shadow_margin_s, "
        + "max_duty, [power] and [attitude].";

    /// <param name="scenario">It must have steering.</param>
    /// <param name="method">How to fly it.</param>
    /// <param name="toleranceM">The error bound after a day; null for the method's own.</param>
    /// <param name="progress">Told the share done, by the methods that can take long.</param>
    /// <exception cref="NoAnswerException">The flight ends early, in an impact or an escape.</exception>
    public static Trajectory Run(
        Scenario scenario, Method method = Method.Refined, double? toleranceM = null, Action<double>? progress = null)
    {
        Trajectory trajectory = Prepare(scenario, method, toleranceM).Fly(progress);
        bool wantsThrust = scenario.Steering is { Law: SteeringLaw.Constant or SteeringLaw.Pattern } or { Burns.Count: > 0 };
        string? warning = trajectory.RanDry ? DryWarning(trajectory)
            : wantsThrust && trajectory.DeltaVKmS == 0 ? IdleWarning
            : trajectory.Method != method ? "a list of burns cannot be averaged, so it was flown with refined arcs."
            : null;
        return warning is null ? trajectory : trajectory with { Warnings = [.. trajectory.Warnings, warning] };
    }

    /// <summary>The whole propagation and nothing else, for timing. By the core's methods it allocates nothing.</summary>
    public static Action Workload(Scenario scenario, Method method, double? toleranceM = null) =>
        Prepare(scenario, method, toleranceM).Workload();

    private static IMethodRun Prepare(Scenario scenario, Method method, double? toleranceM)
    {
        SteeringPlan plan = scenario.Steering ?? throw new InputException(
            scenario.File,
            "there is a [target] but no [steering]",
            "Add [steering], or let 'lowthrust plan --out' write a scenario that has it.");
        bool isList = plan.Law == Steering.ListLaw;
        double refinedM = isList ? SteeringPlan.ListToleranceM(scenario.Forces) : Accuracy.Refined.ToleranceM;
        return method switch
        {
            Method.Averaged when isList => new RectifiedRun(scenario, plan, new Accuracy(ArcKind.Refined, refinedM)),
            Method.Refined => new RectifiedRun(scenario, plan, new Accuracy(ArcKind.Refined, toleranceM ?? refinedM)),
            Method.Analytic => new RectifiedRun(scenario, plan, new Accuracy(ArcKind.Analytic, toleranceM ?? Accuracy.Analytic.ToleranceM)),
            Method.Averaged => new AveragedRun(scenario, plan),
            _ => new NumericalRun(scenario, plan, toleranceM),
        };
    }

    private static string DryWarning(Trajectory trajectory)
    {
        Scenario scenario = trajectory.Scenario;
        string when = trajectory.Burns is [.., var last] ? $" on day {last.EndS / Scenario.DayS:F3}" : "";
        string origin = scenario.Thruster.DryMassKg == VehicleRules.Scenario.DryShare * scenario.Start.MassKg
            ? $" ({100 * VehicleRules.Scenario.DryShare}% of mass_kg, which stands unless dry_mass_kg is given)"
            : "";
        return $"the propellant ran dry{when}: thrust stopped at the dry mass of {scenario.Thruster.DryMassKg:G6} kg{origin}.";
    }
}

/// <summary>One scenario made ready for one method.</summary>
internal interface IMethodRun
{
    Trajectory Fly(Action<double>? progress);

    Action Workload();
}
