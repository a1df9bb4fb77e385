using LowThrust.Core.Navigation;

namespace LowThrust.Flight;

// The operator's commands.
internal partial struct FlightComputer<TLanes>
{
    /// <summary>Carries out a command whose length has been checked. The outputs and the storage are settled when it returns.</summary>
    public Rejection Execute<TBoard>(ref TBoard board, CommandId id, ReadOnlySpan<byte> data, in Pulse pulse)
        where TBoard : struct, IBoard
    {
        CheckMemory(ref board);
        _guard.Unseal();
        _thruster.CountPropellant(Recorder);
        Outcome outcome = Outcome.None;
        Rejection rejection = id switch
        {
            CommandId.Ping or CommandId.ReportHousekeeping => Answer(id),
            CommandId.GetParameter => GetParameter(Wire.Read<ParameterRequest>(data).Id),
            CommandId.SetParameter => SetParameter(Wire.Read<ParameterValue>(data)),
            CommandId.SetTime => SetTime(Wire.Read<TimeCommand>(data), pulse),
            CommandId.UploadPlan => _upload.TakeChunk(data),
            CommandId.ValidatePlan => _upload.Validate(Wire.Read<ValidateCommand>(data), ref Outbox),
            CommandId.ActivatePlan => Activate(ref board, Wire.Read<ActivateCommand>(data).PlanId),
            CommandId.Arm => Arm(Wire.Read<ArmCommand>(data)),
            CommandId.Disarm => Disarm(),
            _ when _mission.PlanId == 0 => Rejection.NoPlan,
            CommandId.Conjunction or CommandId.LocatedConjunction =>
                _avoidance.Take(Wire.Read<LocatedConjunction>(data), Crc32.Of(data), _mission, Time, _time.IsSet, out outcome),
            _ when !_time.IsSet => Rejection.NoTime,
            CommandId.Fix or CommandId.EarthFixedFix => _navigator.Offer(
                Wire.Read<NavigationFix>(data), id == CommandId.EarthFixedFix, _mission.Plan.Forces, _settings.MaxFixAgeS, Time),
            CommandId.ReportPath => RequestPath(),
            CommandId.CancelAvoidance => _avoidance.Cancel(ref _mission, Time.NowS, out outcome),
            _ => Rejection.UnknownCommand,
        };
        Follow(outcome);
        return Settle(ref board) ? rejection : Rejection.StorageFailed;
    }

    private double ReadParameter(ParameterId id) =>
        id == ParameterId.PropellantUsedKg ? _propellant.UsedKg
        : FilterParameters.Holds(id) ? FilterParameters.Read(_navigator.Filter, id)
        : _settings[id];

    private void WriteParameter(ParameterId id, double value)
    {
        if (id == ParameterId.PropellantUsedKg)
        {
            _propellant.Set(value);
            _navigator.TrustPropellant();
        }
        else if (FilterParameters.Holds(id))
        {
            _navigator.Override(id, value);
        }
        else
        {
            _settings[id] = value;
        }
    }

    private void Reconfigure(bool isBooting)
    {
        Sabotage(isBooting);
        AllowForClock();
        _navigator.Reassess(_mission.Plan, _settings);
        _thruster.Configure(Belief.Thruster, _settings);
    }

    /// <summary>A time that may be wrong counts as a right one, given so long ago that the clock could have drifted as far.</summary>
    private Outcome AllowForClock()
    {
        double rate = _time.RateError(_settings.ClockTolerancePpm), setS = Time.ToSeconds(_time.LastGivenUs) - _time.UnconfirmedS / rate;
        return _time.IsSet ? _navigator.AllowForClock(setS, rate, _settings) : Outcome.None;
    }

    private void AdoptForces(in NavigationModel before)
    {
        if (_mission.PlanId != 0)
        {
            _navigator.Adopt(_mission.Plan, before);
        }
    }

    private Rejection RequestPath()
    {
        if (CanPredict)
        {
            _path.Request();
        }

        return CanPredict ? Rejection.None : Rejection.NoFix;
    }

