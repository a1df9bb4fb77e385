using System.Runtime.CompilerServices;

namespace LowThrust.Core.Guidance;

/// <summary>
/// Flies a profile through the real scheduler, a few legs at a time. Averaging is wrong by part of one revolution's change, which
/// near the geostationary orbit is ten times the tolerance, so the last revolutions are solved with this.
/// </summary>
internal struct TrimModel<TLanes>
    where TLanes : struct, ILanes
{
    /// <summary>The profile is flown as a pattern of this many nodes, which a board's table holds.</summary>
    public const int PatternNodes = 16;

    private const int LegsPerStep = 3;

    private Scheduler<TLanes> _scheduler;
    private NodeArray _nodes;

    /// <summary>Once done: the final state, or not finite if the schedule failed.</summary>
    public SpiralState State;

    /// <summary>Once done: the final mean orbit.</summary>
    public Orbit Mean;

    public bool IsDone { readonly get; private set; }

    public void Begin(in TransferProblem problem, in ThrustProfile profile, in PatternNode before)
    {
        profile.ToPattern(_nodes, before);
        _scheduler =
            new Scheduler<TLanes>(problem.Forces, problem.Thruster, problem.Accuracy, problem.Start, profile.EndS, problem.History);
        IsDone = false;
    }

    public void Step(in TransferProblem problem, in ThrustProfile profile, in Arrival arrival)
    {
        Span<ScheduleEvent> unread = stackalloc ScheduleEvent[2 * LegsPerStep];
        Status status = _scheduler.Next(Steering.Pattern(profile.Frame, _nodes, hasCenter: true), unread, out _, LegsPerStep);
        IsDone = status != Status.InProgress;
        if (IsDone)
        {
            Mean = problem.MeanOrbit(_scheduler.State.Orbit, profile.Retrograde);
            State = SpiralState.Of(Mean, arrival.StartAxisKm, profile.Drifts[ThrustProfile.DriftIntervals]);
            State[SpiralState.Firing] = status == Status.Done
                ? _scheduler.DeltaVKmS / (problem.AccelerationKmS2 * arrival.FirstSpanS)
                : double.PositiveInfinity;
            State[SpiralState.Penalty] = status == Status.Done ? 0 : double.PositiveInfinity;
        }
    }

    [InlineArray(PatternNodes)]
    private struct NodeArray
    {
        private PatternNode _first;
    }
}
