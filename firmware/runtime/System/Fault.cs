using System.Runtime;
using System.Runtime.CompilerServices;

namespace System;

/// <summary>Why the program stopped. A processor exception is reported as 0x100 plus its number.</summary>
internal enum FaultCode
{
    IndexOutOfRange = 1,
    InvalidArgument = 2,
    DivideByZero = 3,
    Overflow = 4,
    NullReference = 5,
    FailFast = 6,
}

/// <summary>Stands in for exceptions: the board makes the thruster safe and resets.</summary>
internal static class Fault
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Unless(bool condition, FaultCode code)
    {
        if (!condition)
        {
            Raise(code);
        }
    }

    /// <summary>Never returns.</summary>
    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "raise_fault")]
    public static extern void Raise(FaultCode code);

    [RuntimeExport("RhpFallbackFailFast")]
    private static void FailFast() => Raise(FaultCode.FailFast);
}
