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
    private bool _isDisturbed, _lostSteering;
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

    public Rejection Take(ref FlightState state, ReadOnlySpan<byte> data)
    {
        ConjunctionCommand command = Wire.Read<ConjunctionCommand>(data);
        uint id = Crc32.Of(data);
        if (_phase != Phase.Idle && id == _id)
        {
            return Rejection.None;
        }

        bool isBusy = _phase is not (Phase.Idle or Phase.Watching) && state.NowUs < _command.TcaUs;
        Rejection rejection = !command.ToNotice(0).IsValid ? Rejection.ConjunctionInvalid
            : command.TcaUs <= state.NowUs + BoardTime.Microseconds(PlanningS) ? Rejection.ConjunctionPast
            : command.TcaUs > state.NowUs + MaxNoticeUs ? Rejection.ConjunctionTooFar
            : isBusy ? Rejection.AvoidanceBusy
            : Rejection.None;
        if (rejection == Rejection.None)
        {
            Drop(ref state);
            _watch = PathWatch.From(state.NowUs, isDown: false);
            _isDisturbed = _lostSteering = state.LostThrust = false;
            _command = command;
            _id = id;
            _extraPlanningS = 0;
            Enter(Phase.Received, ref state);
        }

        return rejection;
    }

    public Rejection Cancel(ref FlightState state)
    {
        if (state.HasDetour)
        {
            state.ClearDetour();
        }

        Enter(Phase.Idle, ref state);
        return Rejection.None;
    }

    /// <summary>Gives way to another conjunction, or to another plan, of whose path it says nothing.</summary>
    public void Drop(ref FlightState state)
    {
        if (_phase != Phase.Idle)
        {
            Fail(ref state, Status.Done);
        }
    }

    /// <summary>After a reset. A pattern that guidance made is gone, and with it the path that was judged.</summary>
    public void Resume(ref FlightState state, long lastSavedUs)
    {
        _watch = PathWatch.From(lastSavedUs, isDown: true);
        _lostSteering = state.LostThrust = _phase != Phase.Idle && state.Plan.HasTarget && !state.IsFinished
            && PathWatch.MayWantThrust(state, state.ToSeconds(lastSavedUs), state.ToSeconds(_command.TcaUs));
    }

    /// <summary>Says once that the path to the encounter is no longer the one that was judged. Call in every tick.</summary>
    public void Watch(ref FlightState state, bool hasTime, bool isFlying)
    {
        if (_phase != Phase.Idle && !_isDisturbed
            && (state.LostThrust || _watch.Missed(state, hasTime, isFlying, state.ToSeconds(_command.TcaUs))))
        {
            _isDisturbed = true;
            state.Outbox.Raise(EventId.AvoidanceDisturbed);
            state.RequestSave();
        }

        state.LostThrust = false;
    }

    /// <summary>Takes a turn. The thruster is committed until a burn that it has begun reaches its minimum length.</summary>
    public void Step(ref FlightState state, ref TaskTurn turn, long committedUntilUs)
    {
        if (_phase == Phase.Idle)
        {
            return;
        }

        double tcaS = state.ToSeconds(_command.TcaUs);
        double freeS = Min(state.ToSeconds(committedUntilUs) + ClearS, tcaS - ClearS);
        turn.KeepsSteering = !_lostSteering;
        if (_phase == Phase.Received)
        {
            Begin(ref state, tcaS, freeS);
            turn.Worked = true;
        }
        else if (_phase == Phase.Searching)
        {
            Search(ref state, freeS);
            turn.Worked = true;
        }
        else if (state.NowS >= tcaS)
        {
            state.Outbox.Raise(EventId.AvoidanceDone, _isDisturbed ? 1 : 0);
            Enter(Phase.Idle, ref state);
            turn.KeepsSteering = false;
        }
        else
        {
            turn.WakeS = Min(turn.WakeS, tcaS);
        }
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

    private void Enter(Phase phase, ref FlightState state)
    {
        _phase = phase;
        state.RequestSave();
    }

    private void Fail(ref FlightState state, Status status)
    {
        state.Outbox.Raise(EventId.AvoidanceFailed, (int)status);
        Enter(Phase.Idle, ref state);
    }

    private void Begin(ref FlightState state, double tcaS, double freeS)
    {
        _search.Begin(new AvoidanceRequest
        {
            Forces = state.Plan.Forces,
            Thruster = state.Thruster,
            Start = state.Origin,
            History = state.OriginHistory,
            Notice = _command.ToNotice(tcaS),
            PlanEndS = state.IsFinished ? state.Origin.TimeS : state.SteeringEndS,
            EarliestS = Max(state.NowS + PlanningS + _extraPlanningS, freeS),
            ThrustReserve = ThrustReserve,
        });
        _phase = Phase.Searching;
    }

    private void Search(ref FlightState state, double freeS)
    {
        Status status = _search.Step(state.Plan.Steering, _slots, _burns);
        if (status == Status.InProgress)
        {
            return;
        }

        ref readonly AvoidanceResult result = ref _search.Result;
        if (status != Status.Done)
        {
            Fail(ref state, status);
        }
        else if (result.Kind != AvoidanceKind.None && Max(state.NowS, freeS - ClearS) > result.FromS)
        {
            // The search was held up, and its answer begins in the past or within a burn that cannot be cut.
            _extraPlanningS = Min(2 * _extraPlanningS + PlanningS, 30 * PlanningS);
            _phase = Phase.Received;
        }
        else
        {
            Adopt(ref state, result);
        }
    }

    private void Adopt(ref FlightState state, in AvoidanceResult result)
    {
        bool changes = result.Kind != AvoidanceKind.None;
        EventId outcome = !_search.MeetsLimit ? EventId.AvoidanceInsufficient
            : changes ? EventId.AvoidancePlanned : EventId.AvoidanceNotNeeded;
        state.Outbox.Raise(outcome, (int)result.Kind, Exp(result.LogAfter), state.Thruster.DeltaVKmS(state.MassKg, result.ThrustingS));
        if (changes)
        {
            state.SetDetour(result.FromS, result.UntilS, ((ReadOnlySpan<Burn>)_burns).Slice(0, result.BurnCount));
        }

        Enter(changes ? Phase.Detouring : Phase.Watching, ref state);
    }

    [InlineArray(SlotCount)]
    private struct SlotArray
    {
        private BurnSlot _first;
    }

    [InlineArray(FlightState.MaxDetourBurns)]
    private struct BurnArray
    {
        private Burn _first;
    }
}
