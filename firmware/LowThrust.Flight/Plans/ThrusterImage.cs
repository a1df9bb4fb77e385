namespace LowThrust.Flight;

/// <summary>The thruster's part of a plan image.</summary>
internal static class ThrusterImage
{
    public static void Transfer(ref Wire wire, ref Thruster thruster)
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

    public static bool IsExtended(in Thruster thruster) => thruster.HasOperatingLimit;

    public static void TransferExtension(ref Wire wire, ref Thruster thruster)
    {
        wire.Field(ref thruster.MaxDuty);
        wire.Field(ref thruster.DutyWindowS);
        wire.Field(ref thruster.Power.BatteryWh);
        wire.Field(ref thruster.Power.ArrayW);
        wire.Field(ref thruster.Power.ThrusterW);
        wire.Field(ref thruster.Power.BaseLoadW);
        wire.Field(ref thruster.Power.MinCharge);
        wire.Field(ref thruster.Power.FiresInShadow);
        wire.Field(ref thruster.SlewRadS);
        wire.Field(ref thruster.SettleS);
    }
}
