using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;

namespace LowThrust.Flight;

/// <summary>
/// Wires the components together and runs the control tick. Each owns its state, is given only what it reads, and returns an
/// <see cref="Outcome"/>. A fix becomes a burn in the order of the fields: the navigator takes it in, guidance and avoidance change the
/// mission, the schedule turns the two into burns, and the thruster plays them.
/// </summary>
[StructLayout(LayoutKind.Auto)]
internal partial struct FlightComputer<TLanes>
    where TLanes : struct, ILanes
{
    /// <summary>A time this long before the plan's epoch is a wrong one, as a GPS week rollover gives.</summary>
    private const double EarliestS = -365 * 86_400.0;

    public PowerCut PowerCut;
    public Outbox Outbox;

    private Timekeeper _time;
    private Navigator<TLanes> _navigator;
    private OnboardGuidance _guidance;
    private AvoidanceTask<TLanes> _avoidance;
    private Mission _mission;
    private RollingSchedule<TLanes> _schedule;
    private ThrusterControl _thruster;
    private ThrustLog _log;
    private PropellantGauge _propellant;
    private Modes _modes;
    private ElectricalMonitor _electrical;
    private MemoryGuard _guard;
    private Settings _settings;
    private PlanUpload _upload;
    private StateStore _store;
    private PathPublisher<TLanes> _path;
    private long _housekeepingUptimeUs;
    private uint _badFrames;

    /// <summary>The reset may have cut a burn, so the minimum coast starts again.</summary>
    private bool _mayHaveFired;

    public readonly int Throttle => _thruster.Throttle;

    public readonly double SensorTimeoutS => _settings.SensorTimeoutS;

    /// <summary>A fault has been raised, and the tick that stops the thruster is still to come.</summary>
    public readonly bool IsTripped => _modes.IsTripped;

    /// <summary>The clock's reading by which another tick is needed, apart from any long work in hand.</summary>
    public long WakeClockUs { get; private set; }

    private readonly MissionTime Time => new(_mission.Plan.Forces.EpochTtS, _time.NowUs);

    private readonly Belief Belief
    {
        [MethodImpl(MethodImplOptions.NoInlining)]
        get
        {
            ref readonly FlightPlan plan = ref _mission.Plan;
            double massKg = _propellant.MassKg(plan);
            Thruster thruster = Belief.ThrusterOf(plan.Thruster, _navigator.Filter.ThrustScale, _settings);
            thruster.DryMassKg = Min(thruster.DryMassKg + _navigator.ReserveKg, massKg);
            ForceModel forces = _navigator.Filter.Forces(Navigator<TLanes>.ModelOf(plan));
            return new Belief(Time, forces, thruster, _navigator.Filter.ThrustScale, massKg, _navigator.Clearance, FixExpiryS);
        }
    }

    private readonly double FixExpiryS => _navigator.ExpiryS(_settings);

    /// <summary>A slight doubt of the orbit lets the burn in progress reach its minimum length.</summary>
    private readonly long GraceUntilUs => _navigator.IsNearlyRight ? _thruster.HeldOnUntilUs : long.MinValue;

    /// <summary>A path needs only the time and an orbit, so that it can be screened before the board is armed.</summary>
    private readonly bool CanPredict => _time.IsTrusted && _navigator.IsUsable;

    [UnscopedRef]
    private ThrustRecorder Recorder =>
        new(Time, _mission.Plan.Thruster.MassFlowKgS * _navigator.Filter.ThrustScale, ref _log, ref _propellant, ref Outbox);

    /// <summary>Checks the memory and moves the clock on. Between two consecutive ticks, a large change is a fault.</summary>
    public void SetClock<TBoard>(ref TBoard board, in ClockReading reading, bool isNextTick)
        where TBoard : struct, IBoard
    {
        CheckMemory(ref board);
        Follow(_time.Advance(reading, isNextTick ? 1e6 * reading.TimeScale * _settings.ClockJumpS : double.MaxValue, ref Outbox));
    }

    /// <summary>Counts a frame that was not a packet, and returns how many there have been.</summary>
    public uint CountBadFrame() => ++_badFrames;

    /// <summary>The thruster first, then one slice of the long work that matters most. True if another tick is due at once.</summary>
    public bool Tick<TBoard>(ref TBoard board, in SensorReadings sensors)
        where TBoard : struct, IBoard
    {
        StartOnFirstTick();
        Supervise();
        Follow(_thruster.Tick(sensors, _modes.IsArmed, _time, Recorder));
        _guard.Reseal(_thruster);
        Follow(_electrical.Check(sensors, _thruster.Enable, _settings, _time.UptimeUs, ref Outbox));
        Drive(ref board);

        var turn = new Turn(Follow(_navigator.Step(_mission.Plan, _settings, Time, ref _log, ref _propellant, ref Outbox)));
        Supervise();
        bool isFlying = _modes.CanFly && !_schedule.HasFailed;
        Follow(_avoidance.Watch(_mission, _time, isFlying, _log, _propellant.InterruptedUs, ref Outbox));
        turn = turn.Worked || !_modes.CanFly ? turn : Plan();
        turn = turn.Worked ? turn : PublishPath(turn);

        if (_time.UptimeUs - _housekeepingUptimeUs >= 1e6 * _settings.HousekeepingPeriodS)
        {
            _housekeepingUptimeUs = _time.UptimeUs;
            SendHousekeeping();
        }

        Follow(Outcome.RecordChanged.If(_time.NowUs >= CheckpointAfter(_propellant.StoredAtUs) || _time.UptimeUs >= _propellant.WaitDueUs));
        bool isBusy = turn.Worked || (_modes.CanFly && _schedule.IsStale) || turn.WakeS <= Time.NowS;
        isBusy |= !Settle(ref board);
        return !TrySleep(isBusy ? double.MaxValue : turn.WakeS) || isBusy;
    }

    private void StartOnFirstTick()
    {
        if (!_time.HasStarted)
        {
            _time.Start();
            if (_mayHaveFired)
            {
                _thruster.AssumeStoppedAt(_time.NowUs);
            }
        }
    }

    /// <summary>Gives the turn to the schedule; when that is current, to avoidance; and when that is idle, to guidance.</summary>
    private Turn Plan()
    {
        Belief belief = Belief;
        if (_schedule.IsStale)
        {
            _schedule.Restart(new Track(_navigator.Filter.State));
        }

        var turn = new Turn(Follow(_schedule.Step(_mission, belief, _settings, _log, ref _thruster, ref Outbox)));
        if (turn.Worked || !_schedule.IsCurrent)
        {
            return turn;
        }

        belief = _schedule.Origin.Allowance.Widen(belief);
        bool isHeld = (_thruster.Holding & ~Interlocks.SunDark) != 0;
        var status = new ThrusterStatus(_thruster.CommittedUntilUs(_time.NowUs), _thruster.Enable, isHeld);
        turn = _avoidance.Step(ref _mission, belief, _schedule.Origin, status, ref Outbox);
        Follow(turn.Outcome);

        // A detour is designed against the steering as it stands, so guidance waits until it is over.
        if (_mission.HasDetourAt(belief.Time.NowS))
        {
            return new Turn(turn.Outcome, Min(turn.WakeS, _mission.Detour.UntilS));
        }

        if (turn.Worked || _schedule.IsStale || !_mission.IsGuided)
        {
            return turn;
        }

        Turn guided = _guidance.Step(ref _mission, belief, _schedule.Origin, _navigator.Summary, ref Outbox);
        return new Turn(Follow(guided.Outcome), Min(turn.WakeS, guided.WakeS));
    }

    /// <summary>Gives the path a turn that nothing else wanted.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private Turn PublishPath(in Turn idle)
    {
        if (!CanPredict)
        {
            _path.Cancel(ref Outbox);
        }
        else if (_path.DueS(_settings) <= Time.NowS)
        {
            if (_path.IsInProgress)
            {
                _path.Step(_mission, Belief, _thruster.History(Time), ref Outbox);
            }
            else
            {
                ThrustForecast forecast = _mission.IsGuided ? _guidance.Forecast(Time.NowS) : default;
                _path.Begin(_navigator.Filter, _log, forecast, Time.NowS, _settings);
            }

            return new Turn(Outcome.Worked, idle.WakeS);
        }

        return idle;
    }

    /// <summary>Tells the owners what a component's outcome means for them, and returns it.</summary>
    private Outcome Follow(Outcome outcome)
    {
        if (outcome == Outcome.None)
        {
            return outcome;
        }

        _guard.Unseal();
        if (outcome.Has(Outcome.PathChanged))
        {
            _schedule.Invalidate();
        }

        if (outcome.Has(Outcome.RecordChanged))
        {
            _store.Invalidate();
        }

        if (outcome.Has(Outcome.Unsafe))
        {
            _modes.Trip();
        }

        if (outcome.Has(Outcome.LockedOut))
        {
            _modes.Disarm();
        }

        if (outcome.Has(Outcome.ThrustLost))
        {
            _avoidance.NoteLostThrust();
        }

        return outcome;
    }

    /// <summary>Brings the mode up to date, and stops the thruster if the mode or a fault forbids it.</summary>
    private void Supervise()
    {
        double nowS = Time.NowS;
        var inputs = new ModeInputs
        {
            HasPlan = _mission.PlanId != 0,
            HasTime = _time.IsTrusted && nowS > EarliestS,
            HasFix = (_navigator.IsUsable || _time.NowUs < GraceUntilUs) && nowS <= FixExpiryS,
            IsFinished = _mission.IsFinished || nowS >= _mission.SteeringEndS,
            ScheduleFailed = _schedule.HasFailed,
        };
        FlightMode before = _modes.Mode;
        bool mustStop = _modes.Update(inputs, ref Outbox);
        if (mustStop || _modes.Mode != before)
        {
            _guard.Unseal();
        }

        if (mustStop)
        {
            Follow(_thruster.Abort(Recorder));

            // A schedule that has failed is not tried again until something changes.
            if (!_schedule.HasFailed || !_modes.CanFly)
            {
                _schedule.Withdraw();
            }
        }
    }

    private readonly void Drive<TBoard>(ref TBoard board)
        where TBoard : struct, IBoard
    {
        board.Enable = _thruster.Enable;
        board.Permit = _modes.CanFly;
        board.SetThrottle(_thruster.Throttle);
    }

    /// <summary>Sets the outputs, then stores what has changed. Reports leave after this. False if the storage failed.</summary>
    private bool Settle<TBoard>(ref TBoard board)
        where TBoard : struct, IBoard
    {
        Supervise();
        Drive(ref board);
        bool isStored = !_store.IsStale || TrySave(ref board);
        if (!isStored)
        {
            // A board that cannot remember its propellant or a stop must not go on firing.
            Follow(Outcome.LockedOut | Outcome.Unsafe);
            Outbox.Raise(default(StorageFailed));
            Supervise();
            Drive(ref board);
            _store.Abandon();
        }

        _guard.Seal(_mission, _modes, _thruster, _settings);
        return isStored;
    }

    private bool TrySleep(double taskWakeS)
    {
        long wakeUs = BoardTime.Sooner(BoardTime.Sooner(_thruster.WakeUs, _navigator.WakeUs), CheckpointAfter(_propellant.StoredAtUs));
        if (CanPredict && _settings.PathPeriodS > 0)
        {
            wakeUs = BoardTime.Sooner(wakeUs, Time.ToUs(Max(_path.DueS(_settings), Time.NowS)) + 1);
        }

        if (_modes.CanFly)
        {
            double wakeS = Min(Min(taskWakeS, FixExpiryS), _modes.Mode == FlightMode.Finished ? FixExpiryS : _mission.SteeringEndS);
            long scheduleUs = _schedule.WakeUs(_mission.Plan.Thruster, _settings, Time, _thruster);
            wakeUs = BoardTime.Sooner(BoardTime.Sooner(wakeUs, scheduleUs), Time.ToUs(wakeS) + 1);
            wakeUs = _navigator.IsUsable ? wakeUs : BoardTime.Sooner(wakeUs, GraceUntilUs);
        }

        long wakeUptimeUs = BoardTime.Sooner(_electrical.WakeUptimeUs, _propellant.WaitDueUs);
        WakeClockUs = BoardTime.Sooner(_time.ClockAt(wakeUs), _time.ClockAtUptime(wakeUptimeUs));
        return wakeUs > _time.NowUs;
    }

    private void SendHousekeeping()
    {
        Outbox.Send(ReportId.Housekeeping, new Housekeeping
        {
            Mode = _modes.Mode,
            Phase = _thruster.Phase,
            Interlocks = _thruster.Holding,
            PlanId = _mission.PlanId,
            BadFrames = _badFrames,
            LostReports = Outbox.Lost,
            FixTimeUs = _navigator.Filter.HasOrbit ? Time.ToUs(_navigator.Filter.FixTimeS) : 0,
            PropellantUsedKg = _propellant.UsedKg,
            ThrustScale = _navigator.Filter.ThrustScale,
            ThrustScaleSigma = ReadParameter(ParameterId.ThrustScaleSigma),
            ClockDriftPpm = _time.DriftPpm,
        });
        _thruster.RepeatPointing(ref Outbox);

        // In any other mode, the mode is the reason.
        if (_modes.Mode == FlightMode.Flying && !_thruster.Enable && _schedule.IsCurrent)
        {
            IdleReason reason = _schedule.WhyIdle(_thruster, _time.NowUs);
            double nextBurnS = reason.NextBurnUs == 0 ? 0 : Time.ToSeconds(reason.NextBurnUs);
            Outbox.Raise(new Coasting { Holds = reason.Holds, NextBurnS = nextBurnS, Interlocks = reason.Interlocks });
        }

        if (_navigator.IsUsable)
        {
            Outbox.Send(ReportId.Estimate, Estimate.Of(_navigator.Filter, Belief, _navigator.ReserveKg));
        }
    }

    /// <summary>Only the rig's deliberately broken builds give this a body. In any other it leaves no trace.</summary>
    partial void Sabotage(bool isBooting);
}
