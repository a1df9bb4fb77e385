using System.Runtime.CompilerServices;

namespace LowThrust.Core;

/// <summary>
/// Elementary functions from + - * / and the square root alone. IEEE 754 fixes those five to the bit,
/// so these give the same result on every processor, which no platform's library does.
/// </summary>
internal static class PortableMath
{
    public const double Pi = 3.141592653589793, TwoPi = 2 * Pi, HalfPi = Pi / 2, RadPerDeg = Pi / 180;

    private const double TwoTo52 = 4503599627370496.0;

    // Split so that a product with a small whole number is exact (Cody and Waite).
    private const double HalfPiHigh = 1.5707963109016418, HalfPiMiddle = 1.5893254712295857e-8, HalfPiLow = 6.123233995736766e-17;
    private const double Ln2High = 0.6931471803691238, Ln2Low = 1.9082149292705877e-10;

    public static bool IsFinite(double x) => Math.Abs(x) <= double.MaxValue;

    public static double Min(double a, double b) => a < b ? a : b;

    public static double Max(double a, double b) => a > b ? a : b;

    public static double Clamp(double x, double low, double high) => x < low ? low : x > high ? high : x;

    public static double Square(double x) => x * x;

    /// <summary>The nearest whole number, ties to even.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Round(double x) => !(Math.Abs(x) < TwoTo52) ? x : x < 0 ? x - TwoTo52 + TwoTo52 : x + TwoTo52 - TwoTo52;

    public static double Floor(double x)
    {
        double nearest = Round(x);
        return nearest > x ? nearest - 1 : nearest;
    }

    public static double Ceiling(double x) => -Floor(-x);

    /// <summary>The same angle in [0, 2π).</summary>
    public static double WrapTwoPi(double angleRad)
    {
        double wrappedRad = WrapPi(angleRad);
        if (wrappedRad < 0)
        {
            wrappedRad += TwoPi;
        }

        // A tiny negative angle rounds up to 2π itself.
        return wrappedRad >= TwoPi ? 0 : wrappedRad;
    }

    /// <summary>The same angle in [-π, π].</summary>
    public static double WrapPi(double angleRad) => LessQuarterTurns(angleRad, 4 * Round(angleRad * (1 / TwoPi)));

    public static double Sin(double angleRad)
    {
        SinCos(angleRad, out double sin, out _);
        return sin;
    }

    public static double Cos(double angleRad)
    {
        SinCos(angleRad, out _, out double cos);
        return cos;
    }

    public static double Tan(double angleRad)
    {
        SinCos(angleRad, out double sin, out double cos);
        return sin / cos;
    }

    /// <summary>Within 3e-16 for angles up to 1e8 rad.</summary>
    public static void SinCos(double angleRad, out double sin, out double cos)
    {
        double quarters = Round(angleRad * (1 / HalfPi));
        double x = LessQuarterTurns(angleRad, quarters), x2 = x * x, x4 = x2 * x2, x8 = x4 * x4;

        // Taylor series on [-π/4, π/4], grouped to shorten the chain of dependent operations.
        double sinTail = -1.0 / 6 + x2 * (1.0 / 120) + x4 * (-1.0 / 5040 + x2 * (1.0 / 362880))
            + x8 * (-1.0 / 39916800 + x2 * (1.0 / 6227020800) + x4 * (-1.0 / 1307674368000 + x2 * (1.0 / 355687428096000)));
        double cosTail = -0.5 + x2 * (1.0 / 24) + x4 * (-1.0 / 720 + x2 * (1.0 / 40320))
            + x8 * (-1.0 / 3628800 + x2 * (1.0 / 479001600) + x4 * (-1.0 / 87178291200 + x2 * (1.0 / 20922789888000)));
        double s = x + x * x2 * sinTail, c = 1 + x2 * cosTail;

        // Adding 1.5 × 2^52 leaves the whole number in the low bits, without a conversion that processors saturate differently.
        int quadrant = (int)BitConverter.DoubleToInt64Bits(quarters + 1.5 * TwoTo52);
        double swappedSin = (quadrant & 1) == 0 ? s : c, swappedCos = (quadrant & 1) == 0 ? c : -s;
        sin = (quadrant & 2) == 0 ? swappedSin : -swappedSin;
        cos = (quadrant & 2) == 0 ? swappedCos : -swappedCos;
    }

    public static double Atan(double x) => Atan2(x, 1);

