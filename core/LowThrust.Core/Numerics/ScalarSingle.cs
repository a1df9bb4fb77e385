using System.Runtime.CompilerServices;

namespace LowThrust.Core;

internal readonly struct ScalarSingle(float value) : ISingleLane<ScalarSingle>
{
    private readonly float _value = value;

    public static int Width => 1;

    public static ScalarSingle operator +(ScalarSingle a, ScalarSingle b) => new(a._value + b._value);

    public static ScalarSingle operator -(ScalarSingle a, ScalarSingle b) => new(a._value - b._value);

    public static ScalarSingle operator *(ScalarSingle a, ScalarSingle b) => new(a._value * b._value);

    public static ScalarSingle All(float value) => new(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ScalarSingle Load(ref readonly float source, int offset) => new(Unsafe.Add(ref Unsafe.AsRef(in source), offset));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(ScalarSingle value, ref float destination, int offset) => Unsafe.Add(ref destination, offset) = value._value;
}
