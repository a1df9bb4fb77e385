using System.Runtime.CompilerServices;

namespace LowThrust.Core;

/// <summary>Elementary functions on lanes.</summary>
internal static class LaneMath
{
    /// <summary>The sine and cosine of four times x, for |x| up to π/4: Taylor series, then doubled twice.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void SinCosOfFourTimes<T>(T x, out T sin, out T cos)
        where T : struct, ILane<T>
    {
        T x2 = x * x, x4 = x2 * x2, x8 = x4 * x4;
        T sinTail = T.All(-1.0 / 6) + x2 * T.All(1.0 / 120) + x4 * (T.All(-1.0 / 5040) + x2 * T.All(1.0 / 362880))
            + x8 * (T.All(-1.0 / 39916800) + x2 * T.All(1.0 / 6227020800) + x4 * T.All(-1.0 / 1307674368000));
        T cosTail = T.All(-0.5) + x2 * T.All(1.0 / 24) + x4 * (T.All(-1.0 / 720) + x2 * T.All(1.0 / 40320))
            + x8 * (T.All(-1.0 / 3628800) + x2 * T.All(1.0 / 479001600)
                + x4 * (T.All(-1.0 / 87178291200) + x2 * T.All(1.0 / 20922789888000)));
        T quarterSin = x + x * x2 * sinTail, quarterCos = T.All(1) + x2 * cosTail;
        T halfSin = (quarterSin + quarterSin) * quarterCos, halfCos = T.All(1) - (quarterSin + quarterSin) * quarterSin;
        sin = (halfSin + halfSin) * halfCos;
        cos = T.All(1) - (halfSin + halfSin) * halfSin;
    }
}
