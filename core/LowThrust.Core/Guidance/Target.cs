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
    /// <summary>Arrival allows this error in eccentricity.</summary>
    internal const double EccentricityTolerance = 5e-4;

    /// <summary>Arrival allows this error in inclination.</summary>
    internal const double InclinationToleranceRad = 0.025 * RadPerDeg;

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

    /// <summary>Whether an element is given, all are in range, and the orbit clears the surface.</summary>
    internal readonly bool IsValid(in Body body) =>
        (HasAxis || HasEccentricity || HasInclination) && (uint)Minimize <= (uint)Objective.Time
        && (!HasEccentricity || (Eccentricity >= 0 && Eccentricity < 1))
        && (!HasInclination || (InclinationRad >= 0 && InclinationRad <= Pi))
        && (!HasAxis || (IsFinite(SemiMajorAxisKm) && SemiMajorAxisKm * (1 - (HasEccentricity ? Eccentricity : 0)) > body.RadiusKm));

    /// <summary>Arrival allows this error in the axis: half a kilometre in a low Earth orbit, 17 km in a geostationary one.</summary>
    internal readonly double AxisToleranceKm(in Body body) => Min(20, 0.4 * Square(SemiMajorAxisKm / body.RadiusKm));

    /// <summary>The largest error of a mean orbit, as a multiple of its tolerance. One or less is an arrival.</summary>
    internal readonly double Miss(in Orbit mean, in Body body)
    {
        double axis = HasAxis ? Math.Abs(mean.SemiMajorAxisKm - SemiMajorAxisKm) / AxisToleranceKm(body) : 0;
        double shape = HasEccentricity ? Math.Abs(mean.Eccentricity - Eccentricity) / EccentricityTolerance : 0;
        double plane = HasInclination ? Math.Abs(mean.InclinationRad - InclinationRad) / InclinationToleranceRad : 0;
        return IsFinite(axis + shape + plane) ? Max(axis, Max(shape, plane)) : double.PositiveInfinity;
    }
}
