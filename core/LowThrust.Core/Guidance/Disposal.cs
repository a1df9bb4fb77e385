namespace LowThrust.Core.Guidance;

/// <summary>Recognises a target that is there to bring the spacecraft down.</summary>
internal static class Disposal
{
    /// <summary>
    /// The target as it is meant once the air is known. A perigee alone that goes down into it need only be reached. So need that of a
    /// least-time target which leaves the apogee where it is, since drag lowers the apogee on the way. Any other is returned as it is.
    /// </summary>
    public static Target InAir(in Target target, in Orbit start, in Body body)
    {
        if (target.Constrains(TargetElement.PerigeeKm))
        {
            return target.Holds || !EntersAir(start.PeriapsisKm, target[TargetElement.PerigeeKm].Value, body) ? target : target.Disposing;
        }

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
