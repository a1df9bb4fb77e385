using LowThrust.Core;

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
        Spacecraft spacecraft = VehicleSections.ReadSpacecraft(root.Section("spacecraft"), start.Message);
        ForceModel forces = ReadForces(root, start, spacecraft);
        (double massKg, Thruster thruster) = VehicleSections.ReadPropulsion(root, start.Message, needsMass: forces.RadiationAreaM2 > 0);
        Target? target = ReadTarget(root.Section("target"), start.Body);
        SteeringPlan? steering = SteeringSection.Read(root.Section("steering"), warnings);
        var scenario = new Scenario
        {
            File = root.File,
            Document = root,
            Epoch = start.Epoch,
            DurationS = durationS,
            Forces = forces,
            Start = new OrbitState(0, start.Orbit, massKg),
            Thruster = thruster,
            Spacecraft = spacecraft,
            Steering = steering ?? (target is null ? SteeringPlan.Coast : null),
            Target = target,
            Simulation = ReadSimulation(root.Section("simulation")),
            Warnings = warnings,
        };
        readExtraKeys?.Invoke(root);
        root.RejectUnknownKeys();
        return CheckThrust(scenario, root.Section("thruster"), hasPlan: target is not null || steering is not null);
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

        Thruster thruster = scenario.Thruster;
        double cycleS = thruster.MaxBurnS + thruster.MinCoastS + thruster.WarmUpS;
        return thruster.MaxBurnS > 0 && scenario.DurationS > MaxBurns * cycleS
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

    private static ForceModel ReadForces(TomlSection root, StartingPoint start, Spacecraft spacecraft)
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

    private static Target? ReadTarget(TomlSection section, Body body)
    {
        double? axisKm = section.OptionalPositive("a_km", OrbitSection.MaxDistanceKm), e = OrbitSection.ReadEccentricity(section);
        double? inclinationRad = section.OptionalNumber("i_deg", 0, 180) * PortableMath.RadPerDeg;
        Objective minimize = section.OptionalChoice<Objective>("minimize") ?? Objective.Propellant;
        if (!section.Exists)
        {
            return null;
        }

        if (axisKm is { } givenKm)
        {
            OrbitSection.CheckAxis(section, givenKm, body);
        }

        if ((axisKm ?? e ?? inclinationRad) is null)
        {
            throw section.Missing("a_km", "Give at least one of a_km, e and i_deg under [target].");
        }

        var target = new Target { SemiMajorAxisKm = axisKm ?? 0, Eccentricity = e ?? 0, InclinationRad = inclinationRad ?? 0 };
        (target.HasAxis, target.HasEccentricity, target.HasInclination) = (axisKm.HasValue, e.HasValue, inclinationRad.HasValue);
        target.Minimize = minimize;
        return target.IsValid(body)
            ? target
            : throw section.Error("e", "the target's periapsis is below the surface", "Raise a_km or lower e.");
    }

    private static Simulation ReadSimulation(TomlSection section)
    {
        var usual = new Simulation();
        return new Simulation(
            section.OptionalNumber("thrust_scale", 0, 10) ?? usual.ThrustScale,
            section.OptionalNumber("fix_interval_s", 1, Limits.MaxDurationS) ?? usual.FixIntervalS,
            section.OptionalNumber("position_noise_m", 0, 1e7) ?? usual.PositionNoiseM,
            section.OptionalNumber("velocity_noise_m_s", 0, 1e4) ?? usual.VelocityNoiseMS,
            section.OptionalChoice<TruthForces>("forces") ?? usual.Forces);
    }
}
