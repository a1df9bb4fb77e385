using System;

namespace Internal.Runtime.CompilerHelpers;

/// <summary>Where the checks that the compiler inserts go when they fail.</summary>
internal static class ThrowHelpers
{
    internal static void ThrowIndexOutOfRangeException() => Fault.Raise(FaultCode.IndexOutOfRange);

    internal static void ThrowArgumentException() => Fault.Raise(FaultCode.InvalidArgument);

    internal static void ThrowArgumentOutOfRangeException() => Fault.Raise(FaultCode.InvalidArgument);

    internal static void ThrowDivideByZeroException() => Fault.Raise(FaultCode.DivideByZero);

    internal static void ThrowOverflowException() => Fault.Raise(FaultCode.Overflow);

    internal static void ThrowNullReferenceException() => Fault.Raise(FaultCode.NullReference);
}
