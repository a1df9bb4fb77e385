using LowThrust.Core;
using LowThrust.Core.Forces;
using LowThrust.Core.Simd;

namespace LowThrust.Ground;

/// <summary>The core's scheduler on vector lanes, with either kind of arc.</summary>
internal sealed class RectifiedRun(Scenario scenario, SteeringPlan plan, Accuracy accuracy) : IMethodRun
{
    private readonly ScheduleEvent[] events = new ScheduleEvent[64];

    public Trajectory Fly(Action<double>? progress)
    {
        Scheduler<VectorLanes> scheduler = Start();
        var log = new ScheduleLog();
        Status status = Collect(ref scheduler, log, progress);
        Failure.ThrowIfAny(status, scenario, scheduler.State.TimeS);
        return new Trajectory
        {
            Scenario = scenario,
            Method = accuracy.Kind == ArcKind.Refined ? Method.Refined : Method.Analytic,
            Final = scheduler.State,
            DeltaVKmS = scheduler.DeltaVKmS,
            Burns = log.Burns,
            Eclipses = log.Eclipses,
            RanDry = scheduler.RanDry,
            KeptPromise = scheduler.KeptPromise,
            Warnings = scheduler.KeptPromise ? [] : [MissedBound()],
            StatesAt = timesS => StatesAt(timesS, log.Burns),
        };
    }

    public Action Workload() => () =>
    {
        Scheduler<VectorLanes> scheduler = Start();
        Steering steering = plan.ToSteering();
        while (scheduler.Next(steering, events, out _) == Status.InProgress)
        {
        }
    };

    private Scheduler<VectorLanes> Start() => new(scenario.Forces, scenario.Thruster, accuracy, scenario.Start, scenario.DurationS);

    private Status Collect(ref Scheduler<VectorLanes> scheduler, ScheduleLog log, Action<double>? progress)
    {
        Status status = Status.InProgress;
        while (status == Status.InProgress)
        {
            status = scheduler.Next(plan.ToSteering(), events, out int count, maxLegs: 256);
            progress?.Invoke(scheduler.State.TimeS / scenario.DurationS);
            foreach (ScheduleEvent next in events.AsSpan(0, count))
            {
                log.Add(next);
            }
        }

        return status;
    }

    private string MissedBound() => accuracy.Kind == ArcKind.Analytic && SampledForces.AreIn(scenario.Forces)
        ? "analytic leaves out the field beyond J2, the Sun's and the Moon's gravity, and drag, so its error bound cannot be kept. "
        + "Use --method refined."
        : $"the error bound of {accuracy.ToleranceM} m × max(1, days)² cannot be kept by {Spelling.Of(accuracy.Kind)} arcs on this orbit. "
        + (accuracy.Kind == ArcKind.Analytic ? "Use --method refined, or loosen --tolerance-m." : "Loosen --tolerance-m.");

    // Each state is flown from the schedule's own last state before it, so the samples never drift from the schedule and end at its end.
    private List<OrbitState> StatesAt(IReadOnlyList<double> timesS, List<Burn> burns)
    {
        List<OrbitState> anchors = Anchors(), states = new(timesS.Count);
        var replay = new BurnReplay(burns);
        var propagator = default(Propagator<VectorLanes>);
        int next = 0;
        foreach (double timeS in timesS)
        {
            for (; next < anchors.Count && anchors[next].TimeS <= timeS; next++)
            {
                propagator = new(scenario.Forces, scenario.Thruster, accuracy, anchors[next]);
            }

            replay.Fly(
                propagator.State.TimeS, timeS, (stopS, thrust) => Failure.ThrowIfAny(propagator.AdvanceTo(stopS, thrust), scenario, stopS));
            states.Add(propagator.State);
        }

        return states;
    }

    /// <summary>The state after each leg, but for those of a trial that was taken back.</summary>
    private List<OrbitState> Anchors()
    {
        Scheduler<VectorLanes> scheduler = Start();
        List<OrbitState> anchors = [scenario.Start];
        for (Status status = Status.InProgress; status == Status.InProgress;)
        {
            status = scheduler.Next(plan.ToSteering(), events, out _, maxLegs: 1);
            while (anchors.Count > 0 && anchors[^1].TimeS >= scheduler.State.TimeS)
            {
                anchors.RemoveAt(anchors.Count - 1);
            }

            anchors.Add(scheduler.State);
        }

        return anchors;
    }
}
