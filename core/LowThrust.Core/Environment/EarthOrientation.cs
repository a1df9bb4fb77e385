namespace LowThrust.Core;

/// <summary>
/// The Earth's pole and rotation by the IERS Conventions (2010), chapter 5, with the largest terms of nutation. Polar motion, up to
/// 0.5″ or 15 m on the ground, is left out. Times are seconds of Terrestrial Time from J2000, and vectors are in EME2000.
/// </summary>
internal static class EarthOrientation
{
    /// <summary>The rate of the Earth's rotation angle.</summary>
    public const double SpinRadS = TwoPi * TurnsPerDay / ErrorBudget.DayS;

    /// <summary>Terrestrial Time less UTC since 2017.</summary>
    public const double TtLessUtcS = 69.184;

    private const double ExtraTurnsPerDay = 0.00273781191135448, TurnsPerDay = 1 + ExtraTurnsPerDay;
    private const double RadPerArcsec = RadPerDeg / 3600;

    /// <summary>Multiples of D, M, M', F and Ω; the sine's amplitude in the pole's X and the cosine's in its Y, in 1e-6″.</summary>
    private static ReadOnlySpan<int> Nutation =>
    [
        0, 0, 0, 0, 1, -6844318, 9205236, -2, 0, 0, 2, 2, -523908, 573033, 0, 0, 0, 2, 2, -90552, 97847,
        0, 0, 0, 0, 2, 82169, -89618, 0, 1, 0, 0, 0, 58707, 7387, 0, 0, 1, 0, 0, 28288, -675,
        -2, 1, 0, 2, 2, -20558, 22438, 0, 0, 0, 2, 1, -15407, 20070, 0, 0, 1, 2, 2, -11992, 12902,
        -2, -1, 0, 2, 2, 8585, -9593,
    ];

    /// <summary>The celestial intermediate pole: the pole of the true equator of date.</summary>
    public static Vec3 Pole(double timeTtS) => Pole(timeTtS / Sun.CenturyS, out _);

    /// <summary>The true equinox, a quarter turn east of it on the true equator, and the pole.</summary>
    public static Triad TrueOfDate(double timeTtS)
    {
        Vec3 pole = Pole(timeTtS / Sun.CenturyS, out double equinoxRad);
        return AboutPole(pole, equinoxRad);
    }

    /// <summary>The meridians of Greenwich and of 90° east on the equator, and the pole.</summary>
    public static Triad EarthFixed(double timeTtS, double ut1LessUtcS) => AboutPole(Pole(timeTtS), RotationAngleRad(timeTtS, ut1LessUtcS));

    /// <summary>Greenwich's angle east of the true equinox, in [0, 2π): apparent sidereal time.</summary>
    public static double SiderealAngleRad(double timeTtS, double ut1LessUtcS)
    {
        Pole(timeTtS / Sun.CenturyS, out double equinoxRad);
        return WrapTwoPi(RotationAngleRad(timeTtS, ut1LessUtcS) - equinoxRad);
    }

    /// <summary>Greenwich's angle east of the celestial intermediate origin (equation 5.15), within a turn or two of zero.</summary>
    public static double RotationAngleRad(double timeTtS, double ut1LessUtcS)
    {
        double days = (timeTtS - TtLessUtcS + ut1LessUtcS) / ErrorBudget.DayS, turns = 0.7790572732640 + ExtraTurnsPerDay * days;
        return TwoPi * (days - Round(days) + (turns - Round(turns)));
    }

    /// <summary>The axes about a pole whose first lies this far east of the celestial intermediate origin (equation 5.10).</summary>
    public static Triad AboutPole(in Vec3 pole, double angleRad)
    {
        // The origin's own offset s is -XY / 2 to within 0.01″.
        SinCos(angleRad + 0.5 * pole.X * pole.Y, out double sin, out double cos);
        double a = 1 / (1 + pole.Z), axy = a * pole.X * pole.Y;
        Vec3 first = new(1 - a * pole.X * pole.X, -axy, -pole.X), second = new(-axy, 1 - a * pole.Y * pole.Y, -pole.Y);
        return new Triad(first * cos + second * sin, second * cos - first * sin, pole);
    }

    /// <summary>Equation 5.16 without the frame bias; and the equation of the origins, which places the true equinox.</summary>
    private static Vec3 Pole(double t, out double equinoxRad)
    {
        var arguments = new LunarArguments(t);
        SinCos(arguments.NodeRad, out double sinNode, out double cosNode);
        double nutationX = 0, nutationY = 0;
        for (int term = 0; term < Nutation.Length; term += 7)
        {
            SinCos(arguments.CombineRad(Nutation, term) + Nutation[term + 4] * arguments.NodeRad, out double sin, out double cos);
            nutationX += 1e-6 * Nutation[term + 5] * sin;
            nutationY += 1e-6 * Nutation[term + 6] * cos;
        }

        double x = (t * (2004.191898 + 0.205833 * cosNode - t * (0.4297829 + t * 0.19861834)) + nutationX) * RadPerArcsec;
        double y = (t * (-0.025896 + 0.153042 * sinNode - t * 22.4072747) + nutationY) * RadPerArcsec;
        equinoxRad = -(t * (4612.156534 + t * 1.3915817) + nutationX * (Sun.CosObliquity / Sun.SinObliquity)) * RadPerArcsec;
        return new Vec3(x, y, Math.Sqrt(1 - x * x - y * y));
    }
}