    private Rejection Answer(CommandId id)
    {
        if (id == CommandId.Ping)
        {
            Outbox.Send(ReportId.Pong, default(NoData));
        }
        else
        {
            Supervise();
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

        Outbox.Send(ReportId.Parameter, new ParameterValue { Id = id, Value = ReadParameter(id) });
        return Rejection.None;
    }

    private Rejection SetParameter(in ParameterValue parameter)
    {
        if (!Parameters.Exists(parameter.Id) || !Parameters.Allows(parameter.Id, parameter.Value))
        {
            return Parameters.Exists(parameter.Id) ? Rejection.ParameterOutOfRange : Rejection.UnknownParameter;
        }

        WriteParameter(parameter.Id, parameter.Value);
        Reconfigure(isBooting: false);
        if (_modes.IsArmed)
        {
            ParameterChecks.Report(_settings, _mission.Plan.Thruster, ref Outbox);
        }

        Follow(Outcome.PathChanged | Outcome.RecordChanged);
        return Rejection.None;
    }

    private Rejection SetTime(in TimeCommand command, in Pulse pulse)
    {
        bool wasSet = _time.IsSet, wasTrusted = _time.IsTrusted;
        long lastGivenUs = _time.LastGivenUs;
        double marginS = _mission.Plan.Thruster.ShadowMarginS, slackS = Max(pulse.TimeScale * _settings.ClockJumpS, marginS);
        Rejection rejection = _time.Set(command, pulse, _settings.ClockTolerancePpm, slackS, out long correctionUs);
        if (rejection != Rejection.None)
        {
            return rejection;
        }

        double correctionS = correctionUs / 1e6;
        if (wasSet && Math.Abs(correctionS) > _settings.ClockJumpS)
        {
            // Past the margin that the schedule kept, the burn in progress may already be where it must not be.
            _log.HasGap |= Math.Abs(correctionS) > marginS;
            if (Math.Abs(correctionS) > Max(marginS, _navigator.Clearance.MarginS(Time.NowS)))
            {
                _modes.Trip();
                Supervise();
            }

            Outbox.Raise(new TimeStepped { CorrectionS = correctionS });
            _schedule.Invalidate();
        }

        // A time that drift could not explain has only its own repetition behind it, until a fix agrees.
        if (!wasSet || Math.Abs(correctionS) > slackS)
        {
            _navigator.DoubtTime(needsFix: wasSet && !wasTrusted);
        }

        // Whatever ended because of a time that has now been outvoted goes on.
        if (command.TimeUs < lastGivenUs || (wasSet && correctionS < -slackS))
        {
            _guidance.Reset();
            Follow(_mission.Reopen());
        }

        _time.Synchronise(ref Outbox);
        _thruster.ShiftTime(correctionUs);
        _log.PullBackTo(Time.NowS);
        _navigator.ForgetAfter(Time);
        Follow(AllowForClock());
        double flowKgS = Belief.Thruster.MassFlowKgS;
        Follow(_propellant.ConfirmCharge(flowKgS, correctionUs < -1e6 * slackS ? correctionUs : 0));
        Follow(_propellant.ChargeInterruptedBurn(flowKgS, _time.RestartUs));
        return Rejection.None;
    }

    private Rejection Activate<TBoard>(ref TBoard board, uint planId)
        where TBoard : struct, IBoard
    {
        if (planId == _mission.PlanId && planId != 0)
        {
            return Rejection.None;
        }

        if (!_upload.IsValidated(planId))
        {
            return Rejection.PlanNotValidated;
        }

        // Writing a plan can hold a flash memory for seconds, with nobody watching the thruster.
        _modes.Trip();
        Supervise();
        Drive(ref board);
        if (!_upload.Store(ref board, ref PowerCut))
        {
            return Rejection.StorageFailed;
        }

        NavigationModel before = Navigator<TLanes>.ModelOf(_mission.Plan);
        _path.Cancel(ref Outbox);
        _schedule = default;
        _modes.Disarm();
        _guidance.Reset();
        Follow(_mission.Begin(_upload.Image) | _avoidance.Drop(ref Outbox));
        if (before.Planned.EpochTtS != _mission.Plan.Forces.EpochTtS || before.Planned.Body.MuKm3S2 != _mission.Plan.Forces.Body.MuKm3S2)
        {
            _navigator.ForgetOrbit();
            _log = default;
        }

        // The filter has still to fly the latest burns, and would do so at the new rating.
        _log.HasGap |= before.Thruster.AccelerationKmS2(1) != _mission.Plan.Thruster.AccelerationKmS2(1);
        AdoptForces(before);
        Reconfigure(isBooting: false);
        Outbox.Raise(new PlanActivated { NodeCount = _mission.Plan.NodeCount, PlanId = planId });
        return Rejection.None;
    }

    private Rejection Arm(in ArmCommand command)
    {
        Rejection rejection = command.Key != CommandKeys.Arm ? Rejection.WrongKey
            : _mission.PlanId == 0 ? Rejection.NoPlan
            : command.PlanId != _mission.PlanId ? Rejection.WrongPlan
            : Rejection.None;
        if (rejection != Rejection.None)
        {
            return rejection;
        }

        // A repeated command must not give a failing thruster its restarts back.
        if (!_modes.IsArmed)
        {
            _thruster.ClearLockOut();
            _electrical.Rearm();
            ParameterChecks.Report(_settings, _mission.Plan.Thruster, ref Outbox);
        }

        _modes.Arm();
        _store.Invalidate();
        return Rejection.None;
    }

    private Rejection Disarm()
    {
        _modes.Disarm();
        _store.Invalidate();
        return Rejection.None;
    }
}
