using System.Runtime.CompilerServices;
using LowThrust.Core.Refined;

namespace LowThrust.Core.Forces;

/// <summary>
/// The gradient of a sum of spherical harmonics at 16 places, in the form of Pines ("Uniform Representation of the Gravitational Potential
/// and its Derivatives"), which has no singularity at the poles. With (s, t, u) the direction and ρ = R / r, the potential over μ / r is
/// Σ ρ^(n-m) A(n, m)(u) Re((C - iS) (ρ (s + it))^m). Each A is scaled to a leading coefficient of 1, which shortens its recursion in n.
/// </summary>
internal struct HarmonicSum : ISingleKernel
{
    /// <summary>
    /// Rows: ρ, and three for each direction on Earth-fixed axes. The acceleration along a direction, over the point mass's gravity,
    /// replaces the first of its three.
    /// </summary>
    public const int Nearness = 0, Radial = Row, Transverse = 4 * Row, Normal = 7 * Row, Length = 10 * Row;

    private const int Row = GaussNodes.Count, Stride = Egm2008Terms.Stride;

    public RowBlock Rows;
    public OrderWeights Weights;
    public int Degree, Columns;

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void Run<T>()
        where T : struct, ISingleLane<T>
    {
        for (int column = 0; column < Columns; column += T.Width)
        {
            ref float place = ref Unsafe.Add(ref Rows[0], column);
            T rho = T.Load(in place, Nearness), rhoU = rho * T.Load(in place, Radial + 2 * Row), rho2 = rho * rho;
            T rhoS = rho * T.Load(in place, Radial), rhoT = rho * T.Load(in place, Radial + Row);
            T zero = T.All(0), radial = zero, byS = zero, byT = zero, byU = zero;

            // The powers m and m - 1 of ρ (s + it).
            T real = T.All(1), imaginary = zero, lastReal = zero, lastImaginary = zero, m = zero, top = T.All(Degree + 2);
            for (int order = 0; order <= Degree; order++, m += T.All(1))
            {
                if (!Weights.AreUsed || Weights.Matters(order))
                {
                    OrderSums<T> sums = SumOrder(order, rhoU, rho2);
                    if (Weights.AreUsed)
                    {
                        Weights.Apply(order, ref sums);
                    }

                    // A running total of running totals weights each degree by N + 1 - n, which spares a product for n + 1.
                    radial += (sums.TotalC - top * sums.C) * real + (sums.TotalS - top * sums.S) * imaginary;
                    byS += m * (sums.C * lastReal + sums.S * lastImaginary);
                    byT += m * (sums.S * lastReal - sums.C * lastImaginary);
                    byU += sums.SlopeC * lastReal + sums.SlopeS * lastImaginary;
                }

                lastReal = real;
                lastImaginary = imaginary;
                real = lastReal * rhoS - lastImaginary * rhoT;
                imaginary = lastReal * rhoT + lastImaginary * rhoS;
            }

            T.Store(radial, ref place, Radial);
            T.Store(rho * Along(ref Unsafe.Add(ref place, Transverse), byS, byT, byU), ref place, Transverse);
            T.Store(rho * Along(ref Unsafe.Add(ref place, Normal), byS, byT, byU), ref place, Normal);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Along<T>(ref float direction, T byS, T byT, T byU)
        where T : struct, ISingleLane<T> =>
        byS * T.Load(in direction, 0) + byT * T.Load(in direction, Row) + byU * T.Load(in direction, 2 * Row);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly OrderSums<T> SumOrder<T>(int order, T rhoU, T rho2)
        where T : struct, ISingleLane<T>
    {
        ref float term = ref Unsafe.Add(ref Unsafe.AsRef(in Egm2008Terms.Table[0]), Egm2008Terms.FirstOf(order));

        // The first term's A is 1. Then come two degrees a turn, so that the two values of A need not change places.
        OrderSums<T> sums;
        sums.C = sums.TotalC = T.All(term);
        sums.S = sums.TotalS = T.All(Unsafe.Add(ref term, 1));
        sums.SlopeC = T.All(Unsafe.Add(ref term, 2));
        sums.SlopeS = T.All(Unsafe.Add(ref term, 3));
        T even = T.All(1), odd = rhoU;
        int left = Degree - order;
        for (; left >= 2; left -= 2)
        {
            AddTerm(ref sums, odd, ref Unsafe.Add(ref term, Stride));
            even = rhoU * odd - rho2 * T.All(Unsafe.Add(ref term, Stride + 4)) * even;
            term = ref Unsafe.Add(ref term, 2 * Stride);
            AddTerm(ref sums, even, ref term);
            odd = rhoU * even - rho2 * T.All(Unsafe.Add(ref term, 4)) * odd;
        }

        if (left == 1)
        {
            AddTerm(ref sums, odd, ref Unsafe.Add(ref term, Stride));
        }

        return sums;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddTerm<T>(ref OrderSums<T> sums, T a, ref float term)
        where T : struct, ISingleLane<T>
    {
        sums.C += a * T.All(term);
        sums.S += a * T.All(Unsafe.Add(ref term, 1));
        sums.TotalC += sums.C;
        sums.TotalS += sums.S;
        sums.SlopeC += a * T.All(Unsafe.Add(ref term, 2));
        sums.SlopeS += a * T.All(Unsafe.Add(ref term, 3));
    }

    [InlineArray(Length)]
    public struct RowBlock
    {
        private float _first;
    }
}

/// <summary>
/// Over the degrees of one order: the sums of A C and A S, and the sums of their running totals. The derivative by u of one order's A is
/// the next order's A, so the slopes belong to the order before.
/// </summary>
internal struct OrderSums<T>
    where T : struct, ISingleLane<T>
{
    public T C, S, TotalC, TotalS, SlopeC, SlopeS;
}

/// <summary>A complex factor on C - iS for each order. With it averaging picks out orders, or filters them by their frequency.</summary>
internal struct OrderWeights
{
    public bool AreUsed;

    /// <summary>Real and imaginary parts in turn, starting at order -1, which has none.</summary>
    private Pairs _pairs;

    /// <summary>Bit m + 1 is set if order m has a weight.</summary>
    private int _weighted;

    /// <summary>Orders are set in rising order, from 0.</summary>
    public void Set(int order, double real, double imaginary)
    {
        AreUsed = true;
        _pairs[0] = _pairs[1] = 0;
        _weighted = (order == 0 ? 0 : _weighted) | (real != 0 || imaginary != 0 ? 2 << order : 0);
        _pairs[2 * order + 2] = (float)real;
        _pairs[2 * order + 3] = (float)imaginary;
    }

    /// <summary>Whether this order or the one before has a weight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool Matters(int order) => (_weighted >> order & 3) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Apply<T>(int order, ref OrderSums<T> sums)
        where T : struct, ISingleLane<T>
    {
        Multiply(ref sums.C, ref sums.S, order);
        Multiply(ref sums.TotalC, ref sums.TotalS, order);
        Multiply(ref sums.SlopeC, ref sums.SlopeS, order - 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void Multiply<T>(ref T c, ref T s, int order)
        where T : struct, ISingleLane<T>
    {
        T real = T.All(_pairs[2 * order + 2]), imaginary = T.All(_pairs[2 * order + 3]), before = c;
        c = before * real + s * imaginary;
        s = s * real - before * imaginary;
    }

    [InlineArray(2 * (Geopotential.MaxDegree + 2))]
    private struct Pairs
    {
        private float _first;
    }
}
