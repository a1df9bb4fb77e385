using LowThrust.Core;

namespace LowThrust.Ground;

/// <summary>Reads [spacecraft] and [thruster].</summary>
internal static class VehicleSections
{
    /// <summary>Stands where no force depends on the mass and none is given.</summary>
    public const double NominalMassKg = 1000;

    /// <summary>Of the starting mass, where no dry mass is given. With none at all the acceleration would have no bound.</summary>
    public const double DryShare = 0.01;

    public static Spacecraft ReadSpacecraft(TomlSection section, OrbitMessage? message)
    {
        Spacecraft known = message?.Spacecraft ?? new Spacecraft();
        return new Spacecraft(
            section.OptionalText("name") ?? known.Name,
            section.OptionalText("id") ?? known.Id,
            section.OptionalNumber("area_m2", 0, 1e8) ?? known.AreaM2,
            section.OptionalNumber("reflectivity", 0, 5) ?? known.Reflectivity);
    }

    public static (double MassKg, Thruster Thruster) ReadPropulsion(TomlSection root, OrbitMessage? message, bool needsMass)
    {
        TomlSection spacecraft = root.Section("spacecraft"), section = root.Section("thruster");
        Thruster thruster = ReadThruster(section);
        double? dryMassKg = spacecraft.OptionalNumber("dry_mass_kg", min: 0);
        double massKg = spacecraft.OptionalPositive("mass_kg", 1e12) ?? message?.MassKg
            ?? (needsMass || thruster.ThrustN > 0 || dryMassKg > 0 ? throw spacecraft.Missing("mass_kg") : NominalMassKg);
        if (dryMassKg > massKg)
        {
            throw spacecraft.Error(
                "dry_mass_kg", $"{dryMassKg} kg is more than the whole mass, {massKg} kg", "Lower it, or raise mass_kg.");
        }

        if (thruster.ThrustN / massKg > Scenario.MaxAccelerationMS2)
        {
            throw section.Error(
                "thrust_n", $"{thruster.ThrustN} N on {massKg} kg is not low thrust", "Check the units, which are N and kg.");
        }

        thruster.DryMassKg = dryMassKg > 0 ? dryMassKg.Value : DryShare * massKg;
        return (massKg, thruster);
    }

    private static Thruster ReadThruster(TomlSection section)
    {
        double? thrustN = section.OptionalNumber("thrust_n", min: 0), ispS = section.OptionalNumber("isp_s", 1, 1e7);
        double? accelerationMS2 = section.OptionalNumber("acceleration_m_s2", 0, Scenario.MaxAccelerationMS2);
        double TimeS(string key) => section.OptionalNumber(key, 0, Limits.MaxDurationS) ?? 0;
        var thruster = new Thruster
        {
            ThrustN = thrustN ?? 0,
            IspS = ispS ?? 0,
            AccelerationMS2 = accelerationMS2 ?? 0,
            MinBurnS = TimeS("min_burn_s"),
            MaxBurnS = section.OptionalNumber("max_burn_s", 1, Limits.MaxDurationS) ?? 0,
            MinCoastS = TimeS("min_coast_s"),
            WarmUpS = TimeS("warm_up_s"),
            ShadowMarginS = TimeS("shadow_margin_s"),
        };
        if (accelerationMS2 is not null && (thrustN ?? ispS) is not null)
        {
            throw section.Error("acceleration_m_s2", "this stands in place of thrust_n and isp_s", "Remove it, or remove them.");
        }

        if (thrustN is null != ispS is null)
        {
            throw section.Missing(thrustN is null ? "thrust_n" : "isp_s");
        }

        return thruster.MaxBurnS > 0 && thruster.MaxBurnS < thruster.MinBurnS
            ? throw section.Error("max_burn_s", $"{thruster.MaxBurnS} s is below min_burn_s", "Raise it, or lower min_burn_s.")
            : thruster;
    }
}
