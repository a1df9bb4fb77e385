using System.Diagnostics.CodeAnalysis;
using LowThrust.Core.Guidance;

namespace LowThrust.Flight;

/// <summary>The model says that a profile arrives; this shows that the real scheduler takes its pattern, and meets no surface.</summary>
internal struct Rehearsal<TLanes>
    where TLanes : struct, ILanes
{
    private const double Revolutions = 2;
    private const int MaxNodes = 33;

    private Scheduler<TLanes> _scheduler;
    private NodeArray _nodes;
    private ThrustFrame _frame;
    private int _nodeCount;

    [UnscopedRef]
    public readonly Steering Steering =>
        Steering.Pattern(_frame, ((ReadOnlySpan<PatternNode>)_nodes).Slice(0, _nodeCount), hasCenter: true);

    /// <summary>A trimmed profile becomes the very pattern on which it was solved.</summary>
    public void Begin(in TransferProblem problem, in ThrustProfile profile, bool isTrimmed)
    {
        _frame = profile.Frame;
        _nodeCount = isTrimmed ? TrimModel<TLanes>.PatternNodes : MaxNodes;
        profile.ToPattern(((Span<PatternNode>)_nodes).Slice(0, _nodeCount), default, dropsSlivers: !isTrimmed);
        double endS = Min(profile.EndS, problem.Start.TimeS + Revolutions * problem.Start.Orbit.PeriodS(problem.MuKm3S2));
        _scheduler = new Scheduler<TLanes>(problem.Forces, problem.Thruster, problem.Accuracy, problem.Start, endS, problem.History);
    }

    public Status Step()
    {
        Span<ScheduleEvent> unread = stackalloc ScheduleEvent[4];
        return _scheduler.Next(Steering, unread, out _, maxLegs: 2);
    }

    [InlineArray(MaxNodes)]
    private struct NodeArray
    {
        private PatternNode _first;
    }
}
