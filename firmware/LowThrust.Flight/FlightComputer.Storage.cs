namespace LowThrust.Flight;

internal partial struct FlightComputer<TLanes>
{
    private SlotPair _stateSlots;

    /// <summary>The reset may have cut a burn, so the minimum coast starts again.</summary>
    private bool _mayHaveFired;

    /// <summary>
    /// Thrust that the stored count of propellant does not yet include. It is charged once the time of the reset is known.
    /// </summary>
    private long _uncountedFromUs, _uncountedUntilUs;

    private bool _hasUncounted;

    /// <summary>A slot may still hold an armed state, which damage to the other would bring back.</summary>
    private bool _mayBeStoredArmed;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Boot<TBoard>(ref TBoard board)
        where TBoard : struct, IBoard
    {
        _state.Parameters = Parameters.Defaults;
        _state.PlanId = _upload.Boot(ref board, ref _state.Plan);
        _state.BeginPlan();
        _stateSlots = new SlotPair(0);
        Span<byte> record = stackalloc byte[BoardLimits.StateSlotBytes];
        int length = _stateSlots.Load(ref board, record);
        bool isOfAnotherPlan = false;
        if (length >= 0)
        {
            Wire wire = Wire.Reading(SlotPair.PayloadOf(record).Slice(0, length));
            isOfAnotherPlan = Transfer(ref wire) != _state.PlanId;
            _state.IsArmed &= !wire.Failed;
            _mayBeStoredArmed = true;
        }

        // Power may fail between storing a plan and storing the state. The new plan then starts disarmed, as it would have anyway.
        if (isOfAnotherPlan)
        {
            _state.BeginPlan();
            _navigator = default;
        }

        _hasUncounted = _uncountedUntilUs > _uncountedFromUs;
        _mayHaveFired = _state.PlanId != 0;
        _state.WantsSave = isOfAnotherPlan;
        Sabotage(isBooting: true);
        _thruster.Configure(_state);
        _state.Outbox.Raise(EventId.Booted, (_state.PlanId != 0 ? 1 : 0) | (length >= 0 ? 2 : 0) | (_state.IsArmed ? 4 : 0), _state.PlanId);
        if (isOfAnotherPlan)
        {
            _avoidance.Drop(ref _state);
        }

        _avoidance.Resume(ref _state, _uncountedFromUs);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool TrySave<TBoard>(ref TBoard board)
        where TBoard : struct, IBoard
    {
        _state.WantsSave = false;
        if (!_hasUncounted)
        {
            _thruster.CountPropellant(ref _state);
            _uncountedFromUs = _state.NowUs;
            _uncountedUntilUs = _thruster.Phase == ThrusterPhase.Firing
                ? Sooner(_thruster.ThrustBoundUs, _state.ToUs(FixExpiryS))
                : _state.NowUs;
        }

        Span<byte> record = stackalloc byte[BoardLimits.StateSlotBytes];
        Wire wire = Wire.Writing(SlotPair.PayloadOf(record));
        Transfer(ref wire);
        bool isSaved = !wire.Failed && _stateSlots.Save(ref board, record, wire.Position, ref PowerCut)
            && (_state.IsArmed || !_mayBeStoredArmed || _stateSlots.Save(ref board, record, wire.Position, ref PowerCut));
        _mayBeStoredArmed = _state.IsArmed || !isSaved;
        return isSaved;
    }

    /// <summary>Returns the plan that the record belongs to.</summary>
    private uint Transfer(ref Wire wire)
    {
        _state.Parameters.Transfer(ref wire);
        _clock.Transfer(ref wire);
        wire.Field(ref _uncountedFromUs);
        wire.Field(ref _uncountedUntilUs);
        uint planId = _state.PlanId;
        wire.Field(ref planId);
        if (planId != 0)
        {
            _state.TransferProgress(ref wire);
            _navigator.Transfer(ref wire);
            _avoidance.Transfer(ref wire);
        }

        return planId;
    }

    /// <summary>The burn is taken to have lasted until the restart, so time without power errs toward an emptier tank.</summary>
    private void ChargeInterruptedBurn()
    {
        if (_hasUncounted)
        {
            _hasUncounted = false;
            long endUs = Sooner(_uncountedUntilUs, _clock.TimeAt(_hasTicked ? _startClockUs : _clockUs));
            _state.Parameters[ParameterId.PropellantUsedKg] += _state.Thruster.MassFlowKgS * Max(0, (endUs - _uncountedFromUs) / 1e6);
            _state.RequestSave();
        }
    }
}
