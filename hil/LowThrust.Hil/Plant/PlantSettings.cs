namespace LowThrust.Hil;

/// <summary>The axes on which the receiver gives its fixes.</summary>
internal enum FixFrame
{
    Eme2000,

    /// <summary>Fixed in the Earth, with the velocity over the ground.</summary>
    Itrf,
}

/// <summary>The keys of [simulation] that only the rig reads.</summary>
/// <param name="MisalignmentDeg">The thrust's angle from where it is pointed, about an axis that the seed chooses.</param>
/// <param name="FixLatencyS">From the instant that a fix describes to its delivery.</param>
/// <param name="ClockDriftPpm">What the board's clock gains.</param>
/// <param name="FlameOutsPerDay">The mean rate of random flame-outs, in days of thrust.</param>
internal sealed record PlantSettings(
    double MisalignmentDeg = 0, double FixLatencyS = 0, double ClockDriftPpm = 0, double FlameOutsPerDay = 0)
{
    public PowerSettings Power { get; init; } = new();

    public FixFrame FixFrame { get; init; }

    /// <summary>Null for <see cref="FlightSetup.SunSensorDelayS"/> to choose.</summary>
    public double? SunSensorDelayS { get; init; }
}
