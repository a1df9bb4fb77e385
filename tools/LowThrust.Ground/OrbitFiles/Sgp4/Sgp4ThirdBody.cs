using static System.Math;

namespace LowThrust.Ground;

/// <summary>
/// The pull of the Sun or the Moon in SGP4's deep-space part: secular rates, and terms with half the body's period. The symbols are
/// those of Hoots, Schumacher and Glover, "History of Analytical Orbit Modeling in the U.S. Space Surveillance System", appendix A.
/// In what it gives, the node's entry is sin i × ΔΩ, and the perigee's is Δω + cos i × ΔΩ.
/// </summary>
internal sealed class Sgp4ThirdBody
{
    private const double SinObliquity = 0.39785416, CosObliquity = 0.91744867;

    /// <summary>Kept as the published sine and cosine, whose rounding moves the highest orbits by a metre.</summary>
    private static readonly (double Sin, double Cos) SunsPerigee = (-0.98088458, 0.1945905);

    private readonly Path path;
    private readonly Sgp4Angles byF2, byF3, bySinF;

    private Sgp4ThirdBody(Path path, Sgp4Angles orbit, double meanMotion)
    {
        this.path = path;
        (double sinG, double cosG) = path.Perigee;
        (double sinH, double cosH) = SinCos(orbit.Node - path.NodeRad);
        (double sinB, double cosB) = path.Inclination;
        (double sinI, double cosI) = SinCos(orbit.Inclination);
        (double sinW, double cosW) = SinCos(orbit.Perigee);

        // The body's two apsidal axes, on the satellite's nodal axes (A) and then on its apsidal ones (X).
        double a1 = cosG * cosH + sinG * cosB * sinH, a3 = -sinG * cosH + cosG * cosB * sinH;
        double a7 = -cosG * sinH + sinG * cosB * cosH, a8 = sinG * sinB, a9 = sinG * sinH + cosG * cosB * cosH, a10 = cosG * sinB;
        double a2 = cosI * a7 + sinI * a8, a4 = cosI * a9 + sinI * a10, a5 = -sinI * a7 + cosI * a8, a6 = -sinI * a9 + cosI * a10;
        double x1 = a1 * cosW + a2 * sinW, x2 = a3 * cosW + a4 * sinW, x3 = -a1 * sinW + a2 * cosW, x4 = -a3 * sinW + a4 * cosW;
        double x5 = a5 * sinW, x6 = a6 * sinW, x7 = a5 * cosW, x8 = a6 * cosW;

        double e2 = orbit.E * orbit.E, beta2 = 1 - e2;
        double z31 = 12 * x1 * x1 - 3 * x3 * x3, z32 = 24 * x1 * x2 - 6 * x3 * x4, z33 = 12 * x2 * x2 - 3 * x4 * x4;
        double z1 = 6 * (a1 * a1 + a2 * a2) + (1 + e2) * z31, z2 = 12 * (a1 * a3 + a2 * a4) + (1 + e2) * z32;
        double z3 = 6 * (a3 * a3 + a4 * a4) + (1 + e2) * z33;
        double z11 = -6 * a1 * a5 - e2 * (24 * x1 * x7 + 6 * x3 * x5), z13 = -6 * a3 * a6 - e2 * (24 * x2 * x8 + 6 * x4 * x6);
        double z12 = -6 * (a1 * a6 + a3 * a5) - e2 * (24 * (x2 * x7 + x1 * x8) + 6 * (x3 * x6 + x4 * x5));
        double z21 = 6 * a2 * a5 + e2 * (24 * x1 * x5 - 6 * x3 * x7), z23 = 6 * a4 * a6 + e2 * (24 * x2 * x6 - 6 * x4 * x8);
        double z22 = 6 * (a4 * a5 + a2 * a6) + e2 * (24 * (x2 * x5 + x1 * x6) - 6 * (x4 * x7 + x3 * x8));

        double s3 = path.Strength / meanMotion, s2 = -0.5 * s3 / Sqrt(beta2), s4 = s3 * Sqrt(beta2), s1 = -15 * orbit.E * s4;
        Sgp4Angles Scaled(double e, double inclination, double node, double perigee, double anomaly) =>
            new(s1 * e, s2 * inclination, -s2 * node, s4 * perigee, -s3 * anomaly);
        Rates = Scaled(x1 * x3 + x2 * x4, z11 + z13, z21 + z23, z31 + z33 - 6, z1 + z3 - 14 - 6 * e2) * path.MeanMotion;
        byF2 = Scaled(x2 * x3 + x1 * x4, z12, z22, z32, z2) * 2;
        byF3 = Scaled(x2 * x4 - x1 * x3, z13 - z11, z23 - z21, z33 - z31, z3 - z1) * 2;
        bySinF = Scaled(0, 0, 0, -9, -21 - 9 * e2) * (2 * path.Eccentricity);
    }

    /// <summary>For each minute.</summary>
    public Sgp4Angles Rates { get; }

    /// <param name="day">From noon of 31 December 1899.</param>
    /// <param name="orbit">The satellite's, at that epoch.</param>
    /// <param name="meanMotion">The satellite's.</param>
    public static Sgp4ThirdBody Sun(double day, Sgp4Angles orbit, double meanMotion) => new(
        new Path(2.9864797e-6, 1.19459e-5, 0.01675, (SinObliquity, CosObliquity), 0, SunsPerigee, 6.2565837 + 0.017201977 * day),
        orbit,
        meanMotion);

    /// <inheritdoc cref="Sun"/>
    public static Sgp4ThirdBody Moon(double day, Sgp4Angles orbit, double meanMotion)
    {
        // The Moon's node regresses on the ecliptic. Its orbit is referred to the equator.
        double eclipticNode = 4.5236020 - 9.2422029e-4 * day, perigeeLongitude = 5.8351514 + 0.0019443680 * day;
        (double sinNode, double cosNode) = SinCos(eclipticNode);
        double inclination = Acos(0.91375164 - 0.03568096 * cosNode), node = Asin(0.089683511 * sinNode / Sin(inclination));
        double betweenNodes = Atan2(SinObliquity * sinNode / Sin(inclination), Cos(node) * cosNode + CosObliquity * Sin(node) * sinNode);
        double perigee = perigeeLongitude + betweenNodes - eclipticNode, anomaly = 4.7199672 + 0.22997150 * day - perigeeLongitude;
        var path = new Path(4.7968065e-7, 1.5835218e-4, 0.05490, SinCos(inclination), node, SinCos(perigee), anomaly);
        return new Sgp4ThirdBody(path, orbit, meanMotion);
    }

    public Sgp4Angles PeriodicAt(double minutes)
    {
        double anomaly = path.AnomalyRad + path.MeanMotion * minutes;
        (double sinF, double cosF) = SinCos(anomaly + 2 * path.Eccentricity * Sin(anomaly));
        return byF2 * (0.5 * sinF * sinF - 0.25) + byF3 * (-0.5 * sinF * cosF) + bySinF * sinF;
    }

    /// <summary>The body's tidal strength and mean motion, for each minute, and its elements on the equator at the epoch.</summary>
    private sealed record Path(
        double Strength,
        double MeanMotion,
        double Eccentricity,
        (double Sin, double Cos) Inclination,
        double NodeRad,
        (double Sin, double Cos) Perigee,
        double AnomalyRad);
}
