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

    /// <summary>The rate of work of all but the point mass and J2, over μ / p0.</summary>
    public const int WorkRate = 12 * GaussNodes.Count;

    /// <summary>dt/dL over its value without out-of-plane forces.</summary>
    public const int Slowing = 13 * GaussNodes.Count;

    public const int Sin = 14 * GaussNodes.Count, Cos = 15 * GaussNodes.Count;

    /// <summary>Three rows for each of the <see cref="SampledForces"/>: its acceleration on rtn axes, over gravity.</summary>
    private const int Samples = 16 * GaussNodes.Count, RowsPerSample = 3 * GaussNodes.Count;

    public const int BlockLength = Samples + SampledForces.Count * RowsPerSample;

    public static int SampleRow(int force) => Samples + force * RowsPerSample;

    /// <summary>Gives the first columns an orbit's elements, at time zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Fill<T>(ref double block, in Orbit orbit, int columns)
        where T : struct, ILane<T>
    {
        for (int column = 0; column < columns; column += T.Width)
        {
            ref double node = ref Unsafe.Add(ref block, column);
            T.Store(T.All(1), ref node, Momentum);
            T.Store(T.All(orbit.P1), ref node, P1);
            T.Store(T.All(orbit.P2), ref node, P2);
            T.Store(T.All(orbit.Q1), ref node, Q1);
            T.Store(T.All(orbit.Q2), ref node, Q2);
            T.Store(T.All(0), ref node, Time);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void ClearSamples<T>(ref double block, int columns)
        where T : struct, ILane<T>
    {
        for (int row = Samples; row < BlockLength; row += RowsPerSample)
        {
            for (int column = 0; column < columns; column += T.Width)
            {
                StoreSample(default(LaneVec3<T>), ref Unsafe.Add(ref block, column), row);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void StoreSample<T>(in LaneVec3<T> rtn, ref double node, int row)
        where T : struct, ILane<T>
    {
        ref double sample = ref Unsafe.Add(ref node, row);
        T.Store(rtn.X, ref sample, 0);
        T.Store(rtn.Y, ref sample, GaussNodes.Count);
        T.Store(rtn.Z, ref sample, 2 * GaussNodes.Count);
    }

    /// <summary>Adds every sampled force. The first is the field, which alone is stored without its fall with the radius.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddSamples<T>(ref LaneVec3<T> rtn, ref double node, T overRadius)
        where T : struct, ILane<T>
    {
        T scale = Geopotential.Falloff(overRadius);
        for (int row = Samples; row < BlockLength; row += RowsPerSample, scale = T.All(1))
        {
            ref double sample = ref Unsafe.Add(ref node, row);
            rtn.X += scale * T.Load(in sample, 0);
            rtn.Y += scale * T.Load(in sample, GaussNodes.Count);
            rtn.Z += scale * T.Load(in sample, 2 * GaussNodes.Count);
        }
    }

    /// <summary>Fills in the rates of the first columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Evaluate<T>(in Perturbations forces, ref double block, int columns)
        where T : struct, ILane<T>
    {
        if (forces.Oblateness.IsTilted)
        {
            Evaluate<T, AboutPole>(forces, ref block, columns);
        }
        else
        {
            Evaluate<T, AboutZ>(forces, ref block, columns);
        }
    }

    /// <summary>
    /// Compiled once for each form of J2, since the compiler stops inlining in a method that holds both. It drops the other form in
    /// time only if the test is on the size of a type.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static unsafe void Evaluate<T, TForm>(in Perturbations forces, ref double block, int columns)
        where T : struct, ILane<T>
        where TForm : struct
    {
        T one = T.All(1);
        for (int column = 0; column < columns; column += T.Width)
        {
            ref double node = ref Unsafe.Add(ref block, column);
            var at = new ArcPoint<T>(ref node);
            LaneVec3<T> rtn = forces.Working(at);
            if (forces.HasSamples)
            {
                AddSamples(ref rtn, ref node, at.Phi * at.OverP);
            }

            T power = (rtn.X * at.Climb + rtn.Y * at.Phi) * at.OverP, momentum = T.Load(in node, Momentum);
#pragma warning disable CS8500 // Both types are plain values.
            if (sizeof(TForm) == sizeof(AboutPole))
#pragma warning restore CS8500
            {
                forces.Oblateness.AddTilted(at, ref rtn, ref power, momentum);
            }
            else
            {
                forces.Oblateness.Add(at, ref rtn);
            }

            T radial = rtn.X, transverse = rtn.Y, sin = at.Sin, cos = at.Cos, overPhi = at.OverPhi;
            T p1 = T.Load(in node, P1), p2 = T.Load(in node, P2);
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

    private enum AboutZ : byte;

    private enum AboutPole : short;
}
