namespace LowThrust.Ground;

/// <summary>How the truth differs from the board's belief.</summary>
public sealed record Simulation(
    double ThrustScale = 1,
    double FixIntervalS = 3600,
    double PositionNoiseM = 0,
    double VelocityNoiseMS = 0,
    TruthForces Forces = TruthForces.Matched)
{
    /// <summary>The true air over the board's belief.</summary>
    public double DensityScale { get; init; } = 1;
}

public enum TruthForces
{
    /// <summary>The scenario's own.</summary>
    Matched,

    /// <summary>J2 to J4 about the z axis, static air, the Sun, the Moon and sunlight.</summary>
    Full,

    /// <summary>A field of higher degree than the board's, air that varies, the Sun, the Moon, both shadows and sunlight.</summary>
    Real,
}
