namespace LowThrust.Flight;

/// <summary>The numbers never change.</summary>
internal enum ElectricalFault
{
    None = 0,
    CurrentWhileDisabled = 1,
    OverCurrent = 2,
    OverVoltage = 3,
}

/// <summary>A part of the memory that has a checksum. The numbers never change.</summary>
public enum GuardedRegion
{
    None = 0,
    Plan = 1,
    Arming = 2,
    BurnQueue = 3,
    Parameters = 4,
}

/// <summary>The board has disarmed, which drops the permit line too.</summary>
internal struct ThrusterInhibited : IEvent
{
    public ElectricalFault Fault;
    public double CurrentA;
    public double BusV;

    public readonly EventId Id => EventId.ThrusterInhibited;

    public void Transfer(ref Wire wire)
    {
        Fault = (ElectricalFault)wire.Code((int)Fault);
        wire.Field(ref CurrentA);
        wire.Field(ref BusV);
    }
}

/// <summary>The clock has fallen behind the backup clock.</summary>
internal struct ClockStopped : IEvent
{
    public double LagS;

    public readonly EventId Id => EventId.ClockStopped;

    public void Transfer(ref Wire wire)
    {
        wire.Code(0);
        wire.Field(ref LagS);
    }
}

/// <summary>Memory changed by itself, and everything but the time has been restored from storage.</summary>
internal struct MemoryUpset : IEvent
{
    public GuardedRegion Region;

    public readonly EventId Id => EventId.MemoryUpset;

    public void Transfer(ref Wire wire) => Region = (GuardedRegion)wire.Code((int)Region);
}

/// <summary>A parameter is in range, but with this plan it blinds or stops the board.</summary>
internal struct ParameterConflict : IEvent
{
    public ParameterId Parameter;
    public double Value;

    /// <summary>The nearest value that would do.</summary>
    public double Limit;

    public readonly EventId Id => EventId.ParameterConflict;

    public void Transfer(ref Wire wire)
    {
        Parameter = (ParameterId)wire.Code((int)Parameter);
        wire.Field(ref Value);
        wire.Field(ref Limit);
    }
}
