using LowThrust.Core.Conjunctions;

namespace LowThrust.Flight;

/// <summary>Keeps the burns scheduled a little way ahead of the clock, a leg in each tick, and starts afresh when asked.</summary>
internal struct RollingSchedule<TLanes>
    where TLanes : struct, ILanes
{
    /// <summary>
    /// A new schedule replaces the old only once it reaches this far ahead, so that no burn ends for want of the next leg.
    /// </summary>
    private const double HandOverS = 30;

    private const int LeastRoom = 2;

    private DetourScheduler<TLanes> _scheduler;
    private Track _origin;
    private BurnQueue _burns;
    private Stage _stage;
    private bool _saidTankEmpty, _saidToleranceMissed;

    private enum Stage
    {
        Idle,
        FindingOrigin,
        Drafting,
        Rolling,
        Complete,
        Failed,
    }

    /// <summary>The burns being played come from <see cref="FlightState.Origin"/>.</summary>
    public readonly bool IsCurrent => _stage is Stage.Rolling or Stage.Complete;

    public readonly bool HasFailed => _stage == Stage.Failed;

    public void Stop() => _stage = Stage.Idle;

    public void Restart(in Track fix)
    {
        _origin = fix;
        _stage = Stage.FindingOrigin;
    }

    /// <summary>
    /// When the schedule must next be extended. It is extended earlier if a tick comes anyway. A full queue waits for a burn to end.
    /// </summary>
    public long WakeUs(in FlightState state, in ThrusterControl thruster) => _stage is Stage.Rolling or Stage.Drafting && HasRoom
        ? state.ToUs(_scheduler.SettledS - LeadS(state) + 0.5 * state.Parameters[ParameterId.ScheduleHorizonS])
        : _stage == Stage.FindingOrigin && OriginDueUs(state, thruster) > state.NowUs ? OriginDueUs(state, thruster) : BurnSequencer.Never;

    /// <summary>Does one tick's work, if there is any.</summary>
    public bool Step(ref FlightState state, ref ThrusterControl thruster)
    {
        if (_stage == Stage.FindingOrigin)
        {
            return state.NowUs >= OriginDueUs(state, thruster) && FindOrigin(ref state, thruster);
        }

        _burns.DropUntil(state.NowUs);
        if (_stage is not (Stage.Drafting or Stage.Rolling) || !HasRoom || _scheduler.SettledS >= state.NowS + LeadS(state))
        {
            return false;
        }

        Status status = Extend(ref state, thruster.HeldOnUntilUs);
        if (status is not (Status.Done or Status.InProgress))
        {
            return Fail(ref state, status);
        }

        if (status == Status.Done || !HasRoom || _scheduler.SettledS >= state.NowS + state.Plan.Thruster.WarmUpS + HandOverS)
        {
            _stage = status == Status.Done ? Stage.Complete : Stage.Rolling;
            thruster.Load(_burns, state.NowUs);
        }

        return true;
    }

    private readonly bool HasRoom => BurnQueue.Capacity - _burns.Count >= LeastRoom;

    /// <summary>A burn must be known from its warm-up to its minimum length before it can begin.</summary>
    private static double LeadS(in FlightState state) =>
        state.Parameters[ParameterId.ScheduleHorizonS] + state.Plan.Thruster.WarmUpS + state.Plan.Thruster.MinBurnS;

    private readonly long OriginDueUs(in FlightState state, in ThrusterControl thruster)
    {
        long fixUs = _origin.State.TimeS > state.NowS ? state.ToUs(_origin.State.TimeS) + 1 : state.NowUs;
        return thruster.LightingUntilUs > fixUs ? thruster.LightingUntilUs : fixUs;
    }

    private bool FindOrigin(ref FlightState state, in ThrusterControl thruster)
    {
        Status status = _origin.IsBehind(state.NowS) ? _origin.Advance<TLanes>(state.Plan, state.Log, state.NowS) : Status.Done;
        if (status != Status.Done)
        {
            return Fail(ref state, status);
        }

        if (_origin.IsBehind(state.NowS))
        {
            return true;
        }

        state.Origin = new OrbitState(state.NowS, _origin.State.Orbit, state.MassKg);
        state.OriginHistory = thruster.History(state);

        double steeringEndS = state.IsFinished ? state.NowS : state.SteeringEndS;
        double wantedEndS = state.HasDetour ? Max(steeringEndS, state.DetourUntilS) : steeringEndS;

        // Ending the schedule where the fix expires lets the last burn keep to the thruster's limits.
        double endS = Max(state.NowS, Min(wantedEndS, _origin.FixTimeS + state.Parameters[ParameterId.MaxFixAgeS]));
        _scheduler = new DetourScheduler<TLanes>(
            state.Plan.Forces, state.Thruster, state.Plan.Accuracy, state.Origin, endS, state.OriginHistory, steeringEndS);
        _burns = default;
        _stage = Stage.Drafting;
        return true;
    }

    private Status Extend(ref FlightState state, long heldOnUntilUs)
    {
        Span<ScheduleEvent> events = stackalloc ScheduleEvent[BurnQueue.Capacity];
        var detour = new Detour(state.DetourFromS, state.DetourUntilS, state.DetourBurns);
        Status status =
            _scheduler.Next(state.Plan.Steering, detour, events.Slice(0, BurnQueue.Capacity - _burns.Count), out int count, maxLegs: 1);
        for (int index = 0; index < count; index++)
        {
            ref readonly ScheduleEvent next = ref events[index];
            if (next.Kind == ScheduleEventKind.BurnStart)
            {
                _burns.Open(state.ToUs(next.TimeS), next.Thrust);
            }
            else if (next.Kind == ScheduleEventKind.BurnEnd)
            {
                _burns.Close(state.ToUs(next.TimeS));
            }
            else if (next.Kind == ScheduleEventKind.ShadowEntry)
            {
                // A new fix can bring the shadow inside the minimum length of the burn in progress. The shadow wins.
                state.WantsStop |= state.ToUs(next.TimeS) + BurnSequencer.LateStartUs < heldOnUntilUs;
            }
            else if (next.Kind == ScheduleEventKind.RanDry && !_saidTankEmpty)
            {
                _saidTankEmpty = true;
                state.Outbox.Raise(EventId.TankEmpty, 0, next.TimeS);
            }
        }

        _burns.Settle(state.ToUs(_scheduler.SettledS), isPartial: status == Status.InProgress);
        if (!_scheduler.KeptPromise && !_saidToleranceMissed)
        {
            _saidToleranceMissed = true;
            state.Outbox.Raise(EventId.ToleranceMissed);
        }

        return status;
    }

    private bool Fail(ref FlightState state, Status status)
    {
        _stage = Stage.Failed;
        state.Fail(EventId.ScheduleFailed, (int)status);
        return true;
    }
}
