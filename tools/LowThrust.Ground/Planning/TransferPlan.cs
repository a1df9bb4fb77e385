using LowThrust.Core;

namespace LowThrust.Ground;

/// <summary>A transfer that arrives.</summary>
/// <param name="Scenario">The scenario with the burns as its steering, lasting until the arrival.</param>
/// <param name="Trajectory">Its schedule.</param>
/// <param name="Reached">The mean orbit in which the burns, replayed by the clock, end.</param>
public sealed record TransferPlan(Scenario Scenario, Trajectory Trajectory, Orbit Reached)
{
    /// <summary>The error of <see cref="Reached"/> in its worst element, as a multiple of the tolerance.</summary>
    public required double Miss { get; init; }

    public double PropellantKg => Scenario.Start.MassKg - Trajectory.Final.MassKg;
}
