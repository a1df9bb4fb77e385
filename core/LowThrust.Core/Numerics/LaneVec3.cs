using System.Runtime.CompilerServices;

namespace LowThrust.Core;

/// <summary>A vector in three dimensions on each lane.</summary>
internal struct LaneVec3<T>
    where T : struct, ILane<T>
{
    public T X, Y, Z;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LaneVec3(T x, T y, T z)
    {
        X = x;
        Y = y;
        Z = z;
    }

    /// <summary>The same vector on every lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LaneVec3(in Vec3 vector)
    {
        X = T.All(vector.X);
        Y = T.All(vector.Y);
        Z = T.All(vector.Z);
    }
}
