namespace LowThrust.Core.Analytic;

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
        double meanRad = arc.TrueRad - (Kepler.EquationOfCentreRad(end) - Kepler.EquationOfCentreRad(start));
        return DurationS(start, end, muKm3S2, meanRad - change.EpochRad, sum.WorkBulge);
    }

    /// <summary>The time between two osculating orbits, given Δλ less the epoch term, and the work's bulge on the way.</summary>
    public static double DurationS(in Orbit start, in Orbit end, double muKm3S2, double driftRad, double workBulge)
    {
        double inverseAxis = 0.5 * ((1 - start.EccentricitySquared) / start.SemiLatusKm + (1 - end.EccentricitySquared) / end.SemiLatusKm);

        // In units of a = μ = 1, the mean motion falls by three times the work done.
        return (driftRad + 3 * workBulge) / (Math.Sqrt(muKm3S2 * inverseAxis) * inverseAxis);
    }
}
