namespace LowThrust.Ground;

/// <summary>How a scenario is flown.</summary>
public enum Method
{
    Refined,
    Analytic,

    /// <summary>Mean elements, a revolution at a time. It has no single burns or eclipses.</summary>
    Averaged,

    /// <summary>The Cartesian reference.</summary>
    Numerical,
}
