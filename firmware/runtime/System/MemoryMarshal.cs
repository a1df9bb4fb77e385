using System.Runtime.CompilerServices;

namespace System.Runtime.InteropServices;

public static class MemoryMarshal
{
    public static Span<T> CreateSpan<T>(ref T reference, int length) => new(ref reference, length);

    public static ReadOnlySpan<T> CreateReadOnlySpan<T>(ref readonly T reference, int length) =>
        new(ref Unsafe.AsRef(in reference), length);

    public static ref T GetReference<T>(Span<T> span) => ref span._reference;

    public static ref T GetReference<T>(ReadOnlySpan<T> span) => ref span._reference;

    public static Span<byte> AsBytes<T>(Span<T> span) => Cast<T, byte>(span);

    public static ReadOnlySpan<byte> AsBytes<T>(ReadOnlySpan<T> span) => Cast<T, byte>(span);

    /// <summary>The caller keeps doubles on a four-byte boundary: the floating-point unit faults on any other.</summary>
    public static Span<TTo> Cast<TFrom, TTo>(Span<TFrom> span) =>
        new(ref Unsafe.As<TFrom, TTo>(ref span._reference), span.Length * Unsafe.SizeOf<TFrom>() / Unsafe.SizeOf<TTo>());

    public static ReadOnlySpan<TTo> Cast<TFrom, TTo>(ReadOnlySpan<TFrom> span) =>
        Cast<TFrom, TTo>(new Span<TFrom>(ref span._reference, span.Length));

    public static T Read<T>(ReadOnlySpan<byte> source)
    {
        Unsafe.SkipInit(out T value);
        source.Slice(0, Unsafe.SizeOf<T>()).CopyTo(AsBytes(new Span<T>(ref value)));
        return value;
    }

    public static void Write<T>(Span<byte> destination, in T value) => AsBytes(new ReadOnlySpan<T>(in value)).CopyTo(destination);
}
