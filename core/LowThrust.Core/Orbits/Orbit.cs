namespace LowThrust.Core;

/// <summary>
/// An orbit and a place on it, in equinoctial elements (Zuiani and Vasile, equation 1, with the semi-latus rectum for a).
/// These are singular only at i = 180°, so a retrograde orbit is held in axes turned half a turn about x, where it is prograde.
/// </summary>
public struct Orbit
{
    /// <summary>tan²(i/2) at 143°, where the other set of axes takes over.</summary>
    internal const double SteepestTiltSquared = 9;

    internal double SemiLatusKm;

    /// <summary>e sin(Ω + ω) and e cos(Ω + ω).</summary>
    internal double P1, P2;

    /// <summary>tan(i/2) sin Ω and tan(i/2) cos Ω.</summary>
    internal double Q1, Q2;

    /// <summary>The true longitude Ω + ω + ν. It is never wrapped, so it counts revolutions.</summary>
    internal double LongitudeRad;

    /// <summary>Whether the elements refer to the axes (x, -y, -z).</summary>
    internal bool Retrograde;

    /// <summary>Half the long axis.</summary>
    public readonly double SemiMajorAxisKm => SemiLatusKm / (1 - EccentricitySquared);

    /// <summary>Zero for a circle.</summary>
    public readonly double Eccentricity => Math.Sqrt(EccentricitySquared);

    /// <summary>To the EME2000 equator, from 0 to π.</summary>
    public readonly double InclinationRad
    {
        get
        {
            double tiltRad = 2 * Atan(Math.Sqrt(Q1 * Q1 + Q2 * Q2));
            return Retrograde ? Pi - tiltRad : tiltRad;
        }
    }

    internal readonly double EccentricitySquared => P1 * P1 + P2 * P2;

    internal readonly double PeriapsisKm => SemiLatusKm / (1 + Eccentricity);

    internal readonly double ApoapsisKm => SemiLatusKm / (1 - Eccentricity);

    internal readonly double PeriapsisLongitudeRad => Atan2(P1, P2);

    internal readonly double RadiusKm
    {
        get
        {
            SinCos(LongitudeRad, out double sin, out double cos);
            return SemiLatusKm / (1 + P1 * sin + P2 * cos);
        }
    }

    internal readonly bool IsFinite => PortableMath.IsFinite(SemiLatusKm + P1 + P2 + Q1 + Q2 + LongitudeRad);

    /// <summary>What to add to Ω + ω + ν of EME2000 to get the longitude in this orbit's own axes.</summary>
    internal readonly double LongitudeOffsetRad => Retrograde ? 2 * Atan2(Q1, Q2) : 0;

    /// <summary>The orbit with these classical elements.</summary>
    public static Orbit From(in KeplerianElements elements)
    {
        bool retrograde = elements.InclinationRad > HalfPi;
        double nodeRad = retrograde ? Pi - elements.RaanRad : elements.RaanRad;
        double periapsisRad = elements.ArgPeriapsisRad + (retrograde ? -elements.RaanRad : elements.RaanRad);
        double tilt = Tan(0.5 * (retrograde ? Pi - elements.InclinationRad : elements.InclinationRad)), e = elements.Eccentricity;
        SinCos(nodeRad, out double sinNode, out double cosNode);
        SinCos(periapsisRad, out double sinPeriapsis, out double cosPeriapsis);
        return new Orbit
        {
            SemiLatusKm = elements.SemiMajorAxisKm * (1 - e) * (1 + e),
            P1 = e * sinPeriapsis,
            P2 = e * cosPeriapsis,
            Q1 = tilt * sinNode,
            Q2 = tilt * cosNode,
            LongitudeRad = WrapTwoPi(periapsisRad + elements.TrueAnomalyRad),
            Retrograde = retrograde,
        };
    }

    /// <summary>The osculating orbit of a position and velocity.</summary>
    public static Orbit From(in CartesianState state, double muKm3S2) =>
        From(state, muKm3S2, retrograde: state.PositionKm.Cross(state.VelocityKmS).Z < 0);

    /// <summary>The position and velocity in EME2000.</summary>
    public readonly CartesianState ToCartesian(double muKm3S2)
    {
        GetAxes(out Vec3 f, out Vec3 g, out _);
        SinCos(LongitudeRad, out double sin, out double cos);
        double radiusKm = SemiLatusKm / (1 + P1 * sin + P2 * cos), speedScaleKmS = Math.Sqrt(muKm3S2 / SemiLatusKm);
        return new CartesianState((f * cos + g * sin) * radiusKm, (g * (P2 + cos) - f * (P1 + sin)) * speedScaleKmS);
    }

