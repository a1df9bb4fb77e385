using System.Runtime.CompilerServices;
using LowThrust.Core.Forces;
using static LowThrust.Core.Refined.GaussRates;

namespace LowThrust.Core.Refined;

/// <summary>
/// One arc of the expansion, carried as far as the tolerance needs: evaluate the rates at 16 nodes, integrate them with a constant matrix,
/// and repeat with the improved elements. Each pass gains one order in the perturbation, and the change that it makes measures the error.
/// The small forces are sampled on the path that the first pass gives, and again only if later passes move it too far.
/// </summary>
internal struct RefinedArc : ILaneKernel
{
    public const int MaxPasses = 12;

    /// <summary>Changes between passes below this are rounding.</summary>
    public const double RoundingChange = 2e-15;

    private const int Half = GaussNodes.Half, PassEffort = 13_000;

    public Perturbations Forces;

    /// <summary>The orbit at the start; after a run that converged, at the end, but for its longitude.</summary>
    public Orbit Orbit;

    public double HalfSpanRad, SinMiddle, CosMiddle;

    /// <summary>The error that the elements may keep, and the error that they may have had when the work was last evaluated.</summary>
    public double AllowedError, AllowedWorkError;

    /// <summary>A larger first-order change of the elements ends the run unconverged.</summary>
    public double AllowedChange;

    /// <inheritdoc cref="SamplingLimits.AllowedDrift"/>
    public ForceFigures AllowedDrift;

    /// <summary>Results, in <see cref="ArcUnits"/>.</summary>
    public double Duration, Work, FirstChange;

    public bool Converged;

    /// <summary>With sampled forces, about how many instructions the run takes on the board; otherwise zero.</summary>
    public int Effort;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    public void Run<T>()
        where T : struct, ILane<T>
    {
        Unsafe.SkipInit(out NodeBlock storage);
        ref double block = ref storage.Aligned();
        PlaceNodes<T>(ref block);
        ForceFigures drift = default;
        double lastChange = 0;
        int rows = Forces.DependOnTime ? Time + GaussNodes.Count : Time;
        Converged = false;
        Effort = Forces.HasSamples ? 2 * PassEffort : 0;
        if (Forces.HasSamples)
        {
            ClearSamples<T>(ref block, GaussNodes.Count);
        }

        for (int pass = 0; pass < MaxPasses && !Converged; pass++)
        {
            if (Forces.HasSamples && pass > 0)
            {
                RenewSamples<T>(ref block, ref drift, isFirst: pass == 1);
            }

            Evaluate<T>(Forces, ref block, GaussNodes.Count);
            double change = Integrate<T>(ref block, Momentum, rows);
            FirstChange = pass == 0 ? change : FirstChange;
            if (!(change <= AllowedChange))
            {
                return;
            }

            bool samplesHold = !Forces.HasSamples || (pass > 0 && AddDrift(ref drift, change));
            Converged = samplesHold && IsSettled(pass, change, lastChange) && change <= AllowedWorkError;
            lastChange = change;
        }

        if (Converged)
        {
            Finish<T>(ref block);
        }
    }

    /// <summary>
    /// The next change would be this one times the contraction. A lucky small ratio is not trusted below the first-order size, and the pass
    /// that brings in the samples has no ratio to go by.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly bool IsSettled(int pass, double change, double lastChange) =>
        pass == 0 ? !Forces.DependOnTime && 8 * change * change <= AllowedError
        : pass == 1 && Forces.HasSamples ? 4 * change * (change + FirstChange) <= AllowedError
        : change * Max(change, 2 * FirstChange * lastChange) <= AllowedError * lastChange;

    /// <summary>Counts a pass's change against each force's samples, and says whether all of them are still good.</summary>
    private readonly bool AddDrift(ref ForceFigures drift, double change)
    {
        bool allGood = true;
        for (int force = 0; force < SampledForces.Count; force++)
        {
            drift[force] += AllowedDrift[force] > 0 ? change : 0;
            allGood &= drift[force] <= AllowedDrift[force];
        }

        return allGood;
    }

