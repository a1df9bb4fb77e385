using LowThrust.Core;
using LowThrust.Core.Guidance;

namespace LowThrust.Ground;

/// <summary>Narrows the steering among which the planner chooses. The default leaves every choice to it.</summary>
/// <param name="Frame">The frame of the burns' directions: not the inertial one.</param>
/// <param name="HoldsAzimuth">In the plane, thrust only along or against the frame's along-track axis.</param>
/// <param name="Nodes">How finely the solver follows the flight, from 2 to <see cref="MaxNodes"/>.</param>
public sealed record PlanOptions(ThrustFrame? Frame = null, bool HoldsAzimuth = false, int? Nodes = null)
{
    public const int MaxNodes = 17;

    private const int StagesPerNode = 4;

    internal int Stages => Math.Min(StagesPerNode * (Nodes ?? MaxNodes), Course.MaxStages);
}
