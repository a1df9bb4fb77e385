using System.Runtime.CompilerServices;
using LowThrust.Core.Forces;

namespace LowThrust.Core.Refined;

/// <summary>
/// Gauss's equations by true longitude (Zuiani and Vasile, equations 2 and 33), with the out-of-plane term of dL/dt that the paper drops.
/// They work on a block of rows, one a quantity, with a column for each node, in <see cref="ArcUnits"/>.
/// </summary>
internal static class GaussRates
{
    /// <summary>The angular momentum over its starting value, √(p / p0), which needs no square root in the rates.</summary>
    public const int Momentum = 0;

    public const int P1 = 1 * GaussNodes.Count, P2 = 2 * GaussNodes.Count, Q1 = 3 * GaussNodes.Count, Q2 = 4 * GaussNodes.Count;
    public const int Time = 5 * GaussNodes.Count;

    /// <summary>Add to the row of a quantity for the row of its rate.</summary>
    public const int Rate = 6 * GaussNodes.Count;

    /// <summary>The rate of work of all but gravity, over μ / p0.</summary>
    public const int WorkRate = 12 * GaussNodes.Count;

    /// <summary>dt/dL over its value without out-of-plane forces.</summary>
    public const int Slowing = 13 * GaussNodes.Count;

    public const int Sin = 14 * GaussNodes.Count, Cos = 15 * GaussNodes.Count, BlockLength = 16 * GaussNodes.Count;

    /// <summary>Fills in the rates of the first columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void Evaluate<T>(in Perturbations forces, ref double block, int columns)
        where T : struct, ILane<T>
    {
        T one = T.All(1);
        for (int column = 0; column < columns; column += T.Width)
        {
            ref double node = ref Unsafe.Add(ref block, column);
            var at = new ArcPoint<T>(ref node);
            LaneVec3<T> rtn = forces.Working(at);
            T power = (rtn.X * at.Climb + rtn.Y * at.Phi) * at.OverP;
            forces.Oblateness.Add(at, ref rtn);

            T radial = rtn.X, transverse = rtn.Y, sin = at.Sin, cos = at.Cos, overPhi = at.OverPhi;
            T momentum = T.Load(in node, Momentum), p1 = T.Load(in node, P1), p2 = T.Load(in node, P2);
            T spin = transverse * overPhi, turn = rtn.Z * overPhi, twist = at.Below * turn, slowing = one / (one - twist);
            T push = transverse + spin, planeRate = T.All(0.5) * at.Tilt * turn * slowing;
            T.Store(momentum * spin * slowing, ref node, Rate + Momentum);
            T.Store((push * sin - radial * cos + (p1 * spin - p2 * twist)) * slowing, ref node, Rate + P1);
            T.Store((push * cos + radial * sin + (p2 * spin + p1 * twist)) * slowing, ref node, Rate + P2);
            T.Store(planeRate * sin, ref node, Rate + Q1);
            T.Store(planeRate * cos, ref node, Rate + Q2);
            T.Store(at.Radius * momentum * overPhi * slowing, ref node, Rate + Time);
            T.Store(power * slowing, ref node, WorkRate);
            T.Store(slowing, ref node, Slowing);
        }
    }

    /// <summary>The rate of time alone, from elements newer than the other rates. Time otherwise lags them by one order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T TimeRate<T>(ref double node)
        where T : struct, ILane<T>
    {
        T momentum = T.Load(in node, Momentum);
        T phi = T.All(1) + (T.Load(in node, P1) * T.Load(in node, Sin) + T.Load(in node, P2) * T.Load(in node, Cos));
        return momentum * momentum * (momentum * T.Load(in node, Slowing)) / (phi * phi);
    }
}
