using LowThrust.Core;
using static LowThrust.Ground.WrittenValues;

namespace LowThrust.Ground;

/// <summary>Reads and writes [simulation].</summary>
internal static class SimulationSection
{
    public static Simulation Read(TomlSection section)
    {
        var usual = new Simulation();
        return new Simulation(
            section.OptionalNumber("thrust_scale", 0, 10) ?? usual.ThrustScale,
            section.OptionalNumber("fix_interval_s", 1, Limits.MaxDurationS) ?? usual.FixIntervalS,
            section.OptionalNumber("position_noise_m", 0, 1e7) ?? usual.PositionNoiseM,
            section.OptionalNumber("velocity_noise_m_s", 0, 1e4) ?? usual.VelocityNoiseMS,
            section.OptionalChoice<TruthForces>("forces") ?? usual.Forces)
        {
            DensityScale = section.OptionalNumber("density_scale", 0, 100) ?? usual.DensityScale,
        };
    }

    public static void Write(TomlWriter toml, Scenario scenario)
    {
        TomlSection given = scenario.Document.Section("simulation");
        Simulation simulation = scenario.Simulation;
        if (given.Exists || simulation != new Simulation())
        {
            WriteTable(toml, given, new()
            {
                ["thrust_scale"] = simulation.ThrustScale,
                ["fix_interval_s"] = simulation.FixIntervalS,
                ["position_noise_m"] = simulation.PositionNoiseM,
                ["velocity_noise_m_s"] = simulation.VelocityNoiseMS,
                ["forces"] = simulation.Forces,
                ["density_scale"] = Unless(1, simulation.DensityScale),
            });
        }
    }
}
