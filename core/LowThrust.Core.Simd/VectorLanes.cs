using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace LowThrust.Core.Simd;

/// <summary>The widest vectors that this processor has: AVX-512, AVX2, or NEON and SSE2.</summary>
public readonly struct VectorLanes : ILanes
{
    /// <summary>How many doubles one instruction works on.</summary>
    public static int Width => Avx512F.IsSupported ? 8 : Vector256.IsHardwareAccelerated ? 4 : Vector128.IsHardwareAccelerated ? 2 : 1;

    static void ILanes.Run<TKernel>(ref TKernel kernel)
    {
        switch (Width)
        {
            case 8: kernel.Run<Lane512>(); break;
            case 4: kernel.Run<Lane256>(); break;
            case 2: kernel.Run<Lane128>(); break;
            default: kernel.Run<ScalarLane>(); break;
        }
    }
}
