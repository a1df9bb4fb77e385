using LowThrust.Core;
using LowThrust.Flight;
using LowThrust.Ground;

namespace LowThrust.Hil;

/// <summary>Reads what a scenario says to the rig: the rest of [simulation], [board] and each [[fault]].</summary>
internal static class SetupFile
{
    private const double MaxDriftPpm = 2000, UsualStormFactor = 3, UsualOverCurrent = 2;

    /// <summary>The regions that a file may name.</summary>
    private enum Region
    {
        Plan = GuardedRegion.Plan,
        Arming = GuardedRegion.Arming,
        BurnQueue = GuardedRegion.BurnQueue,
        Parameters = GuardedRegion.Parameters,
    }

    /// <summary>Asks for the keys and checks them, for a verb that does not fly.</summary>
    public static void CheckKeys(TomlSection root)
    {
        ReadPlant(root.Section("simulation"), new PowerSettings());
        ReadAccuracy(root.Section("board"));
        ReadParameters(root.Section("board"));
        ReadFaults(root);
        ReadSeed(root);
    }

    public static FlightSetup Read(Scenario scenario) =>
        ReadKeys(scenario) is var setup && (setup.Plant.FixFrame == FixFrame.Eme2000 || scenario.Forces.Body.Name == BodyName.Earth)
            ? setup
            : throw scenario.Document.Section("simulation").Error("fix_frame", "this orbit is not about the Earth", "Leave it out.");

    private static FlightSetup ReadKeys(Scenario scenario) => new(scenario.ForGuidance())
    {
        Seed = ReadSeed(scenario.Document),
        Plant = ReadPlant(scenario.Document.Section("simulation"), PowerSettings.Of(scenario.Thruster)),
        Accuracy = ReadAccuracy(scenario.Document.Section("board")),
        Parameters = ReadParameters(scenario.Document.Section("board")),
        Faults = ReadFaults(scenario.Document, scenario.DurationS),
    };

    private static int ReadSeed(TomlSection root) => root.Section("simulation").OptionalWhole("seed", 0) ?? 1;

    private static PlantSettings ReadPlant(TomlSection section, PowerSettings usual)
    {
        return new PlantSettings(
            section.OptionalNumber("misalignment_deg", 0, 90) ?? 0,
            section.OptionalNumber("fix_latency_s", 0, Scenario.DayS) ?? 0,
            section.OptionalNumber("clock_drift_ppm", -MaxDriftPpm, MaxDriftPpm) ?? 0,
            section.OptionalNumber("flame_outs_per_day", 0, 1000) ?? 0)
        {
            FixFrame = section.OptionalChoice<FixFrame>("fix_frame") ?? FixFrame.Eme2000,
            SunSensorDelayS = section.OptionalNumber("sun_sensor_delay_s", 0, 600),
            Power = new PowerSettings(
                section.OptionalNumber("battery_wh", 1, 1e9) ?? usual.BatteryWh,
                section.OptionalNumber("array_w", 0, 1e6) ?? usual.ArrayW,
                section.OptionalNumber("thruster_w", 5, 1e6) ?? usual.ThrusterW,
                section.OptionalNumber("base_load_w", 0, 1e6) ?? usual.BaseLoadW),
        };
    }

    private static Accuracy ReadAccuracy(TomlSection section) =>
        FlightPlans.AccuracyOf(section.OptionalChoice<ArcKind>("method") ?? ArcKind.Refined, section.OptionalPositive("tolerance_m"));

    private static Dictionary<ParameterId, double> ReadParameters(TomlSection section)
    {
        var values = new Dictionary<ParameterId, double>();
        foreach (ParameterId id in Enum.GetValues<ParameterId>())
        {
            string key = ParameterNames.Of(id);
            if (section.OptionalNumber(key, Parameters.Least(id), Parameters.Greatest(id)) is { } value)
            {
                values[id] = Parameters.Allows(id, value) ? value : throw section.Error(key, $"{value} is not whole", "Round it.");
            }
        }

        return values;
    }

    private static List<Fault> ReadFaults(TomlSection root, double endS = double.MaxValue) =>
        [.. root.Sections("fault").Select(section => ReadFault(section, endS))];

    private static Fault ReadFault(TomlSection section, double endS)
    {
        FaultKind kind = ReadKind(section);
        double atS = section.Number("at_s", 0, Limits.MaxDurationS);
        if (atS >= endS)
        {
            throw section.Error("at_s", $"{atS} s is not before the flight's end at {endS} s", "Move it earlier, or raise duration_days.");
        }

        return new Fault(kind, atS, ReadDurationS(section, kind), ReadSize(section, kind), section.OptionalFlag("in_burn") ?? false)
        {
            Region = kind == FaultKind.BitFlip ? (GuardedRegion)section.Choice<Region>("region") : GuardedRegion.None,
        };
    }

    /// <summary>A name with its words in another order is nearer in meaning than any that is near in spelling.</summary>
    private static FaultKind ReadKind(TomlSection section)
    {
        string given = section.Text("kind");
        return Enum.GetValues<FaultKind>().Select(kind => Spelling.Of(kind))
            .FirstOrDefault(name => name != given && name.Split('_').Order().SequenceEqual(given.Split('_').Order())) is { } meant
            ? throw section.Error("kind", $"{InputException.Quote(given)} is not a fault", $"Did you mean {meant}?")
            : section.Choice<FaultKind>("kind");
    }

    private static double ReadDurationS(TomlSection section, FaultKind kind) => kind switch
    {
        FaultKind.Reset or FaultKind.PowerLoss or FaultKind.WildFix or FaultKind.ClockJump
            or FaultKind.EmptyTank or FaultKind.Upload or FaultKind.BitFlip => 0,
        FaultKind.FlameOut or FaultKind.WrongTime or FaultKind.MisstatedFix => section.OptionalNumber("duration_s", 0) ?? 0,
        _ => section.OptionalPositive("duration_s") ?? double.PositiveInfinity,
    };

    private static double ReadSize(TomlSection section, FaultKind kind) => kind switch
    {
        FaultKind.PowerLoss => section.Whole("after_bytes", 0, BoardLimits.SlotBytes),
        FaultKind.CorruptPackets or FaultKind.DropPackets or FaultKind.RepeatPackets => section.Number("share", 0, 1),
        FaultKind.WildFix => section.Positive("error_km", 1e9),
        FaultKind.ClockDrift => section.Number("drift_ppm", -MaxDriftPpm, MaxDriftPpm),
        FaultKind.ClockJump => section.Number("jump_s", -1e8, 1e8),
        FaultKind.LowBus => section.Number("bus_v", 0, Battery.RegulatedV),
        FaultKind.Storm => section.OptionalNumber("factor", 1, 100) ?? UsualStormFactor,
        FaultKind.WrongTime => section.OptionalNumber("offset_s", -1e9, 1e9) ?? -Receiver.WeekRolloverS,
        FaultKind.MisstatedFix => section.Number("stated_m", 0, 1e10),
        FaultKind.OverCurrent => section.OptionalNumber("factor", 1, 100) ?? UsualOverCurrent,
        FaultKind.OverVoltage => section.Number("bus_v", Battery.RegulatedV, 1000),
        FaultKind.BitFlip => section.OptionalWhole("bit", 0) ?? 0,
        _ => 0,
    };
}
