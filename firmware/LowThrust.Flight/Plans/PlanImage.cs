namespace LowThrust.Flight;

/// <summary>A plan as bytes, for upload and storage.</summary>
internal static class PlanImage
{
    public const int Version = 1;

    /// <summary>What a slot can hold.</summary>
    public const int MaxBytes = BoardLimits.PlanSlotBytes - SlotPair.OverheadBytes;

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
        ForcesImage.Transfer(ref wire, ref plan.Forces);
        ThrusterImage.Transfer(ref wire, ref plan.Thruster);
        plan.Accuracy = new Accuracy((ArcKind)wire.U8((int)plan.Accuracy.Kind), wire.F64(plan.Accuracy.ToleranceM));
        wire.Field(ref plan.WetMassKg);
        wire.Field(ref plan.EndS);
        TargetImage.Transfer(ref wire, ref plan.Target);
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

    private static void Transfer(ref Wire wire, ref PatternArc arc)
    {
        wire.Field(ref arc.WidthRad);
        wire.Field(ref arc.AzimuthRad);
        wire.Field(ref arc.ElevationRad);
    }
}
