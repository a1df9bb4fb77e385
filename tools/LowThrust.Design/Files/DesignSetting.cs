using LowThrust.Core;
using LowThrust.Ground;

namespace LowThrust.Design;

/// <summary>
/// What shape and transfer files share: [body], [forces], [spacecraft] and [thruster], with a scenario's keys.
/// </summary>
internal sealed record DesignSetting(ForceModel Forces, Engine Engine, KnownMass Mass, double DryMassKg, Spacecraft Spacecraft)
{
    /// <param name="root">The file.</param>
    /// <param name="usualBody">Stands where the file names none.</param>
    /// <param name="allowsFinalMass">Whether final_mass_kg may stand in place of mass_kg.</param>
    /// <param name="needsLimit">Whether the thrust limit must be given.</param>
    public static DesignSetting Read(TomlSection root, BodyName usualBody, bool allowsFinalMass, bool needsLimit)
    {
        Body body = OrbitSection.ReadBody(root.Section("body"), usualBody);
        TomlSection forces = root.Section("forces"), spacecraft = root.Section("spacecraft"), engine = root.Section("thruster");
        double? finalKg = allowsFinalMass ? ReadFinalMassKg(spacecraft) : null;
        (double massKg, Thruster thruster) = VehicleReader.ReadPropulsion(spacecraft, engine, VehicleRules.Design, finalKg);
        return new DesignSetting(
            new ForceModel
            {
                Body = forces.OptionalFlag("j2") ?? true ? body : body.WithoutJ2,
                Shadow = forces.OptionalChoice<ShadowModel>("shadow") ?? ShadowModel.Cylinder,
            },
            ToEngine(thruster, massKg) is var found && needsLimit && double.IsInfinity(found.MaxThrustN)
                ? throw engine.Missing("thrust_n")
                : found,
            new KnownMass(massKg, AtArrival: finalKg != null),
            thruster.DryMassKg,
            VehicleReader.ReadIdentity(spacecraft, new Spacecraft()));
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

    private static double? ReadFinalMassKg(TomlSection section) =>
        section.OptionalPositive("final_mass_kg", VehicleReader.MaxMassKg) is var finalKg && finalKg != null && section.Has("mass_kg")
            ? throw section.Error("final_mass_kg", "this stands in place of mass_kg", "Keep one of them.")
            : finalKg;

    private static Engine ToEngine(in Thruster thruster, double massKg) => thruster.AccelerationMS2 > 0
        ? new Engine(thruster.AccelerationMS2 * massKg, double.PositiveInfinity)
        : Engine.WithIsp(thruster.ThrustN > 0 ? thruster.ThrustN : double.PositiveInfinity, thruster.IspS);
}
