using System.Runtime.CompilerServices;

namespace LowThrust.Core.Refined;

/// <summary>Stack space for the rows of <see cref="GaussRates"/> and for the sums that integrating them needs.</summary>
[InlineArray(Length + CacheLineDoubles)]
internal struct NodeBlock
{
    /// <summary>Add to the row of a quantity for the eight terms of its whole integral.</summary>
    public const int Weighted = GaussRates.BlockLength;

    /// <summary>Add to the row of a quantity for its value at the start of the arc.</summary>
    public const int Start = Weighted + GaussNodes.Half;

    /// <summary>Eight running sums.</summary>
    public const int Change = Weighted + GaussRates.Rate;

    private const int Length = Change + GaussNodes.Half, CacheLineDoubles = 8;

    private double _first;

    /// <summary>
    /// The first double on a cache line, so that no vector straddles two. The block must be on the stack, where it cannot move.
    /// </summary>
    [System.Diagnostics.CodeAnalysis.UnscopedRef]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public unsafe ref double Aligned() =>
        ref Unsafe.Add(ref _first, (int)(0 - (nuint)Unsafe.AsPointer(ref _first) / sizeof(double)) & (CacheLineDoubles - 1));
}
