namespace LowThrust.Flight;

/// <summary>Feeds the sequencer, and follows what it does: the pointing, the propellant, and any departure from the schedule.</summary>
internal struct ThrusterControl
{
    /// <summary>A burn's edge this far from its scheduled time calls for a new schedule, or a new pointing report.</summary>
    private const long DepartureUs = 1_000_000;

    /// <summary>A new schedule does not turn the burn in progress by less than this.</summary>
    private const double LeastTurnRad = 0.25 * RadPerDeg;

    /// <summary>
    /// A new schedule may offer a skipped burn again at once. Under an interlock it is made at most this often, and when that clears.
    /// </summary>
    private const long HeldRetryUs = 60_000_000;

    private const int MaxChangesPerTick = 4;

    private BurnSequencer _sequencer;
    private BurnQueue _burns;
    private Pointing _pointing;
    private long _countedUs, _spentUntilUs, _retriedUs;
    private Interlocks _reported;
    private bool _wasFiring, _owesSchedule;

    /// <summary>A burn was missed while its schedule was being made, so the next schedule leaves time for that.</summary>
    private bool _wasLate;

    public readonly ThrusterPhase Phase => _sequencer.Phase;

    public readonly Interlocks Holding => _sequencer.Holding;

    public readonly bool Enable => _sequencer.Enable;

    public readonly int Throttle => _sequencer.Throttle;

    /// <summary>The sequencer fires until then, even if its burn is withdrawn.</summary>
    public readonly long HeldOnUntilUs => _wasFiring ? _sequencer.IgnitionUs + _sequencer.MinBurnUs : long.MinValue;

    /// <summary>
    /// A new schedule waits until then. Made sooner, it could start a hair later the burn whose warm-up has begun, and so end it.
    /// </summary>
    public readonly long LightingUntilUs =>
        Enable && _sequencer.WarmUpUs > 0 ? _sequencer.IgnitionUs + BurnSequencer.JoinUs : long.MinValue;

    /// <summary>Where burns touch, the sequencer has nothing to do but the pointing changes.</summary>
    public readonly long WakeUs => _burns.Count > 1 && _burns[0].EndUs < _sequencer.WakeUs ? _burns[0].EndUs : _sequencer.WakeUs;

    /// <summary>The latest that the thrust in progress is known to stop.</summary>
    public readonly long ThrustBoundUs
    {
        get
        {
            int last = 0;
            while (last + 1 < _burns.Count && _burns[last + 1].StartUs == _burns[last].EndUs)
            {
                last++;
            }

            return _burns.Count == 0 ? _countedUs
                : last == _burns.Count - 1 && _burns.LastIsOpen ? BurnSequencer.Never
                : _burns[last].EndUs;
        }
    }

    public void Configure(in FlightState state)
    {
        Thruster thruster = state.Thruster;
        _sequencer.WarmUpUs = BoardTime.Microseconds(thruster.WarmUpS);
        _sequencer.MinBurnUs = BoardTime.Microseconds(thruster.MinBurnS);
        _sequencer.MinCoastUs = BoardTime.Microseconds(thruster.MinCoastS);

        // Both ends of a scheduled burn are rounded to a microsecond.
        _sequencer.MaxBurnUs = thruster.MaxBurnS > 0 ? BoardTime.Microseconds(thruster.MaxBurnS) + 2 : 0;
        _sequencer.FlameOutUs = BoardTime.Microseconds(state.Parameters[ParameterId.FlameOutS]);
        _sequencer.RestartDelayUs = BoardTime.Microseconds(state.Parameters[ParameterId.RestartDelayS]);
        _sequencer.MaxRestarts = (int)state.Parameters[ParameterId.MaxRestarts];
        _sequencer.MinCurrentMa = (int)Round(1e3 * state.Parameters[ParameterId.MinCurrentA]);
        _sequencer.MinBusMv = (int)Round(1e3 * state.Parameters[ParameterId.MinBusV]);
        _sequencer.BusHysteresisMv = (int)Round(1e3 * state.Parameters[ParameterId.BusHysteresisV]);
        _sequencer.Ignored = (Interlocks)(int)state.Parameters[ParameterId.IgnoredInterlocks];
    }

    public readonly ThrusterHistory History(in FlightState state) => Phase == ThrusterPhase.Firing
        ? ThrusterHistory.FiringSince(state.ToSeconds(_sequencer.IgnitionUs))
        : ThrusterHistory.ReadyAt(
            state.ToSeconds(Later(_sequencer.RestedUs, state.NowUs + (_wasLate ? DepartureUs : 0)) + _sequencer.WarmUpUs));

