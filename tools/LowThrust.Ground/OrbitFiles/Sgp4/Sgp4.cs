using LowThrust.Core;
using static System.Math;

namespace LowThrust.Ground;

/// <summary>
/// The theory in which TLEs are fitted: Brouwer's zonal terms, drag in a power-law atmosphere, and for long periods the Sun, the Moon
/// and resonances. See Hoots and Roehrich, "Spacetrack Report No. 3", whose symbols these are, and Vallado, Crawford, Hujsak and
/// Kelso, "Revisiting Spacetrack Report #3", whose corrections are followed. Lengths are in Earth radii and times in minutes.
/// </summary>
internal sealed class Sgp4
{
    public const double MinutesPerDay = 1440;

    /// <summary>WGS-72, with which the elements are fitted.</summary>
    public const double RadiusKm = 6378.135, J2 = 0.001082616, J3 = -0.00000253881, J4 = -0.00000165597, MuKm3S2 = 398600.8;

    private const double DeepSpacePeriodMin = 225, LeastEccentricity = 1e-6;
    private const int MaxKeplerSteps = 10, ReentryChecks = 256;

    /// <summary>Not even a very eccentric orbit survives a pass this low.</summary>
    private const double ReentryPerigeeKm = 70;

    /// <summary>The square root of the Earth's gravitational parameter.</summary>
    private static readonly double Ke = 60 * Sqrt(MuKm3S2 / Pow(RadiusKm, 3));

    private readonly Sgp4Angles start, rates;
    private readonly double meanMotion;
    private readonly Sgp4Drag drag;
    private readonly Sgp4DeepSpace? deepSpace;

    public Sgp4(Sgp4Elements set)
    {
        start = new Sgp4Angles(set.Eccentricity, set.InclinationRad, set.NodeRad, set.PerigeeRad, set.AnomalyRad);
        meanMotion = BrouwerMeanMotion(set);
        double cos = Cos(start.Inclination), cos2 = cos * cos, cos4 = cos2 * cos2, beta = Sqrt(1 - start.E * start.E);
        double perP2 = Pow(AxisOf(meanMotion) * beta * beta, -2);
        double byJ2 = 1.5 * J2 * perP2 * meanMotion, byJ2Squared = 0.5 * byJ2 * J2 * perP2;
        double byJ4 = -0.46875 * J4 * perP2 * perP2 * meanMotion;
        rates = new Sgp4Angles
        {
            Node = cos * (-byJ2 + 0.5 * byJ2Squared * (4 - 19 * cos2) + 2 * byJ4 * (3 - 7 * cos2)),
            Perigee = -0.5 * byJ2 * (1 - 5 * cos2) + byJ2Squared / 16 * (7 - 114 * cos2 + 395 * cos4) + byJ4 * (3 - 36 * cos2 + 49 * cos4),
            Anomaly = meanMotion + 0.5 * byJ2 * beta * (3 * cos2 - 1) + byJ2Squared / 16 * beta * (13 - 78 * cos2 + 137 * cos4),
        };
        deepSpace = Tau / meanMotion >= DeepSpacePeriodMin ? new Sgp4DeepSpace(set.Epoch, start, rates, meanMotion) : null;
        drag = new Sgp4Drag(start, meanMotion, set.DragPerRadius, -byJ2 * cos, isDeepSpace: deepSpace is not null);
    }

    public static double AxisOf(double meanMotion) => Pow(Ke / meanMotion, 2.0 / 3);

    /// <summary>In TEME, in km and km/s; null where the object has decayed or the theory breaks down.</summary>
    public CartesianState? StateAt(double minutes) => MeanAt(minutes) is var (mean, axis) ? Osculating(mean, axis) : null;

    /// <summary>
    /// When the object re-enters on the way to a time, if it does. The theory goes on giving states after that, wherever the path
    /// comes above the ground again.
    /// </summary>
    public double? ReentryMinutes(double untilMinutes) => Enumerable.Range(1, ReentryChecks)
        .Select(check => (double?)(untilMinutes * check / ReentryChecks))
        .FirstOrDefault(minutes => !(PerigeeHeightKm(minutes!.Value) > ReentryPerigeeKm));

    private double? PerigeeHeightKm(double minutes) => MeanAt(minutes) is var (mean, axis) ? (axis * (1 - mean.E) - 1) * RadiusKm : null;

