using static LowThrust.Reference.Trig;

namespace LowThrust.Reference;

/// <summary>Geometric positions of the Sun and the Moon in EME2000, from 1950 to 2050. Times are seconds of TT from J2000.</summary>
public static class ReferenceSky
{
    public const double AuKm = 149597870.7;
    public const double SunRadiusKm = 695700;
    public const double SunMuKm3S2 = 132712440018.0, EarthMuKm3S2 = 398600.4418, MoonMuKm3S2 = 4902.800066;

    internal const double CenturyS = 36525 * 86400.0;

    // The leading terms of VSOP87D for the Earth (Bretagnon and Francou): amplitude × 1e8, phase, rad a millennium.
    private static ReadOnlySpan<double> Longitude0 =>
    [
        175347046, 0, 0, 3341656, 4.6692568, 6283.07585, 34894, 4.6261, 12566.1517, 3497, 2.7441, 5753.3849, 3418, 2.8289, 3.5231,
        3136, 3.6277, 77713.7715, 2676, 4.4181, 7860.4194, 2343, 6.1352, 3930.2097, 1324, 0.7425, 11506.7698, 1273, 2.0371, 529.691,
        1199, 1.1096, 1577.3435, 990, 5.233, 5884.927, 902, 2.045, 26.298, 857, 3.508, 398.149, 780, 1.179, 5223.694,
        753, 2.533, 5507.553, 505, 4.583, 18849.228, 492, 4.205, 775.523, 357, 2.92, 0.067, 317, 5.849, 11790.629,
    ];

    private static ReadOnlySpan<double> Longitude1 => [628331966747, 0, 0, 206059, 2.678235, 6283.07585, 4303, 2.6351, 12566.1517];

    private static ReadOnlySpan<double> Longitude2 => [52919, 0, 0, 8720, 1.0721, 6283.0758];

    private static ReadOnlySpan<double> Radius0 =>
    [
        100013989, 0, 0, 1670700, 3.0984635, 6283.07585, 13956, 3.05525, 12566.1517, 3084, 5.1985, 77713.7715,
        1628, 1.1739, 5753.3849, 1576, 2.8469, 7860.4194,
    ];

    private static ReadOnlySpan<double> Radius1 => [103019, 1.10749, 6283.07585];

    /// <summary>From the centre of a body to the Sun.</summary>
    public static Xyz SunKm(ReferenceBody from, double timeTtS) => from switch
    {
        ReferenceBody.Earth => -EarthKm(timeTtS / CenturyS),
        ReferenceBody.Moon => -EarthKm(timeTtS / CenturyS) - MoonKm(timeTtS),
        ReferenceBody.Mars => -MarsKm(timeTtS / CenturyS),
        _ => default,
    };

    /// <summary>
    /// From the Earth to the Moon, by the leading terms of Brown's lunar theory: a few arcminutes and 500 km. The plant's "full" forces
    /// are held to the bits of this series; <see cref="ReferenceMoon"/> is the better one.
    /// </summary>
    public static Xyz MoonKm(double timeTtS)
    {
        double centuries = timeTtS / CenturyS;
        double l = (134.96292 + 477198.86753 * centuries) * RadPerDeg, sun = (357.52543 + 35999.04944 * centuries) * RadPerDeg;
        double f = (93.27283 + 483202.01873 * centuries) * RadPerDeg, d2 = 2 * (297.85027 + 445267.11135 * centuries) * RadPerDeg;
        double leadRad = RadPerArcsec * (22640 * Sin(l) + 769 * Sin(2 * l) - 4586 * Sin(l - d2) + 2370 * Sin(d2) - 668 * Sin(sun)
            - 412 * Sin(2 * f) - 212 * Sin(2 * l - d2) - 206 * Sin(l + sun - d2) + 192 * Sin(l + d2) - 165 * Sin(sun - d2)
            + 148 * Sin(l - sun) - 125 * Sin(d2 / 2) - 110 * Sin(l + sun) - 55 * Sin(2 * f - d2));
        double latitudeRad = RadPerArcsec * (18520 * Sin(f + leadRad + RadPerArcsec * (412 * Sin(2 * f) + 541 * Sin(sun)))
            - 526 * Sin(f - d2) + 44 * Sin(l + f - d2) - 31 * Sin(f - l - d2) - 25 * Sin(f - 2 * l) - 23 * Sin(sun + f - d2)
            + 21 * Sin(f - l) + 11 * Sin(f - sun - d2));
        double distanceKm = 385000 - 20905 * Cos(l) - 3699 * Cos(d2 - l) - 2956 * Cos(d2) - 570 * Cos(2 * l) + 246 * Cos(2 * l - d2)
            - 205 * Cos(sun - d2) - 171 * Cos(l + d2) - 152 * Cos(l + sun - d2);
        return FromEcliptic((218.31617 + 481266.48368 * centuries) * RadPerDeg + leadRad, latitudeRad) * distanceKm;
    }

