using System.Runtime.CompilerServices;
using LowThrust.Core.Refined;

namespace LowThrust.Core.Forces;

/// <summary>
/// What a force may ask of the spacecraft at a node of an arc, one node to a lane, in <see cref="ArcUnits"/>. A force answers with its
/// acceleration on the radial, transverse and normal axes, over the local gravity.
/// </summary>
internal readonly struct ArcPoint<T>
    where T : struct, ILane<T>
{
    /// <summary>Of the true longitude.</summary>
    public readonly T Sin, Cos;

    public readonly T Q1, Q2, Time;

    /// <summary>The transverse and radial speeds over √(μ / p).</summary>
    public readonly T Phi, Climb;

    /// <summary>1 + Q1² + Q2², and the depth below the plane z = 0 over the radius, times half of that.</summary>
    public readonly T Tilt, Below;

    public readonly T OverTilt, OverPhi, OverP, Radius, OverGravity;

    /// <param name="node">A column of the rows of <see cref="GaussRates"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ArcPoint(ref double node)
    {
        T one = T.All(1), momentum = T.Load(in node, GaussRates.Momentum), p = momentum * momentum;
        T p1 = T.Load(in node, GaussRates.P1), p2 = T.Load(in node, GaussRates.P2);
        Sin = T.Load(in node, GaussRates.Sin);
        Cos = T.Load(in node, GaussRates.Cos);
        Q1 = T.Load(in node, GaussRates.Q1);
        Q2 = T.Load(in node, GaussRates.Q2);
        Time = T.Load(in node, GaussRates.Time);
        Phi = one + (p1 * Sin + p2 * Cos);
        Climb = p2 * Sin - p1 * Cos;
        Below = Q1 * Cos - Q2 * Sin;
        Tilt = one + (Q1 * Q1 + Q2 * Q2);
        OverTilt = one / Tilt;
        OverPhi = one / Phi;
        OverP = one / p;
        Radius = p * OverPhi;
        OverGravity = Radius * Radius;
    }

    /// <summary>The radial, transverse and normal components of a vector in the orbit's own axes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LaneVec3<T> ToRtn(in LaneVec3<T> vector)
    {
        T lift = (Q1 * vector.X - Q2 * vector.Y + vector.Z) * (OverTilt + OverTilt);
        T alongF = vector.X - Q1 * lift, alongG = vector.Y + Q2 * lift;
        return new LaneVec3<T>(alongF * Cos + alongG * Sin, alongG * Cos - alongF * Sin, lift - vector.Z);
    }
}