    /// <summary>The angle of (x, y) in [-π, π]; zero at the origin.</summary>
    public static double Atan2(double y, double x)
    {
        double absY = Math.Abs(y), absX = Math.Abs(x);
        if (absY == 0 && absX == 0)
        {
            return 0;
        }

        double angleRad = absY <= absX ? AtanUpToOne(absY / absX) : HalfPi - AtanUpToOne(absX / absY);
        angleRad = x < 0 ? Pi - angleRad : angleRad;
        return y < 0 ? -angleRad : angleRad;
    }

    /// <summary>An argument beyond ±1 counts as ±1, since rounding puts cosines there.</summary>
    public static double Asin(double x) => Atan2(x, Complement(x));

    /// <inheritdoc cref="Asin"/>
    public static double Acos(double x) => Atan2(Complement(x), x);

    /// <summary>√(1 - x²), and zero beyond ±1.</summary>
    public static double Complement(double x) => Math.Sqrt(Max(0, (1 - x) * (1 + x)));

    public static double Exp(double x)
    {
        if (!(Math.Abs(x) < 746))
        {
            return x < 0 ? 0 : x * double.PositiveInfinity;
        }

        double doublings = Round(x * 1.4426950408889634), rest = x - doublings * Ln2High - doublings * Ln2Low;
        double even = rest * rest;
        double evenTerms = 0.5
            + even * (1.0 / 24 + even * (1.0 / 720 + even * (1.0 / 40320 + even * (1.0 / 3628800 + even * (1.0 / 479001600)))));
        double oddTerms = 1.0 / 6
            + even * (1.0 / 120 + even * (1.0 / 5040 + even * (1.0 / 362880 + even * (1.0 / 39916800 + even * (1.0 / 6227020800)))));

        // Two factors, so that neither overflows and a subnormal result rounds once.
        int half = (int)doublings >> 1;
        return (1 + (rest + even * (evenTerms + rest * oddTerms))) * PowerOfTwo(half) * PowerOfTwo((int)doublings - half);
    }

    public static double Log(double x)
    {
        if (!(x > 0 && x <= double.MaxValue))
        {
            return x == 0 ? double.NegativeInfinity : x > 0 ? x : double.NaN;
        }

        bool tiny = x < 1e-300;
        long bits = BitConverter.DoubleToInt64Bits(tiny ? x * TwoTo52 : x);
        int exponent = (int)(bits >> 52) - (tiny ? 1075 : 1023);
        double mantissa = BitConverter.Int64BitsToDouble((bits & 0x000FFFFFFFFFFFFF) | 0x3FF0000000000000);
        if (mantissa > 1.4142135623730951)
        {
            mantissa *= 0.5;
            exponent++;
        }

        // log m = 2 artanh((m - 1) / (m + 1))
        double ratio = (mantissa - 1) / (mantissa + 1);
        return exponent * Ln2High + (2 * OddSeries(ratio, ratio * ratio) + exponent * Ln2Low);
    }

    /// <summary>For x ≥ 0.</summary>
    public static double Pow(double x, double exponent) => exponent == 0 ? 1 : Exp(exponent * Log(x));

    private static double LessQuarterTurns(double angleRad, double quarters) =>
        angleRad - quarters * HalfPiHigh - quarters * HalfPiMiddle - quarters * HalfPiLow;

    private static double PowerOfTwo(int exponent) => BitConverter.Int64BitsToDouble((long)(exponent + 1023) << 52);

    private static double AtanUpToOne(double x)
    {
        // atan x = atan c + atan((x - c) / (1 + x c)) with c in thirds, which leaves at most 1/6 for the series.
        double pivot = x < 1.0 / 6 ? 0 : x < 0.5 ? 1.0 / 3 : x < 5.0 / 6 ? 2.0 / 3 : 1;
        double pivotRad = x < 1.0 / 6 ? 0 : x < 0.5 ? 0.3217505543966422 : x < 5.0 / 6 ? 0.5880026035475675 : Pi / 4;
        double rest = (x - pivot) / (1 + x * pivot);
        return pivotRad + OddSeries(rest, -rest * rest);
    }

    /// <summary>x (1 + z/3 + z²/5 + ...), exact to rounding for |z| up to 0.03.</summary>
    private static double OddSeries(double x, double z)
    {
        double z2 = z * z, z4 = z2 * z2;
        double tail = 1.0 / 3 + z * (1.0 / 5) + z2 * (1.0 / 7 + z * (1.0 / 9))
            + z4 * (1.0 / 11 + z * (1.0 / 13) + z2 * (1.0 / 15 + z * (1.0 / 17)) + z4 * (1.0 / 19 + z * (1.0 / 21)));
        return x + x * z * tail;
    }
}
