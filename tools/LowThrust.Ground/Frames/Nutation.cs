namespace LowThrust.Ground;

/// <summary>The terms over 0.002″ of the IAU 1980 nutation. The theory itself is off by some 0.1″ today.</summary>
internal readonly record struct Nutation(double LongitudeRad, double ObliquityRad, double MeanObliquityRad)
{
    private const int Columns = 9;
    private const double TurnArcsec = 360 * 3600, TermRad = 1e-4 * Frames.RadPerArcsec;

    /// <summary>The equation of the equinoxes: from the true equinox to the mean one, along the true equator.</summary>
    public double EquinoxesRad => LongitudeRad * Math.Cos(MeanObliquityRad);

    /// <summary>Multiples of l, l′, F, D and Ω; then longitude and obliquity, each in 0.0001″ and its change in a century.</summary>
    private static ReadOnlySpan<double> Terms =>
    [
        0, 0, 0, 0, 1, -171996, -174.2, 92025, 8.9,
        0, 0, 2, -2, 2, -13187, -1.6, 5736, -3.1,
        0, 0, 2, 0, 2, -2274, -0.2, 977, -0.5,
        0, 0, 0, 0, 2, 2062, 0.2, -895, 0.5,
        0, 1, 0, 0, 0, 1426, -3.4, 54, -0.1,
        1, 0, 0, 0, 0, 712, 0.1, -7, 0,
        0, 1, 2, -2, 2, -517, 1.2, 224, -0.6,
        0, 0, 2, 0, 1, -386, -0.4, 200, 0,
        1, 0, 2, 0, 2, -301, 0, 129, -0.1,
        0, -1, 2, -2, 2, 217, -0.5, -95, 0.3,
        1, 0, 0, -2, 0, -158, 0, -1, 0,
        0, 0, 2, -2, 1, 129, 0.1, -70, 0,
        -1, 0, 2, 0, 2, 123, 0, -53, 0,
        0, 0, 0, 2, 0, 63, 0, -2, 0,
        1, 0, 0, 0, 1, 63, 0.1, -33, 0,
        -1, 0, 2, 2, 2, -59, 0, 26, 0,
        -1, 0, 0, 0, 1, -58, -0.1, 32, 0,
        1, 0, 2, 0, 1, -51, 0, 27, 0,
        2, 0, 0, -2, 0, 48, 0, 1, 0,
        -2, 0, 2, 0, 1, 46, 0, -24, 0,
        0, 0, 2, 2, 2, -38, 0, 16, 0,
        2, 0, 2, 0, 2, -31, 0, 13, 0,
        2, 0, 0, 0, 0, 29, 0, -1, 0,
        1, 0, 2, -2, 2, 29, 0, -12, 0,
        0, 0, 2, 0, 0, 26, 0, -1, 0,
        0, 0, 2, -2, 0, -22, 0, 0, 0,
        -1, 0, 2, 0, 1, 21, 0, -10, 0,
    ];

    /// <param name="t">Julian centuries of TT from J2000.</param>
    public static Nutation At(double t)
    {
        ReadOnlySpan<double> argumentsArcsec =
        [
            485866.733 + t * (1325 * TurnArcsec + 715922.633 + t * 31.310),
            1287099.804 + t * (99 * TurnArcsec + 1292581.224 - t * 0.577),
            335778.877 + t * (1342 * TurnArcsec + 295263.137 - t * 13.257),
            1072261.307 + t * (1236 * TurnArcsec + 1105601.328 - t * 6.891),
            450160.280 - t * (5 * TurnArcsec + 482890.539 - t * 7.455),
        ];
        double longitude = 0, obliquity = 0;
        for (ReadOnlySpan<double> term = Terms; !term.IsEmpty; term = term[Columns..])
        {
            double phaseRad = 0;
            for (int index = 0; index < argumentsArcsec.Length; index++)
            {
                phaseRad += term[index] * argumentsArcsec[index] * Frames.RadPerArcsec;
            }

            longitude += (term[5] + term[6] * t) * Math.Sin(phaseRad);
            obliquity += (term[7] + term[8] * t) * Math.Cos(phaseRad);
        }

        double meanObliquityArcsec = 84381.448 - t * (46.8150 + t * (0.00059 - t * 0.001813));
        return new Nutation(longitude * TermRad, obliquity * TermRad, meanObliquityArcsec * Frames.RadPerArcsec);
    }
}