    /// <summary>A third body's pull on the spacecraft less its pull on the central body.</summary>
    public static Xyz TideKmS2(double muKm3S2, Xyz bodyKm, Xyz positionKm)
    {
        Xyz towardKm = bodyKm - positionKm;
        return towardKm * (muKm3S2 / (towardKm.Dot(towardKm) * towardKm.Length))
            - bodyKm * (muKm3S2 / (bodyKm.Dot(bodyKm) * bodyKm.Length));
    }

    /// <summary>A direction in EME2000, to first order in the ecliptic's own turning.</summary>
    internal static Xyz FromEclipticOfDate(double longitudeRad, double latitudeRad, double centuries)
    {
        longitudeRad -= (5029.0966 + 1.11113 * centuries) * centuries * RadPerArcsec;
        return FromEcliptic(longitudeRad, latitudeRad + 47.0029 * centuries * RadPerArcsec * Sin(longitudeRad - 174.876 * RadPerDeg));
    }

    private static Xyz EarthKm(double centuries)
    {
        double t = centuries / 10;
        double ofDateRad = Sum(Longitude0, t) + t * (Sum(Longitude1, t) + t * Sum(Longitude2, t));
        return FromEclipticOfDate(ofDateRad, 0, centuries) * (AuKm * (Sum(Radius0, t) + t * Sum(Radius1, t)));
    }

    // Mean elements for 1800 to 2050 (Standish).
    private static Xyz MarsKm(double centuries)
    {
        double e = 0.09339410 + 0.00007882 * centuries, aKm = (1.52371034 + 0.00001847 * centuries) * AuKm;
        double nodeRad = (49.55953891 - 0.29257343 * centuries) * RadPerDeg, tiltRad = (1.84969142 - 0.00813131 * centuries) * RadPerDeg;
        double perihelionRad = (-23.94362959 + 0.44441088 * centuries) * RadPerDeg;
        double meanRad = (-4.55343205 + 19140.30268499 * centuries) * RadPerDeg - perihelionRad, eccentricRad = meanRad;
        for (int pass = 0; pass < 14; pass++)
        {
            eccentricRad = meanRad + e * Sin(eccentricRad);
        }

        Xyz node = FromEcliptic(nodeRad, 0), beyondNode = FromEcliptic(nodeRad + Math.PI / 2, tiltRad);
        (double sin, double cos) = SinCos(perihelionRad - nodeRad);
        return (node * cos + beyondNode * sin) * (aKm * (Cos(eccentricRad) - e))
            + (beyondNode * cos - node * sin) * (aKm * Math.Sqrt(1 - e * e) * Sin(eccentricRad));
    }

    private static Xyz FromEcliptic(double longitudeRad, double latitudeRad)
    {
        (double sinTilt, double cosTilt) = SinCos(23.43929111 * RadPerDeg);
        (double sinLongitude, double cosLongitude) = SinCos(longitudeRad);
        (double z, double level) = SinCos(latitudeRad);
        double y = level * sinLongitude;
        return new Xyz(level * cosLongitude, y * cosTilt - z * sinTilt, y * sinTilt + z * cosTilt);
    }

    private static double Sum(ReadOnlySpan<double> terms, double millennia)
    {
        double sum = 0;
        for (int index = 0; index < terms.Length; index += 3)
        {
            sum += terms[index] * Cos(terms[index + 1] + terms[index + 2] * millennia);
        }

        return 1e-8 * sum;
    }
}
