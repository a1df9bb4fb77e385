namespace LowThrust.Core;

/// <summary>
/// The Sun from the Earth to 0.001°, by the largest terms of VSOP87 (Bretagnon and Francou). It costs three times what
/// <see cref="Sun"/> does, whose 0.007° would move a geostationary orbit by a metre a day once the Sun's gravity counts.
/// </summary>
internal static class SolarSeries
{
    /// <summary>Terms of the Earth's longitude of date: the amplitude in 1e-8 rad, the phase, and radians a millennium.</summary>
    private static ReadOnlySpan<double> Longitude =>
    [
        3341656, 4.6692568, 6283.07585, 34894, 4.6261, 12566.1517, 3497, 2.7441, 5753.3849, 3418, 2.8289, 3.5231,
        3136, 3.6277, 77713.7715, 2676, 4.4181, 7860.4194, 2343, 6.1352, 3930.2097, 1324, 0.7425, 11506.7698,
        1273, 2.0371, 529.691, 1199, 1.1096, 1577.3435, 990, 5.233, 5884.927, 902, 2.045, 26.298,
        857, 3.508, 398.149, 780, 1.179, 5223.694, 753, 2.533, 5507.553, 505, 4.583, 18849.228,
        492, 4.205, 775.523, 357, 2.92, 0.067, 317, 5.849, 11790.629,
    ];

    /// <summary>Those of its distance, in 1e-8 au.</summary>
    private static ReadOnlySpan<double> Distance =>
    [
        1670700, 3.0984635, 6283.07585, 13956, 3.05525, 12566.1517, 3084, 5.1985, 77713.7715, 1628, 1.1739, 5753.3849,
        1576, 2.8469, 7860.4194,
    ];

    /// <summary>In EME2000, at seconds of Terrestrial Time from J2000.</summary>
    public static Vec3 PositionKm(double timeTtS)
    {
        double t = timeTtS / (10 * Sun.CenturyS), yearRad = 6283.07585 * t;
        double perMillennium = 628331966747 + 206059 * Cos(2.678235 + yearRad) + 4303 * Cos(2.6351 + 2 * yearRad);
        double longitude = 175347046 + Sum(Longitude, t) + t * (perMillennium + t * (52919 + 8720 * Cos(1.0721 + yearRad)));
        double distance = 100013989 + Sum(Distance, t) + t * 103019 * Cos(1.10749 + yearRad);
        return Sun.FromEclipticOfDate(1e-8 * longitude, 0, 10 * t) * (-1e-8 * Sun.AuKm * distance);
    }

    private static double Sum(ReadOnlySpan<double> terms, double millennia)
    {
        double sum = 0;
        for (int term = 0; term < terms.Length; term += 3)
        {
            sum += terms[term] * Cos(terms[term + 1] + terms[term + 2] * millennia);
        }

        return sum;
    }
}
