namespace LowThrust.Flight;

internal struct PhaseBegan : IEvent
{
    /// <summary>From 0.</summary>
    public int Phase;
    public double UntilS;

    public readonly EventId Id => EventId.PhaseBegan;

    public void Transfer(ref Wire wire)
    {
        Phase = wire.Code(Phase);
        wire.Field(ref UntilS);
    }
}

internal struct BoxEntered : IEvent
{
    public int Phase;

    public readonly EventId Id => EventId.BoxEntered;

    public void Transfer(ref Wire wire) => Phase = wire.Code(Phase);
}

/// <summary>The board expects to leave its box, or has left it.</summary>
internal struct LeavingBox : IEvent
{
    public int Phase;
    public double AtS;

    /// <summary>The worst error foreseen, as a multiple of the box's half-width.</summary>
    public double Miss;

    public readonly EventId Id => EventId.LeavingBox;

    public void Transfer(ref Wire wire)
    {
        Phase = wire.Code(Phase);
        wire.Field(ref AtS);
        wire.Field(ref Miss);
    }
}

/// <summary>This phase is running into the propellant that later ones need.</summary>
internal struct ReserveReached : IEvent
{
    public int Phase;
    public double LeftKg;
    public double NeededKg;

    public readonly EventId Id => EventId.ReserveReached;

    public void Transfer(ref Wire wire)
    {
        Phase = wire.Code(Phase);
        wire.Field(ref LeftKg);
        wire.Field(ref NeededKg);
    }
}

/// <summary>The orbit is near the lowest from which the thrust could recover it, so the board climbs before all else.</summary>
internal struct FloorReached : IEvent
{
    public double AltitudeKm;
    public double FloorKm;

    public readonly EventId Id => EventId.FloorReached;

    public void Transfer(ref Wire wire)
    {
        wire.Code(0);
        wire.Field(ref AltitudeKm);
        wire.Field(ref FloorKm);
    }
}
