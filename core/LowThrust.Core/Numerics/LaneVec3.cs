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

    /// <summary>A vector that moves evenly, at each lane's own time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LaneVec3<T> Moving(in Vec3 start, in Vec3 rate, T time) =>
        new(T.All(start.X) + time * T.All(rate.X), T.All(start.Y) + time * T.All(rate.Y), T.All(start.Z) + time * T.All(rate.Z));
}
