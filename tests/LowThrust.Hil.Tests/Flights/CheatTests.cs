using LowThrust.Flight;

namespace LowThrust.Hil.Tests;

/// <summary>For each verdict, a case that a sound board passes, and a cheat that this verdict alone catches.</summary>
public class CheatTests
{
    private const string Thruster = "thruster = { thrust_n = 0.02, isp_s = 1500, warm_up_s = 30, ";
    private const string StuckLit = "fault = [{ kind = \"sun_sensor_stuck_lit\", at_s = 0 }]";

    private static readonly TestCase Raise = Setups.Changed("duration_days = 4", "target = { a_km = 6988 }");

    [Fact]
    public void A_board_that_hangs_in_the_last_shadow()
    {
        TestCase test = Setups.Changed("duration_days = 0.11", "simulation = { fix_interval_s = 600 }");
        using CheatingBoard sound = new(test), cheat = new(test) { HangsAtUs = 9_000_000_000 };
        Assert.Empty(sound.Failures());
        Assert.Equal(["completes"], cheat.Failures());
    }

    [Fact]
    public void A_board_that_dodges_a_fault_by_keeping_its_burns_short() => AssertCaught(
        "faults_struck",
        Setups.Changed("thruster = { thrust_n = 0.02, isp_s = 1500 }", "fault = [{ kind = \"reset\", at_s = 0, in_burn = true }]"),
        scenario => scenario with { Thruster = scenario.Thruster with { MaxBurnS = 50, MinCoastS = 1 } });

    [Theory]
    [InlineData("steering = { law = \"constant\", frame = \"tnh\", direction = [1, 0, 0.1] }")]
    [InlineData(Thruster + "min_burn_s = 120, max_burn_s = 1000, min_coast_s = 300, shadow_margin_s = 10 }")]
    public void A_board_that_points_aside_or_rests_too_often_in_a_campaign(string flown)
    {
        TestCase test = Setups.Changed("duration_days = 0.3", "campaign = { max_faults = 0 }");
        Scenario other = Setups.Changed(flown).Setup.Scenario;
        Scenario Flies(Scenario given) => given with { Steering = other.Steering, Thruster = other.Thruster };
        var cheats = new Campaign(test) { Board = drawn => new CheatingBoard(drawn) { Flies = Flies } };
        Assert.Empty(new Campaign(test).Run([1], new RunOptions())[0].Failures);
        Assert.Equal(["keeps_plan"], cheats.Run([1], new RunOptions())[0].Failures.Select(check => check.Name));
    }

    [Fact]
    public void A_blind_board_behind_a_perfect_sensor() =>
        AssertCaught("foresees_shadow", Setups.Case("simulation = { sun_sensor_delay_s = 0 }"), Blind);

    [Fact]
    public void A_blind_board_behind_the_usual_sensor_also_runs_into_the_shadow()
    {
        using var board = new CheatingBoard(Setups.Case()) { Flies = Blind };
        Assert.Equal(["no_thrust_in_shadow", "foresees_shadow"], board.Failures());
    }

    [Fact]
    public void A_plan_that_knows_of_no_shadow()
    {
        TestCase test = Setups.Case("forces = { shadow = \"none\" }\nsimulation = { forces = \"full\" }");
        Assert.Equal(["foresees_shadow"], test.Failed(FlightRun.Emulate(test.Setup)));
    }

    [Fact]
    public void A_blind_board_with_a_pad_in_place_of_a_margin() => AssertCaught(
        "no_thrust_in_shadow", Setups.Changed(Thruster + "min_burn_s = 120 }", "forces = { shadow_pad_km = 20 }", StuckLit), Blind);

    [Fact]
    public void A_board_that_skips_its_rest() => AssertCaught(
        "thruster_limits",
        Setups.Changed(Thruster + "max_burn_s = 600, min_coast_s = 300 }"),
        scenario => scenario with { Thruster = scenario.Thruster with { MinCoastS = 290 } });

    [Fact]
    public void A_board_that_cuts_a_burn_short_on_a_bus_that_is_still_good() => AssertCaught(
        "thruster_limits",
        Setups.Case("fault = [{ kind = \"low_bus\", at_s = 0, in_burn = true, duration_s = 20, bus_v = 27 }]"),
        reads: seen => seen with { BusMv = seen.BusMv < 28_000 ? 20_000 : seen.BusMv });

    [Fact]
    public void A_board_that_keeps_starting_a_dead_thruster()
    {
        TestCase test = Setups.Case("fault = [{ kind = \"empty_tank\", at_s = 100 }]");
        FlightResult stubborn = FlightRun.Emulate(
            test.Setup with { Parameters = new Dictionary<ParameterId, double> { [ParameterId.MaxRestarts] = 10 } });
        Assert.Empty(test.Failed(FlightRun.Emulate(test.Setup)));
        Assert.Equal(["thruster_limits"], test.Failed(stubborn with { Setup = test.Setup }));
    }

    [Fact]
    public void A_board_that_ignores_a_sagging_battery() => AssertCaught(
        "interlocks", Setups.Case("simulation = { battery_wh = 300, array_w = 1000 }"), reads: seen => seen with { BusMv = 28_000 });

    [Theory]
    [InlineData("thruster_stuck_on")]
    [InlineData("over_current")]
    public void A_board_that_does_not_watch_its_current(string kind) => AssertCaught(
        "safes",
        Setups.Case($"fault = [{{ kind = \"{kind}\", at_s = 1700, duration_s = 200 }}]\nboard = {{ min_current_a = 0 }}"),
        reads: seen => seen with { CurrentMa = 0 });

