namespace LowThrust.Core.Forces;

/// <summary>
/// The units of one refined arc: lengths over the starting semi-latus rectum p, accelerations over μ / p², time over √(p³ / μ) from the
/// start, and mass over the starting mass. Vectors are in the orbit's own axes.
/// </summary>
internal readonly struct ArcUnits
{
    public readonly double LengthKm, TimeS;

    /// <summary>Times an acceleration in km/s², that acceleration in these units.</summary>
    public readonly double PerKmS2;

    public ArcUnits(in Orbit start, double muKm3S2)
    {
        LengthKm = start.SemiLatusKm;
        PerKmS2 = LengthKm * LengthKm / muKm3S2;
        TimeS = Math.Sqrt(PerKmS2 * LengthKm);
    }
}
