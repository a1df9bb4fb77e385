namespace LowThrust.Core.Guidance;

/// <summary>Recognises a disposal that is written as an axis and an eccentricity.</summary>
internal static class Disposal
{
    /// <summary>
    /// A least-time target may take the perigee down into the air and leave the apogee where it is. Drag lowers the apogee on the way,
    /// which is what the target is for, so only the perigee counts. Any other target is returned as it is.
    /// </summary>
    public static Target InAir(in Target target, in Orbit start, in Body body)
    {
        double perigeeKm = target.SemiMajorAxisKm * (1 - target.Eccentricity), leewayKm = Floor.Leeway * body.RadiusKm;
        bool isPlain = target is { HasAxis: true, HasEccentricity: true, Minimize: Objective.Time, Holds: false, IsPlaced: false }
            && !target.Constrains(TargetElement.PerigeeAngleRad);
        bool keepsApogee = Math.Abs(2 * (start.SemiMajorAxisKm - target.SemiMajorAxisKm) - start.PeriapsisKm + perigeeKm) < leewayKm;
        return isPlain && keepsApogee && EntersAir(start.PeriapsisKm, perigeeKm, body)
            ? (target with { HasAxis = false, HasEccentricity = false }).With(new Constraint(TargetElement.PerigeeKm, perigeeKm))
            : target;
    }

    /// <summary>Whether a perigee goes down, to under the safe height.</summary>
    public static bool EntersAir(double fromKm, double toKm, in Body body) =>
        body.Name == BodyName.Earth && toKm < Min(fromKm - Floor.Leeway * body.RadiusKm, (1 + Floor.SafeHeight) * body.RadiusKm);
}
