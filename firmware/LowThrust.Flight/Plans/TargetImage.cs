namespace LowThrust.Flight;

/// <summary>The target's part of a plan image.</summary>
internal static class TargetImage
{
    public static void Transfer(ref Wire wire, ref Target target)
    {
        wire.Field(ref target.HasAxis);
        wire.Field(ref target.HasEccentricity);
        wire.Field(ref target.HasInclination);
        target.Minimize = (Objective)wire.U8((int)target.Minimize);
        wire.Field(ref target.SemiMajorAxisKm);
        wire.Field(ref target.Eccentricity);
        wire.Field(ref target.InclinationRad);
    }

    public static bool IsExtended(in FlightPlan plan) => false;

    public static void TransferExtension(ref Wire wire, ref FlightPlan plan)
    {
    }
}
