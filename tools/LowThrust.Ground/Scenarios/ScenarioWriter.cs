using System.Globalization;
using LowThrust.Core;

namespace LowThrust.Ground;

/// <summary>Writes a scenario that stands alone and reads back the same. Tables that other verbs own are carried over.</summary>
public static class ScenarioWriter
{
    private static readonly string[] OwnKeys =
        ["epoch", "duration_days", "body", "orbit", "spacecraft", "thruster", "forces", "steering", "target", "simulation"];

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
        toml.Key("duration_days", Days(scenario.DurationS));
        others.Where(entry => !TomlWriter.IsTables(entry)).ToList().ForEach(toml.Copy);
        WriteBodyAndForces(toml, scenario.Forces);
        WriteOrbit(toml, scenario);
        WriteVehicle(toml, scenario);
        WriteTarget(toml, scenario);
        WriteSimulation(toml, scenario);
        WriteSteering(toml, scenario.Steering);
        others.Where(TomlWriter.IsTables).ToList().ForEach(toml.Copy);
    }

    private static void WriteBodyAndForces(TomlWriter toml, ForceModel forces)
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

    private static void WriteVehicle(TomlWriter toml, Scenario scenario)
    {
        Thruster thruster = scenario.Thruster;
        Spacecraft spacecraft = scenario.Spacecraft, unknown = new();
        double radiationAreaM2 = scenario.Forces.RadiationAreaM2;
        bool areaAgrees = radiationAreaM2 == 0 || radiationAreaM2 == spacecraft.AreaM2 * spacecraft.Reflectivity;
        toml.Table("spacecraft");
        toml.Key("name", spacecraft.Name == unknown.Name ? null : spacecraft.Name);
        toml.Key("id", spacecraft.Id == unknown.Id ? null : spacecraft.Id);
        toml.Key("mass_kg", scenario.Start.MassKg);
        toml.Key("dry_mass_kg", Unless(VehicleSections.DryShare * scenario.Start.MassKg, thruster.DryMassKg));
        toml.Key("area_m2", areaAgrees ? Unless(0, spacecraft.AreaM2) : radiationAreaM2);
        toml.Key("reflectivity", areaAgrees ? Unless(unknown.Reflectivity, spacecraft.Reflectivity) : null);
        toml.Table("thruster");
        toml.Key("thrust_n", Unless(0, thruster.ThrustN));
        toml.Key("isp_s", thruster.ThrustN > 0 ? thruster.IspS : null);
        toml.Key("acceleration_m_s2", Unless(0, thruster.AccelerationMS2));
        toml.Key("min_burn_s", Unless(0, thruster.MinBurnS));
        toml.Key("max_burn_s", Unless(0, thruster.MaxBurnS));
        toml.Key("min_coast_s", Unless(0, thruster.MinCoastS));
        toml.Key("warm_up_s", Unless(0, thruster.WarmUpS));
        toml.Key("shadow_margin_s", Unless(0, thruster.ShadowMarginS));
    }

    private static void WriteTarget(TomlWriter toml, Scenario scenario)
    {
        if (scenario.Target is { } target)
        {
            WriteTable(toml, scenario.Document.Section("target"), new()
            {
                ["a_km"] = target.HasAxis ? target.SemiMajorAxisKm : null,
                ["e"] = target.HasEccentricity ? target.Eccentricity : null,
                ["i_deg"] = target.HasInclination ? Degrees(target.InclinationRad) : null,
                ["minimize"] = target.Minimize,
            });
        }
    }

    private static void WriteSimulation(TomlWriter toml, Scenario scenario)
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
            });
        }
    }

    /// <summary>Writes the model's keys, and then the keys that other verbs keep in the same table.</summary>
    private static void WriteTable(TomlWriter toml, TomlSection given, OrderedDictionary<string, object?> own)
    {
        toml.Table(given.Name);
        foreach ((string key, object? value) in own)
        {
            toml.Key(key, value);
        }

        given.Entries.Where(entry => !own.ContainsKey(entry.Key)).OrderBy(TomlWriter.IsTables).ToList().ForEach(toml.Copy);
    }

    private static void WriteSteering(TomlWriter toml, SteeringPlan? plan)
    {
        if (plan is null)
        {
            return;
        }

        toml.Table("steering");
        toml.Key("law", plan.Law);
        toml.Key("frame", plan.Law == SteeringLaw.Coast ? null : plan.Thrust.Frame);
        toml.Key("direction", plan.Law == SteeringLaw.Constant ? plan.Thrust.Direction : null);
        foreach (PatternNode node in plan.Nodes)
        {
            toml.ArrayTable("steering.node");
            toml.Key("day", Days(node.TimeS));
            WriteArc(toml, "perigee", node.Perigee);
            WriteArc(toml, "apogee", node.Apogee);
            toml.Key("center_longitude_deg", plan.HasCenter ? Degrees(node.CenterLongitudeRad) : null);
        }
    }

    private static void WriteArc(TomlWriter toml, string name, PatternArc arc)
    {
        toml.Key($"{name}_arc_deg", Math.Min(360, Degrees(arc.WidthRad)));
        toml.Key($"{name}_azimuth_deg", Degrees(arc.AzimuthRad));
        toml.Key($"{name}_elevation_deg", Degrees(arc.ElevationRad));
    }

    private static double? Unless(double usual, double value) => value == usual ? null : value;

    private static double Days(double seconds) => InUnits(seconds, Scenario.DayS);

    private static double Degrees(double radians) => InUnits(radians, PortableMath.RadPerDeg);

    /// <summary>Prefers 15 to 14.999999999999998 where both stand for the value.</summary>
    private static double InUnits(double value, double unit)
    {
        double rounded = double.Parse((value / unit).ToString("G14", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        return rounded * unit == value ? rounded : value / unit;
    }
}
