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

    public static bool IsExtended(in ForceModel forces) => forces.NeedsSky || forces.SolarFluxSfu != 0 || forces.Ut1LessUtcS != 0;

    public static void TransferExtension(ref Wire wire, ref ForceModel forces)
    {
        forces.GravityDegree = wire.U8(forces.GravityDegree);
        wire.Field(ref forces.ThirdBodies);
        wire.Field(ref forces.DragAreaM2);
        wire.Field(ref forces.SolarFluxSfu);
        wire.Field(ref forces.Ut1LessUtcS);
    }
}
