namespace System.Runtime;

/// <summary>
/// Between doubles and 64-bit integers, with .NET's results: rounded to nearest one way; truncated and saturated the other.
/// </summary>
internal static class Conversions
{
    private const double TwoTo32 = 4294967296.0, TwoTo63 = 9223372036854775808.0;

    // Both halves convert exactly, so the sum is the only rounding.
    [RuntimeExport("RhpLng2Dbl")]
    internal static double FromInt64(long value) => (int)(value >> 32) * TwoTo32 + (uint)value;

    [RuntimeExport("RhpULng2Dbl")]
    internal static double FromUInt64(ulong value) => (uint)(value >> 32) * TwoTo32 + (uint)value;

    // The processor's 32-bit conversion saturates and turns NaN into zero, and both halves inherit that.
    [RuntimeExport("RhpDbl2ULng")]
    internal static ulong ToUInt64(double value)
    {
        uint high = (uint)(value * (1 / TwoTo32));
        return (ulong)high << 32 | (uint)(value - high * TwoTo32);
    }

    [RuntimeExport("RhpDbl2Lng")]
    internal static long ToInt64(double value)
    {
        if (Math.Abs(value) >= TwoTo63)
        {
            return value < 0 ? long.MinValue : long.MaxValue;
        }

        long magnitude = (long)ToUInt64(Math.Abs(value));
        return value < 0 ? -magnitude : magnitude;
    }
}
