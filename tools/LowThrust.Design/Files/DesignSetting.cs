using LowThrust.Core;
using LowThrust.Ground;

namespace LowThrust.Design;

/// <summary>
/// What shape and transfer files share: [body], [forces], [spacecraft] and [thruster], with a scenario's keys and defaults.
/// </summary>
internal sealed record DesignSetting(ForceModel Forces, Engine Engine, KnownMass Mass, double DryMassKg, Spacecraft Spacecraft)
{
    private const double MaxMassKg = 1e12;

    /// <param name="root">The file.</param>
    /// <param name="usualBody">Stands where the file names none.</param>
    /// <param name="allowsFinalMass">Whether final_mass_kg may stand in place of mass_kg.</param>
    /// <param name="needsLimit">Whether the thrust limit must be given.</param>
    public static DesignSetting Read(TomlSection root, BodyName usualBody, bool allowsFinalMass, bool needsLimit)
    {
        Body body = OrbitSection.ReadBody(root.Section("body"), usualBody);
        TomlSection forces = root.Section("forces"), spacecraft = root.Section("spacecraft");
        KnownMass mass = ReadMass(spacecraft, allowsFinalMass);
        var unnamed = new Spacecraft();
        return new DesignSetting(
            new ForceModel
            {
                Body = forces.OptionalFlag("j2") ?? true ? body : body.WithoutJ2,
                Shadow = forces.OptionalChoice<ShadowModel>("shadow") ?? ShadowModel.Cylinder,
            },
            ReadEngine(root.Section("thruster"), mass.Kg, needsLimit),
            mass,
            spacecraft.OptionalNumber("dry_mass_kg", 0, mass.Kg) ?? 0,
            new Spacecraft(spacecraft.OptionalText("name") ?? unnamed.Name, spacecraft.OptionalText("id") ?? unnamed.Id));
    }

    /// <summary>[orbit] or [target].</summary>
    public CartesianState ReadState(TomlSection section) => OrbitSection.ReadOrbit(section, Forces.Body).ToCartesian(Forces.Body.MuKm3S2);

    public static double? ReadDurationS(TomlSection section, string key) =>
        section.OptionalNumber(key, 1e-6, Limits.MaxDurationS / Scenario.DayS) * Scenario.DayS;

    /// <summary>The turns asked for; or else as many as the flight time holds at the orbits' average period; or else one.</summary>
    public double ReadRevolutions(TomlSection section, in CartesianState from, in CartesianState to, double? durationS, double max)
    {
        double muKm3S2 = Forces.Body.MuKm3S2;
        var pair = OrbitPair.Of(from, to, muKm3S2);
        double turns = section.OptionalPositive("revolutions", max)
            ?? 2 * durationS / (pair.From.PeriodS(muKm3S2) + pair.To.PeriodS(muKm3S2)) ?? 1;
        if (turns > max)
        {
            throw section.Error(
                "revolutions", $"the flight time holds {turns:F0} revolutions, and the limit is {max}", "Shorten it, or use a spiral.");
        }

        // The angle nearest to under half a turn may lie behind.
        return pair.SpanNearRad(Math.Tau * turns) > 1e-6 ? turns : turns + 1;
    }

    private static KnownMass ReadMass(TomlSection section, bool allowsFinalMass)
    {
        double? startKg = section.OptionalPositive("mass_kg", MaxMassKg);
        double? finalKg = allowsFinalMass ? section.OptionalPositive("final_mass_kg", MaxMassKg) : null;
        return startKg != null && finalKg != null
            ? throw section.Error("final_mass_kg", "this stands in place of mass_kg", "Keep one of them.")
            : new KnownMass(startKg ?? finalKg ?? throw section.Missing("mass_kg"), AtArrival: finalKg != null);
    }

    private static Engine ReadEngine(TomlSection section, double massKg, bool needsLimit)
    {
        double? thrustN = section.OptionalPositive("thrust_n", Scenario.MaxAccelerationMS2 * massKg);
        double? ispS = section.OptionalNumber("isp_s", 1, 1e7);
        if (section.OptionalPositive("acceleration_m_s2", Scenario.MaxAccelerationMS2) is { } accelerationMS2)
        {
            return (thrustN ?? ispS) == null
                ? new Engine(accelerationMS2 * massKg, double.PositiveInfinity)
                : throw section.Error("acceleration_m_s2", "this stands in place of thrust_n and isp_s", "Remove it, or remove them.");
        }

        return Engine.WithIsp(
            thrustN ?? (needsLimit ? throw section.Missing("thrust_n") : double.PositiveInfinity), ispS ?? throw section.Missing("isp_s"));
    }
}
