using LowThrust.Core;

namespace LowThrust.Ground;

/// <summary>One transfer of a sweep. Each has been planned whole and seen to arrive.</summary>
public sealed record SweepRow(double DurationS, double DeltaVKmS, double PropellantKg);

/// <summary>What time buys in propellant, from the quickest transfer to the scenario's duration.</summary>
public static class TransferSweep
{
    public const int DefaultRows = 8, MaxRows = 100;

    /// <summary>A time for which no plan is found has no row.</summary>
    /// <exception cref="NoAnswerException">Not even the quickest transfer fits.</exception>
    public static IReadOnlyList<SweepRow> Run(
        Scenario scenario, PlanOptions options, int rows, Action<double>? progress = null, CancellationToken cancellation = default)
    {
        scenario = scenario.ForGuidance();
        PlanChecks.Check(scenario, options);
        Target target = scenario.Target!.Value;
        if (target.Holds || scenario.EarlierPhases.Count > 0)
        {
            throw new InputException("--sweep", "only a single transfer trades time for propellant", "Sweep a [target] without hold.");
        }

        SweepRow Plan(Objective objective, double durationS)
        {
            Scenario asked = scenario with { Target = target with { Minimize = objective }, DurationS = durationS };
            TransferPlan plan = TransferPlanner.Plan(asked, options, null, cancellation);
            return new SweepRow(plan.Scenario.DurationS, plan.Trajectory.DeltaVKmS, plan.PropellantKg);
        }

        var found = new SweepRow?[rows];
        double leastS = (found[0] = Plan(Objective.Time, scenario.DurationS)).DurationS;
        int done = 1;
        Parallel.For(1, leastS < scenario.DurationS ? rows : 1, new ParallelOptions { CancellationToken = cancellation }, row =>
        {
            try
            {
                // The curve is steepest beside the quickest transfer, so the rows crowd there.
                found[row] = Plan(
                    Objective.Propellant, scenario.DurationS - (scenario.DurationS - leastS) * (1 - Math.Pow(row / (rows - 1.0), 1.5)));
            }
            catch (NoAnswerException)
            {
                found[row] = null;
            }

            progress?.Invoke(Interlocked.Increment(ref done) / (double)rows);
        });
        return [.. found.OfType<SweepRow>()];
    }
}
