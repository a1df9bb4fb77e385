using LowThrust.Core.Conjunctions;

namespace LowThrust.Flight;

/// <summary>What the thruster is doing, as far as avoidance must wait for it.</summary>
/// <param name="committedUntilUs">A burn that has begun cannot be cut before then.</param>
/// <param name="isEnabled">It is warming up or firing.</param>
/// <param name="isHeld">An interlock other than the shadow's would stop any burn.</param>
internal readonly struct ThrusterStatus(long committedUntilUs, bool isEnabled, bool isHeld)
{
    public readonly long CommittedUntilUs = committedUntilUs;
    public readonly bool IsEnabled = isEnabled, IsHeld = isHeld;
}

/// <summary>
/// Keeps the path safe from every conjunction in the book. It checks the path whenever that may have changed, and if the path is unsafe
/// it withdraws what made it so and searches for a detour, a slice in each tick. Guidance goes on meanwhile: each of its burns is
/// checked as if a coast followed, so withdrawing the latest always leaves a path that was found safe.
/// </summary>
internal struct AvoidanceTask<TLanes>
    where TLanes : struct, ILanes
{
    /// <summary>Ample for a search with a day's notice. One that takes longer is repeated with more.</summary>
    public const double PlanningS = 60;

    public const double MaxNoticeS = 7 * 86_400;

    /// <summary>Covers a thruster's usual scale error and misalignment, and what is left of a burn's timing.</summary>
    private const double ThrustReserve = 0.05;

    /// <summary>Keeps the earliest change clear of rounding at either end.</summary>
    private const double ClearS = 1;

    /// <summary>Guidance's path is not known far ahead, so a conjunction is first judged this long before it, at the most.</summary>
    private const double WindowRevolutions = 12, LongestWindowS = 2 * 86_400;

    /// <summary>A path that is judged by the estimate is judged again each revolution, so only the error over this many matters.</summary>
    private const double ErrorRevolutions = 2;

    /// <summary>A detour is designed with more room than it is checked with, so that the next fix does not undo it.</summary>
    private const double CheckSigmas = 3, DesignSigmas = 4;

    private ConjunctionBook _book;
    private DeadReckoning _reckoning;
    private PathWatch _watch;
    private JointSearch<TLanes> _search;
    private Stage _stage;
    private int _steeringRevision;
    private double _notBeforeS, _nextCheckS, _judgedUntilS, _extraPlanningS, _burnsEndS;
    private bool _needsCheck, _needsSearch, _hasWithdrawn, _isDisturbed, _lostThrust;

    private enum Stage
    {
        Waiting,

        /// <summary>A new schedule is bringing its origin up to the present.</summary>
        Preparing,
        Checking,
        Searching,
    }

    /// <summary>A conjunction is judged from the thrust really flown, so a reset must not hide how long a burn lasted.</summary>
    public readonly bool IsReckoning => _book.NeedsReckoning;

    /// <summary>
    /// Takes a conjunction whose checksum is the identifier. A guided spacecraft does not know its path, so it places the other object
    /// by the message's own state if it is given that.
    /// </summary>
    public Rejection Take(
        in LocatedConjunction command, uint id, in Mission mission, in MissionTime time, bool hasTime, out Outcome outcome)
    {
        outcome = Outcome.None;
        ConjunctionNotice notice = command.Conjunction.ToNotice(time.ToSeconds(command.Conjunction.TcaUs));
        bool isValid = notice.IsValid;
        notice = command.HasState && mission.IsGuided ? notice.LocatedNear(command.Own) : notice;
        Rejection rejection = !(isValid && notice.IsValid) ? Rejection.ConjunctionInvalid
            : hasTime && notice.TcaS <= time.NowS + PlanningS ? Rejection.ConjunctionPast
            : hasTime && notice.TcaS > time.NowS + MaxNoticeS ? Rejection.ConjunctionTooFar
            : Rejection.None;
        if (rejection != Rejection.None || _book.Holds(id))
        {
            return rejection;
        }

        if (!_book.IsOpen)
        {
            _watch = PathWatch.From(time.NowUs, isDown: false);
            _isDisturbed = _lostThrust = false;
        }

        if (!_book.TryAdd(notice, id))
        {
            return Rejection.AvoidanceBusy;
        }

        outcome = StartAgain();
        return Rejection.None;
    }

    public Rejection Cancel(ref Mission mission, double nowS, out Outcome outcome)
    {
        outcome = (mission.HasDetourAt(nowS) ? mission.ClearDetour() : Outcome.None) | Forget();
        return Rejection.None;
    }

    /// <summary>Gives way to another plan, of whose path the conjunctions say nothing.</summary>
    public Outcome Drop(ref Outbox outbox) => _book.IsOpen ? Fail(Status.Done, ref outbox) : Forget();

    /// <summary>After a reset, which has lost the detour's burns and guidance's.</summary>
    public void Resume(in MissionTime time, long lastSavedUs)
    {
        _watch = PathWatch.From(lastSavedUs, isDown: true);
        _lostThrust = time.ToSeconds(lastSavedUs) + ClearS < _burnsEndS;
    }

    public void NoteLostThrust() => _lostThrust = true;

    /// <summary>Follows the thrust, and says once that the path is no longer the one that was judged. Call in every tick.</summary>
    public Outcome Watch(in Mission mission, in Timekeeper clock, bool isFlying, in ThrustLog log, long interruptedUs, ref Outbox outbox)
    {
        var time = new MissionTime(mission.Plan.Forces.EpochTtS, clock.NowUs);
        bool hasTime = clock.IsSet;

        // An empty log means that the thruster has been off since the last reset.
        double changedS = log.Count > 0 ? log.TimeOfS(log.Count - 1) : time.ToSeconds(interruptedUs);
        bool hasChanged = hasTime && _reckoning.Follow(log.Latest, changedS) && _book.NeedsReckoning;
        bool isLost = _book.IsOpen
            && (_lostThrust || _watch.Missed(mission, time, hasTime, isFlying, log.Latest.IsOn, _book.LastTcaS));
        _lostThrust = false;
        _needsCheck |= isLost;
        bool isNews = isLost && !_isDisturbed && _book.NextUnjudgedTcaS > _book.NextTcaS;
        if (isNews)
        {
            _isDisturbed = true;
            outbox.Raise(default(AvoidanceDisturbed));
        }

        return Outcome.RecordChanged.If(isNews || hasChanged);
    }

    public Turn Step(ref Mission mission, in Belief belief, in ScheduleOrigin origin, in ThrusterStatus thruster, ref Outbox outbox)
    {
        double nowS = belief.Time.NowS;
        if (_book.TryRetire(nowS))
        {
            outbox.Raise(new AvoidanceDone { WasDisturbed = _isDisturbed });
            return new Turn(Outcome.Worked | StartAgain());
        }

        if (_book.TryReopen(nowS))
        {
            return new Turn(Outcome.Worked | StartAgain());
        }

        return _stage switch
        {
            _ when !_book.IsOpen => Turn.Idle,
            Stage.Waiting => Wait(mission, nowS, origin, thruster, ref outbox),
            Stage.Preparing => new Turn(Outcome.Worked | Prepare(mission, belief, origin, thruster, ref outbox)),
            Stage.Checking => new Turn(Outcome.Worked | Check(ref mission, belief, thruster, ref outbox)),
            _ => new Turn(Outcome.Worked | Search(ref mission, belief, thruster, ref outbox)),
        };
    }

    /// <summary>A search is not stored: after a reset the path is checked again.</summary>
    public void Transfer(ref Wire wire, in MissionTime time)
    {
        _needsCheck |= wire.IsReading;
        if (!FirstVersionRecord.Transfer(ref wire, ref _book, time))
        {
            wire.Field(ref _isDisturbed);
            wire.Field(ref _burnsEndS);
            _book.Transfer(ref wire);
            if (_book.NeedsReckoning)
            {
                _reckoning.Transfer(ref wire);
            }
        }
    }

    private Outcome StartAgain()
    {
        _stage = Stage.Waiting;
        _needsCheck = true;
        _needsSearch = false;
        _notBeforeS = double.MinValue;
        return Outcome.RecordChanged;
    }

    private Outcome Forget()
    {
        bool wasEmpty = _book.IsEmpty;
        _book = default;
        return StartAgain().If(!wasEmpty);
    }

    private Outcome Fail(Status status, ref Outbox outbox)
    {
        outbox.Raise(new AvoidanceFailed { Status = status });
        return Forget();
    }

    private Turn Wait(in Mission mission, double nowS, in ScheduleOrigin origin, in ThrusterStatus thruster, ref Outbox outbox)
    {
        if (_book.NeedsReckoning && _reckoning.State.TimeS < _reckoning.ChangedS)
        {
            return new Turn(Outcome.Worked | Reckon(mission.Plan, _reckoning.ChangedS, ref outbox));
        }

        double periodS = origin.State.Orbit.PeriodS(mission.Plan.Forces.Body.MuKm3S2);
        double windowS = mission.IsGuided || !_book.HasRelative ? Min(WindowRevolutions * periodS, LongestWindowS) : MaxNoticeS;
        _judgedUntilS = Max(nowS + windowS + ClearS, mission.Detour.UntilS);
        double opensS = _book.NextUnjudgedTcaS - windowS;
        bool isPeriodic = !_book.HasRelative && !thruster.IsEnabled;
        _needsCheck |= mission.SteeringRevision != _steeringRevision || nowS >= opensS || (isPeriodic && nowS >= _nextCheckS);
        _steeringRevision = mission.SteeringRevision;
        if (_book.OpenUntil(_judgedUntilS).IsEmpty)
        {
            _needsCheck = false;
            return new Turn(Outcome.None, opensS);
        }

        // A detour made while an interlock holds would only be lost again.
        bool isDue = (_needsCheck || _needsSearch) && !(thruster.IsHeld && _isDisturbed);
        if (!isDue || nowS < _notBeforeS)
        {
            double checkS = _needsCheck ? double.MaxValue : Min(opensS, isPeriodic ? _nextCheckS : double.MaxValue);
            return new Turn(Outcome.None, Min(_book.NextTcaS, isDue ? _notBeforeS : checkS));
        }

        _nextCheckS = nowS + periodS;
        _stage = Stage.Preparing;
        return new Turn(Outcome.Worked | Outcome.PathChanged);
    }

    private Outcome Reckon(in FlightPlan plan, double toS, ref Outbox outbox) =>
        _reckoning.Advance<TLanes>(plan, toS) is not Status.Done and var status ? Fail(status, ref outbox) : Outcome.None;

    private Outcome Prepare(in Mission mission, in Belief belief, in ScheduleOrigin origin, in ThrusterStatus thruster, ref Outbox outbox)
    {
        ref readonly FlightPlan plan = ref mission.Plan;
        if (_book.NeedsReckoning && _reckoning.State.TimeS < origin.State.TimeS)
        {
            return Reckon(plan, origin.State.TimeS, ref outbox);
        }

        if (!_book.NeedsReckoning)
        {
            _reckoning.Start(origin.State, belief.ThrustScale);
        }

        AvoidanceRequest request = RequestOf(mission, belief, origin, _needsSearch ? DesignSigmas : CheckSigmas);
        request.EarliestS = Max(belief.Time.NowS + PlanningS + _extraPlanningS, belief.Time.ToSeconds(thruster.CommittedUntilUs) + ClearS);
        _stage = _needsSearch ? Stage.Searching : Stage.Checking;
        _needsCheck = _needsSearch = false;
        _watch = PathWatch.From(belief.Time.NowUs, isDown: false);
        _search.Begin(request);
        return Outcome.None;
    }

    private readonly AvoidanceRequest RequestOf(in Mission mission, in Belief belief, in ScheduleOrigin origin, double sigmas)
    {
        var request = new AvoidanceRequest
        {
            Forces = belief.Forces,
            Thruster = belief.Thruster,
            Start = origin.State,
            History = origin.History,
            PlanEndS = mission.SteeringEndFromS(origin.State.TimeS),
            ThrustReserve = ThrustReserve,
        };
        if (_book.HasRelative)
        {
            request.Forces = mission.Plan.Forces with { ShadowPadKm = belief.Forces.ShadowPadKm };
            request.Thruster = belief.Thruster.Scaled(_reckoning.ThrustScale / belief.ThrustScale);
            request.Start = _reckoning.State;

            // The track keeps its own mass, but has only the propellant that is really left.
            request.Thruster.DryMassKg = Max(0.01 * belief.MassKg, request.Start.MassKg - (belief.MassKg - belief.Thruster.DryMassKg));
            return request;
        }

        ref readonly Orbit orbit = ref origin.State.Orbit;
        double mu = request.MuKm3S2, untilS = Min(_book.NextTcaS, origin.State.TimeS + ErrorRevolutions * orbit.PeriodS(mu));
        double acrossKm = belief.Clearance.PadKm(untilS);
        double alongKm = belief.Clearance.MarginS(untilS) * Math.Sqrt(mu / orbit.SemiMajorAxisKm);
        request.PathErrorRtnKm = new Vec3(acrossKm, alongKm, acrossKm) * (sigmas / Core.Navigation.ShadowClearance.Sigmas);
        return request;
    }

    private Outcome Check(ref Mission mission, in Belief belief, in ThrusterStatus thruster, ref Outbox outbox)
    {
        Span<ConjunctionNotice> notices = _book.OpenUntil(_judgedUntilS);
        _judgedUntilS = notices[notices.Length - 1].TcaS;
        Status status = _search.Check.Step(mission.Plan.Steering, mission.Detour, notices);
        if (status != Status.Done)
        {
            return status == Status.InProgress ? Outcome.None : Fail(status, ref outbox);
        }

        _stage = Stage.Waiting;
        if (_search.Check.FirstUnsafe(notices) < 0)
        {
            if (_isDisturbed || _book.NextUnjudgedTcaS <= _judgedUntilS)
            {
                outbox.Raise(new AvoidanceNotNeeded { Probability = Exp(_search.Check.LogProbability(_search.Check.Worst(notices))) });
                return Conclude();
            }

            return Outcome.None;
        }

        // A burn that is withdrawn goes on to its least length, which no schedule shows, so the search waits for that.
        double nowS = belief.Time.NowS;
        Outcome withdrawn = (mission.HasDetourAt(nowS) ? mission.ClearDetour() : Outcome.None)
            | (mission.IsGuided ? mission.Fly(default) : Outcome.None);
        _hasWithdrawn = withdrawn != Outcome.None;
        _notBeforeS = _hasWithdrawn && thruster.IsEnabled ? belief.Time.ToSeconds(thruster.CommittedUntilUs) + ClearS : nowS;
        _needsSearch = true;
        _extraPlanningS = 0;
        return withdrawn | Outcome.RecordChanged;
    }

    private Outcome Search(ref Mission mission, in Belief belief, in ThrusterStatus thruster, ref Outbox outbox)
    {
        Status status = _search.Step(mission.Plan.Steering, _book.OpenUntil(_judgedUntilS));
        if (status != Status.Done)
        {
            return status == Status.InProgress ? Outcome.None : Fail(status, ref outbox);
        }

        _stage = Stage.Waiting;
        AvoidanceResult result = _search.Result;
        bool changes = result.Kind != AvoidanceKind.None;
        if (changes && Max(belief.Time.NowS, belief.Time.ToSeconds(thruster.CommittedUntilUs)) > result.FromS)
        {
            // The search was held up, and its answer begins in the past or within a burn that cannot be cut.
            _extraPlanningS = Min(2 * _extraPlanningS + PlanningS, 30 * PlanningS);
            _needsSearch = true;
            return Outcome.None;
        }

        Report(result, belief.Thruster.DeltaVKmS(belief.MassKg, result.ThrustingS), ref outbox);
        ReadOnlySpan<Burn> burns = _search.Burns;
        _burnsEndS = burns.IsEmpty ? double.MinValue : burns[burns.Length - 1].EndS;

        // Guidance has nothing in hand that the detour must hold back, and may go on after its burns.
        double untilS = mission.IsGuided && !burns.IsEmpty ? Min(result.UntilS, _burnsEndS + ClearS) : result.UntilS;
        return Conclude() | (changes ? mission.SetDetour(result.FromS, untilS, burns) : Outcome.None);
    }

    private readonly void Report(in AvoidanceResult result, double deltaVKmS, ref Outbox outbox)
    {
        double probability = Exp(result.LogAfter);
        AvoidanceKind kind = result.Kind == AvoidanceKind.None && _hasWithdrawn ? AvoidanceKind.SkipBurn : result.Kind;
        if (!_search.MeetsLimits)
        {
            outbox.Raise(new AvoidanceInsufficient { Kind = kind, Probability = probability, DeltaVKmS = deltaVKmS });
        }
        else if (kind != AvoidanceKind.None)
        {
            outbox.Raise(new AvoidancePlanned { Kind = kind, Probability = probability, DeltaVKmS = deltaVKmS });
        }
        else
        {
            outbox.Raise(new AvoidanceNotNeeded { Probability = probability });
        }
    }

    /// <summary>The verdict just given holds, unless thrust was lost while it was being worked out.</summary>
    private Outcome Conclude()
    {
        _book.MarkJudgedUntil(_judgedUntilS);
        _isDisturbed &= _needsCheck;
        return Outcome.RecordChanged;
    }
}
