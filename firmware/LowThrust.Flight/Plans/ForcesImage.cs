namespace LowThrust.Flight;

/// <summary>The forces' part of a plan image.</summary>
internal static class ForcesImage
{
    public static void Transfer(ref Wire wire, ref ForceModel forces)
    {
        Body body = forces.Body;
        forces.Body = new Body((BodyName)wire.U8((int)body.Name), wire.F64(body.MuKm3S2), wire.F64(body.RadiusKm), wire.F64(body.J2));
        wire.Field(ref forces.EpochTtS);
        forces.Shadow = (ShadowModel)wire.U8((int)forces.Shadow);
        wire.Field(ref forces.ShadowPadKm);
        wire.Field(ref forces.RadiationAreaM2);
        wire.Field(ref forces.InertialMS2);
    }

    public static bool IsExtended(in ForceModel forces) => false;

    public static void TransferExtension(ref Wire wire, ref ForceModel forces)
    {
    }
}
