namespace LowThrust.Core;

/// <summary>
/// <see cref="ShadowGeometry.Light"/> near one state as a parabola, with the Sun's motion in it. Unlike a straight line, it finds a short
/// eclipse or a near miss as surely as a deep one. Its variable is time, scaled to about radians of orbit, in the sense of travel.
/// </summary>
internal readonly struct LightCurve
{
    private const double ProbeRad = 3e-4;

    public readonly double Value, Slope, Curvature;

    /// <summary>Negative when going backward.</summary>
    public readonly double SecondsPerRad;

    public LightCurve(in ForceModel model, in OrbitState state, double sense, ref SunTrack sun)
    {
        CartesianState now = state.Orbit.ToCartesian(model.Body.MuKm3S2);
        double radiusKm = now.PositionKm.Length, gravityPerS2 = model.Body.MuKm3S2 / (radiusKm * radiusKm * radiusKm);
        SecondsPerRad = sense / Math.Sqrt(Max(gravityPerS2, now.VelocityKmS.Dot(now.VelocityKmS) / (radiusKm * radiusKm)));
        double probeS = ProbeRad * SecondsPerRad;
        Vec3 sunKm = sun.At(model, state.TimeS, out Vec3 sunKmS), sunMoveKm = sunKmS * probeS;
        Vec3 fallenKm = now.PositionKm * (1 - 0.5 * gravityPerS2 * probeS * probeS), moveKm = now.VelocityKmS * probeS;
        double after = ShadowGeometry.Light(model, fallenKm + moveKm, sunKm + sunMoveKm);
        double before = ShadowGeometry.Light(model, fallenKm - moveKm, sunKm - sunMoveKm);
        Value = ShadowGeometry.Light(model, now.PositionKm, sunKm);
        Slope = (after - before) / (2 * ProbeRad);
        Curvature = (after - 2 * Value + before) / (ProbeRad * ProbeRad);
    }

    /// <summary>Within a millisecond or so of the edge, this is the side that the spacecraft is moving into.</summary>
    public bool IsDark => Value + 1e-6 * Slope < 0;

    /// <summary>How far ahead the parabola's lowest point is; infinite if it has none.</summary>
    public double ToLowestRad => Curvature > 0 ? -Slope / Curvature : double.PositiveInfinity;

    public double LowestValue => Value + 0.5 * Slope * ToLowestRad;

    /// <summary>How far ahead the parabola crosses zero, rising for an exit or falling for an entry. False if it never does.</summary>
    public bool TryFindCrossing(bool rising, out double aheadRad)
    {
        double discriminant = Slope * Slope - 2 * Value * Curvature, root = (rising ? 1 : -1) * Math.Sqrt(Max(discriminant, 0));
        aheadRad = root * Slope > 0 ? -2 * Value / (Slope + root) : (root - Slope) / Curvature;
        return discriminant > 0;
    }
}
