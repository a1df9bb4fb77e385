namespace LowThrust.Core;

/// <summary>
/// As <see cref="ILane{T}"/>, in single precision and so with twice as many lanes. It serves small terms, for which seven digits are ample.
/// </summary>
internal interface ISingleLane<T>
    where T : struct, ISingleLane<T>
{
    static abstract int Width { get; }

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T All(float value);

    static abstract T Load(ref readonly float source, int offset);

    static abstract void Store(T value, ref float destination, int offset);
}

/// <summary>Work that runs on single-precision lanes of any width.</summary>
internal interface ISingleKernel
{
    void Run<T>()
        where T : struct, ISingleLane<T>;
}
