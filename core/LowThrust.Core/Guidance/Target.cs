using LowThrust.Core.Guidance;

namespace LowThrust.Core;

/// <summary>What a transfer spends least of. The numbers appear in packets and never change.</summary>
public enum Objective
{
    /// <summary>Least propellant, arriving at the deadline.</summary>
    Propellant = 0,

    /// <summary>Least time, arriving by the deadline.</summary>
    Time = 1,
}

/// <summary>The mean elements that a transfer must reach. An element that is not given is free.</summary>
public struct Target
{
    /// <summary>Whether the element is given.</summary>
    public bool HasAxis, HasEccentricity, HasInclination;

    /// <summary>Half the long axis.</summary>
    public double SemiMajorAxisKm;

    /// <summary>From 0 to below 1.</summary>
    public double Eccentricity;

    /// <summary>From 0 to π.</summary>
    public double InclinationRad;

    /// <summary>What to spend least of.</summary>
    public Objective Minimize;

    /// <summary>Get there soon, and then stay within each constraint's box.</summary>
    internal bool Holds;

    /// <summary>
    /// The air finishes the job. The perigee need only get down to its value by the deadline, for little propellant, and all ends there.
    /// </summary>
    internal bool Disposes;

    // One that is not given is the default, whose element is the axis. A slot and a longitude exclude each other.
    private Constraint _perigee, _perigeeAngle, _node, _phase;
    private double _axisBoxKm, _eccentricityBox, _inclinationBoxRad;

    /// <summary>How all other code sees a target.</summary>
    internal readonly ConstraintList Constraints => new(this);

    internal readonly bool IsEmpty => !(HasAxis || HasEccentricity || HasInclination || Constrains(TargetElement.PerigeeKm) || IsPlaced);

    /// <summary>Whether it names a place along the orbit.</summary>
    internal readonly bool HasPhase => _phase.IsPhase;

    /// <summary>The slot or the longitude.</summary>
    internal readonly Constraint Phase => _phase;

    /// <summary>Whether it names a place or a plane, which the orbit may have to leave its height to drift to.</summary>
    internal readonly bool IsPlaced => HasPhase || Constrains(TargetElement.NodeRad);

    /// <summary>Ends on arrival, whatever it minimises.</summary>
    internal readonly Target Disposing => this with { Disposes = Disposes || Minimize == Objective.Propellant, Minimize = Objective.Time };

    /// <summary>Means nothing for an element that is free.</summary>
    internal readonly Constraint this[TargetElement element] => element switch
    {
        TargetElement.AxisKm => new(element, SemiMajorAxisKm, 0, _axisBoxKm),
        TargetElement.Eccentricity => new(element, Eccentricity, 0, _eccentricityBox),
        TargetElement.InclinationRad => new(element, InclinationRad, 0, _inclinationBoxRad),
        TargetElement.PerigeeKm => _perigee,
        TargetElement.PerigeeAngleRad => _perigeeAngle,
        TargetElement.NodeRad => _node,
        _ => _phase,
    };

    internal readonly bool Constrains(TargetElement element) => element switch
    {
        TargetElement.AxisKm => HasAxis,
        TargetElement.Eccentricity => HasEccentricity,
        TargetElement.InclinationRad => HasInclination,
        _ => this[element].Element == element,
    };

    internal readonly double ValueOr(TargetElement element, double ifFree) => Constrains(element) ? this[element].Value : ifFree;

    internal readonly Target With(in Constraint constraint) => constraint.Element switch
    {
        TargetElement.AxisKm => this with { HasAxis = true, SemiMajorAxisKm = constraint.Value, _axisBoxKm = constraint.HalfWidth },
        TargetElement.Eccentricity =>
            this with { HasEccentricity = true, Eccentricity = constraint.Value, _eccentricityBox = constraint.HalfWidth },
        TargetElement.InclinationRad =>
            this with { HasInclination = true, InclinationRad = constraint.Value, _inclinationBoxRad = constraint.HalfWidth },
        TargetElement.PerigeeKm => this with { _perigee = constraint },
        TargetElement.PerigeeAngleRad => this with { _perigeeAngle = constraint },
        TargetElement.NodeRad => this with { _node = constraint },
        _ => this with { _phase = constraint },
    };

    /// <summary>With the perigee free.</summary>
    internal readonly Target WithoutPerigee() => this with { _perigee = default };

    /// <summary>A value out of range, a periapsis underground, or a constraint without another that it needs.</summary>
    internal readonly InvalidValue Invalid(in Body body)
    {
        InvalidValue invalid = InvalidValue.None.Require((uint)Minimize <= (uint)Objective.Time, Quantity.Objective, (int)Minimize);
        foreach (Constraint constraint in Constraints)
        {
            invalid = invalid.Exists ? invalid : constraint.Invalid;
        }

        double axisKm = ValueOr(TargetElement.AxisKm, double.PositiveInfinity);
        bool perigeeStandsAlone = _perigee.Value > body.RadiusKm && !HasAxis && !HasEccentricity;
        return invalid.Require(axisKm * (1 - ValueOr(TargetElement.Eccentricity, 0)) > body.RadiusKm, Quantity.TargetAxisKm, axisKm)
            .Require(!Constrains(TargetElement.PerigeeKm) || perigeeStandsAlone, Quantity.TargetPerigeeKm, _perigee.Value)
            .Require(!HasPhase || HasAxis, Quantity.TargetAxisKm, axisKm)
            .Require(
                !Constrains(TargetElement.PerigeeAngleRad) || ValueOr(TargetElement.Eccentricity, 0) > 0,
                Quantity.TargetEccentricity,
                Eccentricity);
    }

    /// <summary>The error that one of its constraints allows.</summary>
    internal readonly double Allowed(in Constraint constraint, in Body body) => Holds ? constraint.Box(body) : constraint.Tolerance(body);

    /// <summary>The largest residual of a mean orbit, as a multiple of what is allowed. One or less is an arrival.</summary>
    /// <param name="mean">On the axes of <see cref="ForceModel.EquatorAxes"/>.</param>
    /// <param name="forces">They give the body, and turn it.</param>
    /// <param name="timeS">The orbit's time.</param>
    internal readonly double Miss(in Orbit mean, in ForceModel forces, double timeS)
    {
        double worst = 0;
        foreach (Constraint constraint in Constraints)
        {
            double residual = constraint.Residual(mean, forces, timeS);
            bool isBeyond = Disposes && constraint.Element == TargetElement.PerigeeKm && residual < 0;
            double miss = isBeyond ? 0 : Math.Abs(residual) / Allowed(constraint, forces.Body);
            worst = IsFinite(miss) ? Max(worst, miss) : double.PositiveInfinity;
        }

        return worst;
    }
}
