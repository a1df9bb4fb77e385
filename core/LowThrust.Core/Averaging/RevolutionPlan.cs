namespace LowThrust.Core.Averaging;

/// <summary>What the steering asks of one revolution. Directions need not be unit vectors: the change is linear in them.</summary>
internal struct RevolutionPlan
{
    public SteeringLaw Law;
    public ThrustFrame Frame;

    /// <summary>The middle of the perigee arc, in the orbit's own true longitude. The apogee arc lies opposite.</summary>
    public double CenterRad;

    public double PerigeeWidthRad, ApogeeWidthRad;

    /// <summary>The constant law uses the first.</summary>
    public Vec3 PerigeeDirection, ApogeeDirection;

    /// <summary>Bounds the work for a control tick: revolutions that differ are averaged over fewer burns, and so less well.</summary>
    public bool IsBrief;

    public static RevolutionPlan From(in Steering steering, in OrbitState mean)
    {
        var plan = new RevolutionPlan { Law = steering.Law, Frame = steering.Thrust.Frame, PerigeeDirection = steering.Thrust.Direction };
        if (steering.Law == SteeringLaw.Pattern)
        {
            PatternNode node = PatternNode.At(steering.Nodes, mean.TimeS);
            plan.CenterRad = steering.HasCenter
                ? node.CenterLongitudeRad + mean.Orbit.LongitudeOffsetRad
                : mean.Orbit.PeriapsisLongitudeRad;
            plan.PerigeeWidthRad = node.Perigee.WidthRad;
            plan.ApogeeWidthRad = node.Apogee.WidthRad;
            plan.PerigeeDirection = Thrust.FromAngles(plan.Frame, node.Perigee.AzimuthRad, node.Perigee.ElevationRad).Direction;
            plan.ApogeeDirection = Thrust.FromAngles(plan.Frame, node.Apogee.AzimuthRad, node.Apogee.ElevationRad).Direction;
        }

        return plan;
    }
}