    /// <summary>Samples each force whose samples have gone stale, at times that go with the newest elements.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void RenewSamples<T>(ref double block, ref ForceFigures drift, bool isFirst)
        where T : struct, ILane<T>
    {
        bool hasTimes = false;
        Effort += PassEffort;
        for (int force = 0; force < SampledForces.Count; force++)
        {
            if (isFirst ? AllowedDrift[force] == 0 : drift[force] <= AllowedDrift[force])
            {
                continue;
            }

            if (!hasTimes)
            {
                RenewTimes<T>(ref block);
                hasTimes = true;
            }

            Effort += Forces.Sampled.Sample<T>(force, ref block, GaussNodes.Count, 2 * Math.Abs(HalfSpanRad));
            drift[force] = 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private readonly void RenewTimes<T>(ref double block)
        where T : struct, ILane<T>
    {
        for (int column = 0; column < GaussNodes.Count; column += T.Width)
        {
            T.Store(TimeRate<T>(ref Unsafe.Add(ref block, column)), ref block, Rate + Time + column);
        }

        Integrate<T>(ref block, Time, Time + GaussNodes.Count);
    }

    /// <summary>Sines and cosines of the nodes by one rotation from the middle, and the starting elements as the first guess.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private readonly void PlaceNodes<T>(ref double block)
        where T : struct, ILane<T>
    {
        for (int column = 0; column < Half; column += T.Width)
        {
            LaneMath.SinCosOfFourTimes(T.Load(in GaussNodes.Abscissas[0], column) * T.All(0.25 * HalfSpanRad), out T sin, out T cos);
            T sinCos = T.All(SinMiddle) * cos, cosSin = T.All(CosMiddle) * sin;
            T cosCos = T.All(CosMiddle) * cos, sinSin = T.All(SinMiddle) * sin;
            ref double node = ref Unsafe.Add(ref block, column);
            T.Store(sinCos + cosSin, ref node, GaussRates.Sin);
            T.Store(sinCos - cosSin, ref node, GaussRates.Sin + Half);
            T.Store(cosCos - sinSin, ref node, GaussRates.Cos);
            T.Store(cosCos + sinSin, ref node, GaussRates.Cos + Half);
        }

        Fill<T>(ref block, Orbit, GaussNodes.Count);
        for (int row = 0; row <= Time; row += GaussNodes.Count)
        {
            Unsafe.Add(ref block, NodeBlock.Start + row) = Unsafe.Add(ref block, row);
        }
    }

    /// <summary>
    /// Replaces some rows by the integrals of their rates. Returns the elements' mean change over the later half.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private readonly double Integrate<T>(ref double block, int firstRow, int endRow)
        where T : struct, ILane<T>
    {
        T scale = T.All(HalfSpanRad);
        for (int column = 0; column < Half; column += T.Width)
        {
            T weight = T.Load(in GaussNodes.Weights[0], column);
            for (int row = firstRow; row < endRow; row += GaussNodes.Count)
            {
                ref double node = ref Unsafe.Add(ref block, row + column);
                T later = T.Load(in node, Rate), earlier = T.Load(in node, Rate + Half), sum = (later + earlier) * scale;
                T.Store(sum, ref node, Rate);
                T.Store((later - earlier) * scale, ref node, Rate + Half);
                T.Store(sum * weight, ref node, NodeBlock.Weighted);
            }

            T.Store(T.All(0), ref block, NodeBlock.Change + column);
        }

        for (int row = firstRow; row < endRow; row += GaussNodes.Count)
        {
            ref double values = ref Unsafe.Add(ref block, row);
            T middle = T.All(Unsafe.Add(ref values, NodeBlock.Start) + 0.5 * Total<T>(ref values));
            for (int column = 0; column < Half; column += T.Width)
            {
                T odd = Multiply<T>(in GaussNodes.FromSums[0], column, ref Unsafe.Add(ref values, Rate));
                T even = middle + Multiply<T>(in GaussNodes.FromDifferences[0], column, ref Unsafe.Add(ref values, Rate + Half));
                T later = even + odd;
                if (row != Time)
                {
                    ref double change = ref Unsafe.Add(ref block, NodeBlock.Change);
                    T.Store(T.Load(in change, column) + T.Abs(later - T.Load(in values, column)), ref change, column);
                }

                T.Store(later, ref values, column);
                T.Store(even - odd, ref values, Half + column);
            }
        }

        return T.SumOfEight(in Unsafe.Add(ref block, NodeBlock.Change)) * (1.0 / Half);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Multiply<T>(ref readonly double matrix, int column, ref double vector)
        where T : struct, ILane<T>
    {
        ref double rows = ref Unsafe.Add(ref Unsafe.AsRef(in matrix), column);
        T first = Term<T>(ref rows, ref vector, 0) + Term<T>(ref rows, ref vector, 1);
        T second = Term<T>(ref rows, ref vector, 2) + Term<T>(ref rows, ref vector, 3);
        T third = Term<T>(ref rows, ref vector, 4) + Term<T>(ref rows, ref vector, 5);
        T fourth = Term<T>(ref rows, ref vector, 6) + Term<T>(ref rows, ref vector, 7);
        return first + second + (third + fourth);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Term<T>(ref double rows, ref double vector, int index)
        where T : struct, ILane<T> => T.Load(in rows, index * Half) * T.All(Unsafe.Add(ref vector, index));

    /// <summary>A row's change over the whole arc.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Total<T>(ref double values)
        where T : struct, ILane<T> => T.SumOfEight(in Unsafe.Add(ref values, NodeBlock.Weighted));

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Finish<T>(ref double block)
        where T : struct, ILane<T>
    {
        for (int column = 0; column < Half; column += T.Width)
        {
            ref double node = ref Unsafe.Add(ref block, column);
            T weight = T.Load(in GaussNodes.Weights[0], column);
            T.Store((TimeRate<T>(ref node) + TimeRate<T>(ref Unsafe.Add(ref node, Half))) * weight, ref node, NodeBlock.Weighted + Time);
            T.Store((T.Load(in node, WorkRate) + T.Load(in node, WorkRate + Half)) * weight, ref node, NodeBlock.Change);
        }

        Duration = HalfSpanRad * Total<T>(ref Unsafe.Add(ref block, Time));
        Work = HalfSpanRad * T.SumOfEight(in Unsafe.Add(ref block, NodeBlock.Change));
        double momentumChange = Total<T>(ref block);
        Orbit.SemiLatusKm += Orbit.SemiLatusKm * momentumChange * (2 + momentumChange);
        Orbit.P1 += Total<T>(ref Unsafe.Add(ref block, P1));
        Orbit.P2 += Total<T>(ref Unsafe.Add(ref block, P2));
        Orbit.Q1 += Total<T>(ref Unsafe.Add(ref block, Q1));
        Orbit.Q2 += Total<T>(ref Unsafe.Add(ref block, Q2));
    }
}
