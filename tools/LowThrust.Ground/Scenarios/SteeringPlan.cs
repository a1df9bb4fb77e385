using LowThrust.Core;

namespace LowThrust.Ground;

/// <summary>A <see cref="Steering"/> that owns its nodes, so that it can be stored.</summary>
/// <param name="Law">When it wants thrust.</param>
/// <param name="Thrust">The constant law's thrust; for a pattern, only its frame.</param>
/// <param name="Nodes">A pattern's nodes.</param>
/// <param name="HasCenter">Whether the nodes give the arcs' centre.</param>
public sealed record SteeringPlan(SteeringLaw Law, Thrust Thrust, PatternNode[] Nodes, bool HasCenter)
{
    public static SteeringPlan Coast { get; } = new(SteeringLaw.Coast, default, [], false);

    public static SteeringPlan Constant(Thrust thrust) => new(SteeringLaw.Constant, thrust, [], false);

    public static SteeringPlan Pattern(ThrustFrame frame, PatternNode[] nodes, bool hasCenter = false) =>
        new(SteeringLaw.Pattern, new Thrust(frame, default), nodes, hasCenter);

    public Steering ToSteering() => Law switch
    {
        SteeringLaw.Constant => Steering.Constant(Thrust),
        SteeringLaw.Pattern => Steering.Pattern(Thrust.Frame, Nodes, HasCenter),
        _ => Steering.Coast,
    };
}
