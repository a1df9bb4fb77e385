namespace LowThrust.Flight;

internal partial struct FlightComputer<TLanes>
{
    /// <summary>A thousand years either side of J2000, which keeps every sum of times far from overflow.</summary>
    private const long MaxTimeUs = 31_557_600_000_000_000;

    /// <summary>A pulse older than this is not the one that a time refers to.</summary>
    private const long PulseAgeUs = 1_000_000;

    /// <summary>Carries out a command whose length has been checked. The outputs and the storage are settled when it returns.</summary>
    /// <param name="board">The board.</param>
    /// <param name="id">The command.</param>
    /// <param name="data">Its data.</param>
    /// <param name="pulseAgeUs">How long ago the latest pulse came, or a negative number if none did.</param>
    /// <param name="timeScale">How much faster than the pulses' own second the clock runs.</param>
    public Rejection Execute<TBoard>(ref TBoard board, CommandId id, ReadOnlySpan<byte> data, long pulseAgeUs, int timeScale)
        where TBoard : struct, IBoard
    {
        _thruster.CountPropellant(ref _state);
        Rejection rejection = id switch
        {
            CommandId.Ping or CommandId.ReportHousekeeping => Answer(id),
            CommandId.GetParameter => GetParameter((ParameterId)SpacePacket.Read16(data, 0)),
            CommandId.SetParameter => SetParameter(Wire.Read<ParameterValue>(data)),
            CommandId.SetTime => SetTime(Wire.Read<TimeCommand>(data), pulseAgeUs > PulseAgeUs * timeScale ? -1 : pulseAgeUs, timeScale),
            CommandId.UploadPlan => _upload.TakeChunk(data),
            CommandId.ValidatePlan => _upload.Validate(Wire.Read<ValidateCommand>(data)),
            CommandId.ActivatePlan => Activate(ref board, (uint)SpacePacket.Read32(data, 0)),
            CommandId.Arm => Arm(Wire.Read<ArmCommand>(data)),
            CommandId.Disarm => SetArmed(false),
            _ when _state.PlanId == 0 => Rejection.NoPlan,
            _ when !_clock.IsSet => Rejection.NoTime,
            CommandId.Fix => _navigator.Offer(_state, Wire.Read<NavigationFix>(data)),
            CommandId.Conjunction => _avoidance.Take(ref _state, data),
            CommandId.CancelAvoidance => _avoidance.Cancel(ref _state),
            _ => Rejection.UnknownCommand,
        };
        return Settle(ref board) ? rejection : Rejection.StorageFailed;
    }

    private Rejection Answer(CommandId id)
    {
        if (id == CommandId.Ping)
        {
            _state.Outbox.Send(ReportId.Pong);
        }
        else
        {
            UpdateMode();
            SendHousekeeping();
        }

        return Rejection.None;
    }

    private Rejection GetParameter(ParameterId id)
    {
        if (!Parameters.Exists(id))
        {
            return Rejection.UnknownParameter;
        }

        _state.Outbox.Send(ReportId.Parameter, new ParameterValue { Id = id, Value = _state.Parameters[id] });
        return Rejection.None;
    }

    private Rejection SetParameter(in ParameterValue parameter)
    {
        if (!Parameters.Exists(parameter.Id) || !Parameters.Allows(parameter.Id, parameter.Value))
        {
            return Parameters.Exists(parameter.Id) ? Rejection.ParameterOutOfRange : Rejection.UnknownParameter;
        }

        // The tracks were carried on the old scale, so the next fix says nothing exact about the new one.
        _state.Log.HasGap |= parameter.Id == ParameterId.ThrustScale && parameter.Value != _state.Parameters[parameter.Id];
        _hasUncounted &= parameter.Id != ParameterId.PropellantUsedKg;
        _state.Parameters[parameter.Id] = parameter.Value;
        Sabotage(isBooting: false);
        _thruster.Configure(_state);
        _state.Reschedule();
        _state.RequestSave();
        return Rejection.None;
    }

    private Rejection SetTime(in TimeCommand command, long pulseAgeUs, int timeScale)
    {
        if (command.TimeUs is > MaxTimeUs or < -MaxTimeUs)
        {
            return Rejection.TimeOutOfRange;
        }

        if (command.AtPulse && pulseAgeUs < 0)
        {
            return Rejection.NoPulse;
        }

        bool wasSet = _clock.IsSet;
        double slackS = Max(timeScale * _state.Parameters[ParameterId.ClockJumpS], _state.Plan.Thruster.ShadowMarginS);
        Rejection rejection = _clock.Set(
            _clockUs - (command.AtPulse ? pulseAgeUs : 0), command.TimeUs, _state.Parameters[ParameterId.ClockTolerancePpm], 1e6 * slackS);
        if (rejection != Rejection.None)
        {
            return rejection;
        }

        long stepUs = _clock.TimeAt(_clockUs) - _state.NowUs;
        double stepS = stepUs / 1e6;
        if (wasSet && Math.Abs(stepS) > _state.Parameters[ParameterId.ClockJumpS])
        {
            // Past the shadow margin, the burn in progress may already be where it must not be.
            if (Math.Abs(stepS) > _state.Plan.Thruster.ShadowMarginS)
            {
                _state.WantsStop = _state.Log.HasGap = true;
                UpdateMode();
            }

            _state.Outbox.Raise(EventId.TimeStepped, 0, stepS);
            _state.Reschedule();
        }

        _state.Outbox.TimeUs = _state.NowUs += stepUs;
        _thruster.ShiftTime(stepUs);
        _state.Log.PullBackTo(_state.NowS);
        _navigator.ForgetAfter(_state);
        ChargeInterruptedBurn();
        return Rejection.None;
    }

    private Rejection Activate<TBoard>(ref TBoard board, uint planId)
        where TBoard : struct, IBoard
    {
        if (planId == _state.PlanId && planId != 0)
        {
            return Rejection.None;
        }

        if (!_upload.IsValidated(planId))
        {
            return Rejection.PlanNotValidated;
        }

        // Writing a plan can hold a flash memory for seconds, with nobody watching the thruster.
        _state.WantsStop = true;
        UpdateMode();
        Drive(ref board);
        if (!_upload.Store(ref board, ref PowerCut))
        {
            return Rejection.StorageFailed;
        }

        ForceModel before = _state.Plan.Forces;
        _state.PlanId = _upload.ReadInto(ref _state.Plan);
        if (before.EpochTtS != _state.Plan.Forces.EpochTtS || before.Body.MuKm3S2 != _state.Plan.Forces.Body.MuKm3S2)
        {
            _navigator = default;
            _state.Log = default;
        }

        _state.Log.HasGap = true;
        _state.BeginPlan();
        _schedule = default;
        ResetGuidance();
        _avoidance.Drop(ref _state);
        Sabotage(isBooting: false);
        _thruster.Configure(_state);
        _state.Outbox.Raise(EventId.PlanActivated, _state.Plan.NodeCount, planId);
        return Rejection.None;
    }

    private Rejection Arm(in ArmCommand command) =>
        command.Key != CommandKeys.Arm ? Rejection.WrongKey
        : _state.PlanId == 0 ? Rejection.NoPlan
        : command.PlanId != _state.PlanId ? Rejection.WrongPlan
        : SetArmed(true);

    private Rejection SetArmed(bool isArmed)
    {
        // A repeated command must not give a failing thruster its restarts back.
        if (isArmed && !_state.IsArmed)
        {
            _thruster.ClearLockOut();
        }

        _state.IsArmed = isArmed;
        _state.RequestSave();
        return Rejection.None;
    }
}
