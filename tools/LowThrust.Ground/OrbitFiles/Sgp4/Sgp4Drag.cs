using static System.Math;
using static LowThrust.Ground.Sgp4;

namespace LowThrust.Ground;

/// <summary>SGP4's drag: Lane and Cranford's series in time, for air whose density falls as the fourth power of r − s.</summary>
internal sealed class Sgp4Drag
{
    /// <summary>Heights. Under the last, and in deep space, the series are cut after their first terms.</summary>
    private const double UsualSKm = 78, LeastSKm = 20, ReferenceKm = 120, LeastPerigeeForSeriesKm = 220;

    /// <summary>Below this, the terms that divide by the eccentricity are dropped.</summary>
    private const double NearCircular = 1e-4;

    private readonly double startAnomaly, eta, c1, c4, c5, d2, d3, d4, nodeByTime2, perigeeByTime, anomalyByDensity;

    public Sgp4Drag(Sgp4Angles start, double meanMotion, double bStar, double nodeRateByJ2, bool isDeepSpace)
    {
        double a = AxisOf(meanMotion), e = start.E, beta2 = 1 - e * e, perigeeKm = (a * (1 - e) - 1) * RadiusKm;
        double sKm = Clamp(perigeeKm - UsualSKm, LeastSKm, UsualSKm), s = 1 + sKm / RadiusKm, xi = 1 / (a - s);
        (startAnomaly, eta) = (start.Anomaly, a * e * xi);
        double eta2 = eta * eta, eEta = e * eta, psi2 = Abs(1 - eta2), cos2 = Pow(Cos(start.Inclination), 2), legendre = 3 * cos2 - 1;
        double density = bStar * Pow((ReferenceKm - sKm) / RadiusKm * xi, 4), scale = density / Pow(psi2, 3.5), byJ2 = J2 * xi / psi2;

        // Each C holds its factor B*.
        c1 = scale * meanMotion * (a * (1 + 1.5 * eta2 + eEta * (4 + eta2)) + 0.375 * byJ2 * legendre * (8 + 3 * eta2 * (8 + eta2)));
        double flattening = -3 * legendre * (1 - 2 * eEta + eta2 * (1.5 - 0.5 * eEta))
            + 0.75 * (1 - cos2) * (2 * eta2 - eEta * (1 + eta2)) * Cos(2 * start.Perigee);
        c4 = 2 * meanMotion * scale * a * beta2 * (eta * (2 + 0.5 * eta2) + e * (0.5 + 2 * eta2) - byJ2 / a * flattening);
        nodeByTime2 = 3.5 * beta2 * nodeRateByJ2 * c1;
        if (isDeepSpace || perigeeKm < LeastPerigeeForSeriesKm)
        {
            return;
        }

        IsSeries = true;
        c5 = 2 * scale * a * beta2 * (1 + 2.75 * (eta2 + eEta) + eEta * eta2);
        d2 = 4 * a * xi * c1 * c1;
        d3 = d2 * xi * c1 / 3 * (17 * a + s);
        d4 = d2 * xi * xi * c1 * c1 * a / 6 * (221 * a + 31 * s);
        if (e > NearCircular)
        {
            perigeeByTime = -2 * density * xi * J3 / J2 * meanMotion * Sin(start.Inclination) / e * Cos(start.Perigee);
            anomalyByDensity = -2.0 / 3 * density / eEta;
        }
    }

    private bool IsSeries { get; }

    /// <param name="t">Minutes from the epoch.</param>
    /// <param name="anomaly">The mean anomaly under gravity alone.</param>
    public Effect At(double t, double anomaly)
    {
        double shift = perigeeByTime * t + anomalyByDensity * (Pow(1 + eta * Cos(anomaly), 3) - Pow(1 + eta * Cos(startAnomaly), 3));
        double cubic = d2 + 2 * c1 * c1, quartic = 0.25 * (3 * d3 + c1 * (12 * d2 + 10 * c1 * c1));
        double quintic = 0.2 * (3 * d4 + 12 * c1 * d3 + 6 * d2 * d2 + 15 * c1 * c1 * (2 * d2 + c1 * c1));
        return new Effect(
            new Sgp4Angles { Node = nodeByTime2 * t * t, Perigee = -shift, Anomaly = shift },
            1 - t * (c1 + t * (d2 + t * (d3 + t * d4))),
            c4 * t + c5 * (Sin(anomaly + shift) - Sin(startAnomaly)),
            t * t * (1.5 * c1 + (IsSeries ? t * (cubic + t * (quartic + t * quintic)) : 0)));
    }

    /// <param name="Turn">Of the node, the perigee and the anomaly.</param>
    /// <param name="RootOfAxis">The square root of the share of the semi-major axis that is left.</param>
    /// <param name="EccentricityLost">Since the epoch.</param>
    /// <param name="Lead">Along the orbit, in minutes.</param>
    public readonly record struct Effect(Sgp4Angles Turn, double RootOfAxis, double EccentricityLost, double Lead);
}
