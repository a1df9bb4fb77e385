using LowThrust.Core;
using LowThrust.Flight;
using LowThrust.Ground;
using LowThrust.Sequencer;

namespace LowThrust.Hil;

/// <summary>A plan, and when the operator uploads it.</summary>
internal sealed record TimedPlan(double AtS, FlightPlan Plan);

/// <summary>Turns a scenario into what the board is sent.</summary>
internal static class FlightPlans
{
    /// <summary>
    /// A pattern too long for the board goes up in overlapping windows. Each replaces the last at a node that has several before it in the
    /// new window and after it in the old, since the board reads the pattern a little behind and ahead of the present.
    /// </summary>
    private const int WindowStride = FlightPlan.MaxNodes / 2, WindowLead = FlightPlan.MaxNodes / 4;

    /// <summary>The operator's limits on current and voltage, over their rated values.</summary>
    private const double OverRating = 1.25;

    public static Accuracy AccuracyOf(ArcKind kind, double? toleranceM) =>
        new(kind, toleranceM ?? (kind == ArcKind.Refined ? Accuracy.Refined : Accuracy.Analytic).ToleranceM);

    /// <summary>In order of time, the first at zero.</summary>
    /// <exception cref="InputException">The board would refuse the plan.</exception>
    public static IReadOnlyList<TimedPlan> Of(FlightSetup setup)
    {
        SteeringPlan steering = setup.Scenario.Steering ?? SteeringPlan.Coast;
        if (steering.Law == Steering.ListLaw)
        {
            throw setup.Scenario.Document.Section("steering").Error(
                "law", "the board cannot fly a list of burns", "Give a [target] or a pattern, or use 'lowthrust schedule'.");
        }

        PatternNode[] nodes = steering.Nodes;
        var plans = new List<TimedPlan>();
        for (int first = 0; first == 0 || first + WindowStride < nodes.Length; first += WindowStride)
        {
            double atS = first == 0 ? 0 : Math.Max(0, nodes[first + WindowLead].TimeS);
            plans.RemoveAll(earlier => earlier.AtS == atS);
            plans.Add(new TimedPlan(atS, Plan(setup, steering with { Nodes = [.. nodes.Skip(first).Take(FlightPlan.MaxNodes)] })));
        }

        return plans;
    }

    /// <summary>What an operator who knows the receiver and the supply would set, then what the scenario sets itself.</summary>
    public static SortedDictionary<ParameterId, double> ParametersOf(FlightSetup setup)
    {
        var values = new SortedDictionary<ParameterId, double>(setup.Parameters.ToDictionary());
        void Suggest(ParameterId id, double value) => values.TryAdd(id, Math.Min(value, Parameters.Greatest(id)));
        double fixAgeS = 3 * setup.Scenario.Simulation.FixIntervalS + setup.Plant.FixLatencyS;
        if (fixAgeS > Parameters.Default(ParameterId.MaxFixAgeS))
        {
            Suggest(ParameterId.MaxFixAgeS, fixAgeS);
        }

        Suggest(ParameterId.MaxCurrentA, OverRating * setup.Plant.Power.RatedA);
        Suggest(ParameterId.MaxBusV, OverRating * Battery.RegulatedV);
        return values;
    }

    private static FlightPlan Plan(FlightSetup setup, SteeringPlan steering)
    {
        Scenario scenario = setup.Scenario;
        var plan = new FlightPlan
        {
            Forces = scenario.Forces,
            Thruster = scenario.Thruster,
            Accuracy = setup.Accuracy,
            WetMassKg = scenario.Start.MassKg,
            EndS = scenario.DurationS,
            Target = scenario.Target ?? default,
        };
        plan.SetEarlierPhases([.. scenario.EarlierPhases]);
        plan.TrySetSteering(steering.ToSteering());
        return plan.Validate(out InvalidValue invalid) is not Rejection.None and var rejection
            ? throw new InputException(
                scenario.File, $"the board would refuse this plan ({rejection}: {invalid.Quantity} is {invalid.Value})", Advice(rejection))
            : plan;
    }

    private static string Advice(Rejection rejection) => rejection switch
    {
        Rejection.PlanThruster => "Shorten shadow_margin_s and warm_up_s: together they may last two revolutions at the surface.",
        Rejection.PlanAccuracy =>
            $"Give a tolerance of at least {FlightPlan.FinestRefinedM} m for refined arcs, or {FlightPlan.FinestAnalyticM} m for analytic.",
        _ => "docs/link.md explains the code.",
    };
}
