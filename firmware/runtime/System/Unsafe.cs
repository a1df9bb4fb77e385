namespace System.Runtime.CompilerServices;

/// <summary>ilc supplies each body marked intrinsic; the one written here only satisfies the C# compiler.</summary>
public static unsafe class Unsafe
{
    [Intrinsic]
    public static ref T Add<T>(ref T source, int elementOffset) => ref Add(ref source, elementOffset);

    [Intrinsic]
    public static ref TTo As<TFrom, TTo>(ref TFrom source) => ref As<TFrom, TTo>(ref source);

    [Intrinsic]
    public static ref T AsRef<T>(scoped ref readonly T source) => ref AsRef(in source);

    [Intrinsic]
    public static void* AsPointer<T>(ref readonly T value) => AsPointer(in value);

    [Intrinsic]
    public static void SkipInit<T>(out T value) => SkipInit(out value);

    public static ref T AsRef<T>(void* source) => ref As<byte, T>(ref *(byte*)source);

#pragma warning disable CS8500 // No type holds a reference here, so every size is fixed.
    public static int SizeOf<T>() => sizeof(T);
#pragma warning restore CS8500
}

public static class RuntimeHelpers
{
    /// <summary>The compiler turns each call into the address of a constant table in flash.</summary>
    [Intrinsic]
    public static ReadOnlySpan<T> CreateSpan<T>(RuntimeFieldHandle fldHandle)
    {
        Fault.Raise(FaultCode.InvalidArgument);
        return default;
    }
}
