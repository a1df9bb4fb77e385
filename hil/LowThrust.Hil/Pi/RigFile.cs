using LowThrust.Ground;

namespace LowThrust.Hil;

/// <summary>An AD5328 on an SPI bus. Channel A shows the bus voltage, B the thruster's current and C the sun sensor.</summary>
internal sealed record DacWiring(int Bus, int ChipSelect, double ReferenceV, double BusFullScaleV, double CurrentFullScaleA);

/// <summary>An INA219 in series with a dummy load that the enable line switches, and what that load draws.</summary>
internal sealed record MonitorWiring(int Bus, int Address, double ShuntOhm, double LoadA);

/// <summary>How the Pi is wired to the board. Pins have their BCM numbers; what is null is not fitted.</summary>
internal sealed record RigFile(string Port, int EnablePin, int? PulsePin, int? ResetPin, DacWiring? Dac, MonitorWiring? Monitor)
{
    private const int Version = 1, LastPin = 27;

    public int? PermitPin { get; init; }

    public static RigFile Read(string path) => Read(TomlFile.Read(path));

    public static RigFile Read(TomlSection root)
    {
        if (root.OptionalWhole("version") is not (null or Version) and var version)
        {
            throw root.Error("version", $"this reads version {Version}, not {version}", "Use a newer lowthrust.");
        }

        TomlSection pins = root.Section("pins"), dac = root.Section("dac"), monitor = root.Section("current_monitor");
        var rig = new RigFile(
            root.Text("port"),
            pins.Whole("enable", 0, LastPin),
            pins.OptionalWhole("pulse", 0, LastPin),
            pins.OptionalWhole("reset", 0, LastPin),
            dac.Exists ? ReadDac(dac) : null,
            monitor.Exists ? ReadMonitor(monitor) : null)
        {
            PermitPin = pins.OptionalWhole("permit", 0, LastPin),
        };
        root.RejectUnknownKeys();

        // An output on the enable pin would fight the board for the thruster.
        (string Key, int? Pin)[] uses = [("pulse", rig.PulsePin), ("reset", rig.ResetPin), ("permit", rig.PermitPin)];
        HashSet<int> taken = [rig.EnablePin];
        string? doubled = uses.FirstOrDefault(use => use.Pin is { } pin && !taken.Add(pin)).Key;
        return doubled is null ? rig : throw pins.Error(doubled, "this pin already has a use", "Give each line a pin of its own.");
    }

    private static DacWiring ReadDac(TomlSection section) => new(
        section.OptionalWhole("spi_bus", 0, 10) ?? 0,
        section.OptionalWhole("chip_select", 0, 2) ?? 0,
        section.OptionalNumber("reference_v", 1, 3.3) ?? 3.3,
        section.Positive("bus_full_scale_v"),
        section.Positive("current_full_scale_a"));

    private static MonitorWiring ReadMonitor(TomlSection section)
    {
        const double MaxShuntV = 0.32;
        var wiring = new MonitorWiring(
            section.OptionalWhole("i2c_bus", 0, 22) ?? 1,
            section.OptionalWhole("address", 0x40, 0x4F) ?? 0x40,
            section.Positive("shunt_ohm"),
            section.Positive("load_a"));
        return wiring.ShuntOhm * wiring.LoadA <= MaxShuntV
            ? wiring
            : throw section.Error(
                "load_a", $"this puts over {MaxShuntV} V across the shunt, beyond the INA219's range", "Use a smaller shunt.");
    }
}
