using System.Runtime.CompilerServices;

namespace LowThrust.Core;

internal readonly struct ScalarLane(double value) : ILane<ScalarLane>
{
    public readonly double Value = value;

    public static int Width => 1;

    public static ScalarLane operator +(ScalarLane a, ScalarLane b) => new(a.Value + b.Value);

    public static ScalarLane operator -(ScalarLane a, ScalarLane b) => new(a.Value - b.Value);

    public static ScalarLane operator *(ScalarLane a, ScalarLane b) => new(a.Value * b.Value);

    public static ScalarLane operator /(ScalarLane a, ScalarLane b) => new(a.Value / b.Value);

    public static ScalarLane All(double value) => new(value);

    public static ScalarLane Sqrt(ScalarLane value) => new(Math.Sqrt(value.Value));

    public static ScalarLane Abs(ScalarLane value) => new(Math.Abs(value.Value));

    public static ScalarLane Load(ref readonly double source, int offset) => new(At(in source, offset));

    public static void Store(ScalarLane value, ref double destination, int offset) => Unsafe.Add(ref destination, offset) = value.Value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void StoreSingles(ScalarLane value, ref float destination, int offset) =>
        Unsafe.Add(ref destination, offset) = (float)value.Value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ScalarLane LoadSingles(ref readonly float source, int offset) => new(Unsafe.Add(ref Unsafe.AsRef(in source), offset));

    public static void RunSingles<TKernel>(ref TKernel kernel)
        where TKernel : struct, ISingleKernel => kernel.Run<ScalarSingle>();

    public static double SumOfEight(ref readonly double source) =>
        source + At(in source, 4) + (At(in source, 2) + At(in source, 6))
        + (At(in source, 1) + At(in source, 5) + (At(in source, 3) + At(in source, 7)));

    private static double At(ref readonly double source, int offset) => Unsafe.Add(ref Unsafe.AsRef(in source), offset);
}
