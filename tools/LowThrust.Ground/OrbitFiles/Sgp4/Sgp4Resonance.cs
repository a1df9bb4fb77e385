using static System.Math;

namespace LowThrust.Ground;

/// <summary>
/// SGP4's resonance of one-day orbits, and of eccentric half-day ones, with the Earth's tesseral harmonics. The mean motion changes as
/// a sum of sines of the resonant longitude, and the two are integrated in fixed steps. Each term is a harmonic's strength times its
/// functions of inclination (F) and eccentricity (G), from Hujsak, "A Restricted Four Body Solution for Resonating Satellites".
/// </summary>
internal sealed class Sgp4Resonance
{
    private const double EarthRateRadMin = 4.37526908801129966e-3, StepMin = 720;

    /// <summary>The phases of the harmonics, by degree and order.</summary>
    private const double Phase22 = 5.7686396, Phase32 = 0.95240898, Phase44 = 1.8014998, Phase52 = 1.0508330, Phase54 = 4.4108898;

    /// <summary>Their strengths.</summary>
    private const double Q22 = 1.7891679e-6, Q31 = 2.1460748e-6, Q32 = 3.7393792e-7, Q33 = 2.2123015e-7;
    private const double Q44 = 7.3636953e-9, Q52 = 1.1428639e-7, Q54 = 2.1765803e-9;

    private readonly Term[] terms;
    private readonly bool isHalfDay;
    private readonly double meanMotion, siderealRad, startPerigee, perigeeRate, startLongitude, driftRate;

    private Sgp4Resonance(bool isHalfDay, Sgp4Angles start, Sgp4Angles rates, double perigeeRate, double meanMotion, double siderealRad)
    {
        (this.isHalfDay, this.perigeeRate, this.meanMotion, this.siderealRad) = (isHalfDay, perigeeRate, meanMotion, siderealRad);
        terms = isHalfDay ? HalfDayTerms(start, 1 / Sgp4.AxisOf(meanMotion)) : OneDayTerms(start, 1 / Sgp4.AxisOf(meanMotion));
        startPerigee = start.Perigee;
        startLongitude = (start.Anomaly + BeyondAnomaly(start, siderealRad)) % Tau;
        driftRate = rates.Anomaly + BeyondAnomaly(rates, EarthRateRadMin) - meanMotion;
    }

    /// <summary>Null for an orbit that is in neither resonance.</summary>
    public static Sgp4Resonance? Of(Sgp4Angles start, Sgp4Angles rates, double zonalPerigeeRate, double meanMotion, double siderealRad)
    {
        bool isOneDay = meanMotion is > 0.0034906585 and < 0.0052359877;
        bool isHalfDay = meanMotion is >= 8.26e-3 and <= 9.24e-3 && start.E >= 0.5;
        return isOneDay || isHalfDay ? new Sgp4Resonance(isHalfDay, start, rates, zonalPerigeeRate, meanMotion, siderealRad) : null;
    }

    /// <summary>The elements with the anomaly that the resonance gives, and the mean motion.</summary>
    public (Sgp4Angles Mean, double MeanMotion) Apply(Sgp4Angles mean, double minutes)
    {
        double longitude = startLongitude, motion = meanMotion, scale = 3 * meanMotion * meanMotion;
        for (double at = 0, step = StepMin; Abs(step) == StepMin; at += step)
        {
            step = Clamp(minutes - at, -StepMin, StepMin);
            double rate = motion + driftRate, perigee = startPerigee + perigeeRate * at, push = 0, pushSlope = 0;
            foreach (Term term in terms)
            {
                (double sin, double cos) = SinCos(term.Perigees * perigee + term.Longitudes * longitude - term.Phase);
                (push, pushSlope) = (push + scale * term.Size * sin, pushSlope + scale * term.Size * term.Longitudes * cos);
            }

            longitude += step * (rate + 0.5 * step * push);
            motion += step * (push + 0.5 * step * pushSlope * rate);
        }

        return (mean with { Anomaly = longitude - BeyondAnomaly(mean, (siderealRad + EarthRateRadMin * minutes) % Tau) }, motion);
    }

    private static Term[] OneDayTerms(Sgp4Angles orbit, double perAxis)
    {
        (double sin, double cos) = SinCos(orbit.Inclination);
        double e2 = orbit.E * orbit.E, up = 1 + cos;
        return
        [
            new(Q31 * Pow(perAxis, 3) * (0.9375 * sin * sin * (1 + 3 * cos) - 0.75 * up) * (1 + 2 * e2), 0, 1, 0.13130908),
            new(2 * Q22 * Pow(perAxis, 2) * 0.75 * up * up * (1 + e2 * (-2.5 + 0.8125 * e2)), 0, 2, 2 * 2.8843198),
            new(3 * Q33 * Pow(perAxis, 3) * 1.875 * up * up * up * (1 + e2 * (-6 + 6.60937 * e2)), 0, 3, 3 * 0.37448087),
        ];
    }

