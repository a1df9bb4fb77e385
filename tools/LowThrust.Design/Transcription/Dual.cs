using System.Runtime.Intrinsics;

namespace LowThrust.Design;

/// <summary>A number with its derivatives by up to twelve inputs: automatic differentiation in forward mode.</summary>
internal readonly struct Dual
{
    private const int Group = 4;

    public readonly double Value;

    private readonly Vector256<double> _first, _second, _third;

    private Dual(double value, Vector256<double> first, Vector256<double> second, Vector256<double> third) =>
        (Value, _first, _second, _third) = (value, first, second, third);

    /// <summary>The derivative by one input.</summary>
    public double this[int input] => (input < Group ? _first : input < 2 * Group ? _second : _third)[input % Group];

    public static implicit operator Dual(double constant) => new(constant, default, default, default);

    public static Dual operator +(in Dual a, in Dual b) =>
        new(a.Value + b.Value, a._first + b._first, a._second + b._second, a._third + b._third);

    public static Dual operator -(in Dual a, in Dual b) =>
        new(a.Value - b.Value, a._first - b._first, a._second - b._second, a._third - b._third);

    public static Dual operator *(double scale, in Dual a) => Chain(scale * a.Value, a, scale);

    public static Dual operator *(in Dual a, in Dual b) => Chain(a.Value * b.Value, a, b.Value, b, a.Value);

    public static Dual operator /(in Dual a, in Dual b) => Chain(a.Value / b.Value, a, 1 / b.Value, b, -a.Value / (b.Value * b.Value));

    public static Dual Input(int input, double value)
    {
        Vector256<double> unit = Vector256<double>.Zero.WithElement(input % Group, 1);
        return new Dual(
            value, input / Group == 0 ? unit : default, input / Group == 1 ? unit : default, input / Group == 2 ? unit : default);
    }

    public static Dual Sqrt(in Dual a)
    {
        double root = Math.Sqrt(a.Value);
        return Chain(root, a, 0.5 / root);
    }

    public static (Dual Sin, Dual Cos) SinCos(in Dual angleRad)
    {
        (double sin, double cos) = Math.SinCos(angleRad.Value);
        return (Chain(sin, angleRad, cos), Chain(cos, angleRad, -sin));
    }

    public static Dual Atan(in Dual a) => Chain(Math.Atan(a.Value), a, 1 / (1 + a.Value * a.Value));

    private static Dual Chain(double value, in Dual a, double byA) => new(value, a._first * byA, a._second * byA, a._third * byA);

    private static Dual Chain(double value, in Dual a, double byA, in Dual b, double byB) =>
        new(value, a._first * byA + b._first * byB, a._second * byA + b._second * byB, a._third * byA + b._third * byB);
}
