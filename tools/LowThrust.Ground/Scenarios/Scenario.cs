using LowThrust.Core;
using LowThrust.Core.Guidance;

namespace LowThrust.Ground;

/// <summary>What a scenario file says, checked and in the core's units. Vary one with <c>with</c>.</summary>
public sealed record Scenario
{
    public const double DayS = 86400;

    /// <summary>A push above this is a slip of units.</summary>
    public const double MaxAccelerationMS2 = 100;

    /// <summary>An angle may count whole turns.</summary>
    internal const double MaxAngleDeg = 1e7;

    /// <summary>The path that it was read from, for messages.</summary>
    public string File { get; init; } = "scenario";

    /// <summary>The file as parsed, in which other verbs find keys of their own.</summary>
    public TomlSection Document { get; init; } = new("scenario", "", 0);

    /// <summary>Time zero. <see cref="ForceModel.EpochTtS"/> is the same instant.</summary>
    public required Epoch Epoch { get; init; }

    public required double DurationS { get; init; }

    /// <summary>Its J2 is zero, and its radiation area too, where the scenario switches them off.</summary>
    public required ForceModel Forces { get; init; }

    /// <summary>At time zero.</summary>
    public required OrbitState Start { get; init; }

    /// <summary>All zero where the scenario has none.</summary>
    public Thruster Thruster { get; init; }

    public Spacecraft Spacecraft { get; init; } = new();

    /// <summary>Null only where a <see cref="Target"/> stands in its place.</summary>
    public SteeringPlan? Steering { get; init; } = SteeringPlan.Coast;

    /// <summary>That of the last phase, if there are several.</summary>
    public Target? Target { get; init; }

    internal IReadOnlyList<MissionPhase> EarlierPhases { get; init; } = [];

    /// <summary>Where the steering is a plan's list of burns, the deadline for which that plan was made.</summary>
    internal double? DeadlineS { get; init; }

    internal IReadOnlyList<MissionPhase> AllPhases => Target is { } last ? [.. EarlierPhases, new(last, DeadlineS ?? DurationS)] : [];

    public Simulation Simulation { get; init; } = new();

    /// <summary>What the user should know about how the file was understood.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    public double MuKm3S2 => Forces.Body.MuKm3S2;

    public bool HasThruster => Thruster.ThrustN > 0 || Thruster.AccelerationMS2 > 0;

    /// <summary>Guidance finds its own burns. So a plan's list gives way to the target and the deadline that it was made for.</summary>
    public Scenario ForGuidance() => DeadlineS is { } endS ? this with { Steering = null, DurationS = endS, DeadlineS = null } : this;
}

/// <summary>What is known of the spacecraft beyond its mass and thruster, whether or not radiation pressure and drag are on.</summary>
public sealed record Spacecraft(string Name = "UNKNOWN", string Id = "UNKNOWN", double AreaM2 = 0, double Reflectivity = 1)
{
    /// <summary>Null where <see cref="AreaM2"/> stands for it.</summary>
    public double? DragAreaM2 { get; init; }

    public double DragCoefficient { get; init; } = 2.2;

    public double DragAreaTimesCoefficientM2 => (DragAreaM2 ?? AreaM2) * DragCoefficient;
}