    private static Term[] HalfDayTerms(Sgp4Angles orbit, double perAxis)
    {
        (double sin, double cos) = SinCos(orbit.Inclination);
        double e = orbit.E, sin2 = sin * sin, cos2 = cos * cos, f220 = 0.75 * (1 + cos) * (1 + cos);
        double f522 = 9.84375 * sin * (sin2 * (1 - 2 * cos - 5 * cos2) + 0.33333333 * (-2 + 4 * cos + 6 * cos2));
        double f523 = sin * (4.92187512 * sin2 * (-2 - 4 * cos + 10 * cos2) + 6.56250012 * (1 + 2 * cos - 3 * cos2));
        double f542 = 29.53125 * sin * (2 - 8 * cos + cos2 * (-12 + 8 * cos + 10 * cos2));
        double f543 = 29.53125 * sin * (-2 - 8 * cos + cos2 * (12 + 8 * cos - 10 * cos2));

        // The functions of eccentricity are cubics, fitted in pieces.
        double Cubic(double c0, double c1, double c2, double c3 = 0) => c0 + e * (c1 + e * (c2 + e * c3));
        bool isLow = e <= 0.65, isUnder07 = e < 0.7;
        double g211 = isLow ? Cubic(3.616, -13.2470, 16.2900) : Cubic(-72.099, 331.819, -508.738, 266.724);
        double g310 = isLow ? Cubic(-19.302, 117.3900, -228.4190, 156.5910) : Cubic(-346.844, 1582.851, -2415.925, 1246.113);
        double g322 = isLow ? Cubic(-18.9068, 109.7927, -214.6334, 146.5816) : Cubic(-342.585, 1554.908, -2366.899, 1215.972);
        double g410 = isLow ? Cubic(-41.122, 242.6940, -471.0940, 313.9530) : Cubic(-1052.797, 4758.686, -7193.992, 3651.957);
        double g422 = isLow ? Cubic(-146.407, 841.8800, -1629.014, 1083.4350) : Cubic(-3581.690, 16178.110, -24462.770, 12422.520);
        double g520 = isLow ? Cubic(-532.114, 3017.977, -5740.032, 3708.2760)
            : e > 0.715 ? Cubic(-5149.66, 29936.92, -54087.36, 31324.56) : Cubic(1464.74, -4664.75, 3763.64);
        double g521 = isUnder07 ? Cubic(-822.71072, 4568.6173, -8491.4146, 5337.524) : Cubic(-51752.104, 218913.95, -309468.16, 146349.42);
        double g532 = isUnder07 ? Cubic(-853.66600, 4690.2500, -8624.7700, 5341.4) : Cubic(-40023.880, 170470.89, -242699.48, 115605.82);
        double g533 = isUnder07 ? Cubic(-919.22770, 4988.6100, -9064.7700, 5542.21) : Cubic(-37995.780, 161616.52, -229838.20, 109377.94);

        double by22 = Q22 * Pow(perAxis, 2), by32 = Q32 * Pow(perAxis, 3), by44 = 2 * Q44 * Pow(perAxis, 4);
        double by52 = Q52 * Pow(perAxis, 5), by54 = 2 * Q54 * Pow(perAxis, 5);
        return
        [
            new(by22 * f220 * (-0.306 - (e - 0.64) * 0.440), 2, 1, Phase22), new(by22 * 1.5 * sin2 * g211, 0, 1, Phase22),
            new(by32 * 1.875 * sin * (1 - 2 * cos - 3 * cos2) * g310, 1, 1, Phase32),
            new(by32 * -1.875 * sin * (1 + 2 * cos - 3 * cos2) * g322, -1, 1, Phase32),
            new(by44 * 35 * sin2 * f220 * g410, 2, 2, Phase44), new(by44 * 39.375 * sin2 * sin2 * g422, 0, 2, Phase44),
            new(by52 * f522 * g520, 1, 1, Phase52), new(by52 * f523 * g532, -1, 1, Phase52),
            new(by54 * f542 * g521, 1, 2, Phase54), new(by54 * f543 * g533, -1, 2, Phase54),
        ];
    }

    /// <summary>The resonant longitude less the mean anomaly; or the same of their rates.</summary>
    private double BeyondAnomaly(Sgp4Angles orbit, double sidereal) =>
        isHalfDay ? 2 * (orbit.Node - sidereal) : orbit.Node + orbit.Perigee - sidereal;

    /// <summary>Size × sin(Perigees × ω + Longitudes × λ − Phase), in units of 3n².</summary>
    private readonly record struct Term(double Size, int Perigees, int Longitudes, double Phase);
}
