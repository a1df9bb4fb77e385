namespace LowThrust.Flight;

/// <summary>Superseded by <see cref="Target"/>, and kept only until its last user has moved.</summary>
public struct PlanTarget
{
    public bool HasSemiMajorAxis, HasEccentricity, HasInclination, MinimizeTime;
    public double SemiMajorAxisKm, Eccentricity, InclinationRad;

    public static implicit operator PlanTarget(Target t) => new() { HasSemiMajorAxis = t.HasAxis, HasEccentricity = t.HasEccentricity, HasInclination = t.HasInclination, MinimizeTime = t.Minimize == Objective.Time, SemiMajorAxisKm = t.SemiMajorAxisKm, Eccentricity = t.Eccentricity, InclinationRad = t.InclinationRad };

    public static implicit operator Target(PlanTarget t) => new() { HasAxis = t.HasSemiMajorAxis, HasEccentricity = t.HasEccentricity, HasInclination = t.HasInclination, Minimize = t.MinimizeTime ? Objective.Time : Objective.Propellant, SemiMajorAxisKm = t.SemiMajorAxisKm, Eccentricity = t.Eccentricity, InclinationRad = t.InclinationRad };
}
