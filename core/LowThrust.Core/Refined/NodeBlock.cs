using System.Runtime.CompilerServices;

namespace LowThrust.Core;

/// <summary>Stack space for the rows of <see cref="GaussRates"/> and for the sums that integrating them needs.</summary>
[InlineArray(Length + CacheLineDoubles)]
internal struct NodeBlock
{
    /// <summary>Add to the row of a quantity for the eight terms of its whole integral.</summary>
    public const int Weighted = GaussRates.BlockLength;

    /// <summary>Eight running sums, in the half row that <see cref="Weighted"/> leaves free.</summary>
    public const int Change = Weighted + GaussNodes.Half;

    private const int Length = Weighted + GaussRates.Rate, CacheLineDoubles = 8;

    private double _first;

    /// <summary>The first double on a cache line, so that no vector straddles two. The block must be on the stack, where it cannot move.</summary>
    [System.Diagnostics.CodeAnalysis.UnscopedRef]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public unsafe ref double Aligned() => ref Unsafe.Add(ref _first, (int)(0 - (nuint)Unsafe.AsPointer(ref _first) / sizeof(double)) & (CacheLineDoubles - 1));
}
