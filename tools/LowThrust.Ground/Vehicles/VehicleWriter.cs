using LowThrust.Core;
using static LowThrust.Ground.WrittenValues;

namespace LowThrust.Ground;

/// <summary>Writes [spacecraft], [thruster], [power] and [attitude].</summary>
internal static class VehicleWriter
{
    public static void Write(TomlWriter toml, Scenario scenario)
    {
        Thruster thruster = scenario.Thruster;
        Spacecraft spacecraft = scenario.Spacecraft, unknown = new();
        double radiationAreaM2 = scenario.Forces.RadiationAreaM2;
        bool areaAgrees = radiationAreaM2 == 0 || radiationAreaM2 == spacecraft.AreaM2 * spacecraft.Reflectivity;
        toml.Table("spacecraft");
        toml.Key("name", spacecraft.Name == unknown.Name ? null : spacecraft.Name);
        toml.Key("id", spacecraft.Id == unknown.Id ? null : spacecraft.Id);
        toml.Key("mass_kg", scenario.Start.MassKg);
        toml.Key("dry_mass_kg", Unless(VehicleRules.Scenario.DryShare * scenario.Start.MassKg, thruster.DryMassKg));
        toml.Key("area_m2", areaAgrees ? Unless(0, spacecraft.AreaM2) : radiationAreaM2);
        toml.Key("reflectivity", areaAgrees ? Unless(unknown.Reflectivity, spacecraft.Reflectivity) : null);
        ForcesSection.WriteDragKeys(toml, scenario);
        toml.Table("thruster");
        toml.Key("thrust_n", Unless(0, thruster.ThrustN));
        toml.Key("isp_s", thruster.ThrustN > 0 ? thruster.IspS : null);
        toml.Key("acceleration_m_s2", Unless(0, thruster.AccelerationMS2));
        toml.Key("min_burn_s", Unless(0, thruster.MinBurnS));
        toml.Key("max_burn_s", Unless(0, thruster.MaxBurnS));
        toml.Key("min_coast_s", Unless(0, thruster.MinCoastS));
        toml.Key("warm_up_s", Unless(0, thruster.WarmUpS));
        toml.Key("shadow_margin_s", Unless(0, thruster.ShadowMarginS));
        OperatingLimits.Write(toml, thruster);
    }
}
