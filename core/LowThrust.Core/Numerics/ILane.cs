namespace LowThrust.Core;

/// <summary>
/// One, two, four or eight doubles treated alike. A kernel is written once over this type and steps through its data
/// <see cref="Width"/> at a time. No operation mixes lanes or fuses, so every width gives the same bits.
/// </summary>
internal interface ILane<T>
    where T : struct, ILane<T>
{
    static abstract int Width { get; }

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T operator /(T a, T b);

    static abstract T All(double value);

    static abstract T Sqrt(T value);

    static abstract T Abs(T value);

    static abstract T Load(ref readonly double source, int offset);

    static abstract void Store(T value, ref double destination, int offset);

    /// <summary>Rounds to single precision, and stores <see cref="Width"/> of them.</summary>
    static abstract void StoreSingles(T value, ref float destination, int offset);

    static abstract T LoadSingles(ref readonly float source, int offset);

    /// <summary>Runs a kernel on the single-precision lanes that fill the same register.</summary>
    static abstract void RunSingles<TKernel>(ref TKernel kernel)
        where TKernel : struct, ISingleKernel;

    /// <summary>((x0 + x4) + (x2 + x6)) + ((x1 + x5) + (x3 + x7)): the order in which vector halves fold.</summary>
    static abstract double SumOfEight(ref readonly double source);
}
