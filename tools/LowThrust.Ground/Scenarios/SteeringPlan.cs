using LowThrust.Core;

namespace LowThrust.Ground;

/// <summary>A <see cref="Steering"/> that owns its nodes, so that it can be stored.</summary>
/// <param name="Law">When it wants thrust.</param>
/// <param name="Thrust">The constant law's thrust; for a pattern, only its frame.</param>
/// <param name="Nodes">A pattern's nodes.</param>
/// <param name="HasCenter">Whether the nodes give the arcs' centre.</param>
public sealed record SteeringPlan(SteeringLaw Law, Thrust Thrust, PatternNode[] Nodes, bool HasCenter)
{
    private Burn[] burns = [];

    /// <summary>A list's burns, all in one frame.</summary>
    public IReadOnlyList<Burn> Burns => burns;

    public static SteeringPlan Coast { get; } = new(SteeringLaw.Coast, default, [], false);

    public static SteeringPlan Constant(Thrust thrust) => new(SteeringLaw.Constant, thrust, [], false);

    public static SteeringPlan Pattern(ThrustFrame frame, PatternNode[] nodes, bool hasCenter = false) =>
        new(SteeringLaw.Pattern, new Thrust(frame, default), nodes, hasCenter);

    /// <summary>Burns by the clock. Those that touch are pieces of one.</summary>
    public static SteeringPlan List(Burn[] burns) =>
        new(Steering.ListLaw, new Thrust(burns is [var first, ..] ? first.Thrust.Frame : ThrustFrame.Tnh, default), [], false)
        {
            burns = burns,
        };

    /// <summary>
    /// A list is flown by the clock, so its path must stay in phase with it for months. The real forces are not known so closely.
    /// </summary>
    public static double ListToleranceM(in ForceModel forces) => forces.NeedsSky ? 2 : 0.05;

    public Steering ToSteering() => Law switch
    {
        SteeringLaw.Constant => Steering.Constant(Thrust),
        SteeringLaw.Pattern => Steering.Pattern(Thrust.Frame, Nodes, HasCenter),
        Steering.ListLaw => Steering.Burns(burns),
        _ => Steering.Coast,
    };
}
