namespace LowThrust.Flight;

/// <summary>The thruster rests while the battery recharges.</summary>
internal struct BatteryLow : IEvent
{
    public double Charge;
    public double RestS;

    public readonly EventId Id => EventId.BatteryLow;

    public void Transfer(ref Wire wire)
    {
        wire.Code(0);
        wire.Field(ref Charge);
        wire.Field(ref RestS);
    }
}

/// <summary>The bus shows another charge than the board had counted.</summary>
internal struct BatteryCorrected : IEvent
{
    public double BelievedCharge;
    public double MeasuredCharge;

    public readonly EventId Id => EventId.BatteryCorrected;

    public void Transfer(ref Wire wire)
    {
        wire.Code(0);
        wire.Field(ref BelievedCharge);
        wire.Field(ref MeasuredCharge);
    }
}
