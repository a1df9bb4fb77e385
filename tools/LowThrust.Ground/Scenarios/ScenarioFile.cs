using LowThrust.Core;
using LowThrust.Core.Guidance;

namespace LowThrust.Ground;

/// <summary>Reads and checks a scenario.</summary>
public static class ScenarioFile
{
    /// <summary>Of those into which max_burn_s could split the whole duration.</summary>
    private const int MaxBurns = 1_000_000;

    /// <param name="path">The file.</param>
    /// <param name="readExtraKeys">Asks the root for keys and tables that are not the scenario's own, so that they are known.</param>
    public static Scenario Read(string path, Action<TomlSection>? readExtraKeys = null) => Read(TomlFile.Read(path), readExtraKeys);

    public static Scenario Parse(string text, string file = "scenario.toml", Action<TomlSection>? readExtraKeys = null) =>
        Read(TomlFile.Parse(text, file), readExtraKeys);

    /// <summary>Reads a document's root, and rejects every key in it that nobody has asked for.</summary>
    public static Scenario Read(TomlSection root, Action<TomlSection>? readExtraKeys = null)
    {
        var warnings = new List<string>();
        StartingPoint start = OrbitSection.Read(root, warnings);
        double durationS = ReadDurationS(root, start);
        Spacecraft spacecraft = VehicleReader.ReadSpacecraft(root.Section("spacecraft"), start.Message?.Spacecraft ?? new Spacecraft());
        spacecraft = ForcesSection.ReadDragKeys(root.Section("spacecraft"), spacecraft);
        ForceModel forces = ForcesSection.Read(root, start, spacecraft);
        bool needsMass = forces.RadiationAreaM2 > 0 || forces.DragAreaM2 > 0;
        (double massKg, Thruster thruster) = VehicleReader.ReadPropulsion(
            root.Section("spacecraft"), root.Section("thruster"), VehicleRules.Scenario, start.Message?.MassKg, needsMass);
        List<MissionPhase> phases = TargetSection.Read(root, forces, new OrbitState(0, start.Orbit, massKg), durationS);
        SteeringPlan? steering = SteeringSection.Read(root.Section("steering"), warnings);
        var scenario = new Scenario
        {
            File = root.File,
            Document = root,
            Epoch = start.Epoch,
            DurationS = durationS,
            Forces = forces,
            Start = new OrbitState(0, start.Orbit, massKg),
            Thruster = OperatingLimits.Read(root, thruster),
            Spacecraft = spacecraft,
            Steering = steering ?? (phases.Count == 0 ? SteeringPlan.Coast : null),
            Simulation = SimulationSection.Read(root.Section("simulation")),
            Warnings = warnings,
        };
        readExtraKeys?.Invoke(root);
        root.RejectUnknownKeys();
        scenario = TargetSection.Apply(scenario, phases, warnings);
        warnings.AddRange(ModelWarnings.Of(scenario));
        return CheckThrust(scenario, root.Section("thruster"), hasPlan: phases.Count > 0 || steering is not null);
    }

    private static Scenario CheckThrust(Scenario scenario, TomlSection section, bool hasPlan)
    {
        Scenario Coasting(string reason) =>
            scenario with { Steering = SteeringPlan.Coast, Warnings = [.. scenario.Warnings, $"{scenario.File}: {reason}: a coast."] };
        if (scenario is { Target: null, Steering.Law: SteeringLaw.Coast })
        {
            return scenario.HasThruster && !hasPlan ? Coasting("there is no [steering] or [target]") : scenario;
        }

        if (!scenario.HasThruster)
        {
            string key = section.Has("acceleration_m_s2") ? "acceleration_m_s2" : "thrust_n";
            return !section.Has(key) ? throw section.Missing(key, "Add [thruster] with thrust_n and isp_s, or with acceleration_m_s2.")
                : scenario.Target is not null ? throw section.Error(key, "a target needs thrust", "Give a positive value.")
                : Coasting($"{key} is 0");
        }

        return scenario.DurationS > MaxBurns * Readiness.CycleS(scenario.Thruster)
            ? throw section.Error("max_burn_s", $"this makes over {MaxBurns:N0} burns", "Raise it, or shorten duration_days.")
            : scenario;
    }

    private static double ReadDurationS(TomlSection root, StartingPoint start)
    {
        double days = root.Positive("duration_days"), periodDays = start.Orbit.PeriodS(start.Body.MuKm3S2) / Scenario.DayS;
        double maxDays = Math.Min(Limits.MaxDurationS / Scenario.DayS, Limits.MaxRevolutions * periodDays);
        return days <= maxDays ? days * Scenario.DayS : throw root.Error(
            "duration_days",
            $"{days} days is too long: the limit is 100 years or {Limits.MaxRevolutions:N0} revolutions",
            $"Give at most {Math.Floor(maxDays)} for this orbit.");
    }
}
