namespace LowThrust.Core.Conjunctions;

/// <summary>Flies one path to each of several conjunctions, in order of time, and finds how safe it is.</summary>
internal struct PathCheck<TLanes>
    where TLanes : struct, ILanes
{
    public const int MaxConjunctions = 4;

    private AvoidanceRequest _request;
    private TrialFlight<TLanes> _flight;
    private Figures _logProbabilities;
    private Stage _stage;
    private int _index;

    private enum Stage
    {
        Starting,
        Flying,
        Approaching,
        Judging,
    }

    public readonly double LogProbability(int index) => _logProbabilities[index];

    /// <summary>Of the probability over its limit, in logarithms. Zero or less is safe.</summary>
    public readonly double Excess(int index, ReadOnlySpan<ConjunctionNotice> notices) =>
        _logProbabilities[index] - Log(notices[index].MaxProbability);

    /// <summary>The earliest conjunction over its limit, or -1.</summary>
    public readonly int FirstUnsafe(ReadOnlySpan<ConjunctionNotice> notices)
    {
        for (int index = 0; index < notices.Length; index++)
        {
            if (!(Excess(index, notices) <= 0))
            {
                return index;
            }
        }

        return -1;
    }

    /// <summary>The conjunction nearest to, or furthest over, its limit.</summary>
    public readonly int Worst(ReadOnlySpan<ConjunctionNotice> notices)
    {
        int worst = 0;
        for (int index = 1; index < notices.Length; index++)
        {
            worst = Excess(index, notices) > Excess(worst, notices) ? index : worst;
        }

        return worst;
    }

    /// <summary>The request's own notice is not used.</summary>
    public void Begin(in AvoidanceRequest request)
    {
        _request = request;
        _stage = Stage.Starting;
        _index = 0;
    }

    /// <summary>One tick's work. A notice that is relative to the planned path is located against this one.</summary>
    public Status Step(in Steering plan, in Detour detour, Span<ConjunctionNotice> notices)
    {
        switch (_stage)
        {
            case Stage.Starting:
                _request.Notice = notices[_index];
                _flight.Begin(_request);
                _stage = Stage.Flying;
                return Status.InProgress;
            case Stage.Flying:
                return Fly(plan, detour, ref notices[_index]);
            case Stage.Approaching:
                Status status = _flight.Approach(_request);
                _stage = status == Status.Done ? Stage.Judging : _stage;
                return status == Status.Done ? Status.InProgress : status;
            default:
                EncounterPlane plane = _flight.Plane(_request);
                _logProbabilities[_index] = plane.ProbabilityAt(plane.MissKm).Logarithm;
                _stage = Stage.Starting;
                return ++_index == notices.Length ? Status.Done : Status.InProgress;
        }
    }

    private Status Fly(in Steering plan, in Detour detour, ref ConjunctionNotice notice)
    {
        Span<ScheduleEvent> unread = stackalloc ScheduleEvent[TrialFlight<TLanes>.MaxEventsPerStep];
        Status status = _flight.Fly(plan, detour, unread, out _);
        if (status != Status.Done)
        {
            return status;
        }

        // A path that a notice was made for is judged at the notice's own time, as whoever sent it judged it.
        CartesianState own = _flight.AtTca.Orbit.ToCartesian(_request.MuKm3S2);
        _flight.Meet(_request.OtherNear(own));
        _stage = notice.IsLocated ? Stage.Approaching : Stage.Judging;
        notice = notice.LocatedNear(own);
        return Status.InProgress;
    }

    [System.Runtime.CompilerServices.InlineArray(MaxConjunctions)]
    private struct Figures
    {
        private double _first;
    }
}
