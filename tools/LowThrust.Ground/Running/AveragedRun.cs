using LowThrust.Core;
using LowThrust.Core.Averaging;

namespace LowThrust.Ground;

/// <summary>Mean elements, turned back into osculating ones for every state that is given out.</summary>
internal sealed class AveragedRun(Scenario scenario, SteeringPlan plan) : IMethodRun
{
    private const double LargestSoundChange = 0.05;

    public Trajectory Fly(Action<double>? progress)
    {
        AveragedPropagator propagator = Start();
        AdvanceTo(ref propagator, scenario.DurationS);
        List<string> warnings = ["averaged has no error bound: a, e and i are good, but the place along the orbit drifts."];
        if (propagator.LargestChangePerRevolution > LargestSoundChange)
        {
            warnings.Add($"one revolution changes the orbit by {100 * propagator.LargestChangePerRevolution:F0}%, "
                + "which is too much to average well. Use --method refined.");
        }

        return new Trajectory
        {
            Scenario = scenario,
            Method = Method.Averaged,
            Final = propagator.Osculating(plan.ToSteering()),
            FinalMean = propagator.Mean.Orbit,
            DeltaVKmS = propagator.DeltaVKmS,
            RanDry = propagator.RanDry,
            KeptPromise = false,
            Warnings = warnings,
            StatesAt = StatesAt,
        };
    }

    public Action Workload() => () =>
    {
        AveragedPropagator propagator = Start();
        propagator.AdvanceTo(scenario.DurationS, plan.ToSteering());
        propagator.Osculating(plan.ToSteering());
    };

    private AveragedPropagator Start() => new(scenario.Forces, scenario.Thruster, scenario.Start, scenario.DurationS, plan.ToSteering());

    private void AdvanceTo(ref AveragedPropagator propagator, double timeS)
    {
        Status status = propagator.AdvanceTo(timeS, plan.ToSteering());
        if (status == Status.PerturbationTooStrong)
        {
            string name = Spelling.Of(status);
            throw new NoAnswerException(
                name,
                $"{scenario.File}: {name}: one revolution changes the orbit too much to average, as it does on the way to an escape "
                + "or in dense air. Use --method refined.");
        }

        Failure.ThrowIfAny(status, scenario, propagator.Mean.TimeS);
    }

    private List<OrbitState> StatesAt(IReadOnlyList<double> timesS)
    {
        AveragedPropagator propagator = Start();
        var states = new List<OrbitState>(timesS.Count);
        foreach (double timeS in timesS)
        {
            AdvanceTo(ref propagator, timeS);
            states.Add(timeS == scenario.Start.TimeS ? scenario.Start : propagator.Osculating(plan.ToSteering()));
        }

        return states;
    }
}