    /// <summary>The classical elements, with angles in [0, 2π).</summary>
    public readonly KeplerianElements ToKeplerian()
    {
        double ownNodeRad = Atan2(Q1, Q2);
        double raanRad = Retrograde && (Q1 != 0 || Q2 != 0) ? Pi - ownNodeRad : ownNodeRad;
        double nodeLongitudeRad = Retrograde ? -raanRad : raanRad;
        double periapsisRad = P1 == 0 && P2 == 0 ? nodeLongitudeRad : PeriapsisLongitudeRad;
        return new KeplerianElements(
            SemiMajorAxisKm,
            Eccentricity,
            InclinationRad,
            WrapTwoPi(raanRad),
            WrapTwoPi(periapsisRad - nodeLongitudeRad),
            WrapTwoPi(LongitudeRad - periapsisRad));
    }

    /// <summary>The time of one unperturbed revolution.</summary>
    public readonly double PeriodS(double muKm3S2) => TwoPi / MeanMotionRadS(muKm3S2);

    internal static Orbit From(in CartesianState state, double muKm3S2, bool retrograde)
    {
        var orbit = new Orbit { Retrograde = retrograde };
        Vec3 momentum = state.PositionKm.Cross(state.VelocityKmS), normal = orbit.ToOwnAxes(momentum.Unit);
        orbit.SemiLatusKm = momentum.Dot(momentum) / muKm3S2;
        orbit.Q1 = normal.X / (1 + normal.Z);
        orbit.Q2 = -normal.Y / (1 + normal.Z);
        orbit.GetAxes(out Vec3 f, out Vec3 g, out _);
        Vec3 eccentricity = state.VelocityKmS.Cross(momentum) / muKm3S2 - state.PositionKm.Unit;
        orbit.P1 = eccentricity.Dot(g);
        orbit.P2 = eccentricity.Dot(f);
        orbit.LongitudeRad = WrapTwoPi(Atan2(state.PositionKm.Dot(g), state.PositionKm.Dot(f)));
        return orbit;
    }

    /// <summary>The same orbit with its elements referred to other axes. The count of revolutions is kept.</summary>
    internal readonly Orbit On(in Triad axes)
    {
        CartesianState state = ToCartesian(1);
        return Following(new CartesianState(axes.Resolve(state.PositionKm), axes.Resolve(state.VelocityKmS)));
    }

    internal readonly double MeanMotionRadS(double muKm3S2)
    {
        double inverseAxis = (1 - EccentricitySquared) / SemiLatusKm;
        return Math.Sqrt(muKm3S2 * inverseAxis) * inverseAxis;
    }

    /// <summary>Converts between EME2000 and this orbit's own axes, in either direction.</summary>
    internal readonly Vec3 ToOwnAxes(in Vec3 vector) => Retrograde ? new Vec3(vector.X, -vector.Y, -vector.Z) : vector;

    /// <summary>In EME2000: the directions of longitude 0 and 90°, and the orbit normal.</summary>
    internal readonly void GetAxes(out Vec3 f, out Vec3 g, out Vec3 normal)
    {
        double q11 = Q1 * Q1, q22 = Q2 * Q2, q12 = 2 * Q1 * Q2, scale = 1 / (1 + q11 + q22);
        f = ToOwnAxes(new Vec3(1 - q11 + q22, q12, -2 * Q1) * scale);
        g = ToOwnAxes(new Vec3(q12, 1 + q11 - q22, 2 * Q2) * scale);
        normal = ToOwnAxes(new Vec3(2 * Q1, -2 * Q2, 1 - q11 - q22) * scale);
    }

    /// <summary>The orbit of a state under μ = 1, on this orbit's revolution and, unless too steep there, in its axes.</summary>
    private readonly Orbit Following(in CartesianState state)
    {
        Orbit orbit = From(state, 1, Retrograde);
        orbit = orbit.Q1 * orbit.Q1 + orbit.Q2 * orbit.Q2 < SteepestTiltSquared ? orbit : From(state, 1, !Retrograde);
        orbit.LongitudeRad = LongitudeRad + WrapPi(orbit.LongitudeRad - LongitudeRad);
        return orbit;
    }
}
