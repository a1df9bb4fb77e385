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

    /// <summary>How all other code sees a target.</summary>
    internal readonly ConstraintList Constraints => new(this);

    internal readonly bool IsEmpty => !Constraints.MoveNext();

    /// <summary>Means nothing for an element that is free.</summary>
    internal readonly Constraint this[TargetElement element] => new(
        element, element == TargetElement.AxisKm ? SemiMajorAxisKm : element == TargetElement.Eccentricity ? Eccentricity : InclinationRad);

    internal readonly bool Constrains(TargetElement element) =>
        element == TargetElement.AxisKm ? HasAxis : element == TargetElement.Eccentricity ? HasEccentricity : HasInclination;

    internal readonly double ValueOr(TargetElement element, double ifFree) => Constrains(element) ? this[element].Value : ifFree;

    internal readonly Target With(in Constraint constraint) => constraint.Element switch
    {
        TargetElement.AxisKm => this with { HasAxis = true, SemiMajorAxisKm = constraint.Value },
        TargetElement.Eccentricity => this with { HasEccentricity = true, Eccentricity = constraint.Value },
        _ => this with { HasInclination = true, InclinationRad = constraint.Value },
    };

    /// <summary>A value out of range, or an axis that leaves the periapsis underground.</summary>
    internal readonly InvalidValue Invalid(in Body body)
    {
        InvalidValue invalid = InvalidValue.None.Require((uint)Minimize <= (uint)Objective.Time, Quantity.Objective, (int)Minimize);
        foreach (Constraint constraint in Constraints)
        {
            invalid = invalid.Exists ? invalid : constraint.Invalid;
        }

        double axisKm = ValueOr(TargetElement.AxisKm, double.PositiveInfinity);
        return invalid.Require(axisKm * (1 - ValueOr(TargetElement.Eccentricity, 0)) > body.RadiusKm, Quantity.TargetAxisKm, axisKm);
    }

    /// <summary>The largest residual of a mean orbit, as a multiple of its tolerance. One or less is an arrival.</summary>
    internal readonly double Miss(in Orbit mean, in Body body)
    {
        double worst = 0;
        foreach (Constraint constraint in Constraints)
        {
            double miss = Math.Abs(constraint.Residual(mean)) / constraint.Tolerance(body);
            worst = IsFinite(miss) ? Max(worst, miss) : double.PositiveInfinity;
        }

        return worst;
    }
}
