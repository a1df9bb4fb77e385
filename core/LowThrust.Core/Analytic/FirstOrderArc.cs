namespace LowThrust.Core;

/// <summary>
/// One arc of closed forms with its time. The time equation is Zuiani and Vasile's 16 whole, with the out-of-plane term of dL/dt,
/// but taken through the mean longitude λ: Δλ = ∫ n dt + the epoch term. Of its double integrals only the work's then remains.
/// </summary>
internal static class FirstOrderArc
{
    /// <summary>The paper's arc: expanded about its start and run to a true longitude. Returns the time taken.</summary>
    public static double Forward(
        in Orbit start, double toRad, double muKm3S2, in FrozenAccelerations accelerations, double j2RadiusSquaredKm2, out Orbit end)
    {
        var reference = new ReferenceOrbit(start, muKm3S2);
        EllipseArc arc = reference.Arc(start.LongitudeRad, toRad - start.LongitudeRad);
        ArcIntegrals sum = default;
        reference.AddThrust(ref sum, arc, accelerations, withBulge: true);
        reference.Oblateness(j2RadiusSquaredKm2).Add(ref sum, arc);
        ElementChange change = reference.ToChange(sum, arc.MeanRad);
        end = change.AddedTo(start);
        end.LongitudeRad = toRad;
        return DurationS(start, end, muKm3S2, change.EpochRad, sum.WorkBulge);
    }

    /// <summary>The time between two osculating orbits, given the epoch term and the work's bulge of the arc that joins them.</summary>
    public static double DurationS(in Orbit start, in Orbit end, double muKm3S2, double epochRad, double workBulge)
    {
        double meanRad = end.LongitudeRad - start.LongitudeRad - (EquationOfCentreRad(end) - EquationOfCentreRad(start));
        double inverseAxis = 0.5 * (1 / start.SemiMajorAxisKm + 1 / end.SemiMajorAxisKm);

        // In units of a = μ = 1, the mean motion falls by three times the work done.
        return (meanRad - epochRad + 3 * workBulge) / (Math.Sqrt(muKm3S2 * inverseAxis) * inverseAxis);
    }

    /// <summary>True less mean longitude, without the rounding of a difference of two longitudes that count revolutions.</summary>
    private static double EquationOfCentreRad(in Orbit orbit)
    {
        double longitudeRad = WrapPi(orbit.LongitudeRad);
        return longitudeRad - Kepler.MeanLongitudeRad(orbit.P1, orbit.P2, longitudeRad);
    }
}
