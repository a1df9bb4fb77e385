namespace LowThrust.Core;

/// <summary>
/// The geometric position of the Moon, by the terms of ELP-2000/82 over 0.001° as Meeus gives them ("Astronomical Algorithms", chapter 47).
/// </summary>
internal static class Moon
{
    private const double MeanDistanceKm = 385000.56;

    /// <summary>Multiples of D, M, M' and F; the sine's amplitude in longitude, in 1e-6°; the cosine's in distance, in metres.</summary>
    private static ReadOnlySpan<int> InPlane =>
    [
        0, 0, 1, 0, 6288774, -20905355, 2, 0, -1, 0, 1274027, -3699111, 2, 0, 0, 0, 658314, -2955968,
        0, 0, 2, 0, 213618, -569925, 0, 1, 0, 0, -185116, 48888, 0, 0, 0, 2, -114332, -3149,
        2, 0, -2, 0, 58793, 246158, 2, -1, -1, 0, 57066, -152138, 2, 0, 1, 0, 53322, -170733,
        2, -1, 0, 0, 45758, -204586, 0, 1, -1, 0, -40923, -129620, 1, 0, 0, 0, -34720, 108743,
        0, 1, 1, 0, -30383, 104755, 2, 0, 0, -2, 15327, 10321, 0, 0, 1, 2, -12528, 0,
        0, 0, 1, -2, 10980, 79661, 4, 0, -1, 0, 10675, -34782, 0, 0, 3, 0, 10034, -23210,
        4, 0, -2, 0, 8548, -21636, 2, 1, -1, 0, -7888, 24208, 2, 1, 0, 0, -6766, 30824,
        1, 0, -1, 0, -5163, -8379, 1, 1, 0, 0, 4987, -16675, 2, -1, 1, 0, 4036, -12831,
        2, 0, 2, 0, 3994, -10445, 4, 0, 0, 0, 3861, -11650, 2, 0, -3, 0, 3665, 14403,
        0, 1, -2, 0, -2689, -7003, 2, 0, -1, 2, -2602, 0, 2, -1, -2, 0, 2390, 10056,
        1, 0, 1, 0, -2348, 6322, 2, -2, 0, 0, 2236, -9884, 0, 1, 2, 0, -2120, 5751,
        0, 2, 0, 0, -2069, 0, 2, -2, -1, 0, 2048, -4950, 2, 0, 1, -2, -1773, 4130,
        2, 0, 0, 2, -1595, 0, 4, -1, -1, 0, 1215, -3958, 0, 0, 2, 2, -1110, 0,
    ];

    /// <summary>The same multiples, and the sine's amplitude in latitude, in 1e-6°.</summary>
    private static ReadOnlySpan<int> OutOfPlane =>
    [
        0, 0, 0, 1, 5128122, 0, 0, 1, 1, 280602, 0, 0, 1, -1, 277693, 2, 0, 0, -1, 173237, 2, 0, -1, 1, 55413,
        2, 0, -1, -1, 46271, 2, 0, 0, 1, 32573, 0, 0, 2, 1, 17198, 2, 0, 1, -1, 9266, 0, 0, 2, -1, 8822,
        2, -1, 0, -1, 8216, 2, 0, -2, -1, 4324, 2, 0, 1, 1, 4200, 2, 1, 0, -1, -3359, 2, -1, -1, 1, 2463,
        2, -1, 0, 1, 2211, 2, -1, -1, -1, 2065, 0, 1, -1, -1, -1870, 4, 0, -1, -1, 1828, 0, 1, 0, 1, -1794,
        0, 0, 0, 3, -1749, 0, 1, -1, 1, -1565, 1, 0, 0, 1, -1491, 0, 1, 1, 1, -1475, 0, 1, 1, -1, -1410,
        0, 1, 0, -1, -1344, 1, 0, 0, -1, -1335, 0, 0, 3, 1, 1107, 4, 0, 0, -1, 1021,
    ];

    /// <summary>From the Earth's centre, in EME2000.</summary>
    /// <param name="timeTtS">Seconds of Terrestrial Time from J2000.</param>
    public static Vec3 PositionKm(double timeTtS)
    {
        double t = timeTtS / Sun.CenturyS, meanRad = (218.3164477 + t * (481267.88123421 - t * 0.0015786)) * RadPerDeg;
        var arguments = new LunarArguments(t);

        // Venus and the Earth's flattening add the first terms.
        double longitude = 3958 * Sin((119.75 + 131.849 * t) * RadPerDeg) + 1962 * Sin(arguments.NodeRad);
        double latitude = -2235 * Sin(meanRad), distanceM = 0;
        for (int term = 0; term < InPlane.Length; term += 6)
        {
            SinCos(arguments.CombineRad(InPlane, term), out double sin, out double cos);
            longitude += InPlane[term + 4] * sin;
            distanceM += InPlane[term + 5] * cos;
        }

        for (int term = 0; term < OutOfPlane.Length; term += 5)
        {
            latitude += OutOfPlane[term + 4] * Sin(arguments.CombineRad(OutOfPlane, term));
        }

        return Sun.FromEclipticOfDate(meanRad + 1e-6 * RadPerDeg * longitude, 1e-6 * RadPerDeg * latitude, t)
            * (MeanDistanceKm + 1e-3 * distanceM);
    }
}

/// <summary>Delaunay's arguments (Meeus, 47.2 to 47.7), of which the Moon's terms and the Earth's nutation are made.</summary>
/// <param name="t">Julian centuries of Terrestrial Time from J2000.</param>
internal readonly struct LunarArguments(double t)
{
    /// <summary>D, M, M' and F.</summary>
    private readonly double _elongationDeg = 297.8501921 + t * (445267.1114034 - t * 0.0018819),
        _sunAnomalyDeg = 357.5291092 + t * (35999.0502909 - t * 0.0001536),
        _moonAnomalyDeg = 134.9633964 + t * (477198.8675055 + t * 0.0087414),
        _fromNodeDeg = 93.2720950 + t * (483202.0175233 - t * 0.0036539);

    /// <summary>Ω, the mean longitude of the Moon's ascending node.</summary>
    public readonly double NodeRad = (125.0445479 - t * (1934.1362891 - t * 0.0020754)) * RadPerDeg;

    /// <summary>The sum of D, M, M' and F with the four multiples that start at an index.</summary>
    public double CombineRad(ReadOnlySpan<int> multiples, int first) => RadPerDeg * (multiples[first] * _elongationDeg
        + multiples[first + 1] * _sunAnomalyDeg + multiples[first + 2] * _moonAnomalyDeg + multiples[first + 3] * _fromNodeDeg);
}
