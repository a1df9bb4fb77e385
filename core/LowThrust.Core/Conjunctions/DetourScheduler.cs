namespace LowThrust.Core.Conjunctions;

/// <summary>A time during which the steering plan is held, and the burns flown in its place. The default is no detour.</summary>
internal readonly ref struct Detour(double fromS, double untilS, ReadOnlySpan<Burn> burns, double thrustShortfall = 0)
{
    public readonly double FromS = fromS, UntilS = untilS;

    /// <summary>For a trial: the burns are flown with a thruster weaker by this share.</summary>
    public readonly double ThrustShortfall = thrustShortfall;

    /// <summary>In order, and within the hold.</summary>
    public readonly ReadOnlySpan<Burn> Burns = burns;

    /// <summary>Whether the plan is held at a time, and when that next changes.</summary>
    public bool Holds(double timeS, out double changeS)
    {
        bool holds = timeS >= FromS && timeS < UntilS;
        changeS = holds ? UntilS : timeS < FromS && FromS < UntilS ? FromS : double.PositiveInfinity;
        return holds;
    }
}

/// <summary>
/// A <see cref="Scheduler{TLanes}"/> that follows a detour. Each stretch of it is a schedule of its own, so the same rules keep an
/// avoidance burn out of shadow and within the thruster's limits as keep any other. The plan coasts after planEndS; a detour need not.
/// </summary>
internal struct DetourScheduler<TLanes>(
    in ForceModel forces, in Thruster thruster, in Accuracy accuracy, in OrbitState start, double endS, ThrusterHistory history = default,
    double planEndS = double.PositiveInfinity)
    where TLanes : struct, ILanes
{
    private readonly ForceModel _forces = forces;
    private readonly Thruster _thruster = thruster;
    private readonly Accuracy _accuracy = accuracy;
    private Scheduler<TLanes> _stretch;
    private OrbitState _stretchStart = start;
    private ThrusterHistory _history = history;
    private double _stretchEndS, _earlierDeltaVKmS;
    private bool _isRunning, _exceededErrorBound, _endedInShadow;

    /// <summary>When the thruster could next begin a burn in any direction, going by the burns so far.</summary>
    public double ReadyS { readonly get; private set; } = Max(
        new Readiness(history, thruster, start.TimeS).PointedAnywhereS(thruster),
        Min(PlainLimits.RecoveredS(forces, thruster, start, history.Usage), 0.5 * (start.TimeS + endS)));

    public OrbitState State => _isRunning ? _stretch.State : _stretchStart;

    public double SettledS => _isRunning ? _stretch.SettledS : _stretchStart.TimeS;

    public double DeltaVKmS => _earlierDeltaVKmS + (_isRunning ? _stretch.DeltaVKmS : 0);

    public bool RanDry => _stretch.RanDry;

    public Holds Holds => _stretch.Holds;

    public Holds HoldsBeforeBurn => _stretch.HoldsBeforeBurn;

    public bool KeptPromise => !_exceededErrorBound && (!_isRunning || _stretch.KeptPromise);

    /// <summary>As the scheduler's own. The plan and the detour must be the same in every call.</summary>
    public Status Next(in Steering plan, in Detour detour, Span<ScheduleEvent> events, out int count, int maxLegs = int.MaxValue)
    {
        bool holds = detour.Holds(_stretchStart.TimeS, out double changeS);
        bool followsPlan = !holds && _stretchStart.TimeS < planEndS;
        if (!_isRunning)
        {
            _stretchEndS = Min(followsPlan ? Min(changeS, planEndS) : changeS, endS);
            Thruster flown = _thruster.Scaled(holds ? 1 - detour.ThrustShortfall : 1);
            _stretch = new Scheduler<TLanes>(_forces, flown, _accuracy, _stretchStart, _stretchEndS, _history);
            _isRunning = true;
        }

        Steering steering = followsPlan ? plan : holds ? Steering.Burns(detour.Burns) : Steering.Coast;
        Status status = _stretch.Next(steering, events, out count, maxLegs);
        count = Join(events.Slice(0, count));
        if (status != Status.Done || _stretchEndS == endS)
        {
            return status;
        }

        _history = _stretch.History;
        _stretchStart = _stretch.State;
        _earlierDeltaVKmS += _stretch.DeltaVKmS;
        _exceededErrorBound |= !_stretch.KeptPromise;
        _isRunning = false;
        return Status.InProgress;
    }

    /// <summary>The wait for duty and battery takes half the time left at most, since a short burn is better than none.</summary>
    private double ReadyAfterS(double burnEndS) => Max(
        Max(Readiness.AfterBurnS(_thruster, burnEndS), burnEndS + Readiness.TurnS(_thruster, Pi)),
        Min(PlainLimits.RecoveredS(_forces, _thruster, _stretch.State, _stretch.History.Usage), 0.5 * (burnEndS + endS)));

    /// <summary>Follows the thruster, and drops the exit and entry that a shadow would otherwise have where two stretches meet.</summary>
    private int Join(Span<ScheduleEvent> events)
    {
        int kept = 0;
        foreach (ScheduleEvent happening in events)
        {
            bool isJoin = false;
            switch (happening.Kind)
            {
                case ScheduleEventKind.BurnEnd:
                    ReadyS = ReadyAfterS(happening.TimeS);
                    break;
                case ScheduleEventKind.ShadowExit:
                    isJoin = _endedInShadow = happening.TimeS == _stretchEndS && _stretchEndS < endS;
                    break;
                case ScheduleEventKind.ShadowEntry:
                    isJoin = _endedInShadow;
                    _endedInShadow = false;
                    break;
            }

            events[kept] = happening;
            kept += isJoin ? 0 : 1;
        }

        return kept;
    }
}