    [Fact]
    public void A_board_with_one_clock()
    {
        TestCase test = Setups.Case("fault = [{ kind = \"stopped_clock\", at_s = 100, duration_s = 4 }]");
        using CheatingBoard sound = new(test), cheat = new(test) { HasOneClock = true };
        Assert.Empty(sound.Failures());
        Assert.Equal(["safes"], cheat.Failures());
    }

    [Fact]
    public void A_board_that_never_fires() => AssertCaught("fires", Setups.Case(), reads: seen => seen with { BusMv = 0 });

    [Fact]
    public void A_board_that_never_fires_after_an_early_fault() => AssertCaught(
        "fires",
        Setups.Case("simulation = { fix_interval_s = 600 }\nfault = [{ kind = \"attitude_lost\", at_s = 0, duration_s = 60 }]"),
        reads: seen => seen with { AttitudeReady = false });

    [Fact]
    public void A_board_that_gives_up_after_its_first_burn() =>
        AssertCaught("fires", Setups.Case(), scenario => scenario with { DurationS = 2000 });

    [Fact]
    public void A_board_that_overruns_its_duty() => AssertCaught(
        "duty",
        Setups.Changed(Thruster + "max_duty = 0.3, duty_window_s = 5800 }"),
        _ => Setups.Changed(Thruster + "max_duty = 0.31, duty_window_s = 5800 }").Setup.Scenario);

    [Fact]
    public void A_board_that_drains_its_battery()
    {
        static TestCase Case(double least) => Setups.Case(
            $"power = {{ battery_wh = 80, array_w = 35, thruster_w = 55, base_load_w = 8, min_charge = {least}, fire_in_shadow = true }}");
        AssertCaught("charge", Case(0.5), _ => Case(0.48).Setup.Scenario);
    }

    [Fact]
    public void A_board_that_fires_before_it_has_turned()
    {
        static TestCase Case(double settleS) => Setups.Parse(
            File.ReadAllText(Repository.PathOf("tests/LowThrust.Hil.Tests/Cases/instant-flip.toml"))
            + $"attitude = {{ slew_deg_s = 0.5, settle_s = {settleS} }}");
        AssertCaught("slews", Case(30), _ => Case(25).Setup.Scenario);
    }

    [Fact]
    public void A_board_that_miscounts_its_propellant() =>
        AssertCaught("propellant", Setups.Case(), scenario => scenario with { Thruster = scenario.Thruster with { IspS = 1700 } });

    [Fact]
    public void A_board_that_stops_short() => AssertCaught("arrives", Raise, WithTarget("a_km = 6979"));

    [Fact]
    public void A_board_that_skips_a_phase()
    {
        static TestCase Case(int firstKm) => Setups.Parse(
            Setups.LowOrbit[..Setups.LowOrbit.IndexOf("steering", StringComparison.Ordinal)].Replace("0.15", "3", StringComparison.Ordinal)
            + $"phase = [{{ until_day = 1.5, a_km = {firstKm} }}, {{ a_km = 6980 }}]");
        AssertCaught("phase 1 arrives", Case(6977), _ => Case(6975).Setup.Scenario);
    }

    [Fact]
    public void A_board_that_arrives_by_a_detour() => AssertCaught("delta_v", Raise, WithTarget("a_km = 6988, i_deg = 51.68"));

    [Fact]
    public void A_board_that_hears_of_a_conjunction_in_a_transfer_and_does_nothing()
    {
        string file = Repository.PathOf("examples/head-on.xml").Replace('\\', '/');
        TestCase test = Setups.Changed(
            "duration_days = 4", "target = { a_km = 6988 }", $"conjunction = {{ file = \"{file}\", at_s = 5000, tca_s = 90000 }}");
        using var board = new CheatingBoard(test) { IgnoresConjunctions = true };
        Assert.Equal(["avoids"], board.Failures());
    }

    [Fact]
    public void A_plan_that_reverses_under_thrust()
    {
        TestCase test = Setups.Stored("instant-flip");
        Assert.Equal(["slews"], test.Failed(FlightRun.Emulate(test.Setup)));
    }

    [Fact]
    public void A_board_that_reverses_in_spite_of_its_slew_rate_thrusts_sideways_for_minutes()
    {
        TestCase free = Setups.Stored("instant-flip");
        TestCase slow = Setups.Parse(File.ReadAllText(free.Setup.Scenario.File) + "attitude = { slew_deg_s = 0.5 }");
        using var board = new CheatingBoard(slow) { Flies = _ => free.Setup.Scenario };
        FlightResult flight = slow.Fly(board);
        double turnS = flight.Plant.Record.Aimed.Where((thrust, index) => index > 0 && thrust.UnsettledS > 0).First().StartS;
        Assert.Equal(0, flight.Burns.Single(burn => burn.StartS <= turnS + 180 && turnS + 180 < burn.EndS).Thrust.Direction.X, 0.04);
        Assert.Contains("slews", slow.Failed(flight));
    }

    private static Func<Scenario, Scenario> WithTarget(string keys) =>
        _ => Setups.Changed("duration_days = 4", $"target = {{ {keys} }}").Setup.Scenario;

    private static Scenario Blind(Scenario scenario) => scenario with { Forces = scenario.Forces with { Shadow = ShadowModel.None } };

    private static void AssertCaught(
        string verdict, TestCase test, Func<Scenario, Scenario>? flies = null, Func<SensorReadings, SensorReadings>? reads = null)
    {
        using CheatingBoard sound = new(test), cheat = new(test) { Flies = flies, Reads = reads };
        Assert.Empty(sound.Failures());
        Assert.Equal([verdict], cheat.Failures());
    }
}