    private (Sgp4Angles Mean, double Axis)? MeanAt(double minutes)
    {
        Sgp4Angles mean = start + rates * minutes;
        Sgp4Drag.Effect effect = drag.At(minutes, mean.Anomaly);
        mean += effect.Turn;
        (mean, double motion) = deepSpace?.AddSecular(mean, minutes) ?? (mean, meanMotion);
        double axis = AxisOf(motion) * effect.RootOfAxis * effect.RootOfAxis, e = mean.E - effect.EccentricityLost;
        if (!(motion > 0 && effect.RootOfAxis > 0 && e is >= -0.001 and < 1))
        {
            return null;
        }

        double anomaly = mean.Anomaly + meanMotion * effect.Lead;
        mean = new Sgp4Angles(Max(e, LeastEccentricity), mean.Inclination, mean.Node % Tau, mean.Perigee % Tau, anomaly % Tau);
        mean = deepSpace?.AddPeriodic(mean, minutes) ?? mean;
        return mean.E is >= 0 and < 1 ? (mean, axis) : null;
    }

    private static double BrouwerMeanMotion(Sgp4Elements set)
    {
        double oblateness = 0.75 * J2 * (3 * Pow(Cos(set.InclinationRad), 2) - 1) / Pow(1 - set.Eccentricity * set.Eccentricity, 1.5);
        double kozaiAxis = AxisOf(set.MeanMotionRadMin), delta = oblateness / (kozaiAxis * kozaiAxis);
        double axis = kozaiAxis * (1 - delta / 3 - delta * delta - 134 * Pow(delta, 3) / 81);
        return set.MeanMotionRadMin / (1 + oblateness / (axis * axis));
    }

    /// <summary>Adds the long-period terms of J3, solves Kepler's equation, and adds the short-period terms of J2.</summary>
    private static CartesianState? Osculating(Sgp4Angles mean, double axis)
    {
        (double sinI, double cosI) = SinCos(mean.Inclination);
        double byJ3 = -J3 / J2 * sinI / (axis * (1 - mean.E * mean.E));
        double ax = mean.E * Cos(mean.Perigee), ay = mean.E * Sin(mean.Perigee) + 0.5 * byJ3;
        double meanLatitude = (mean.Anomaly + mean.Perigee + 0.25 * byJ3 * ax * (3 + 5 * cosI) / Max(1 + cosI, 1.5e-12)) % Tau;
        (double sinE, double cosE) = SinCos(SolveKepler(meanLatitude, ax, ay));
        double eCosE = ax * cosE + ay * sinE, eSinE = ax * sinE - ay * cosE, beta = Sqrt(1 - ax * ax - ay * ay), p = axis * beta * beta;
        double r = axis * (1 - eCosE), u = Atan2(sinE - ay - ax * eSinE / (1 + beta), cosE - ax + ay * eSinE / (1 + beta));

        (double sin2U, double cos2U) = SinCos(2 * u);
        double k1 = 0.5 * J2 / p, k2 = k1 / p, legendre = 3 * cosI * cosI - 1, sinI2 = sinI * sinI, motion = Pow(axis, -1.5);
        double radius = r * (1 - 1.5 * k2 * beta * legendre) + 0.5 * k1 * sinI2 * cos2U;
        double radialSpeed = Sqrt(axis) * eSinE / r - motion * k1 * sinI2 * sin2U;
        double crossSpeed = Sqrt(p) / r + motion * k1 * (sinI2 * cos2U + 1.5 * legendre);
        (double sinU, double cosU) = SinCos(u - 0.25 * k2 * (7 * cosI * cosI - 1) * sin2U);
        (double sinNode, double cosNode) = SinCos(mean.Node + 1.5 * k2 * cosI * sin2U);
        (sinI, cosI) = SinCos(mean.Inclination + 1.5 * k2 * cosI * sinI * cos2U);

        Vec3 toNode = new(cosNode, sinNode, 0), toApex = new(-sinNode * cosI, cosNode * cosI, sinI);
        Vec3 up = toNode * cosU + toApex * sinU, along = toApex * cosU - toNode * sinU;
        return radius >= 1
            ? new CartesianState(up * (radius * RadiusKm), (up * radialSpeed + along * crossSpeed) * (RadiusKm * Ke / 60))
            : null;
    }

    // Newton's method for the eccentric anomaly plus the argument of perigee, with steps limited for very eccentric orbits.
    private static double SolveKepler(double meanLatitude, double ax, double ay)
    {
        double angle = meanLatitude, step = 1;
        for (int count = 0; count < MaxKeplerSteps && Abs(step) >= 1e-12; count++)
        {
            (double sin, double cos) = SinCos(angle);
            step = Clamp((meanLatitude - ay * cos + ax * sin - angle) / (1 - ax * cos - ay * sin), -0.95, 0.95);
            angle += step;
        }

        return angle;
    }
}
