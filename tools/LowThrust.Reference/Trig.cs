namespace LowThrust.Reference;

/// <summary>Sine and cosine from arithmetic alone, so that a seeded flight has the same bits on every processor and C library.</summary>
internal static class Trig
{
    public const double RadPerDeg = Math.PI / 180, RadPerArcsec = RadPerDeg / 3600;

    public static double Sin(double angleRad) => SinCos(angleRad).Sin;

    public static double Cos(double angleRad) => SinCos(angleRad).Cos;

    /// <summary>Good to about 1e-16 times max(1, angle).</summary>
    public static (double Sin, double Cos) SinCos(double angleRad)
    {
        double quarters = Math.Round(angleRad * (2 / Math.PI)), x = angleRad - quarters * (Math.PI / 2), x2 = x * x;
        double sin = x * (1 + x2 * (-1 / 6.0 + x2 * (1 / 120.0 + x2 * (-1 / 5040.0 + x2 * (1 / 362880.0
            + x2 * (-1 / 39916800.0 + x2 * (1 / 6227020800.0 + x2 * (-1 / 1307674368000.0))))))));
        double cos = Math.Sqrt(1 - sin * sin);
        return ((long)quarters & 3) switch
        {
            0 => (sin, cos),
            1 => (cos, -sin),
            2 => (-sin, -cos),
            _ => (-cos, sin),
        };
    }
}
