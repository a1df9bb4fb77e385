namespace LowThrust.Flight;

internal struct FixAccepted : IEvent
{
    public bool HadPrediction;
    public double ResidualKm;
    public double ThrustScale;

    public readonly EventId Id => EventId.FixAccepted;

    public void Transfer(ref Wire wire)
    {
        HadPrediction = wire.Code(HadPrediction);
        wire.Field(ref ResidualKm);
        wire.Field(ref ThrustScale);
    }
}

internal struct FixRejected : IEvent
{
    /// <summary>Rejected fixes in a row that agree with each other.</summary>
    public int RunLength;
    public double ResidualKm;
    public double ResidualSigmas;

    public readonly EventId Id => EventId.FixRejected;

    public void Transfer(ref Wire wire)
    {
        RunLength = wire.Code(RunLength);
        wire.Field(ref ResidualKm);
        wire.Field(ref ResidualSigmas);
    }
}

/// <summary>Fixes that agree with each other have outvoted the prediction.</summary>
internal struct FixRunAccepted : IEvent
{
    public int RunLength;
    public double ResidualKm;
    public double ResidualSigmas;

    public readonly EventId Id => EventId.FixRunAccepted;

    public void Transfer(ref Wire wire)
    {
        RunLength = wire.Code(RunLength);
        wire.Field(ref ResidualKm);
        wire.Field(ref ResidualSigmas);
    }
}

internal struct NavigationFailed : IEvent
{
    public Status Status;

    public readonly EventId Id => EventId.NavigationFailed;

    public void Transfer(ref Wire wire) => Status = (Status)wire.Code((int)Status);
}
