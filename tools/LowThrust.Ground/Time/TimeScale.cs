namespace LowThrust.Ground;

/// <summary>The clock by which a date is written.</summary>
public enum TimeScale
{
    Utc,
    Tai,
    Tt,
    Gps,

    /// <summary>Within 2 ms of TT.</summary>
    Tdb,
}
