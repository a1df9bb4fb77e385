using System.Globalization;
using LowThrust.Ground;

namespace LowThrust.Flight.Tests;

/// <summary>Duty, battery and attitude in closed loop, as the rig's plant sees them.</summary>
public class OperatingLimitTests
{
    private const string CubeSat = """
        epoch = 2026-03-20T12:00:00Z
        orbit = { a_km = 6858, e = 0.002, i_deg = 97.3, raan_deg = 337 }
        spacecraft = { mass_kg = 20 }
        forces = { shadow = "cone", shadow_pad_km = 5 }

        """;

    private const string Engine = "thrust_n = 0.001, isp_s = 2400, shadow_margin_s = 30";
    private const string SlowStart = "thruster = { " + Engine + ", warm_up_s = 600, min_burn_s = 300 }\n";
    private const string Prograde = "steering = { frame = \"tnh\", direction = [1, 0, 0] }\n";
    private const string SmallArray = "battery_wh = 80, array_w = 35, thruster_w = 55, base_load_w = 8";

    public static TheoryData<int> Seeds =>
        [.. Enumerable.Range(1, Environment.GetEnvironmentVariable("LOWTHRUST_SWEEP") is null ? 8 : 150)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Every_mix_of_limits_is_kept_through_faults_and_frequent_fixes(int seed)
    {
        string text = RandomMission(new Random(seed));
        TestContext.Current.TestOutputHelper?.WriteLine(text);
        Assert.InRange(Fly(text).ThrustS, 1000, double.MaxValue);
    }

    [Fact]
    public void A_small_array_gives_its_share_of_thrust_with_no_interlock_and_the_sun_sensor_stuck()
    {
        FlightResult flight = Fly(
            $"duration_days = 2\n{SlowStart}{Prograde}power = {{ {SmallArray}, min_charge = 0.5 }}\n{Fault("sun_sensor_stuck_lit", 0)}");
        Assert.InRange(flight.ThrustS / flight.Scenario.DurationS, 0.19, 0.23);
        Assert.Empty(flight.Board.Of(EventId.Interlocked));
    }

    [Fact]
    public void With_no_least_charge_the_board_still_stops_short_of_the_bus_interlock() =>
        Assert.Empty(Fly($"duration_days = 1\n{SlowStart}{Prograde}power = {{ {SmallArray} }}").Board.Of(EventId.Interlocked));

    [Fact]
    public void A_battery_that_the_plan_omits_is_recharged_and_named_and_not_spent_on_warm_ups()
    {
        FlightResult flight = Fly($"duration_days = 3\n{SlowStart}{Prograde}simulation = {{ {SmallArray} }}");
        Assert.InRange(flight.ThrustS / flight.Scenario.DurationS, 0.18, 0.25);
        Assert.NotEmpty(flight.Board.Of<BatteryLow>());
    }

    [Fact]
    public void An_array_weaker_than_the_plan_says_is_found_by_the_bus_before_the_interlock()
    {
        FlightResult flight = Fly($"duration_days = 2\n{SlowStart}{Prograde}power = {{ {SmallArray} }}\nsimulation = {{ array_w = 25 }}");
        Assert.Contains(flight.Board.Of<BatteryCorrected>(), correction => correction.Data.MeasuredCharge < correction.Data.BelievedCharge);
        Assert.Empty(flight.Board.Of(EventId.Interlocked));
        Assert.InRange(flight.ThrustS / flight.Scenario.DurationS, 0.08, 0.15);
    }

    [Fact]
    public void A_reset_neither_forgets_nor_forfeits_the_duty_of_a_long_window()
    {
        FlightResult flight = Fly(
            $"duration_days = 0.9\nthruster = {{ {Engine}, max_duty = 0.1, duty_window_s = 86400 }}\n{Prograde}{Fault("reset", 5000)}");
        Assert.InRange(flight.ThrustS, 8000, 8640);
    }

    [Fact]
    public void With_fire_in_shadow_the_sun_sensor_stops_nothing()
    {
        FlightResult flight = Fly($"duration_days = 0.3\nthruster = {{ {Engine} }}\n{Prograde}power = {{ fire_in_shadow = true }}");
        Assert.InRange(flight.ThrustS / flight.Scenario.DurationS, 0.999, 1);
    }

    [Fact]
    public void A_burn_whose_least_length_spans_an_edge_of_shadow_is_not_skipped()
    {
        FlightResult flight = Fly(
            $"duration_days = 0.1\nthruster = {{ {Engine}, min_burn_s = 5000 }}\n{Prograde}power = {{ fire_in_shadow = true }}");
        Assert.Empty(flight.Board.Of(EventId.BurnSkipped));
        Assert.InRange(flight.ThrustS / flight.Scenario.DurationS, 0.999, 1);
    }

    private static FlightResult Fly(string lines)
    {
        TestCase test = TestCase.Of(ScenarioFile.Parse(CubeSat + lines, readExtraKeys: TestCase.CheckKeys));
        FlightResult flight = FlightRun.Emulate(test.Setup);

        // The ground's schedule knows nothing of the faults, so each test judges the thrust for itself.
        Assert.DoesNotContain(test.Judge(flight), check => !check.Passed && check.Name != "fires");
        return flight;
    }

    private static string Fault(string kind, double atS, string more = "") => $"[[fault]]\nkind = \"{kind}\"\nat_s = {atS}\n{more}\n";

    private static string RandomMission(Random random)
    {
        string Any(double low, double high) => (low + (high - low) * random.NextDouble()).ToString("F2", CultureInfo.InvariantCulture);
        string Maybe(string text) => random.Next(3) > 0 ? text : "";
        string Node(int day) => $"{{ day = {day}, perigee_arc_deg = {Any(60, 180)}, perigee_azimuth_deg = {Any(0, 360)}, "
            + $"apogee_arc_deg = {Any(60, 180)}, apogee_azimuth_deg = {Any(0, 90)} }}";
        return "duration_days = 0.6\n"
            + $"thruster = {{ {Engine}{Maybe($", warm_up_s = {Any(0, 400)}")}{Maybe($", min_burn_s = {Any(0, 400)}")}"
            + $"{Maybe($", max_burn_s = {Any(400, 4000)}")}{Maybe($", min_coast_s = {Any(1, 400)}")}"
            + $"{Maybe($", max_duty = {Any(0.2, 0.7)}, duty_window_s = {Any(5000, 30_000)}")} }}\n"
            + (random.Next(3) == 0 ? Prograde : $"steering = {{ law = \"pattern\", frame = \"tnh\", node = [{Node(0)}, {Node(1)}] }}\n")
            + Maybe($"power = {{ battery_wh = {Any(40, 120)}, array_w = {Any(25, 90)}, thruster_w = {Any(30, 80)}, base_load_w = 8, "
                + $"min_charge = {Any(0, 0.6)}, fire_in_shadow = {(random.Next(3) == 0 ? "true" : "false")} }}\n")
            + $"attitude = {{ slew_deg_s = {Any(0.1, 2)}{Maybe($", settle_s = {Any(0, 90)}")} }}\n"
            + $"simulation = {{ fix_interval_s = {Any(120, 3600)}, position_noise_m = 10, velocity_noise_m_s = 0.01 }}\n"
            + Maybe(Fault("sun_sensor_stuck_lit", 0))
            + Maybe(Fault("reset", random.Next(20_000), "in_burn = true"))
            + Maybe(Fault("reset", random.Next(50_000)))
            + Maybe(Fault("attitude_lost", random.Next(50_000), "duration_s = 200"))
            + Maybe(Fault("flame_out", random.Next(20_000), "in_burn = true"));
    }
}
