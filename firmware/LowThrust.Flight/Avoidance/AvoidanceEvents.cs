using LowThrust.Core.Conjunctions;

namespace LowThrust.Flight;

internal struct AvoidancePlanned : IEvent
{
    public AvoidanceKind Kind;
    public double Probability;
    public double DeltaVKmS;

    public readonly EventId Id => EventId.AvoidancePlanned;

    public void Transfer(ref Wire wire)
    {
        Kind = (AvoidanceKind)wire.Code((int)Kind);
        wire.Field(ref Probability);
        wire.Field(ref DeltaVKmS);
    }
}

internal struct AvoidanceNotNeeded : IEvent
{
    public double Probability;

    public readonly EventId Id => EventId.AvoidanceNotNeeded;

    public void Transfer(ref Wire wire)
    {
        wire.Code(0);
        wire.Field(ref Probability);
    }
}

internal struct AvoidanceDone : IEvent
{
    public bool WasDisturbed;

    public readonly EventId Id => EventId.AvoidanceDone;

    public void Transfer(ref Wire wire) => WasDisturbed = wire.Code(WasDisturbed);
}

/// <summary>The best detour is flown, though it does not reach the limit.</summary>
internal struct AvoidanceInsufficient : IEvent
{
    public AvoidanceKind Kind;
    public double Probability;
    public double DeltaVKmS;

    public readonly EventId Id => EventId.AvoidanceInsufficient;

    public void Transfer(ref Wire wire)
    {
        Kind = (AvoidanceKind)wire.Code((int)Kind);
        wire.Field(ref Probability);
        wire.Field(ref DeltaVKmS);
    }
}

internal struct AvoidanceFailed : IEvent
{
    /// <summary>Done if a new plan displaced the conjunctions.</summary>
    public Status Status;

    public readonly EventId Id => EventId.AvoidanceFailed;

    public void Transfer(ref Wire wire) => Status = (Status)wire.Code((int)Status);
}

/// <summary>Thrust before the encounter may have been lost, so the probability reported no longer holds.</summary>
internal struct AvoidanceDisturbed : IEvent
{
    public readonly EventId Id => EventId.AvoidanceDisturbed;

    public readonly void Transfer(ref Wire wire) => wire.Code(0);
}
