using System.Runtime.InteropServices;

namespace LowThrust.Flight;

/// <summary>The control tick: the thruster first, then one slice of whichever long work matters most.</summary>
[StructLayout(LayoutKind.Auto)]
internal partial struct FlightComputer<TLanes>
    where TLanes : struct, ILanes
{
    public PowerCut PowerCut;

    private FlightState _state;
    private OnboardClock _clock;
    private Navigator<TLanes> _navigator;
    private RollingSchedule<TLanes> _schedule;
    private ThrusterControl _thruster;
    private AvoidanceTask<TLanes> _avoidance;
    private PlanUpload _upload;
    private FlightMode _mode;
    private long _clockUs, _startClockUs, _housekeepingClockUs;
    private uint _badFrames;
    private bool _hasTicked;

    public readonly int Throttle => _thruster.Throttle;

    /// <summary>The clock's reading by which another tick is needed, apart from any long work in hand.</summary>
    public long WakeClockUs { get; private set; }

    [System.Diagnostics.CodeAnalysis.UnscopedRef]
    public ref FlightState State => ref _state;

    /// <summary>Moves the clock on. Between two consecutive ticks, a large change or any backward one is a fault.</summary>
    public void SetClock(long clockUs, bool isNextTick, int timeScale)
    {
        long changeUs = clockUs - _clockUs;
        bool jumped = _hasTicked
            && (changeUs < 0 || (isNextTick && changeUs > 1e6 * timeScale * _state.Parameters[ParameterId.ClockJumpS]));
        if (jumped)
        {
            _clock.BridgeJump(_clockUs, clockUs);
            _startClockUs += changeUs;
            _housekeepingClockUs += changeUs;
            _state.Fail(EventId.ClockJumped, 0, changeUs / 1e6);
        }

        _clockUs = clockUs;
        _state.Outbox.TimeUs = _state.NowUs = _clock.TimeAt(clockUs);
    }

    /// <summary>True if it did long work, so that another tick should follow at once.</summary>
    public bool Tick<TBoard>(ref TBoard board, in SensorReadings sensors)
        where TBoard : struct, IBoard
    {
        if (!_hasTicked)
        {
            Start();
        }

        UpdateMode();
        _thruster.Tick(ref _state, sensors);
        Drive(ref board);
        var turn = new TaskTurn { WakeS = double.MaxValue };
        turn.Worked = _navigator.Step(ref _state);
        UpdateMode();
        _avoidance.Watch(ref _state, _clock.IsSet, isFlying: CanFly && !_schedule.HasFailed);
        if (!turn.Worked && CanFly)
        {
            Plan(ref turn);
        }

        if (_clockUs - _housekeepingClockUs >= 1e6 * _state.Parameters[ParameterId.HousekeepingPeriodS])
        {
            _housekeepingClockUs = _clockUs;
            SendHousekeeping();
        }

        bool isBusy = turn.Worked || (CanFly && _state.WantsSchedule) || turn.WakeS <= _state.NowS;
        isBusy |= !Settle(ref board);
        return !TrySleep(isBusy ? double.MaxValue : turn.WakeS) || isBusy;
    }

    /// <summary>Counts a frame that was not a packet, and returns how many there have been.</summary>
    public uint CountBadFrame() => ++_badFrames;

    private readonly bool CanFly => _mode >= FlightMode.Finished;

    private void Start()
    {
        _hasTicked = true;
        _housekeepingClockUs = _startClockUs = _clockUs;
        if (_mayHaveFired)
        {
            _thruster.AssumeStoppedAt(_state.NowUs);
        }
    }

    private void Plan(ref TaskTurn turn)
    {
        if (_state.WantsSchedule)
        {
            _state.WantsSchedule = false;
            _schedule.Restart(_navigator.Trusted);
        }

        turn.Worked = _schedule.Step(ref _state, ref _thruster);
        if (turn.Worked || !_schedule.IsCurrent)
        {
            return;
        }

        _avoidance.Step(ref _state, ref turn, _thruster.CommittedUntilUs(_state.NowUs));
        if (_state.HasDetour)
        {
            turn.WakeS = Min(turn.WakeS, _state.DetourUntilS);
        }
        else if (!turn.Worked && !turn.KeepsSteering && !_state.WantsSchedule && !_state.IsFinished && _state.Plan.HasTarget)
        {
            StepGuidance(ref turn);
        }
    }

    private readonly double FixExpiryS => _navigator.FixTimeS + _state.Parameters[ParameterId.MaxFixAgeS];

    private void UpdateMode()
    {
        bool couldFly = CanFly;
        double nowS = _state.NowS;
        FlightMode mode = _state.PlanId == 0 ? FlightMode.NoPlan
            : !_state.IsArmed ? FlightMode.Disarmed
            : !_clock.IsSet || _clock.IsInDoubt ? FlightMode.NoTime
            : !_navigator.IsUsable || nowS > FixExpiryS ? FlightMode.NoFix
            : _state.IsFinished || nowS >= _state.SteeringEndS ? FlightMode.Finished
            : _schedule.HasFailed ? FlightMode.NoSchedule
            : FlightMode.Flying;
        if (mode != _mode)
        {
            _mode = mode;
            _state.Outbox.Raise(EventId.ModeChanged, (int)mode);
        }

        if (_state.WantsStop || (couldFly && !CanFly))
        {
            _state.WantsStop = false;
            _thruster.Abort(ref _state);
            if (!_schedule.HasFailed || !CanFly)
            {
                _schedule.Stop();
                _state.Reschedule();
            }
        }
    }

    private readonly void Drive<TBoard>(ref TBoard board)
        where TBoard : struct, IBoard
    {
        board.Enable = _thruster.Enable;
        board.SetThrottle(_thruster.Throttle);
    }

    /// <summary>Sets the outputs, then stores what has changed. Reports leave after this. False if the storage failed.</summary>
    private bool Settle<TBoard>(ref TBoard board)
        where TBoard : struct, IBoard
    {
        UpdateMode();
        Drive(ref board);
        if (!_state.WantsSave || TrySave(ref board))
        {
            return true;
        }

        // A board that cannot remember its propellant or a stop must not go on firing.
        _state.IsArmed = false;
        _state.Fail(EventId.StorageFailed);
        UpdateMode();
        Drive(ref board);
        _state.WantsSave = false;
        return false;
    }

    private bool TrySleep(double taskWakeS)
    {
        long wakeUs = Sooner(_thruster.WakeUs, _navigator.WakeUs);
        if (CanFly)
        {
            double wakeS = Min(Min(taskWakeS, FixExpiryS), _mode == FlightMode.Finished ? FixExpiryS : _state.SteeringEndS);
            wakeUs = Sooner(Sooner(wakeUs, _schedule.WakeUs(_state, _thruster)), _state.ToUs(wakeS) + 1);
        }

        WakeClockUs = wakeUs == BurnSequencer.Never ? wakeUs : _clock.ClockAt(wakeUs);
        return wakeUs > _state.NowUs;
    }

    private static long Sooner(long a, long b) => a < b ? a : b;

    private void SendHousekeeping()
    {
        _state.Outbox.Send(ReportId.Housekeeping, new Housekeeping
        {
            Mode = _mode,
            Phase = _thruster.Phase,
            Interlocks = _thruster.Holding,
            PlanId = _state.PlanId,
            BadFrames = _badFrames,
            LostReports = _state.Outbox.Lost,
            FixTimeUs = _navigator.Trusted.Exists ? _state.ToUs(_navigator.FixTimeS) : 0,
            PropellantUsedKg = _state.Parameters[ParameterId.PropellantUsedKg],
            ThrustScale = _state.Parameters[ParameterId.ThrustScale],
            ThrustScaleSigma = _state.Parameters[ParameterId.ThrustScaleSigma],
            ClockDriftPpm = _clock.DriftPpm,
        });
        _thruster.RepeatPointing(ref _state);
    }
}
