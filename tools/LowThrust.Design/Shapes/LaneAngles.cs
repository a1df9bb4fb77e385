using System.Runtime.CompilerServices;
using LowThrust.Core;

namespace LowThrust.Design;

/// <summary>Trigonometry without branches for angles within ±90°, such as declinations.</summary>
internal static class LaneAngles
{
    /// <summary>
    /// The angle with this tangent and secant. Three halvings bring the tangent below 0.2, where ten terms reach round-off.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Atan<T>(T tangent, T secant)
        where T : struct, ILane<T>
    {
        // Adding a right triangle's hypotenuse to its base halves its angle.
        T rise = tangent * tangent, run = T.All(1) + secant;
        run += T.Sqrt(rise + run * run);
        T t = tangent / (run + T.Sqrt(rise + run * run)), x = t * t, x2 = x * x, x4 = x2 * x2;
        T series = Cubic(1, -1.0 / 3, 1.0 / 5, -1.0 / 7, x, x2)
            + x4 * (Cubic(1.0 / 9, -1.0 / 11, 1.0 / 13, -1.0 / 15, x, x2) + x4 * (T.All(1.0 / 17) - T.All(1.0 / 19) * x));
        return T.All(8) * t * series;
    }

    /// <summary>From the series for the sine of half the angle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void SinCos<T>(T angleRad, out T sin, out T cos)
        where T : struct, ILane<T>
    {
        T halfRad = T.All(0.5) * angleRad, x = halfRad * halfRad, x2 = x * x;
        T halfSin = halfRad * (Cubic(1, -1.0 / 6, 1.0 / 120, -1.0 / 5040, x, x2)
            + x2 * x2 * Cubic(1.0 / 362880, -1.0 / 39916800, 1.0 / 6227020800, -1.0 / 1307674368000, x, x2));
        T halfCosSquared = T.All(1) - halfSin * halfSin;
        sin = T.All(2) * halfSin * T.Sqrt(halfCosSquared);
        cos = halfCosSquared - halfSin * halfSin;
    }

    /// <summary>Estrin's scheme, whose halves run side by side where Horner's steps would wait on each other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Cubic<T>(double c0, double c1, double c2, double c3, T x, T x2)
        where T : struct, ILane<T> => T.All(c0) + T.All(c1) * x + x2 * (T.All(c2) + T.All(c3) * x);
}
