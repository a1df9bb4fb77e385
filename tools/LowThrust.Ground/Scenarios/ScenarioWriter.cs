using LowThrust.Core;

namespace LowThrust.Ground;

/// <summary>Writes a scenario that stands alone and reads back the same. Tables that other verbs own are carried over.</summary>
public static class ScenarioWriter
{
    private static readonly string[] OwnKeys =
    [
        "epoch", "duration_days", "body", "orbit", "spacecraft", "thruster", "power", "attitude", "forces", "steering", "target",
        "phase", "simulation",
    ];

    public static void Write(string path, Scenario scenario, string? comment = null) =>
        OutputFile.WriteText(path, writer => Write(writer, scenario, comment));

    public static void Write(TextWriter writer, Scenario scenario, string? comment = null)
    {
        var toml = new TomlWriter(writer);
        if (comment is not null)
        {
            toml.Comment(comment);
        }

        List<TomlEntry> others = [.. scenario.Document.Entries.Where(entry => !OwnKeys.Contains(entry.Key))];
        toml.Key("epoch", scenario.Epoch);
        toml.Key("duration_days", WrittenValues.Days(scenario.DurationS));
        others.Where(entry => !TomlWriter.IsTables(entry)).ToList().ForEach(toml.Copy);
        ForcesSection.Write(toml, scenario);
        WriteOrbit(toml, scenario);
        VehicleWriter.Write(toml, scenario);
        TargetSection.Write(toml, scenario);
        SimulationSection.Write(toml, scenario);
        SteeringSection.Write(toml, scenario.Steering);
        others.Where(TomlWriter.IsTables).ToList().ForEach(toml.Copy);
    }

    private static void WriteOrbit(TomlWriter toml, Scenario scenario)
    {
        TomlEntry? given = scenario.Document.Entries.FirstOrDefault(entry => entry.Key == "orbit");
        if (given?.Value is TomlSection table && !table.Has("file")
            && OrbitSection.Read(scenario.Document, []).Orbit.Equals(scenario.Start.Orbit))
        {
            toml.Copy(given);
            return;
        }

        CartesianState state = scenario.Start.Orbit.ToCartesian(scenario.MuKm3S2);
        toml.Table("orbit");
        toml.Key("position_km", state.PositionKm);
        toml.Key("velocity_km_s", state.VelocityKmS);
    }
}
