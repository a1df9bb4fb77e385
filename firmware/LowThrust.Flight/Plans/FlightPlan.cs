using System.Diagnostics.CodeAnalysis;

namespace LowThrust.Flight;

/// <summary>All that the board needs to fly: its world, its thruster and its steering. It is uploaded and activated as one.</summary>
public struct FlightPlan
{
    public const int MaxNodes = 64;

    /// <summary>Under these tolerances one revolution could overrun a control tick.</summary>
    public const double FinestRefinedM = 0.001, FinestAnalyticM = 200;

    public ForceModel Forces;

    /// <summary>As rated. The board scales it by its own estimate.</summary>
    public Thruster Thruster;
    public Accuracy Accuracy;

    /// <summary>The mass when the board's count of propellant used was zero.</summary>
    public double WetMassKg;

    /// <summary>The steering stops this many seconds after the epoch.</summary>
    public double EndS;

    /// <summary>For the board to reach by re-planning. With no element given, it flies its steering as it is.</summary>
    public Target Target;

    internal SteeringLaw Law;
    internal Thrust Thrust;
    internal bool HasCenter;
    internal int NodeCount;
    internal NodeArray Nodes;

    internal readonly bool HasTarget => Target.HasAxis || Target.HasEccentricity || Target.HasInclination;

    /// <summary>The scheduler searches the margin and the warm-up for shadow in one tick: at most two revolutions at the surface.</summary>
    private readonly double LongestShadowSearchS =>
        2 * TwoPi * Forces.Body.RadiusKm * Math.Sqrt(Forces.Body.RadiusKm / Forces.Body.MuKm3S2);

    [UnscopedRef]
    internal readonly Steering Steering => new(Law, Thrust, ((ReadOnlySpan<PatternNode>)Nodes).Slice(0, NodeCount), HasCenter);

    /// <summary>Copies a steering in. False, with nothing changed, if it has more than <see cref="MaxNodes"/> nodes.</summary>
    public bool TrySetSteering(scoped in Steering steering)
    {
        if (steering.Nodes.Length > MaxNodes)
        {
            return false;
        }

        Law = steering.Law;
        Thrust = steering.Thrust;
        HasCenter = steering.HasCenter;
        NodeCount = steering.Nodes.Length;
        for (int index = 0; index < NodeCount; index++)
        {
            Nodes[index] = steering.Nodes[index];
        }

        return true;
    }

    /// <summary>What the board would answer if asked to validate this plan.</summary>
    public readonly Rejection Validate()
    {
        if (!Forces.IsValid)
        {
            return Rejection.PlanForces;
        }

        double limitsS = Thruster.MinBurnS + Thruster.MaxBurnS + Thruster.MinCoastS + Thruster.WarmUpS + Thruster.ShadowMarginS;
        if (!Thruster.IsValid || limitsS > Limits.MaxDurationS
            || (Forces.CastsShadow && Thruster.ShadowMarginS + Thruster.WarmUpS > LongestShadowSearchS))
        {
            return Rejection.PlanThruster;
        }

        double finestM = Accuracy.Kind == ArcKind.Refined ? FinestRefinedM : FinestAnalyticM;
        return !(Accuracy.IsValid && Accuracy.ToleranceM >= finestM) ? Rejection.PlanAccuracy
            : !Steering.IsValid ? Rejection.PlanSteering
            : HasTarget && !Target.IsValid(Forces.Body) ? Rejection.PlanTarget
            : !(IsFinite(WetMassKg) && WetMassKg > 0 && WetMassKg >= Thruster.DryMassKg) ? Rejection.PlanMass
            : !(EndS >= 0 && EndS <= Limits.MaxDurationS) ? Rejection.PlanEnd
            : Rejection.None;
    }

    [InlineArray(MaxNodes)]
    internal struct NodeArray
    {
        private PatternNode _first;
    }
}
