namespace LowThrust.Ground;

/// <summary>How the truth differs from the board's belief.</summary>
public sealed record Simulation(
    double ThrustScale = 1,
    double FixIntervalS = 3600,
    double PositionNoiseM = 0,
    double VelocityNoiseMS = 0,
    TruthForces Forces = TruthForces.Matched);

public enum TruthForces
{
    Matched,
    Full,
}