    /// <summary>A new schedule waits for a warm-up, and cannot cut the burn under its minimum length.</summary>
    public readonly long CommittedUntilUs(long nowUs) =>
        Enable ? Later(LightingUntilUs, _sequencer.IgnitionUs + _sequencer.MinBurnUs) : nowUs;

    public void Load(in BurnQueue burns, long nowUs)
    {
        _burns = burns;
        _burns.DropUntil(_spentUntilUs > nowUs && _spentUntilUs <= nowUs + DepartureUs ? _spentUntilUs : nowUs);
        if (_wasFiring && _burns.Count > 0 && _burns[0].StartUs <= nowUs && _burns[0].Thrust.Frame == _pointing.Thrust.Frame
            && (_burns[0].Thrust.Direction - _pointing.Thrust.Direction).Length < LeastTurnRad)
        {
            _burns.RedirectFirst(_pointing.Thrust);
        }

        _sequencer.Clear();
        for (int index = 0; index < _burns.Count; index++)
        {
            // The queues are of one size, so only a burn of no length is refused.
            _ = _sequencer.TryAdd(_burns[index].StartUs, _burns[index].EndUs);
        }
    }

    /// <summary>A commanded stop, which also withdraws every burn to come.</summary>
    public void Abort(ref FlightState state)
    {
        state.LostThrust |= Enable && _burns.Count > 0 && ThrustBoundUs > state.NowUs + DepartureUs;
        _burns = default;
        _sequencer.Abort(state.NowUs);
        Follow(ref state);
    }

    public void AssumeStoppedAt(long nowUs) => _sequencer.AssumeStoppedAt(nowUs);

    /// <summary>A report is sent only when the pointing changes, and the link may have lost it.</summary>
    public readonly void RepeatPointing(ref FlightState state)
    {
        if (_pointing.Thrust.IsOn)
        {
            state.Outbox.Send(ReportId.Pointing, _pointing);
        }
    }

    public void ClearLockOut() => _sequencer.ClearLockOut();

    public void ShiftTime(long stepUs)
    {
        _sequencer.ShiftTime(stepUs);
        _countedUs += stepUs;
    }

    public void Tick(ref FlightState state, in SensorReadings sensors)
    {
        for (int change = 0; change < MaxChangesPerTick; change++)
        {
            SequencerEvent happened =
                _sequencer.Tick(state.NowUs, state.IsArmed, sensors.BusMv, sensors.CurrentMa, sensors.AttitudeReady, sensors.Sunlit);
            React(ref state, happened);
            Follow(ref state);
            if (happened == SequencerEvent.None)
            {
                break;
            }
        }
    }

    /// <summary>Brings the count of propellant up to the present, or back to the moment of a flame-out.</summary>
    public void CountPropellant(ref FlightState state)
    {
        long untilUs = _wasFiring && Phase != ThrusterPhase.Firing ? _sequencer.ThrustEndUs : state.NowUs;
        if (_wasFiring)
        {
            double flowKgS = state.Plan.Thruster.MassFlowKgS * state.Parameters[ParameterId.ThrustScale];
            state.Parameters[ParameterId.PropellantUsedKg] += flowKgS * ((untilUs - _countedUs) / 1e6);
        }

        _countedUs = untilUs;
    }

    private static long Later(long a, long b) => a > b ? a : b;

    private static bool Differs(long aUs, in Thrust a, long bUs, in Thrust b) =>
        !ThrustLog.AreSame(a, b) || aUs - bUs > DepartureUs || bUs - aUs > DepartureUs;

