namespace LowThrust.Flight;

// The stored record, and the two ways of starting from it: a reset, and an upset in memory.
internal partial struct FlightComputer<TLanes>
{
    public void Boot<TBoard>(ref TBoard board)
        where TBoard : struct, IBoard
    {
        bool hasRecord = Load(ref board, out bool isOfAnotherPlan);
        Restored restored = (_mission.PlanId != 0 ? Restored.Plan : 0) | (hasRecord ? Restored.Parameters : 0);
        Outbox.Raise(new Booted { Restored = restored | (_modes.IsArmed ? Restored.Arming : 0), PlanId = _mission.PlanId });
        Resume(isOfAnotherPlan);
    }

    /// <summary>For the bench.</summary>
    public Rejection FlipBit(in FlipBitCommand command)
    {
        _guard.Seal(_mission, _modes, _thruster, _settings);
        switch (command.Region)
        {
            case GuardedRegion.Plan:
                Checksum.FlipBit(ref _mission, command.Bit);
                return Rejection.None;
            case GuardedRegion.Arming:
                Checksum.FlipBit(ref _modes, command.Bit);
                return Rejection.None;
            case GuardedRegion.BurnQueue:
                Checksum.FlipBit(ref _thruster, command.Bit);
                return Rejection.None;
            case GuardedRegion.Parameters:
                Checksum.FlipBit(ref _settings, command.Bit);
                return Rejection.None;
            default:
                return Rejection.BadArgument;
        }
    }

    /// <summary>After an upset nothing in memory is trusted but the time, so the board goes on as it would after a reset.</summary>
    private void CheckMemory<TBoard>(ref TBoard board)
        where TBoard : struct, IBoard
    {
        GuardedRegion region = _guard.FindUpset(_mission, _modes, _thruster, _settings);
        if (region != GuardedRegion.None)
        {
            board.Enable = false;
            board.SetThrottle(0);
            Outbox.Raise(new MemoryUpset { Region = region });
            RestoreFromStorage(ref board);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void RestoreFromStorage<TBoard>(ref TBoard board)
        where TBoard : struct, IBoard
    {
        Timekeeper time = _time;
        Outbox outbox = Outbox;
        uint badFrames = _badFrames;
        this = default;
        Load(ref board, out bool isOfAnotherPlan);
        _time = time;
        Outbox = outbox;
        _badFrames = badFrames;
        AllowForClock();
        Resume(isOfAnotherPlan);
        _thruster.AssumeStoppedAt(_time.NowUs);
        if (_time.IsSet)
        {
            Follow(_propellant.ChargeInterruptedBurn(Belief.Thruster.MassFlowKgS, _time.NowUs));
        }
    }

    /// <summary>False if there is no record.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool Load<TBoard>(ref TBoard board, out bool isOfAnotherPlan)
        where TBoard : struct, IBoard
    {
        for (var id = (ParameterId)0; Parameters.Exists(id); id++)
        {
            WriteParameter(id, Parameters.Default(id));
        }

        _mission.Begin(_upload.Boot(ref board));
        AdoptForces(before: default);
        Span<byte> record = stackalloc byte[StateStore.RecordBytes];
        bool hasRecord = _store.TryLoad(ref board, record, out Wire wire);
        isOfAnotherPlan = hasRecord && TransferRecord(ref wire) != _mission.PlanId;
        if (isOfAnotherPlan || wire.Failed)
        {
            _modes.Disarm();
        }

        _mayHaveFired = _mission.PlanId != 0;
        Reconfigure(isBooting: true);
        return hasRecord;
    }

    private void Resume(bool isOfAnotherPlan)
    {
        // Power may fail between storing a plan and storing the record. The new plan then starts disarmed, as it would have anyway.
        if (isOfAnotherPlan)
        {
            AdoptForces(before: default);
            Follow(_mission.ForgetProgress() | _avoidance.Drop(ref Outbox));
        }

        _schedule.Invalidate();
        _avoidance.Resume(Time, _propellant.StoredAtUs);
    }

    /// <summary>The board cannot tell how long it was without power, so a burn that matters is stored as it goes.</summary>
    private readonly long CheckpointAfter(long storedUs) =>
        _avoidance.IsReckoning && _thruster.Phase == ThrusterPhase.Firing ? storedUs + PropellantGauge.CheckpointUs : BurnSequencer.Never;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool TrySave<TBoard>(ref TBoard board)
        where TBoard : struct, IBoard
    {
        _thruster.CountPropellant(Recorder);
        bool isFiring = _thruster.Phase == ThrusterPhase.Firing;
        long untilUs = isFiring ? BoardTime.Sooner(_thruster.ThrustBoundUs, Time.ToUs(FixExpiryS)) : _time.NowUs;
        _propellant.ExpectThrust(_time.NowUs, BoardTime.Sooner(untilUs, CheckpointAfter(_time.NowUs)), _time.UptimeUs);
        Span<byte> record = stackalloc byte[StateStore.RecordBytes];
        Wire wire = StateStore.Writer(record);
        TransferRecord(ref wire);
        return _store.TrySave(ref board, record, wire, _modes.IsArmed, ref PowerCut);
    }

    /// <summary>The layout of the stored record. Returns the plan that it belongs to.</summary>
    private uint TransferRecord(ref Wire wire)
    {
        // A record from before a parameter was added leaves it as it is. So does a value out of range, which fails.
        int count = wire.Count(Parameters.Count, Parameters.Count);
        for (var id = (ParameterId)0; (int)id < count; id++)
        {
            double value = wire.F64(ReadParameter(id));
            if (wire.Require(Parameters.Allows(id, value)) && wire.IsReading)
            {
                WriteParameter(id, value);
            }
        }

        _time.Transfer(ref wire);
        _propellant.Transfer(ref wire);
        uint planId = _mission.PlanId;
        wire.Field(ref planId);
        if (planId != 0)
        {
            _modes.Transfer(ref wire);
            _mission.Transfer(ref wire);
            _navigator.Transfer(ref wire, _mission.Plan, isOfThisPlan: planId == _mission.PlanId);
            _avoidance.Transfer(ref wire, Time);
        }

        // A record of release 0.1 ends here.
        if (!wire.IsReading || !wire.IsComplete)
        {
            _thruster.Transfer(ref wire);
            _electrical.Transfer(ref wire);
            _propellant.TransferWait(ref wire);
        }

        return planId;
    }
}
