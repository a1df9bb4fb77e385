using static LowThrust.Reference.Trig;

namespace LowThrust.Reference;

/// <summary>In radians: the Moon's mean longitude of date, elongation, anomaly and argument of latitude, and the Sun's anomaly.</summary>
internal readonly record struct LunarAngles(double Longitude, double Elongation, double SunAnomaly, double Anomaly, double Latitude)
{
    public static LunarAngles At(double t) => new(
        (218.3164477 + t * (481267.88123421 - 0.0015786 * t)) * RadPerDeg,
        (297.8501921 + t * (445267.1114034 - 0.0018819 * t)) * RadPerDeg,
        (357.5291092 + t * (35999.0502909 - 0.0001536 * t)) * RadPerDeg,
        (134.9633964 + t * (477198.8675055 + 0.0087414 * t)) * RadPerDeg,
        (93.2720950 + t * (483202.0175233 - 0.0036539 * t)) * RadPerDeg);

    public double Combine(ReadOnlySpan<int> times) =>
        times[0] * Elongation + times[1] * SunAnomaly + times[2] * Anomaly + times[3] * Latitude;
}

/// <summary>
/// The Moon by the terms over 0.001° of ELP-2000/82 (Meeus, "Astronomical Algorithms", chapter 47). It is good to about 0.005°, or 30 km,
/// which the edges of its shadow need.
/// </summary>
public static class ReferenceMoon
{
    public const double RadiusKm = 1737.4;

    // Multiples of the elongation, the two anomalies and the argument of latitude; then longitude in 1e-6 degrees, and metres.
    private static ReadOnlySpan<int> LongitudeAndDistance =>
    [
        0, 0, 1, 0, 6288774, -20905355, 2, 0, -1, 0, 1274027, -3699111, 2, 0, 0, 0, 658314, -2955968, 0, 0, 2, 0, 213618, -569925,
        0, 1, 0, 0, -185116, 48888, 0, 0, 0, 2, -114332, -3149, 2, 0, -2, 0, 58793, 246158, 2, -1, -1, 0, 57066, -152138,
        2, 0, 1, 0, 53322, -170733, 2, -1, 0, 0, 45758, -204586, 0, 1, -1, 0, -40923, -129620, 1, 0, 0, 0, -34720, 108743,
        0, 1, 1, 0, -30383, 104755, 2, 0, 0, -2, 15327, 10321, 0, 0, 1, 2, -12528, 0, 0, 0, 1, -2, 10980, 79661,
        4, 0, -1, 0, 10675, -34782, 0, 0, 3, 0, 10034, -23210, 4, 0, -2, 0, 8548, -21636, 2, 1, -1, 0, -7888, 24208,
        2, 1, 0, 0, -6766, 30824, 1, 0, -1, 0, -5163, -8379, 1, 1, 0, 0, 4987, -16675, 2, -1, 1, 0, 4036, -12831,
        2, 0, 2, 0, 3994, -10445, 4, 0, 0, 0, 3861, -11650, 2, 0, -3, 0, 3665, 14403, 0, 1, -2, 0, -2689, -7003,
        2, 0, -1, 2, -2602, 0, 2, -1, -2, 0, 2390, 10056, 1, 0, 1, 0, -2348, 6322, 2, -2, 0, 0, 2236, -9884,
        0, 1, 2, 0, -2120, 5751, 0, 2, 0, 0, -2069, 0, 2, -2, -1, 0, 2048, -4950, 2, 0, 1, -2, -1773, 4130,
        2, 0, 0, 2, -1595, 0, 4, -1, -1, 0, 1215, -3958, 0, 0, 2, 2, -1110, 0,
    ];

    // The same multiples, then latitude in 1e-6 degrees.
    private static ReadOnlySpan<int> Latitude =>
    [
        0, 0, 0, 1, 5128122, 0, 0, 1, 1, 280602, 0, 0, 1, -1, 277693, 2, 0, 0, -1, 173237, 2, 0, -1, 1, 55413, 2, 0, -1, -1, 46271,
        2, 0, 0, 1, 32573, 0, 0, 2, 1, 17198, 2, 0, 1, -1, 9266, 0, 0, 2, -1, 8822, 2, -1, 0, -1, 8216, 2, 0, -2, -1, 4324,
        2, 0, 1, 1, 4200, 2, 1, 0, -1, -3359, 2, -1, -1, 1, 2463, 2, -1, 0, 1, 2211, 2, -1, -1, -1, 2065, 0, 1, -1, -1, -1870,
        4, 0, -1, -1, 1828, 0, 1, 0, 1, -1794, 0, 0, 0, 3, -1749, 0, 1, -1, 1, -1565, 1, 0, 0, 1, -1491, 0, 1, 1, 1, -1475,
        0, 1, 1, -1, -1410, 0, 1, 0, -1, -1344, 1, 0, 0, -1, -1335, 0, 0, 3, 1, 1107, 4, 0, 0, -1, 1021,
    ];

    /// <summary>From the Earth, in EME2000, at seconds of TT from J2000.</summary>
    public static Xyz PositionKm(double timeTtS)
    {
        double centuries = timeTtS / ReferenceSky.CenturyS;
        var angles = LunarAngles.At(centuries);

        // The first terms are from Venus and the Earth's flattening.
        double longitude = 3958 * Sin((119.75 + 131.849 * centuries) * RadPerDeg) + 1962 * Sin(angles.Longitude - angles.Latitude);
        double latitude = -2235 * Sin(angles.Longitude), distanceM = 385000560;
        for (ReadOnlySpan<int> row = LongitudeAndDistance; !row.IsEmpty; row = row[6..])
        {
            (double sin, double cos) = SinCos(angles.Combine(row));
            (longitude, distanceM) = (longitude + row[4] * sin, distanceM + row[5] * cos);
        }

        for (ReadOnlySpan<int> row = Latitude; !row.IsEmpty; row = row[5..])
        {
            latitude += row[4] * Sin(angles.Combine(row));
        }

        const double RadPerUnit = 1e-6 * RadPerDeg;
        return ReferenceSky.FromEclipticOfDate(angles.Longitude + longitude * RadPerUnit, latitude * RadPerUnit, centuries)
            * (1e-3 * distanceM);
    }
}
