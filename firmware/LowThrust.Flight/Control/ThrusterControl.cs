namespace LowThrust.Flight;

/// <summary>Feeds the sequencer, and follows what it does: the pointing, what it uses, and any departure from the schedule.</summary>
internal struct ThrusterControl
{
    private const long DepartureUs = BurnQueue.DepartureUs;

    /// <summary>A new schedule does not turn the burn in progress by less than this.</summary>
    private const double LeastTurnRad = 0.25 * RadPerDeg;

    /// <summary>
    /// A new schedule may offer a skipped burn again at once. Under an interlock it is made at most this often, and when that clears.
    /// </summary>
    private const long HeldRetryUs = 60_000_000;

    private const int MaxChangesPerTick = 4;

    private BurnSequencer _sequencer;
    private BurnQueue _burns;
    private PointingPublisher _pointing;
    private UsageLedger _ledger;
    private RechargeWatch _recharge;
    private Thruster _limits;
    private BusCurve _bus;

    /// <summary>By the operator, because their sensors have failed.</summary>
    private Interlocks _waived;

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
    public readonly long WakeUs => BoardTime.Sooner(
        _burns.Count > 1 ? BoardTime.Sooner(_burns[0].EndUs, _sequencer.WakeUs) : _sequencer.WakeUs,
        _pointing.OwesTurn ? _pointing.TurnedUs : BurnSequencer.Never);

    /// <summary>The battery's, from 0 to 1, as the board believes it.</summary>
    public readonly double Charge => _ledger.Charge(_limits.Power);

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

    public void Configure(in Thruster thruster, in Settings settings)
    {
        _sequencer.WarmUpUs = BoardTime.Microseconds(thruster.WarmUpS);
        _sequencer.MinBurnUs = BoardTime.Microseconds(thruster.MinBurnS);
        _sequencer.MinCoastUs = BoardTime.Microseconds(thruster.MinCoastS);

        // Both ends of a scheduled burn are rounded to a microsecond.
        _sequencer.MaxBurnUs = thruster.MaxBurnS > 0 ? BoardTime.Microseconds(thruster.MaxBurnS) + 2 : 0;
        _sequencer.FlameOutUs = BoardTime.Microseconds(settings.FlameOutS);
        _sequencer.RestartDelayUs = BoardTime.Microseconds(settings.RestartDelayS);
        _sequencer.MaxRestarts = (int)settings.MaxRestarts;
        _sequencer.MinCurrentMa = (int)Round(1e3 * settings.MinCurrentA);
        _sequencer.MinBusMv = (int)Round(1e3 * settings.MinBusV);
        _sequencer.BusHysteresisMv = (int)Round(1e3 * settings.BusHysteresisV);
        _waived = (Interlocks)(int)settings.IgnoredInterlocks;
        _sequencer.Ignored = _waived | (thruster.Power.FiresInShadow ? Interlocks.SunDark : Interlocks.None);
        _limits = thruster;
        _bus = new BusCurve(settings);
    }

    public readonly ThrusterHistory History(in MissionTime time)
    {
        ThrusterUsage usage = _ledger.UsageAt(time);
        usage.Attitude = _pointing.AttitudeAt(time);
        usage.HasFired = _sequencer.ThrustEndUs != 0 && _sequencer.ThrustEndUs <= time.NowUs;
        usage.ThrustEndS = time.ToSeconds(_sequencer.ThrustEndUs);
        long restedUs = BoardTime.Later(_sequencer.RestedUs, _recharge.RestedUs);
        long readyUs = BoardTime.Later(restedUs, time.NowUs + (_wasLate ? DepartureUs : 0)) + _sequencer.WarmUpUs;
        bool isFiring = Phase == ThrusterPhase.Firing;
        return new ThrusterHistory(isFiring, time.ToSeconds(isFiring ? _sequencer.IgnitionUs : readyUs), usage);
    }

