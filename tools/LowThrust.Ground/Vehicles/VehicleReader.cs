using LowThrust.Core;

namespace LowThrust.Ground;

/// <summary>Reads and checks a spacecraft and its thruster, for scenarios, design files and the options of a command alike.</summary>
public static class VehicleReader
{
    public const double MaxMassKg = 1e12;

    /// <summary>Stands where no force depends on the mass and none is given.</summary>
    public const double NominalMassKg = 1000;

    private const double MaxAreaM2 = 1e8, MaxReflectivity = 5, MaxIspS = 1e7;

    /// <summary>The name and id, with those of an orbit file where the table gives none.</summary>
    public static Spacecraft ReadIdentity(TomlSection section, Spacecraft known) =>
        known with { Name = section.OptionalText("name") ?? known.Name, Id = section.OptionalText("id") ?? known.Id };

    /// <summary>The same, and the surfaces on which forces act.</summary>
    public static Spacecraft ReadSpacecraft(TomlSection section, Spacecraft known) => ReadIdentity(section, known) with
    {
        AreaM2 = section.OptionalNumber("area_m2", 0, MaxAreaM2) ?? known.AreaM2,
        Reflectivity = section.OptionalNumber("reflectivity", 0, MaxReflectivity) ?? known.Reflectivity,
    };

    /// <param name="spacecraft">Gives the masses.</param>
    /// <param name="engine">Gives the thrust and its limits.</param>
    /// <param name="rules">Those of the verb.</param>
    /// <param name="knownMassKg">Stands where mass_kg is not given.</param>
    /// <param name="needsMass">Whether the mass matters even with no thrust_n.</param>
    public static (double MassKg, Thruster Thruster) ReadPropulsion(
        INamedNumbers spacecraft, INamedNumbers engine, VehicleRules rules, double? knownMassKg = null, bool needsMass = true)
    {
        Thruster thruster = ReadThruster(engine, rules);
        double? dryMassKg = spacecraft.OptionalNumber("dry_mass_kg", min: 0);
        double massKg = spacecraft.OptionalPositive("mass_kg", MaxMassKg) ?? knownMassKg
            ?? (needsMass || thruster.ThrustN > 0 || dryMassKg > 0 ? throw spacecraft.Missing("mass_kg") : NominalMassKg);
        if (dryMassKg > massKg)
        {
            throw spacecraft.Error(
                "dry_mass_kg",
                $"{dryMassKg} kg is more than the whole mass, {massKg} kg",
                $"Lower it, or raise {spacecraft.NameOf("mass_kg")}.");
        }

        if (thruster.ThrustN / massKg > Scenario.MaxAccelerationMS2)
        {
            throw engine.Error(
                "thrust_n", $"{thruster.ThrustN} N on {massKg} kg is not low thrust", "Check the units, which are N and kg.");
        }

        thruster.DryMassKg = dryMassKg > 0 ? dryMassKg.Value : rules.DryShare * massKg;
        return (massKg, thruster);
    }

    private static Thruster ReadThruster(INamedNumbers engine, VehicleRules rules)
    {
        // A thrust of zero makes a scenario a coast, but leaves nothing to design.
        double? Push(string key, double max) => rules.Throttles ? engine.OptionalPositive(key, max) : engine.OptionalNumber(key, 0, max);
        double? thrustN = Push("thrust_n", double.MaxValue), ispS = engine.OptionalNumber("isp_s", 1, MaxIspS);
        double? accelerationMS2 = Push("acceleration_m_s2", Scenario.MaxAccelerationMS2);
        var thruster = new Thruster { ThrustN = thrustN ?? 0, IspS = ispS ?? 0, AccelerationMS2 = accelerationMS2 ?? 0 };
        if (!rules.Throttles)
        {
            ReadLimits(engine, ref thruster);
        }

        if (accelerationMS2 is not null && (thrustN ?? ispS) is not null)
        {
            throw engine.Error("acceleration_m_s2", "this stands in place of thrust_n and isp_s", "Remove it, or remove them.");
        }

        bool needsIsp = rules.Throttles ? accelerationMS2 is null : thrustN is not null;
        return needsIsp && ispS is null ? throw engine.Missing("isp_s")
            : !rules.Throttles && ispS is not null && thrustN is null ? throw engine.Missing("thrust_n")
            : thruster;
    }

    private static void ReadLimits(INamedNumbers engine, ref Thruster thruster)
    {
        double TimeS(string key, double leastS = 0) => engine.OptionalNumber(key, leastS, Limits.MaxDurationS) ?? 0;
        thruster.MinBurnS = TimeS("min_burn_s");
        thruster.MaxBurnS = TimeS("max_burn_s", leastS: 1);
        thruster.MinCoastS = TimeS("min_coast_s");
        thruster.WarmUpS = TimeS("warm_up_s");
        thruster.ShadowMarginS = TimeS("shadow_margin_s");
        if (thruster.MaxBurnS > 0 && thruster.MaxBurnS < thruster.MinBurnS)
        {
            string least = engine.NameOf("min_burn_s");
            throw engine.Error("max_burn_s", $"{thruster.MaxBurnS} s is below {least}", $"Raise it, or lower {least}.");
        }
    }
}
