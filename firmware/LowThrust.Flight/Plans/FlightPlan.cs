using System.Diagnostics.CodeAnalysis;
using LowThrust.Core.Guidance;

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

    /// <summary>The phases before <see cref="Target"/>, which is the last one's.</summary>
    internal PhaseArray EarlierPhases;

    internal int EarlierPhaseCount;

    /// <summary>What guidance has put in the steering's place. It is no part of an image.</summary>
    private BurnArray _burns;
    private int _burnCount;

    internal readonly bool HasTarget => !Target.IsEmpty;

    /// <summary>The scheduler searches the margin and the warm-up for shadow in one tick: at most two revolutions at the surface.</summary>
    private readonly double LongestShadowSearchS =>
        Forces.CastsShadow ? 2 * TwoPi * Forces.Body.RadiusKm * Math.Sqrt(Forces.Body.RadiusKm / Forces.Body.MuKm3S2) : Limits.MaxDurationS;

    [UnscopedRef]
    internal readonly Steering Steering => Law == Steering.ListLaw
        ? Steering.Burns(((ReadOnlySpan<Burn>)_burns).Slice(0, _burnCount))
        : new(Law, Thrust, ((ReadOnlySpan<PatternNode>)Nodes).Slice(0, NodeCount), HasCenter);

    /// <summary>Copies a steering in. False, with nothing changed, if it has more than <see cref="MaxNodes"/> nodes.</summary>
    public bool TrySetSteering(scoped in Steering steering)
    {
        if (steering.Nodes.Length > MaxNodes || steering.List.Length > Pieces.Capacity)
        {
            return false;
        }

        Law = steering.Law;
        Thrust = steering.Thrust;
        HasCenter = steering.HasCenter;
        _burnCount = steering.List.Length;
        steering.List.CopyTo(_burns);
        NodeCount = steering.Nodes.Length;
        for (int index = 0; index < NodeCount; index++)
        {
            Nodes[index] = steering.Nodes[index];
        }

        return true;
    }

    /// <summary>What the board would answer if asked to validate this plan.</summary>
    public readonly Rejection Validate() => Validate(out _);

    /// <summary>Gives the first value that the board would refuse, and the part of the plan that holds it.</summary>
    internal readonly Rejection Validate(out InvalidValue invalid) =>
        (invalid = Forces.Invalid).Exists ? Rejection.PlanForces
        : (invalid = InvalidThruster()).Exists ? Rejection.PlanThruster
        : (invalid = InvalidAccuracy()).Exists ? Rejection.PlanAccuracy
        : (invalid = Steering.Invalid.Require(Law != Steering.ListLaw, Quantity.SteeringLaw, (int)Law)).Exists ? Rejection.PlanSteering
        : (invalid = InvalidPhase()).Exists ? Rejection.PlanTarget
        : (invalid = InvalidMass()).Exists ? Rejection.PlanMass
        : (invalid = InvalidValue.None.Require(EndS is >= 0 and <= Limits.MaxDurationS, Quantity.EndS, EndS)).Exists ? Rejection.PlanEnd
        : Rejection.None;

    /// <summary>At most seven.</summary>
    internal void SetEarlierPhases(scoped ReadOnlySpan<MissionPhase> phases)
    {
        EarlierPhaseCount = phases.Length;
        phases.CopyTo(EarlierPhases);
    }

    internal readonly MissionPhase Phase(int index) => index < EarlierPhaseCount ? EarlierPhases[index] : new MissionPhase(Target, EndS);

    /// <summary>The index of the phase in which a time falls, or of the last.</summary>
    internal readonly int PhaseAt(double timeS)
    {
        int index = 0;
        while (index < EarlierPhaseCount && timeS >= EarlierPhases[index].UntilS)
        {
            index++;
        }

        return index;
    }

    private readonly InvalidValue InvalidPhase()
    {
        for (int index = 0; index <= EarlierPhaseCount && (HasTarget || EarlierPhaseCount > 0); index++)
        {
            MissionPhase phase = Phase(index);
            bool isInOrder = index == EarlierPhaseCount || (phase.UntilS > 0 && phase.UntilS < Phase(index + 1).UntilS);
            InvalidValue invalid = phase.Target.Invalid(Forces.Body)
                .Require(!phase.Target.IsEmpty, Quantity.TargetAxisKm, 0)
                .Require(isInOrder, Quantity.PhaseEndS, phase.UntilS);
            if (invalid.Exists)
            {
                return invalid.At(index);
            }
        }

        return InvalidValue.None;
    }

    /// <summary>Besides being a thruster, it must keep every time within what a count of microseconds and one tick can take.</summary>
    private readonly InvalidValue InvalidThruster() => Thruster.Invalid
        .Require(Thruster.MinBurnS <= Limits.MaxDurationS, Quantity.MinBurnS, Thruster.MinBurnS)
        .Require(Thruster.MaxBurnS <= Limits.MaxDurationS, Quantity.MaxBurnS, Thruster.MaxBurnS)
        .Require(Thruster.MinCoastS <= Limits.MaxDurationS, Quantity.MinCoastS, Thruster.MinCoastS)
        .Require(Readiness.FromColdS(Thruster, 0) <= LongestShadowSearchS, Quantity.WarmUpS, Thruster.WarmUpS)
        .Require(Readiness.AfterShadowS(Thruster, 0) <= LongestShadowSearchS, Quantity.ShadowMarginS, Thruster.ShadowMarginS);

    private readonly InvalidValue InvalidAccuracy() => InvalidValue.None
        .Require((uint)Accuracy.Kind <= (uint)ArcKind.Analytic, Quantity.ArcKind, (int)Accuracy.Kind)
        .Require(
            IsFinite(Accuracy.ToleranceM) && Accuracy.ToleranceM >= (Accuracy.Kind == ArcKind.Refined ? FinestRefinedM : FinestAnalyticM),
            Quantity.ToleranceM,
            Accuracy.ToleranceM);

    private readonly InvalidValue InvalidMass() => InvalidValue.None
        .Positive(Quantity.WetMassKg, WetMassKg)
        .Require(WetMassKg >= Thruster.DryMassKg, Quantity.WetMassKg, WetMassKg);

    [InlineArray(MissionPhase.MaxCount - 1)]
    internal struct PhaseArray
    {
        private MissionPhase _first;
    }

    [InlineArray(Pieces.Capacity)]
    private struct BurnArray
    {
        private Burn _first;
    }

    [InlineArray(MaxNodes)]
    internal struct NodeArray
    {
        private PatternNode _first;
    }
}