    /// <summary>What holds the thruster back that the schedule knows only as a time to wait for.</summary>
    public readonly Holds HoldsAt(long nowUs) =>
        (nowUs < _recharge.RestedUs ? Holds.Battery : Holds.None) | (Phase == ThrusterPhase.WarmingUp ? Holds.Rest : Holds.None);

    /// <summary>A new schedule waits for a warm-up, and cannot cut the burn under its minimum length.</summary>
    public readonly long CommittedUntilUs(long nowUs) =>
        Enable ? BoardTime.Later(LightingUntilUs, _sequencer.IgnitionUs + _sequencer.MinBurnUs) : nowUs;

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
            // The queue's room is the sequencer's too, so only a burn of no length is refused.
            _ = _sequencer.TryAdd(_burns[index].StartUs, _burns[index].EndUs);
        }
    }

    /// <summary>A commanded stop, which also withdraws every burn to come.</summary>
    public Outcome Abort(in ThrustRecorder recorder)
    {
        bool losesThrust = Enable && _burns.Count > 0 && ThrustBoundUs > recorder.Time.NowUs + DepartureUs;
        _burns = default;
        _sequencer.Abort(recorder.Time.NowUs);
        return Record(recorder) | Outcome.ThrustLost.If(losesThrust);
    }

    public void AssumeStoppedAt(long nowUs)
    {
        _sequencer.AssumeStoppedAt(nowUs);
        _ledger.AssumeWorst();
    }

    public void Foresee(in NightQueue nights) => _ledger.Nights = nights;

    /// <summary>The duty used and the battery's charge, in the stored record.</summary>
    public void Transfer(ref Wire wire) => _ledger.Transfer(ref wire);

    public readonly void RepeatPointing(ref Outbox outbox) => _pointing.Repeat(ref outbox);

    public void ClearLockOut() => _sequencer.ClearLockOut();

    public void ShiftTime(long stepUs)
    {
        _sequencer.ShiftTime(stepUs);
        _ledger.ShiftTime(_limits, stepUs);
        _recharge.ShiftTime(stepUs);
        _pointing.ShiftTime(stepUs);
        _countedUs += stepUs;
    }

    public Outcome Tick(in SensorReadings sensors, bool isArmed, in Timekeeper clock, in ThrustRecorder recorder)
    {
        long nowUs = recorder.Time.NowUs;
        _ledger.KeepTime(_limits, clock);
        _ledger.Run(_limits, nowUs);
        Outcome outcome = _ledger.Sense(_limits.Power, _bus, sensors, _waived, ref recorder.Outbox);
        if (_recharge.Watch(_bus, _sequencer, sensors, nowUs, ref recorder.Outbox))
        {
            outcome |= Withdraw() | Outcome.ThrustLost;
        }

        for (int change = 0; change < MaxChangesPerTick; change++)
        {
            SequencerEvent happened =
                _sequencer.Tick(nowUs, isArmed, sensors.BusMv, sensors.CurrentMa, sensors.AttitudeReady, sensors.Sunlit);
            outcome |= React(happened, nowUs, ref recorder.Outbox);
            if (happened == SequencerEvent.Interlocked && (Holding & Interlocks.BusLow) != 0)
            {
                _recharge.BusStoppedBurn(_sequencer);
            }

            if (isArmed && (Holding & Interlocks.LockedOut) != 0)
            {
                isArmed = false;
                outcome |= Outcome.LockedOut | Outcome.Unsafe | Outcome.RecordChanged;
                recorder.Outbox.Raise(new ThrusterLockedOut { Restarts = _sequencer.MaxRestarts });
            }

            outcome |= Record(recorder);
            if (happened == SequencerEvent.None)
            {
                break;
            }
        }

        return outcome;
    }

    /// <summary>Brings the count of propellant up to the present, or back to the moment of a flame-out.</summary>
    public void CountPropellant(in ThrustRecorder recorder)
    {
        long untilUs = _wasFiring && Phase != ThrusterPhase.Firing ? _sequencer.ThrustEndUs : recorder.Time.NowUs;
        if (_wasFiring)
        {
            recorder.Fired(untilUs - _countedUs);
        }

        _countedUs = untilUs;
    }

    /// <summary>The burns to come cannot be flown as they were scheduled.</summary>
    private Outcome Withdraw()
    {
        _burns = default;
        _sequencer.Clear();
        return Outcome.PathChanged;
    }

    /// <summary>Reports what the sequencer did, and says whether that departs from the schedule.</summary>
    private Outcome React(SequencerEvent happened, long nowUs, ref Outbox outbox)
    {
        _burns.DropUntil(nowUs);
        bool isDue = _burns.Count > 0 && _burns[0].StartUs - _sequencer.WarmUpUs + DepartureUs < nowUs;
        bool isHeld = happened == SequencerEvent.None && isDue && !Enable && Holding != Interlocks.None, departs = false;
        if (happened == SequencerEvent.Interlocked && _burns.Count > 0 && ThrustBoundUs - nowUs <= DepartureUs)
        {
            // With no margin, the sun sensor and the schedule see the same shadow a moment apart.
            _spentUntilUs = ThrustBoundUs;
            Load(_burns, nowUs);
        }
        else if (happened == SequencerEvent.Interlocked || (isHeld && (Holding & ~_reported) != 0))
        {
            _reported = Holding;
            outbox.Raise(new InterlockTripped { Interlocks = Holding });
            departs = happened == SequencerEvent.Interlocked;
        }
        else if (happened == SequencerEvent.Ignited)
        {
            _reported = Interlocks.None;
            _wasLate = false;
            departs = _burns.Count > 0 && _burns[0].StartUs + DepartureUs < nowUs;
        }
        else if (happened == SequencerEvent.FlamedOut)
        {
            outbox.Raise(new FlameOut { Interlocks = Holding });
            departs = true;
        }
        else if (happened == SequencerEvent.Skipped)
        {
            outbox.Raise(new BurnSkipped { Interlocks = Holding });
            departs = true;
        }

        bool needsSchedule = NeedsSchedule(nowUs, departs, wasSkipped: happened == SequencerEvent.Skipped);
        return Outcome.ThrustLost.If(departs || isHeld) | Outcome.PathChanged.If(needsSchedule);
    }

    private bool NeedsSchedule(long nowUs, bool departs, bool wasSkipped)
    {
        bool isFree = Holding == Interlocks.None;
        bool waits = wasSkipped && !isFree && nowUs >= _retriedUs && nowUs < _retriedUs + HeldRetryUs;
        bool asks = departs ? !waits : _owesSchedule && isFree;
        _wasLate = wasSkipped ? isFree : _wasLate;
        _retriedUs = wasSkipped && asks ? nowUs : _retriedUs;
        _owesSchedule = !asks && (_owesSchedule || waits);
        return asks;
    }

    private Outcome Record(in ThrustRecorder recorder)
    {
        CountPropellant(recorder);
        bool isFiring = Phase == ThrusterPhase.Firing;
        _ledger.Run(_limits, recorder.Time.NowUs);
        Outcome outcome = _ledger.Follow(_limits, Enable);
        _pointing.Update(_burns, _limits, isFiring, recorder.Time.NowUs, ref recorder.Outbox);
        if (!isFiring && _burns.Count > 0 && _pointing.IsTooEarly(_limits, _burns[0].StartUs))
        {
            outcome |= Withdraw();
        }

        if (isFiring)
        {
            recorder.Firing(_countedUs, _pointing.Thrust);
        }

        if (isFiring == _wasFiring)
        {
            return outcome;
        }

        _wasFiring = isFiring;
        if (isFiring)
        {
            recorder.Started();
        }
        else
        {
            recorder.Ended(_countedUs, _sequencer.ThrustEndUs - _sequencer.IgnitionUs);
        }

        return outcome | Outcome.RecordChanged;
    }
}
