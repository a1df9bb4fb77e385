using System.Runtime.CompilerServices;
using LowThrust.Core;

namespace LowThrust.Design;

/// <summary>Trigonometry without branches for angles within ±90°, such as declinations.</summary>
internal static class LaneAngles
{
    /// <summary>The angle with this tangent and secant. Three halvings bring the tangent below 0.2, where 11 terms reach round-off.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Atan<T>(T tangent, T secant)
        where T : struct, ILane<T>
    {
        T one = T.All(1), half = tangent / (one + secant);
        T quarter = half / (one + T.Sqrt(one + half * half));
        T eighth = quarter / (one + T.Sqrt(one + quarter * quarter));
        ReadOnlySpan<double> series = [-1.0 / 19, 1.0 / 17, -1.0 / 15, 1.0 / 13, -1.0 / 11, 1.0 / 9, -1.0 / 7, 1.0 / 5, -1.0 / 3, 1];
        return T.All(8) * eighth * Horner(1.0 / 21, series, eighth * eighth);
    }

    /// <summary>From the series for the sine of half the angle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void SinCos<T>(T angleRad, out T sin, out T cos)
        where T : struct, ILane<T>
    {
        ReadOnlySpan<double> series = [1.0 / 6227020800, -1.0 / 39916800, 1.0 / 362880, -1.0 / 5040, 1.0 / 120, -1.0 / 6, 1];
        T halfRad = T.All(0.5) * angleRad, halfSin = halfRad * Horner(-1.0 / 1307674368000, series, halfRad * halfRad);
        T halfCosSquared = T.All(1) - halfSin * halfSin;
        sin = T.All(2) * halfSin * T.Sqrt(halfCosSquared);
        cos = halfCosSquared - halfSin * halfSin;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Horner<T>(double leading, ReadOnlySpan<double> descending, T x)
        where T : struct, ILane<T>
    {
        T sum = T.All(leading);
        foreach (double coefficient in descending)
        {
            sum = sum * x + T.All(coefficient);
        }

        return sum;
    }
}
