namespace LowThrust.Core;

/// <summary>
/// Chooses how many doubles the kernels work on at once: <see cref="ScalarLanes"/> anywhere, or
/// <c>VectorLanes</c> from LowThrust.Core.Simd on a host. The choice changes the speed and never a bit of the result.
/// </summary>
public interface ILanes
{
    internal static abstract void Run<TKernel>(ref TKernel kernel)
        where TKernel : struct, ILaneKernel;
}

/// <summary>Work that runs on lanes of any width.</summary>
internal interface ILaneKernel
{
    void Run<T>()
        where T : struct, ILane<T>;
}

/// <summary>One double at a time, as on the board.</summary>
public readonly struct ScalarLanes : ILanes
{
    static void ILanes.Run<TKernel>(ref TKernel kernel) => kernel.Run<ScalarLane>();
}
