namespace LowThrust.Flight;

/// <summary>What a boot found in storage. The numbers never change.</summary>
[Flags]
internal enum Restored
{
    None = 0,
    Plan = 1,
    Parameters = 2,
    Arming = 4,
}

/// <summary>The application has started, and has read its storage.</summary>
internal struct Booted : IEvent
{
    public Restored Restored;
    public uint PlanId;

    public readonly EventId Id => EventId.Booted;

    public void Transfer(ref Wire wire)
    {
        Restored = (Restored)wire.Code((int)Restored);
        PlanId = (uint)wire.Whole(PlanId);
    }
}

internal struct ModeChanged : IEvent
{
    public FlightMode Mode;

    public readonly EventId Id => EventId.ModeChanged;

    public void Transfer(ref Wire wire) => Mode = (FlightMode)wire.Code((int)Mode);
}

internal struct PlanActivated : IEvent
{
    public int NodeCount;
    public uint PlanId;

    public readonly EventId Id => EventId.PlanActivated;

    public void Transfer(ref Wire wire)
    {
        NodeCount = wire.Code(NodeCount);
        PlanId = (uint)wire.Whole(PlanId);
    }
}

/// <summary>Names the value for which an uploaded plan failed its validation.</summary>
internal struct PlanRejected : IEvent
{
    public Quantity Quantity;
    public double Value;

    /// <summary>Of the node or phase that holds the value, from 0.</summary>
    public int Index;

    public readonly EventId Id => EventId.PlanRejected;

    public void Transfer(ref Wire wire)
    {
        Quantity = (Quantity)wire.Code((int)Quantity);
        wire.Field(ref Value);
        Index = (int)wire.Whole(Index);
    }
}

internal struct BadFrame : IEvent
{
    public Rejection Cause;

    /// <summary>Since the last reset.</summary>
    public uint Count;

    public readonly EventId Id => EventId.BadFrame;

    public void Transfer(ref Wire wire)
    {
        Cause = (Rejection)wire.Code((int)Cause);
        Count = (uint)wire.Whole(Count);
    }
}

internal struct TimeStepped : IEvent
{
    public double CorrectionS;

    public readonly EventId Id => EventId.TimeStepped;

    public void Transfer(ref Wire wire)
    {
        wire.Code(0);
        wire.Field(ref CorrectionS);
    }
}

internal struct ClockJumped : IEvent
{
    public double JumpS;

    public readonly EventId Id => EventId.ClockJumped;

    public void Transfer(ref Wire wire)
    {
        wire.Code(0);
        wire.Field(ref JumpS);
    }
}

/// <summary>A record did not read back, so the board has disarmed.</summary>
internal struct StorageFailed : IEvent
{
    public readonly EventId Id => EventId.StorageFailed;

    public readonly void Transfer(ref Wire wire) => wire.Code(0);
}
