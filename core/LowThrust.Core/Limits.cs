namespace LowThrust.Core;

/// <summary>The longest work that the core accepts.</summary>
public static class Limits
{
    /// <summary>A hundred years.</summary>
    public const double MaxDurationS = 36525 * 86400.0;

    /// <summary>Counted on the starting orbit: about 35 years at the lowest altitudes.</summary>
    public const double MaxRevolutions = 200_000;

    /// <summary>Bounds the loops over legs, of which a revolution has a dozen at most, unless a short maximum burn splits it.</summary>
    internal const int MaxLegs = 10_000_000;
}
