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

/// <summary>The board coasts until the next fix.</summary>
internal struct FixExpired : IEvent
{
    /// <summary>It can no longer tell where the shadow is. Otherwise the fix is merely too old.</summary>
    public bool IsTooUncertain;
    public double AgeS;
    public double MarginS;

    public readonly EventId Id => EventId.FixExpired;

    public void Transfer(ref Wire wire)
    {
        IsTooUncertain = wire.Code(IsTooUncertain);
        wire.Field(ref AgeS);
        wire.Field(ref MarginS);
    }
}

internal struct PathCutShort : IEvent
{
    public Status Status;
    public long Points;

    public readonly EventId Id => EventId.PathCutShort;

    public void Transfer(ref Wire wire)
    {
        Status = (Status)wire.Code((int)Status);
        Points = wire.Whole(Points);
    }
}
