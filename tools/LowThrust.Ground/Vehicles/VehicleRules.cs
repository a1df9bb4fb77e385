namespace LowThrust.Ground;

/// <summary>Where the verbs differ in how they take a spacecraft and its thruster.</summary>
/// <param name="DryShare">Of the starting mass: the dry mass where none is given, or where it is zero.</param>
/// <param name="Throttles">The thrust is only an upper limit, which may be left out, and burns have no limits in time.</param>
public sealed record VehicleRules(double DryShare, bool Throttles = false)
{
    /// <summary>With no dry mass at all, the acceleration of a long burn would have no bound.</summary>
    public static VehicleRules Scenario { get; } = new(DryShare: 0.01);

    /// <summary>A shape or a transfer reports the propellant that it needs, however much.</summary>
    public static VehicleRules Design { get; } = new(DryShare: 0, Throttles: true);

    /// <summary>An avoidance uses grams, so the tank matters only if the user says that it does.</summary>
    public static VehicleRules Avoidance { get; } = new(DryShare: 0.5);
}
