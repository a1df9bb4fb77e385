namespace LowThrust.Flight;

/// <summary>
/// A plan as bytes, for upload and storage. Version 2 is version 1 followed by an extension of each part. A plan is written in the oldest
/// version that holds it, so its identifier never changes and an older board still takes it.
/// </summary>
internal static class PlanImage
{
    public const int FirstVersion = 1, NewestVersion = 2;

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
        if (image.Length > 0 && image[0] is < FirstVersion or > NewestVersion)
        {
            return Rejection.PlanVersion;
        }

        plan = default;
        Wire wire = Wire.Reading(image);
        Transfer(ref wire, ref plan);
        return wire.IsComplete ? plan.Validate() : Rejection.PlanMalformed;
    }

    public static void Transfer(ref Wire wire, ref FlightPlan plan)
    {
        bool isExtended = ForcesImage.IsExtended(plan.Forces) || ThrusterImage.IsExtended(plan.Thruster) || TargetImage.IsExtended(plan);
        int version = wire.U8(isExtended ? NewestVersion : FirstVersion);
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

        if (version > FirstVersion)
        {
            ForcesImage.TransferExtension(ref wire, ref plan.Forces);
            ThrusterImage.TransferExtension(ref wire, ref plan.Thruster);
            TargetImage.TransferExtension(ref wire, ref plan);
        }
    }

    private static void Transfer(ref Wire wire, ref PatternArc arc)
    {
        wire.Field(ref arc.WidthRad);
        wire.Field(ref arc.AzimuthRad);
        wire.Field(ref arc.ElevationRad);
    }
}
