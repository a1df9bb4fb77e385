using System.Device.Gpio;
using LowThrust.Flight;

namespace LowThrust.Hil.Tests;

public sealed class PiRigTests : IDisposable
{
    private static readonly RigFile Wiring = RigFile.Read(Repository.PathOf("hil/rigs/pi-nucleo.toml"));

    private readonly VirtualPins pins = new();
    private readonly SimulatedDac dac = new();
    private readonly SimulatedMonitor monitor = new();
    private readonly SimulatedTime time = new();
    private readonly PiHarness harness;
    private readonly List<(int Pin, PinValue Level)> driven = [];
    private bool loadIsBroken;

    public PiRigTests()
    {
        harness = new PiHarness(Wiring, new GpioController(pins), dac, monitor, time);
        harness.Connect();
        pins.Driven += (pin, level) => driven.Add((pin, level));
    }

    public void Dispose()
    {
        harness.Dispose();
        pins.Dispose();
        dac.Dispose();
        monitor.Dispose();
    }

    [Fact]
    public void The_DAC_shows_the_sensors_and_stops_at_full_scale()
    {
        harness.Show(new SensorReadings { BusMv = 28_000, CurrentMa = 3000, Sunlit = true });
        Assert.Equal([1.4, 1.5, 3.3], dac.Volts[..3], (a, b) => Math.Abs(a - b) < 0.002);
        harness.Show(new SensorReadings { CurrentMa = 50_000 });
        Assert.Equal([0, 3.3, 0], dac.Volts[..3], (a, b) => Math.Abs(a - b) < 0.002);
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(-0.0001)]
    public void The_monitor_reads_the_load_with_its_sign(double loadA)
    {
        monitor.LoadA = loadA;
        Assert.Equal(loadA, harness.ReadLoadA()!.Value, 1e-9);
    }

    [Fact]
    public void Reset_is_pulled_low_and_let_go_but_never_driven_high()
    {
        harness.ResetBoard();
        Assert.Equal([(Wiring.ResetPin!.Value, PinValue.Low)], driven);
        Assert.Equal((PinMode.InputPullUp, PinMode.InputPullDown), (pins.ModeOf(Wiring.ResetPin.Value), pins.ModeOf(Wiring.EnablePin)));
    }

    [Fact]
    public void In_lockstep_the_wires_give_the_same_flight_as_the_emulator_alone()
    {
        TestCase test = Setups.Shipped("reset-in-mid-burn");
        using TamperedLink link = Wired(clock: null);
        FlightResult flight = test.Fly(link, new RunOptions { Harness = harness });
        Assert.Empty(test.Failed(flight));
        Assert.Equal(FlightRun.Emulate(test.Setup).TelemetrySha256, flight.TelemetrySha256);
        Assert.Single(driven, change => change.Pin == Wiring.ResetPin);
    }

    [Fact]
    public void With_no_permit_line_the_board_s_word_cuts_a_stuck_thruster_s_supply()
    {
        TestCase test = Setups.Shipped("thruster-stuck-on");
        using TamperedLink link = Wired(clock: null);
        Assert.Empty(test.Failed(test.Fly(link, new RunOptions { Harness = harness })));
    }

    [Fact]
    public void A_permit_line_that_stays_high_leaves_a_stuck_thruster_running()
    {
        TestCase test = Setups.Shipped("thruster-stuck-on");
        using TamperedLink link = Wired(clock: null);
        pins.DriveFromOutside(Wiring.PermitPin!.Value, isHigh: true);
        Assert.Contains("safes", test.Failed(test.Fly(link, new RunOptions { Harness = harness })));
    }

    [Fact]
    public void A_load_that_draws_nothing_is_a_flame_out()
    {
        loadIsBroken = true;
        using TamperedLink link = Wired(clock: null);
        Assert.NotEmpty(Setups.Case().Fly(link, new RunOptions { Harness = harness }).Board.Of(EventId.ThrusterLockedOut));
    }

    [Fact]
    public void In_scaled_time_the_board_takes_the_pulse_and_stops_for_the_shadow_on_its_own_clock()
    {
        TestCase test = Setups.Case("simulation = { fix_interval_s = 100 }\nfault = [{ kind = \"sun_sensor_stuck_lit\", at_s = 0 }]");
        Scenario scenario =
            test.Setup.Scenario with { DurationS = 1900, Thruster = test.Setup.Scenario.Thruster with { ShadowMarginS = 300 } };
        using TamperedLink link = Wired(() => time.NowUs);
        var options = new RunOptions { Harness = harness, TimeScale = 200, Time = time };
        FlightResult flight = FlightRun.Fly(test.Setup with { Scenario = scenario }, link, options);
        Assert.Empty(test.Failed(flight));
        Assert.Equal(flight.Eclipses.Single().StartS - 300, flight.Burns[^1].EndS, flight.TimingSlackS);
        Assert.InRange(driven.Count(change => change == (Wiring.PulsePin, PinValue.High)), 9, 11);
        Assert.InRange(flight.Jitter!.Ticks, 949, 952);
    }

    [Fact]
    public void Jitter_percentiles_never_flatter()
    {
        var jitter = new Jitter();
        Enumerable.Range(1, 100).ToList().ForEach(tick => jitter.Add(tick < 100 ? 0.1 * tick + 0.005 : 5000));
        Assert.Equal((100, 5.01, 9.91, 5000),
            jitter.Summary is var s ? (s.Ticks, Math.Round(s.MedianMs, 6), Math.Round(s.P99Ms, 6), s.MaxMs) : default);
    }

    [Theory]
    [InlineData("pins = { enable = 17, pulse = 17 }", "already has a use")]
    [InlineData("pins = { enable = 17, reset = 6, permit = 6 }", "already has a use")]
    [InlineData("pins = { enable = 40 }", "pins.enable")]
    [InlineData("pins = { enable = 4, rest = 5 }", "Did you mean reset?")]
    [InlineData("version = 2", "version 1")]
    [InlineData("pins = { enable = 4 }\ncurrent_monitor = { shunt_ohm = 1, load_a = 1 }", "smaller shunt")]
    public void A_bad_rig_file_is_refused(string text, string words) => Assert.Contains(
        words,
        Assert.Throws<InputException>(() => RigFile.Read(TomlFile.Parse($"port = \"p\"\n{text}", "rig.toml"))).Message,
        StringComparison.Ordinal);

    /// <summary>A board whose enable line reaches the rig only through the pin.</summary>
    private TamperedLink Wired(Func<long>? clock)
    {
        var link = new TamperedLink(new EmulatorOptions { ClockUs = clock, OnEnable = Switch }) { StuckLine = false };
        pins.Driven += (pin, level) =>
        {
            if (pin == Wiring.PulsePin && level == PinValue.High)
            {
                link.Board.Pulse();
            }
        };
        return link;
    }

    private void Switch(bool isHigh)
    {
        pins.DriveFromOutside(Wiring.EnablePin, isHigh);
        monitor.LoadA = isHigh && !loadIsBroken ? Wiring.Monitor!.LoadA : 0;
    }
}
