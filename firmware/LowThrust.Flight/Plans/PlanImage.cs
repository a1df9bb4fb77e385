namespace LowThrust.Flight;

/// <summary>A plan as bytes, for upload and storage.</summary>
internal static class PlanImage
{
    public const int Version = 1;
    public const int FixedBytes = 228, NodeBytes = 64, MaxBytes = FixedBytes + FlightPlan.MaxNodes * NodeBytes;

    /// <summary>Never zero, which stands for no plan.</summary>
    public static uint IdOf(ReadOnlySpan<byte> image)
    {
        uint crc = Crc32.Of(image);
        return crc == 0 ? 1 : crc;
    }

    public static Rejection Read(ReadOnlySpan<byte> image, ref FlightPlan plan)
    {
        if (image.Length > 0 && image[0] != Version)
        {
            return Rejection.PlanVersion;
        }

        Wire wire = Wire.Reading(image);
        Transfer(ref wire, ref plan);
        return wire.IsComplete ? plan.Validate() : Rejection.PlanMalformed;
    }

    public static void Transfer(ref Wire wire, ref FlightPlan plan)
    {
        wire.U8(Version);
        Transfer(ref wire, ref plan.Forces);
        Transfer(ref wire, ref plan.Thruster);
        plan.Accuracy = new Accuracy((ArcKind)wire.U8((int)plan.Accuracy.Kind), wire.F64(plan.Accuracy.ToleranceM));
        wire.Field(ref plan.WetMassKg);
        wire.Field(ref plan.EndS);
        Transfer(ref wire, ref plan.Target);
        plan.Law = (SteeringLaw)wire.U8((int)plan.Law);
        wire.Field(ref plan.Thrust);
        wire.Field(ref plan.HasCenter);
        plan.NodeCount = wire.Count(plan.NodeCount, FlightPlan.MaxNodes);
        for (int index = 0; index < plan.NodeCount; index++)
        {
            ref PatternNode node = ref plan.Nodes[index];
            wire.Field(ref node.TimeS);
            Transfer(ref wire, ref node.Perigee);
            Transfer(ref wire, ref node.Apogee);
            wire.Field(ref node.CenterLongitudeRad);
        }
    }

    private static void Transfer(ref Wire wire, ref ForceModel forces)
    {
        Body body = forces.Body;
        forces.Body = new Body((BodyName)wire.U8((int)body.Name), wire.F64(body.MuKm3S2), wire.F64(body.RadiusKm), wire.F64(body.J2));
        wire.Field(ref forces.EpochTtS);
        forces.Shadow = (ShadowModel)wire.U8((int)forces.Shadow);
        wire.Field(ref forces.ShadowPadKm);
        wire.Field(ref forces.RadiationAreaM2);
        wire.Field(ref forces.InertialMS2);
    }

    private static void Transfer(ref Wire wire, ref Thruster thruster)
    {
        wire.Field(ref thruster.ThrustN);
        wire.Field(ref thruster.IspS);
        wire.Field(ref thruster.AccelerationMS2);
        wire.Field(ref thruster.DryMassKg);
        wire.Field(ref thruster.MinBurnS);
        wire.Field(ref thruster.MaxBurnS);
        wire.Field(ref thruster.MinCoastS);
        wire.Field(ref thruster.WarmUpS);
        wire.Field(ref thruster.ShadowMarginS);
    }

    private static void Transfer(ref Wire wire, ref Target target)
    {
        wire.Field(ref target.HasAxis);
        wire.Field(ref target.HasEccentricity);
        wire.Field(ref target.HasInclination);
        target.Minimize = (Objective)wire.U8((int)target.Minimize);
        wire.Field(ref target.SemiMajorAxisKm);
        wire.Field(ref target.Eccentricity);
        wire.Field(ref target.InclinationRad);
    }

    private static void Transfer(ref Wire wire, ref PatternArc arc)
    {
        wire.Field(ref arc.WidthRad);
        wire.Field(ref arc.AzimuthRad);
        wire.Field(ref arc.ElevationRad);
    }
}
