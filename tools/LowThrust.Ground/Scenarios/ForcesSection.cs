using LowThrust.Core;
using static LowThrust.Ground.WrittenValues;

namespace LowThrust.Ground;

/// <summary>Reads and writes [forces], and writes [body].</summary>
internal static class ForcesSection
{
    public static ForceModel Read(TomlSection root, StartingPoint start, Spacecraft spacecraft)
    {
        TomlSection section = root.Section("forces");
        bool hasRadiation = section.OptionalFlag("srp") ?? false;
        if (hasRadiation && spacecraft.AreaM2 == 0)
        {
            throw root.Section("spacecraft").Missing("area_m2", "Radiation pressure needs it: add area_m2 under [spacecraft].");
        }

        Vec3 inertialMS2 = section.OptionalVector("inertial_m_s2") ?? default;
        if (inertialMS2.Length > Scenario.MaxAccelerationMS2)
        {
            throw section.Error("inertial_m_s2", $"{inertialMS2.Length:G4} m/s² is no perturbation", "Check the unit.");
        }

        return new ForceModel
        {
            Body = section.OptionalFlag("j2") ?? true ? start.Body : start.Body.WithoutJ2,
            EpochTtS = start.Epoch.TtS,
            Shadow = section.OptionalChoice<ShadowModel>("shadow") ?? ShadowModel.Cylinder,
            ShadowPadKm = section.OptionalNumber("shadow_pad_km", 0, start.Body.RadiusKm) ?? 0,
            RadiationAreaM2 = hasRadiation ? spacecraft.AreaM2 * spacecraft.Reflectivity : 0,
            InertialMS2 = inertialMS2,
        };
    }

    public static void Write(TomlWriter toml, ForceModel forces)
    {
        Body body = forces.Body, usual = OrbitSection.Usual(body.Name);
        toml.Table("body");
        toml.Key("name", body.Name);
        toml.Key("mu_km3_s2", Unless(usual.MuKm3S2, body.MuKm3S2));
        toml.Key("radius_km", Unless(usual.RadiusKm, body.RadiusKm));
        toml.Key("j2", body.J2 == 0 ? null : Unless(usual.J2, body.J2));
        toml.Table("forces");
        toml.Key("j2", body.J2 != 0);
        toml.Key("shadow", forces.Shadow);
        toml.Key("shadow_pad_km", Unless(0, forces.ShadowPadKm));
        toml.Key("srp", forces.RadiationAreaM2 > 0);
        toml.Key("inertial_m_s2", forces.InertialMS2.Length > 0 ? forces.InertialMS2 : null);
    }
}
