using System.Runtime;
using System.Runtime.CompilerServices;

namespace System;

/// <summary>Bounds checks and block moves. ilc calls the three moves by name to copy and clear large structs.</summary>
internal static class SpanHelpers
{
    public static nuint Bytes<T>(int count) => (nuint)(count * Unsafe.SizeOf<T>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref T Element<T>(ref T first, int length, int index)
    {
        Fault.Unless((uint)index < (uint)length, FaultCode.IndexOutOfRange);
        return ref Unsafe.Add(ref first, index);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref T Start<T>(ref T first, int length, int start, int count)
    {
        if ((uint)start > (uint)length || (uint)count > (uint)(length - start))
        {
            Fault.Raise(FaultCode.InvalidArgument);
        }

        return ref Unsafe.Add(ref first, start);
    }

    public static void Memmove(ref byte destination, ref byte source, nuint length) => Move(ref destination, ref source, length);

    public static void ClearWithoutReferences(ref byte destination, nuint length) => Set(ref destination, 0, length);

    public static void Fill(ref byte destination, byte value, nuint length) => Set(ref destination, value, length);

    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "memmove")]
    private static extern void Move(ref byte destination, ref byte source, nuint length);

    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "memset")]
    private static extern void Set(ref byte destination, int value, nuint length);
}