    private void React(ref FlightState state, SequencerEvent happened)
    {
        _burns.DropUntil(state.NowUs);
        bool isDue = _burns.Count > 0 && _burns[0].StartUs - _sequencer.WarmUpUs + DepartureUs < state.NowUs;
        bool isHeld = happened == SequencerEvent.None && isDue && !Enable && Holding != Interlocks.None, departs = false;
        if (happened == SequencerEvent.Interlocked && _burns.Count > 0 && ThrustBoundUs - state.NowUs <= DepartureUs)
        {
            // With no margin, the sun sensor and the schedule see the same shadow a moment apart.
            _spentUntilUs = ThrustBoundUs;
            Load(_burns, state.NowUs);
        }
        else if (happened == SequencerEvent.Interlocked || (isHeld && (Holding & ~_reported) != 0))
        {
            _reported = Holding;
            state.Outbox.Raise(EventId.Interlocked, (int)Holding);
            departs = happened == SequencerEvent.Interlocked;
        }
        else if (happened == SequencerEvent.Ignited)
        {
            _reported = Interlocks.None;
            _wasLate = false;
            departs = _burns.Count > 0 && _burns[0].StartUs + DepartureUs < state.NowUs;
        }
        else if (happened is SequencerEvent.FlamedOut or SequencerEvent.Skipped)
        {
            state.Outbox.Raise(happened == SequencerEvent.Skipped ? EventId.BurnSkipped : EventId.FlameOut, (int)Holding);
            departs = true;
        }

        state.LostThrust |= departs || isHeld;
        AskForSchedule(ref state, departs, wasSkipped: happened == SequencerEvent.Skipped);
        if (state.IsArmed && (Holding & Interlocks.LockedOut) != 0)
        {
            state.IsArmed = false;
            state.RequestSave();
            state.Fail(EventId.ThrusterLockedOut, _sequencer.MaxRestarts);
        }
    }

    private void AskForSchedule(ref FlightState state, bool departs, bool wasSkipped)
    {
        bool isFree = Holding == Interlocks.None;
        bool waits = wasSkipped && !isFree && state.NowUs >= _retriedUs && state.NowUs < _retriedUs + HeldRetryUs;
        bool asks = departs ? !waits : _owesSchedule && isFree;
        _wasLate = wasSkipped ? isFree : _wasLate;
        _retriedUs = wasSkipped && asks ? state.NowUs : _retriedUs;
        _owesSchedule = !asks && (_owesSchedule || waits);
        state.WantsSchedule |= asks;
    }

    private void Follow(ref FlightState state)
    {
        CountPropellant(ref state);
        bool isFiring = Phase == ThrusterPhase.Firing;
        Point(ref state, isFiring);
        if (isFiring ? !ThrustLog.AreSame(_pointing.Thrust, state.Log.Latest) : _wasFiring)
        {
            state.Log.Record(state.ToSeconds(_countedUs), isFiring ? _pointing.Thrust : Thrust.Coast);
        }

        if (isFiring != _wasFiring)
        {
            _wasFiring = isFiring;
            double firedS = isFiring ? 0 : (_sequencer.ThrustEndUs - _sequencer.IgnitionUs) / 1e6;
            state.Outbox.Raise(
                isFiring ? EventId.BurnStarted : EventId.BurnEnded, 0, firedS, state.Parameters[ParameterId.PropellantUsedKg]);
            state.RequestSave();
        }
    }

    /// <summary>A burn that an earlier schedule announced stands until the new one has got that far.</summary>
    private readonly TimedBurn StillExpected(long startUs, in Thrust thrust, long nowUs) =>
        _burns.IsPartial && startUs > nowUs && startUs + DepartureUs >= _burns.SettledUs
            ? new TimedBurn { StartUs = startUs, Thrust = thrust }
            : default;

    private void Point(ref FlightState state, bool isFiring)
    {
        // A burn that is held on to its minimum length has left the queue, and keeps its direction.
        bool isHeldOn = isFiring && !(_burns.Count > 0 && _burns[0].StartUs <= state.NowUs + BurnSequencer.JoinUs);
        int next = isHeldOn ? 0 : 1;
        TimedBurn first = _burns.Count > 0 ? _burns[0] : StillExpected(_pointing.StartUs, _pointing.Thrust, state.NowUs);
        TimedBurn second = _burns.Count > next ? _burns[next] : StillExpected(_pointing.NextStartUs, _pointing.NextThrust, state.NowUs);
        Thrust thrust = isHeldOn ? _pointing.Thrust : first.Thrust;
        long startUs = isFiring && ThrustLog.AreSame(thrust, _pointing.Thrust) ? _pointing.StartUs : first.StartUs;
        if (Differs(startUs, thrust, _pointing.StartUs, _pointing.Thrust)
            || Differs(second.StartUs, second.Thrust, _pointing.NextStartUs, _pointing.NextThrust))
        {
            _pointing = new Pointing { StartUs = startUs, Thrust = thrust, NextStartUs = second.StartUs, NextThrust = second.Thrust };
            state.Outbox.Send(ReportId.Pointing, _pointing);
        }
    }
}
