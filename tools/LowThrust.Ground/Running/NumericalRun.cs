using LowThrust.Core;
using LowThrust.Reference;

namespace LowThrust.Ground;

/// <summary>
/// Flies burns by the clock in the numerical reference, which gives the states and the eclipses. The reference has no scheduler: where
/// shadow, a pattern or a limit cuts the thrust, the burns are the core's, found at a tight tolerance.
/// </summary>
internal sealed class NumericalRun(Scenario scenario, SteeringPlan plan, double? toleranceM) : IMethodRun
{
    private const double SchedulingToleranceM = 0.1;

    /// <summary>What the reference is known to reach. Its step control is fixed.</summary>
    private const double AccuracyM = 0.01;

    private const double RevolutionsPerProgress = 1000;

    private bool IsUncut =>
        plan.Law == SteeringLaw.Constant && !scenario.Forces.CastsShadow
        && scenario.Thruster is { MinBurnS: 0, MaxBurnS: 0, WarmUpS: 0, HasOperatingLimit: false };

    public Trajectory Fly(Action<double>? progress)
    {
        IReadOnlyList<Burn> burns = FindBurns(out bool ranDry);
        ReferencePropagator reference = Replay(burns, progress);
        Failure.ThrowIfAny(reference.Outcome.ToCore(), scenario, reference.State.TimeS);
        bool keptBound = !(toleranceM < AccuracyM);
        return new Trajectory
        {
            Scenario = scenario,
            Method = Method.Numerical,
            Final = reference.ToOrbitState(),
            DeltaVKmS = reference.DeltaVKmS,
            Burns = burns,
            Eclipses = [.. reference.Eclipses.Select(eclipse => new Interval(eclipse.StartS, eclipse.EndS))],
            RanDry = ranDry,
            KeptPromise = keptBound,
            Warnings = keptBound
                ? []
                : [$"the error bound of {toleranceM} m cannot be kept: the numerical reference is good to {AccuracyM} m."],
            StatesAt = timesS => StatesAt(timesS, burns),
        };
    }

    public Action Workload()
    {
        IReadOnlyList<Burn> burns = FindBurns(out _);
        return () => Replay(burns, progress: null);
    }

    private ReferencePropagator Replay(IReadOnlyList<Burn> burns, Action<double>? progress)
    {
        ReferencePropagator reference = ReferenceBridge.Start(scenario.Forces, scenario.Thruster, scenario.Start);
        double strideS = RevolutionsPerProgress * scenario.Start.Orbit.PeriodS(scenario.MuKm3S2);
        foreach (double timeS in Trajectory.EvenTimesS(scenario.Start.TimeS, scenario.DurationS, strideS).Skip(1))
        {
            reference.Replay(burns.Select(ReferenceBridge.ToReference), timeS);
            progress?.Invoke(timeS / scenario.DurationS);
        }

        return reference;
    }

    private IReadOnlyList<Burn> FindBurns(out bool ranDry)
    {
        if (plan.Law == SteeringLaw.Coast || IsUncut)
        {
            double startS = scenario.Start.TimeS, dryS = startS + scenario.Thruster.EnduranceS(scenario.Start.MassKg);
            ranDry = IsUncut && dryS < scenario.DurationS;
            return IsUncut && dryS > startS ? [new Burn(startS, Math.Min(dryS, scenario.DurationS), plan.Thrust)] : [];
        }

        Trajectory schedule = new RectifiedRun(scenario, plan, new Accuracy(ArcKind.Refined, SchedulingToleranceM)).Fly(progress: null);
        ranDry = schedule.RanDry;
        return schedule.Burns;
    }

    private List<OrbitState> StatesAt(IReadOnlyList<double> timesS, IReadOnlyList<Burn> burns)
    {
        ReferencePropagator reference = ReferenceBridge.Start(scenario.Forces, scenario.Thruster, scenario.Start);
        var replay = new BurnReplay(burns);
        var states = new List<OrbitState>(timesS.Count);
        foreach (double timeS in timesS)
        {
            replay.Fly(reference.State.TimeS, timeS, (stopS, thrust) => reference.AdvanceTo(stopS, thrust));
            states.Add(reference.ToOrbitState());
        }

        return states;
    }
}
