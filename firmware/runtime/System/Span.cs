using System.Runtime.CompilerServices;

namespace System;

public readonly ref struct Span<T>
{
    // The compiler finds these two by position.
    internal readonly ref T _reference;
    private readonly int _length;

    public Span(ref T reference)
        : this(ref reference, 1)
    {
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public unsafe Span(void* pointer, int length)
    {
        Fault.Unless(length >= 0, FaultCode.InvalidArgument);
        _reference = ref Unsafe.AsRef<T>(pointer);
        _length = length;
    }

    internal Span(ref T reference, int length)
    {
        _reference = ref reference;
        _length = length;
    }

    public static Span<T> Empty => default;

    public int Length
    {
        [Intrinsic]
        get => _length;
    }

    public bool IsEmpty => _length == 0;

    public ref T this[int index]
    {
        [Intrinsic]
        get => ref SpanHelpers.Element(ref _reference, _length, index);
    }

    public static implicit operator ReadOnlySpan<T>(Span<T> span) => new(ref span._reference, span._length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> Slice(int start) => new(ref SpanHelpers.Start(ref _reference, _length, start, 0), _length - start);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> Slice(int start, int length) => new(ref SpanHelpers.Start(ref _reference, _length, start, length), length);

    public void Clear() => SpanHelpers.ClearWithoutReferences(ref Unsafe.As<T, byte>(ref _reference), SpanHelpers.Bytes<T>(_length));

    public void Fill(T value)
    {
        for (int index = 0; index < _length; index++)
        {
            Unsafe.Add(ref _reference, index) = value;
        }
    }

    public void CopyTo(Span<T> destination) => new ReadOnlySpan<T>(ref _reference, _length).CopyTo(destination);

    public bool TryCopyTo(Span<T> destination) => new ReadOnlySpan<T>(ref _reference, _length).TryCopyTo(destination);

    public ref T GetPinnableReference() => ref _reference;

    public Enumerator GetEnumerator() => new(this);

    public ref struct Enumerator
    {
        private readonly Span<T> span;
        private int index = -1;

        internal Enumerator(Span<T> span) => this.span = span;

        public readonly ref T Current => ref span[index];

        public bool MoveNext() => ++index < span.Length;
    }
}
