using System.Runtime;
using System.Runtime.CompilerServices;

namespace System;

/// <summary>On 32-bit ARM, ilc compiles every integer / and % into a call to one of these, by name.</summary>
public static partial class Math
{
    internal static int DivInt32(int dividend, int divisor)
    {
        Fault.Unless(divisor != 0, FaultCode.DivideByZero);
        Fault.Unless(divisor != -1 || dividend != int.MinValue, FaultCode.Overflow);
        return Quotient(dividend, divisor);
    }

    internal static long DivInt64(long dividend, long divisor)
    {
        Fault.Unless(divisor != 0, FaultCode.DivideByZero);
        Fault.Unless(divisor != -1 || dividend != long.MinValue, FaultCode.Overflow);
        return Quotient(dividend, divisor);
    }

    internal static uint DivUInt32(uint dividend, uint divisor)
    {
        Fault.Unless(divisor != 0, FaultCode.DivideByZero);
        return Quotient(dividend, divisor);
    }

    internal static ulong DivUInt64(ulong dividend, ulong divisor)
    {
        Fault.Unless(divisor != 0, FaultCode.DivideByZero);
        return Quotient(dividend, divisor);
    }

    internal static int ModInt32(int dividend, int divisor) => dividend - divisor * DivInt32(dividend, divisor);

    internal static long ModInt64(long dividend, long divisor) => dividend - divisor * DivInt64(dividend, divisor);

    internal static uint ModUInt32(uint dividend, uint divisor) => dividend - divisor * DivUInt32(dividend, divisor);

    internal static ulong ModUInt64(ulong dividend, ulong divisor) => dividend - divisor * DivUInt64(dividend, divisor);

    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "__aeabi_idiv")]
    private static extern int Quotient(int dividend, int divisor);

    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "__aeabi_ldivmod")]
    private static extern long Quotient(long dividend, long divisor);

    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "__aeabi_uidiv")]
    private static extern uint Quotient(uint dividend, uint divisor);

    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "__aeabi_uldivmod")]
    private static extern ulong Quotient(ulong dividend, ulong divisor);
}
