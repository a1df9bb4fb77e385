namespace LowThrust.Flight;

/// <summary>Owns the count of propellant used. Nothing measures the tank, so the count is the flow times the time fired.</summary>
internal struct PropellantGauge
{
    /// <summary>The thrust that would go uncounted if the board were reset now, or that did at the last reset.</summary>
    private long _uncountedFromUs, _uncountedUntilUs;

    public double UsedKg { get; private set; }

    /// <summary>A reset cut a burn short, which is charged once the time is known again.</summary>
    public bool OwesBurn { get; private set; }

    /// <summary>When the count was last stored.</summary>
    public readonly long StoredAtUs => _uncountedFromUs;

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
    }

    /// <summary>Before the count is stored, notes how long the thruster may go on firing. A burn still owed keeps its own times.</summary>
    public void ExpectThrust(long nowUs, long untilUs)
    {
        if (!OwesBurn)
        {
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
        Add(flowKgS, Max(0, (BoardTime.Sooner(_uncountedUntilUs, restartUs) - _uncountedFromUs) / 1e6));
        return Outcome.RecordChanged;
    }

    /// <summary>The count itself is stored among the parameters, before this.</summary>
    public void Transfer(ref Wire wire)
    {
        wire.Field(ref _uncountedFromUs);
        wire.Field(ref _uncountedUntilUs);
        OwesBurn = wire.IsReading ? _uncountedUntilUs > _uncountedFromUs : OwesBurn;
    }
}
