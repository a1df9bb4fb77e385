using LowThrust.Core.Conjunctions;

namespace LowThrust.Flight;

/// <summary>
/// Takes one conjunction at a time, searches for the way round it a slice in each tick, and hands the detour to the schedule.
/// </summary>
internal struct AvoidanceTask<TLanes>
    where TLanes : struct, ILanes
{
    /// <summary>Ample for the search, which takes tens of millions of instructions for each day of notice.</summary>
    public const double PlanningS = 60;

    public const long MaxNoticeUs = 7 * 86_400_000_000;

    /// <summary>Twelve revolutions, or twelve sunlit stretches, from the command on.</summary>
    private const int SlotCount = 24;

    /// <summary>Covers a thruster's usual scale error and misalignment, and what is left of a burn's timing.</summary>
    private const double ThrustReserve = 0.05;

    /// <summary>Keeps the earliest change clear of rounding at either end.</summary>
    private const double ClearS = 1;

    /// <summary>Added to the stored phase.</summary>
    private const int DisturbedFlag = 8;

    private Phase _phase;
    private PathWatch _watch;
    private bool _isDisturbed, _lostSteering, _lostThrust;
    private ConjunctionCommand _command;

    /// <summary>The command's checksum, by which a repeat is known.</summary>
    private uint _id;

    private double _extraPlanningS;
    private AvoidanceSearch<TLanes> _search;
    private SlotArray _slots;
    private BurnArray _burns;

    /// <summary>The numbers are stored and never change.</summary>
    private enum Phase
    {
        Idle = 0,
        Received = 1,
        Searching = 2,

        /// <summary>The plan is safe as it stands, or nothing would help.</summary>
        Watching = 3,
        Detouring = 4,
    }

    /// <summary>A conjunction has been judged against the planned path, so guidance must not change it.</summary>
    public readonly bool HoldsSteering => _phase != Phase.Idle && !_lostSteering;

    public Rejection Take(ReadOnlySpan<byte> data, long nowUs, ref Outbox outbox, out Outcome outcome)
    {
        outcome = Outcome.None;
        ConjunctionCommand command = Wire.Read<ConjunctionCommand>(data);
        uint id = Crc32.Of(data);
        if (_phase != Phase.Idle && id == _id)
        {
            return Rejection.None;
        }

        bool isBusy = _phase is not (Phase.Idle or Phase.Watching) && nowUs < _command.TcaUs;
        Rejection rejection = !command.ToNotice(0).IsValid ? Rejection.ConjunctionInvalid
            : command.TcaUs <= nowUs + BoardTime.Microseconds(PlanningS) ? Rejection.ConjunctionPast
            : command.TcaUs > nowUs + MaxNoticeUs ? Rejection.ConjunctionTooFar
            : isBusy ? Rejection.AvoidanceBusy
            : Rejection.None;
        if (rejection == Rejection.None)
        {
            outcome = Drop(ref outbox) | Enter(Phase.Received);
            _watch = PathWatch.From(nowUs, isDown: false);
            _isDisturbed = _lostSteering = _lostThrust = false;
            _command = command;
            _id = id;
            _extraPlanningS = 0;
        }

        return rejection;
    }

    public Rejection Cancel(ref Mission mission, double nowS, out Outcome outcome)
    {
        outcome = (mission.HasDetourAt(nowS) ? mission.ClearDetour() : Outcome.None) | Enter(Phase.Idle);
        return Rejection.None;
    }

    /// <summary>Gives way to another conjunction, or to another plan, of whose path it says nothing.</summary>
    public Outcome Drop(ref Outbox outbox) => _phase == Phase.Idle ? Outcome.None : Fail(Status.Done, ref outbox);

    /// <summary>After a reset. A pattern that guidance made is gone, and with it the path that was judged.</summary>
    public void Resume(in Mission mission, in MissionTime time, long lastSavedUs)
    {
        _watch = PathWatch.From(lastSavedUs, isDown: true);
        _lostSteering = _lostThrust = _phase != Phase.Idle && mission.Plan.HasTarget && !mission.IsFinished
            && PathWatch.MayWantThrust(mission, time.ToSeconds(lastSavedUs), time.ToSeconds(_command.TcaUs));
    }

    public void NoteLostThrust() => _lostThrust = true;

    /// <summary>Says once that the path to the encounter is no longer the one that was judged. Call in every tick.</summary>
    public Outcome Watch(in Mission mission, in MissionTime time, bool hasTime, bool isFlying, bool isFiring, ref Outbox outbox)
    {
        bool isDisturbed = _phase != Phase.Idle && !_isDisturbed
            && (_lostThrust || _watch.Missed(mission, time, hasTime, isFlying, isFiring, time.ToSeconds(_command.TcaUs)));
        _lostThrust = false;
        if (isDisturbed)
        {
            _isDisturbed = true;
            outbox.Raise(default(AvoidanceDisturbed));
        }

        return Outcome.RecordChanged.If(isDisturbed);
    }

    /// <summary>Takes a turn. The thruster is committed until a burn that it has begun reaches its minimum length.</summary>
    public Turn Step(ref Mission mission, in Belief belief, in ScheduleOrigin origin, long committedUntilUs, ref Outbox outbox)
    {
        if (_phase == Phase.Idle)
        {
            return Turn.Idle;
        }

        double tcaS = belief.Time.ToSeconds(_command.TcaUs);
        double freeS = Min(belief.Time.ToSeconds(committedUntilUs) + ClearS, tcaS - ClearS);
        if (_phase == Phase.Received)
        {
            Begin(mission, belief, origin, tcaS, freeS);
            return new Turn(Outcome.Worked);
        }

        if (_phase == Phase.Searching)
        {
            return new Turn(Outcome.Worked | Search(ref mission, belief, freeS, ref outbox));
        }

        if (belief.Time.NowS < tcaS)
        {
            return new Turn(Outcome.None, tcaS);
        }

        outbox.Raise(new AvoidanceDone { WasDisturbed = _isDisturbed });
        return new Turn(Enter(Phase.Idle));
    }

    /// <summary>A search is not stored: after a reset it begins again.</summary>
    public void Transfer(ref Wire wire)
    {
        int stored = wire.U8((int)(_phase == Phase.Searching ? Phase.Received : _phase) + (_isDisturbed ? DisturbedFlag : 0));
        if (wire.IsReading)
        {
            _isDisturbed = stored >= DisturbedFlag;
            _phase = (Phase)(stored & (DisturbedFlag - 1));
        }

        if (_phase != Phase.Idle)
        {
            wire.Field(ref _id);
            _command.Transfer(ref wire);
        }
    }

    private Outcome Enter(Phase phase)
    {
        _phase = phase;
        return Outcome.RecordChanged;
    }

    private Outcome Fail(Status status, ref Outbox outbox)
    {
        outbox.Raise(new AvoidanceFailed { Status = status });
        return Enter(Phase.Idle);
    }

    private void Begin(in Mission mission, in Belief belief, in ScheduleOrigin origin, double tcaS, double freeS)
    {
        _search.Begin(new AvoidanceRequest
        {
            Forces = mission.Plan.Forces,
            Thruster = belief.Thruster,
            Start = origin.State,
            History = origin.History,
            Notice = _command.ToNotice(tcaS),
            PlanEndS = mission.IsFinished ? origin.State.TimeS : mission.SteeringEndS,
            EarliestS = Max(belief.Time.NowS + PlanningS + _extraPlanningS, freeS),
            ThrustReserve = ThrustReserve,
        });
        _phase = Phase.Searching;
    }

    private Outcome Search(ref Mission mission, in Belief belief, double freeS, ref Outbox outbox)
    {
        Status status = _search.Step(mission.Plan.Steering, _slots, _burns);
        if (status != Status.Done)
        {
            return status == Status.InProgress ? Outcome.None : Fail(status, ref outbox);
        }

        ref readonly AvoidanceResult result = ref _search.Result;
        bool changes = result.Kind != AvoidanceKind.None;
        if (changes && Max(belief.Time.NowS, freeS - ClearS) > result.FromS)
        {
            // The search was held up, and its answer begins in the past or within a burn that cannot be cut.
            _extraPlanningS = Min(2 * _extraPlanningS + PlanningS, 30 * PlanningS);
            _phase = Phase.Received;
            return Outcome.None;
        }

        Report(result, belief.Thruster.DeltaVKmS(belief.MassKg, result.ThrustingS), ref outbox);
        ReadOnlySpan<Burn> burns = ((ReadOnlySpan<Burn>)_burns).Slice(0, result.BurnCount);
        return changes ? mission.SetDetour(result.FromS, result.UntilS, burns) | Enter(Phase.Detouring) : Enter(Phase.Watching);
    }

    private void Report(in AvoidanceResult result, double deltaVKmS, ref Outbox outbox)
    {
        double probability = Exp(result.LogAfter);
        if (!_search.MeetsLimit)
        {
            outbox.Raise(new AvoidanceInsufficient { Kind = result.Kind, Probability = probability, DeltaVKmS = deltaVKmS });
        }
        else if (result.Kind != AvoidanceKind.None)
        {
            outbox.Raise(new AvoidancePlanned { Kind = result.Kind, Probability = probability, DeltaVKmS = deltaVKmS });
        }
        else
        {
            outbox.Raise(new AvoidanceNotNeeded { Probability = probability });
        }
    }

    [InlineArray(SlotCount)]
    private struct SlotArray
    {
        private BurnSlot _first;
    }

    [InlineArray(Mission.MaxDetourBurns)]
    private struct BurnArray
    {
        private Burn _first;
    }
}
