using System.Diagnostics.CodeAnalysis;

namespace LowThrust.Flight;

/// <summary>Mean elements for the board to reach by re-planning. With none of the three, it flies its steering as given.</summary>
public struct PlanTarget
{
    public bool HasSemiMajorAxis, HasEccentricity, HasInclination;

    /// <summary>Arrive as soon as possible, in place of at the plan's end for the least propellant.</summary>
    public bool MinimizeTime;
    public double SemiMajorAxisKm, Eccentricity, InclinationRad;

    public readonly bool Exists => HasSemiMajorAxis || HasEccentricity || HasInclination;
}

/// <summary>All that the board needs to fly: its world, its thruster and its steering. It is uploaded and activated as one.</summary>
public struct FlightPlan
{
    public const int MaxNodes = 64;

    public ForceModel Forces;

    /// <summary>As rated. The board scales it by its own estimate.</summary>
    public Thruster Thruster;
    public Accuracy Accuracy;

    /// <summary>The mass when the board's count of propellant used was zero.</summary>
    public double WetMassKg;

    /// <summary>The steering stops this many seconds after the epoch.</summary>
    public double EndS;
    public PlanTarget Target;

    internal SteeringLaw Law;
    internal Thrust Thrust;
    internal bool HasCenter;
    internal int NodeCount;
    internal NodeArray Nodes;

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
        if (!Thruster.IsValid || limitsS > Limits.MaxDurationS)
        {
            return Rejection.PlanThruster;
        }

        return !Accuracy.IsValid ? Rejection.PlanAccuracy
            : !Steering.IsValid ? Rejection.PlanSteering
            : !TargetIsValid() ? Rejection.PlanTarget
            : !(IsFinite(WetMassKg) && WetMassKg > 0 && WetMassKg >= Thruster.DryMassKg) ? Rejection.PlanMass
            : !(EndS >= 0 && EndS <= Limits.MaxDurationS) ? Rejection.PlanEnd
            : Rejection.None;
    }

    private readonly bool TargetIsValid() =>
        (!Target.HasSemiMajorAxis || (Target.SemiMajorAxisKm > Forces.Body.RadiusKm && IsFinite(Target.SemiMajorAxisKm)))
        && (!Target.HasEccentricity || (Target.Eccentricity >= 0 && Target.Eccentricity < 1))
        && (!Target.HasInclination || (Target.InclinationRad >= 0 && Target.InclinationRad <= Pi));

    [InlineArray(MaxNodes)]
    internal struct NodeArray
    {
        private PatternNode _first;
    }
}
