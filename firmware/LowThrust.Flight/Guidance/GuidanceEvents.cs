namespace LowThrust.Flight;

/// <summary>Why a target is out of reach. The numbers never change.</summary>
internal enum Shortage
{
    Time = 1,
    Propellant = 2,
    DeadlinePassed = 3,

    /// <summary>Drag is more than the thruster can give.</summary>
    Drag = 4,

    /// <summary>The least burn does not fit the duty limit, the battery or the daylight.</summary>
    NoBurn = 5,
}

internal struct Replanned : IEvent
{
    /// <summary>Solved on the revolutions that will really be flown, not on samples of them.</summary>
    public bool IsTrimmed;
    public double ArrivalS;
    public double DeltaVKmS;

    public readonly EventId Id => EventId.Replanned;

    public void Transfer(ref Wire wire)
    {
        IsTrimmed = wire.Code(IsTrimmed);
        wire.Field(ref ArrivalS);
        wire.Field(ref DeltaVKmS);
    }
}

internal struct Arrived : IEvent
{
    /// <summary>The worst error, as a multiple of its tolerance.</summary>
    public double Miss;

    public readonly EventId Id => EventId.Arrived;

    public void Transfer(ref Wire wire)
    {
        wire.Code(0);
        wire.Field(ref Miss);
    }
}

/// <summary>The feedback law flies in its place.</summary>
internal struct ReplanFailed : IEvent
{
    /// <summary>The present error, as a multiple of its tolerance.</summary>
    public double Miss;

    public readonly EventId Id => EventId.ReplanFailed;

    public void Transfer(ref Wire wire)
    {
        wire.Code(0);
        wire.Field(ref Miss);
    }
}

internal struct TargetUnreachable : IEvent
{
    public Shortage Shortage;

    /// <summary>
    /// The earliest arrival in seconds, the kilograms needed, the miss at the deadline, drag over thrust, or the duty allowed.
    /// </summary>
    public double Needed;

    public readonly EventId Id => EventId.TargetUnreachable;

    public void Transfer(ref Wire wire)
    {
        Shortage = (Shortage)wire.Code((int)Shortage);
        wire.Field(ref Needed);
    }
}
