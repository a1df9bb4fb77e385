namespace LowThrust.Flight;

internal struct BurnStarted : IEvent
{
    public double PropellantUsedKg;

    public readonly EventId Id => EventId.BurnStarted;

    public void Transfer(ref Wire wire)
    {
        wire.Code(0);
        wire.F64(0);
        wire.Field(ref PropellantUsedKg);
    }
}

internal struct BurnEnded : IEvent
{
    public double ThrustS;
    public double PropellantUsedKg;

    public readonly EventId Id => EventId.BurnEnded;

    public void Transfer(ref Wire wire)
    {
        wire.Code(0);
        wire.Field(ref ThrustS);
        wire.Field(ref PropellantUsedKg);
    }
}

/// <summary>A burn was stopped, or is held back.</summary>
internal struct InterlockTripped : IEvent
{
    public Interlocks Interlocks;

    public readonly EventId Id => EventId.Interlocked;

    public void Transfer(ref Wire wire) => Interlocks = (Interlocks)wire.Code((int)Interlocks);
}

internal struct FlameOut : IEvent
{
    public Interlocks Interlocks;

    public readonly EventId Id => EventId.FlameOut;

    public void Transfer(ref Wire wire) => Interlocks = (Interlocks)wire.Code((int)Interlocks);
}

internal struct BurnSkipped : IEvent
{
    public Interlocks Interlocks;

    public readonly EventId Id => EventId.BurnSkipped;

    public void Transfer(ref Wire wire) => Interlocks = (Interlocks)wire.Code((int)Interlocks);
}

/// <summary>The schedule reaches the dry mass.</summary>
internal struct TankEmpty : IEvent
{
    public double AtS;

    public readonly EventId Id => EventId.TankEmpty;

    public void Transfer(ref Wire wire)
    {
        wire.Code(0);
        wire.Field(ref AtS);
    }
}

/// <summary>The schedule could not keep its error bound.</summary>
internal struct ToleranceMissed : IEvent
{
    public readonly EventId Id => EventId.ToleranceMissed;

    public readonly void Transfer(ref Wire wire) => wire.Code(0);
}

/// <summary>The restarts are used up, so the board has disarmed.</summary>
internal struct ThrusterLockedOut : IEvent
{
    public int Restarts;

    public readonly EventId Id => EventId.ThrusterLockedOut;

    public void Transfer(ref Wire wire) => Restarts = wire.Code(Restarts);
}

internal struct ScheduleFailed : IEvent
{
    public Status Status;

    public readonly EventId Id => EventId.ScheduleFailed;

    public void Transfer(ref Wire wire) => Status = (Status)wire.Code((int)Status);
}

/// <summary>Why a board that is flying has its thruster off.</summary>
internal struct Coasting : IEvent
{
    public Holds Holds;

    /// <summary>Zero if no burn is scheduled.</summary>
    public double NextBurnS;
    public Interlocks Interlocks;

    public readonly EventId Id => EventId.Coasting;

    public void Transfer(ref Wire wire)
    {
        Holds = (Holds)wire.Code((int)Holds);
        wire.Field(ref NextBurnS);
        Interlocks = (Interlocks)wire.Whole((int)Interlocks);
    }
}
