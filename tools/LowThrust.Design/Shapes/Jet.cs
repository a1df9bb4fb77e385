using System.Runtime.CompilerServices;
using LowThrust.Core;

namespace LowThrust.Design;

/// <summary>A function of one angle with its first three derivatives, which arithmetic carries along exactly.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct Jet<T>(T value, T first, T second, T third)
    where T : struct, ILane<T>
{
    public readonly T Value = value, First = first, Second = second, Third = third;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Jet<T> operator +(in Jet<T> a, in Jet<T> b) =>
        new(a.Value + b.Value, a.First + b.First, a.Second + b.Second, a.Third + b.Third);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Jet<T> operator -(in Jet<T> a, in Jet<T> b) =>
        new(a.Value - b.Value, a.First - b.First, a.Second - b.Second, a.Third - b.Third);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Jet<T> operator *(in Jet<T> a, in Jet<T> b) => new(
        a.Value * b.Value,
        a.First * b.Value + a.Value * b.First,
        a.Second * b.Value + T.All(2) * a.First * b.First + a.Value * b.Second,
        a.Third * b.Value + T.All(3) * (a.Second * b.First + a.First * b.Second) + a.Value * b.Third);

    /// <summary>A cos θ + B sin θ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Jet<T> Harmonic(double a, double b, T cos, T sin)
    {
        T level = T.All(a) * cos + T.All(b) * sin, slope = T.All(b) * cos - T.All(a) * sin;
        return new Jet<T>(level, slope, T.All(0) - level, T.All(0) - slope);
    }

    /// <summary>The chain rule: f of this jet, given f and its derivatives at <see cref="Value"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Jet<T> Into(T f, T f1, T f2, T f3) =>
        new(f, f1 * First, f1 * Second + f2 * First * First, f1 * Third + First * (T.All(3) * f2 * Second + f3 * First * First));

    /// <summary>The numerator over (offset + this jet).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Jet<T> Reciprocal(double numerator, double offset)
    {
        T minusInverse = T.All(-1) / (T.All(offset) + Value);
        T f = T.All(-numerator) * minusInverse, f1 = f * minusInverse, f2 = T.All(2) * f1 * minusInverse;
        return Into(f, f1, f2, T.All(3) * f2 * minusInverse);
    }

    /// <summary>The cosine of this jet, given the cosine and sine of its value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Jet<T> Cos(T cos, T sin) => Into(cos, T.All(0) - sin, T.All(0) - cos, sin);
}
