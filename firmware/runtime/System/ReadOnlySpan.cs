using System.Runtime.CompilerServices;

namespace System;

public readonly ref struct ReadOnlySpan<T>
{
    internal readonly ref T _reference;
    private readonly int _length;

    public ReadOnlySpan(ref readonly T reference)
        : this(ref Unsafe.AsRef(in reference), 1)
    {
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public unsafe ReadOnlySpan(void* pointer, int length) => this = new Span<T>(pointer, length);

    internal ReadOnlySpan(ref T reference, int length)
    {
        _reference = ref reference;
        _length = length;
    }

    public static ReadOnlySpan<T> Empty => default;

    public int Length
    {
        [Intrinsic]
        get => _length;
    }

    public bool IsEmpty => _length == 0;

    public ref readonly T this[int index]
    {
        [Intrinsic]
        get => ref SpanHelpers.Element(ref _reference, _length, index);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<T> Slice(int start) => new(ref SpanHelpers.Start(ref _reference, _length, start, 0), _length - start);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<T> Slice(int start, int length) => new(ref SpanHelpers.Start(ref _reference, _length, start, length), length);

    public void CopyTo(Span<T> destination) => Fault.Unless(TryCopyTo(destination), FaultCode.InvalidArgument);

    public bool TryCopyTo(Span<T> destination)
    {
        if (_length > destination.Length)
        {
            return false;
        }

        ref byte target = ref Unsafe.As<T, byte>(ref destination._reference);
        SpanHelpers.Memmove(ref target, ref Unsafe.As<T, byte>(ref _reference), SpanHelpers.Bytes<T>(_length));
        return true;
    }

    public ref readonly T GetPinnableReference() => ref _reference;

    public Enumerator GetEnumerator() => new(this);

    public ref struct Enumerator
    {
        private readonly ReadOnlySpan<T> items;
        private int position = -1;

        internal Enumerator(ReadOnlySpan<T> items) => this.items = items;

        public readonly ref readonly T Current => ref items[position];

        public bool MoveNext() => ++position < items.Length;
    }
}
