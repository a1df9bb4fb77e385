namespace LowThrust.Core.Conjunctions;

/// <summary>
/// The axes and units of a reference orbit: x to its periapsis (any direction in its plane for a circle) and z along its normal.
/// On these the response to thrust depends on the eccentricity alone.
/// </summary>
internal readonly struct ApsidalFrame
{
    public readonly double AxisKm, Eccentricity, MeanMotionRadS;

    /// <summary>Where the spacecraft is on the reference orbit.</summary>
    public readonly double MeanAnomalyRad;

    private readonly Triad _axes;

    public ApsidalFrame(in Orbit orbit, double muKm3S2)
    {
        double periapsisRad = orbit.PeriapsisLongitudeRad;
        orbit.GetAxes(out Vec3 f, out Vec3 g, out Vec3 normal);
        SinCos(periapsisRad, out double sin, out double cos);
        _axes = new Triad(f * cos + g * sin, g * cos - f * sin, normal);
        AxisKm = orbit.SemiMajorAxisKm;
        Eccentricity = orbit.Eccentricity;
        MeanMotionRadS = orbit.MeanMotionRadS(muKm3S2);
        MeanAnomalyRad = WrapPi(Kepler.MeanLongitudeRad(orbit.P1, orbit.P2, orbit.LongitudeRad) - periapsisRad);
    }

    public double SpeedKmS => AxisKm * MeanMotionRadS;

    public double GravityKmS2 => SpeedKmS * MeanMotionRadS;

    public double EccentricAnomalyRad(double meanAnomalyRad) => Kepler.SolveEccentricLongitudeRad(0, Eccentricity, meanAnomalyRad);

    public double MeanAnomalyAtRad(double eccentricAnomalyRad) => eccentricAnomalyRad - Eccentricity * Sin(eccentricAnomalyRad);

    /// <summary>Of a state near the reference orbit, less the reference's own.</summary>
    public ApsidalElements OffsetOf(in CartesianState state)
    {
        var scaled = new CartesianState(_axes.Resolve(state.PositionKm) / AxisKm, _axes.Resolve(state.VelocityKmS) / SpeedKmS);
        Orbit orbit = Orbit.From(scaled, 1, retrograde: false);
        double leadRad = WrapPi(Kepler.MeanLongitudeRad(orbit.P1, orbit.P2, orbit.LongitudeRad) - MeanAnomalyRad);
        return new ApsidalElements(orbit.SemiMajorAxisKm - 1, orbit.P1, orbit.P2 - Eccentricity, orbit.Q1, orbit.Q2, leadRad);
    }

    public CartesianState StateOf(in ApsidalElements x)
    {
        double eccentricRad = Kepler.SolveEccentricLongitudeRad(x.P1, x.P2, x.MeanLongitude);
        var orbit = new Orbit
        {
            SemiLatusKm = x.A * (1 - x.P1 * x.P1 - x.P2 * x.P2),
            P1 = x.P1,
            P2 = x.P2,
            Q1 = x.Q1,
            Q2 = x.Q2,
            LongitudeRad = Kepler.TrueLongitudeRad(x.P1, x.P2, eccentricRad),
        };
        CartesianState scaled = orbit.ToCartesian(1);
        return new CartesianState(_axes.Compose(scaled.PositionKm) * AxisKm, _axes.Compose(scaled.VelocityKmS) * SpeedKmS);
    }
}
