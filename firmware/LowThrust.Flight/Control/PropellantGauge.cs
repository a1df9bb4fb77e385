namespace LowThrust.Flight;

/// <summary>Owns the count of propellant used. Nothing measures the tank, so the count is the flow times the time fired.</summary>
internal struct PropellantGauge
{
    /// <summary>A few percent of a short avoidance burn, which the detour's reserve covers.</summary>
    public const long CheckpointUs = 10_000_000;

    /// <summary>A long wait for the time is stored once it has grown by one such part, which is under 1,000 writes in a year.</summary>
    private const long WaitParts = 64;

    /// <summary>The thrust that would go uncounted if the board were reset now, or that did at the last reset.</summary>
    private long _uncountedFromUs, _uncountedUntilUs;

    /// <summary>How long a burn has been owed, before the last reset and since. A second reset must not add that to the burn.</summary>
    private long _waitedBeforeUs, _waitedUs;

    /// <summary>Of a burn charged on the word of one time: its length, and how far beyond its end that time put the restart.</summary>
    private long _unconfirmedUs, _beyondUs;

    public double UsedKg { get; private set; }

    /// <summary>A reset cut a burn short, which is charged once the time is known again.</summary>
    public bool OwesBurn { get; private set; }

    /// <summary>When the count was last stored.</summary>
    public readonly long StoredAtUs => _uncountedFromUs;

    /// <summary>When the burn that a reset cut short is taken to have ended.</summary>
    public long InterruptedUs { get; private set; }

    /// <summary>The uptime at which the wait for the time is next to be stored.</summary>
    public readonly long WaitDueUs => OwesBurn ? _waitedUs + BoardTime.Later(CheckpointUs, _waitedUs / WaitParts) : BurnSequencer.Never;

    public readonly double MassKg(in FlightPlan plan) =>
        Max(plan.WetMassKg - UsedKg, plan.Thruster.ThrustN > 0 ? plan.Thruster.DryMassKg : plan.WetMassKg);

    /// <summary>Counts a burn, or corrects earlier ones. Either figure may be negative.</summary>
    public void Add(double flowKgS, double firingS) =>
        UsedKg = Parameters.Limit(ParameterId.PropellantUsedKg, UsedKg + flowKgS * firingS, fallback: UsedKg);

    /// <summary>A count from the operator replaces the board's, with any burn that it owed.</summary>
    public void Set(double usedKg)
    {
        UsedKg = usedKg;
        OwesBurn = false;
        _unconfirmedUs = 0;
    }

    /// <summary>Before the count is stored, notes how long the thruster may go on firing. A burn still owed keeps its own times.</summary>
    public void ExpectThrust(long nowUs, long untilUs, long uptimeUs)
    {
        _waitedUs = OwesBurn ? uptimeUs : 0;
        if (!OwesBurn)
        {
            _waitedBeforeUs = 0;
            _uncountedFromUs = nowUs;
            _uncountedUntilUs = untilUs;
        }
    }

    /// <summary>The burn is taken to have lasted until the restart, so time without power errs toward an emptier tank.</summary>
    public Outcome ChargeInterruptedBurn(double flowKgS, long restartUs)
    {
        if (!OwesBurn)
        {
            return Outcome.None;
        }

        OwesBurn = false;
        InterruptedUs = BoardTime.Later(_uncountedFromUs, BoardTime.Sooner(_uncountedUntilUs, restartUs - _waitedBeforeUs));
        _unconfirmedUs = InterruptedUs - _uncountedFromUs;
        _beyondUs = restartUs - _waitedBeforeUs - InterruptedUs;
        Add(flowKgS, _unconfirmedUs / 1e6);
        return Outcome.RecordChanged;
    }

    /// <summary>The next time that is accepted gives back what the first one charged by being late.</summary>
    public Outcome ConfirmCharge(double flowKgS, long correctionUs)
    {
        long refundUs = BoardTime.Later(0, BoardTime.Sooner(_unconfirmedUs, -correctionUs - _beyondUs));
        _unconfirmedUs = 0;
        InterruptedUs -= refundUs;
        Add(flowKgS, -refundUs / 1e6);
        return Outcome.RecordChanged.If(refundUs > 0);
    }

    public void TransferWait(ref Wire wire)
    {
        long waitedUs = _waitedBeforeUs + _waitedUs;
        wire.Field(ref waitedUs);
        _waitedBeforeUs = wire.IsReading ? waitedUs : _waitedBeforeUs;
    }

    /// <summary>The count itself is stored among the parameters, before this.</summary>
    public void Transfer(ref Wire wire)
    {
        wire.Field(ref _uncountedFromUs);
        wire.Field(ref _uncountedUntilUs);
        if (wire.IsReading)
        {
            OwesBurn = _uncountedUntilUs > _uncountedFromUs;
            InterruptedUs = _uncountedFromUs;
        }
    }
}
