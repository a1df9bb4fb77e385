using System.Runtime.CompilerServices;

namespace System;

/// <summary>Of the functions on doubles, only those that IEEE 754 fixes to the bit. Each is one instruction.</summary>
public static partial class Math
{
    [Intrinsic]
    public static double Sqrt(double d) => Sqrt(d);

    [Intrinsic]
    public static double Abs(double value) => Abs(value);

    public static int Abs(int value) => value < 0 ? checked(-value) : value;

    public static long Abs(long value) => value < 0 ? checked(-value) : value;

    public static int Min(int val1, int val2) => val1 < val2 ? val1 : val2;

    public static uint Min(uint val1, uint val2) => val1 < val2 ? val1 : val2;

    public static long Min(long val1, long val2) => val1 < val2 ? val1 : val2;

    public static int Max(int val1, int val2) => val1 > val2 ? val1 : val2;

    public static uint Max(uint val1, uint val2) => val1 > val2 ? val1 : val2;

    public static long Max(long val1, long val2) => val1 > val2 ? val1 : val2;

    public static int Clamp(int value, int min, int max) => (int)Clamp((long)value, min, max);

    public static long Clamp(long value, long min, long max)
    {
        Fault.Unless(min <= max, FaultCode.InvalidArgument);
        return Min(Max(value, min), max);
    }
}
