namespace LowThrust.Core;

/// <summary>The longest work that the core accepts.</summary>
public static class Limits
{
    /// <summary>A hundred years.</summary>
    public const double MaxDurationS = 36525 * 86400.0;

    /// <summary>Counted on the starting orbit: about 35 years at the lowest altitudes.</summary>
    public const double MaxRevolutions = 200_000;

    /// <summary>Bounds the loops over legs, of which a revolution has about a dozen, unless its burns or its arcs are very short.</summary>
    internal const int MaxLegs = 10_000_000;
}
