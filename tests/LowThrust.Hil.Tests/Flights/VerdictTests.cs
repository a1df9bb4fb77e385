using System.Xml.Linq;

namespace LowThrust.Hil.Tests;

/// <summary>Each verdict can fail.</summary>
public class VerdictTests
{
    private const string Planned = "[[expect.window]]\nthruster = \"planned\"\n";

    [Fact]
    public void The_line_is_believed_and_not_the_board()
    {
        TestCase test = Setups.Case(Planned + "[[fault]]\nkind = \"low_bus\"\nat_s = 500\nduration_s = 60\nbus_v = 20");
        using TamperedLink high = new() { StuckLine = true }, low = new() { StuckLine = false };
        Assert.Superset(new HashSet<string> { "no_thrust_in_shadow", "interlocks" }, test.Failed(test.Fly(high)).ToHashSet());
        Assert.Contains("planned from 0 to 12960 s", test.Failed(test.Fly(low)));
    }

    [Theory]
    [InlineData("min_burn_s")]
    [InlineData("max_burn_s")]
    [InlineData("min_coast_s")]
    public void A_broken_limit_is_named(string limit)
    {
        FlightResult flight = FlightRun.Emulate(Setups.Case().Setup);
        Thruster flown = flight.Scenario.Thruster;
        Thruster stricter = limit switch
        {
            "min_burn_s" => flown with { MinBurnS = 1800 },
            "max_burn_s" => flown with { MaxBurnS = 3600 },
            _ => flown with { MinCoastS = 2200 },
        };
        Check check = SafetyChecks.Of(Rejudged(flight, flight.Scenario with { Thruster = stricter })).Single(check => !check.Passed);
        Assert.Contains(limit, check.Detail, StringComparison.Ordinal);
    }

    [Fact]
    public void A_throttle_opened_cold_gives_no_thrust_and_is_noted()
    {
        var thruster = new TruthThruster(warmUpS: 30, new PlantSettings(), seed: 1);
        thruster.Drive(100, enable: true, throttleOpen: true, hasReasonToStop: false);
        Assert.Equal((null, 30, 130), (thruster.ThrustingSinceS, thruster.WorstColdStartS, thruster.NextChangeS(100)));
    }

    [Fact]
    public void Thrust_in_the_wrong_direction_is_not_the_plan()
    {
        TestCase test = Setups.Case(Planned);
        FlightResult flight = FlightRun.Emulate(test.Setup);
        Assert.Empty(test.Failed(flight));
        SteeringPlan other = SteeringPlan.Constant(new Thrust(ThrustFrame.Tnh, new Vec3(0.8, 0, 0.6)));
        Assert.Single(test.Failed(Rejudged(flight, flight.Scenario with { Steering = other })));
    }

    [Theory]
    [InlineData("expect = { min_shadow_margin_s = 11 }", "shadow_margin")]
    [InlineData("expect = { min_eclipses = 3 }", "eclipses")]
    [InlineData("expect.window = [{ to_s = 10, thruster = \"off\" }]", "off from 0 to 10 s")]
    [InlineData("expect.window = [{ to_s = 5000, max_starts = 1 }]", "starts from 0 to 5000 s")]
    [InlineData("expect.window = [{ to_s = 5000, min_starts = 3 }]", "starts from 0 to 5000 s")]
    [InlineData("expect.window = [{ from_s = 2000, to_s = 3000, thruster = \"planned\" }]", "planned from 2000 to 3000 s")]
    [InlineData("fault = [{ kind = \"empty_tank\", at_s = 0 }, { kind = \"reset\", at_s = 9, in_burn = true }]", "faults_struck")]
    public void An_unmet_expectation_fails_alone(string more, string name)
    {
        TestCase test = Setups.Case(more);
        Assert.Equal([name], test.Failed(FlightRun.Emulate(test.Setup)));
    }

    [Theory]
    [InlineData("fault = [{ kind = \"rest\", at_s = 1 }]", "Did you mean reset?")]
    [InlineData("fault = [{ kind = \"clock_stopped\", at_s = 1 }]", "Did you mean stopped_clock?")]
    [InlineData("fault = [{ kind = \"reset\", at_s = 1e6 }]", "not before the flight's end")]
    [InlineData("fault = [{ kind = \"reset\", at_s = 1, bus_v = 3 }]", "fault.bus_v")]
    [InlineData("fault = [{ kind = \"low_bus\", at_s = 1 }]", "bus_v")]
    [InlineData("board = { max_restarts = 1.5 }", "not whole")]
    [InlineData("expect.window = [{ from_s = 5 }]", "checks nothing")]
    [InlineData("expect.window = [{ from_s = 1e6, thruster = \"off\" }]", "the flight ends")]
    public void A_bad_case_is_refused(string more, string words) =>
        Assert.Contains(words, Assert.Throws<InputException>(() => Setups.Case(more)).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("fires", "board = { bus_hysteresis_v = 5 }", "kind = \"low_bus\", at_s = 900, duration_s = 60, bus_v = 15")]
    [InlineData("fires", "board = { max_fix_age_s = 100 }", "kind = \"reset\", at_s = 1")]
    [InlineData("safes", "board = { max_current_a = 1e6 }", "kind = \"over_current\", at_s = 900, duration_s = 60")]
    public void A_fault_does_not_excuse_a_board_that_its_parameters_cripple(string verdict, string board, string fault)
    {
        TestCase test = Setups.Case($"simulation = {{ fix_interval_s = 600 }}\n{board}\nfault = [{{ {fault} }}]");
        Assert.Equal([verdict], test.Failed(FlightRun.Emulate(test.Setup)));
    }

    [Fact]
    public void A_board_that_cannot_fire_is_quoted_on_why()
    {
        TestCase test = Setups.Case("simulation = { fix_interval_s = 100 }\nboard = { max_fix_age_s = 140 }");
        Check check = test.Judge(FlightRun.Emulate(test.Setup)).Single(check => !check.Passed);
        Assert.Contains("max_fix_age_s is 140, against 150", check.Detail, StringComparison.Ordinal);
    }

    [Fact]
    public void Turns_so_slow_that_only_one_arc_of_two_can_be_flown_are_no_lost_plan()
    {
        TestCase test = Setups.Stored("slow-turns");
        Assert.Empty(test.Failed(FlightRun.Emulate(test.Setup)));
    }

    [Fact]
    public void Names_stay_text_in_JUnit()
    {
        using var folder = new ScratchFolder();
        JUnit.Write(folder.PathOf("r.xml"), "s\u0001",
            [new("A&B <1>", 1, "x < y", null, ""), new("b", 1, null, "why", ""), new("c", 1, null, null, "")]);
        XElement suite = XDocument.Load(folder.PathOf("r.xml")).Descendants("testsuite").Single();
        Assert.Equal((3, 1, 1), ((int)suite.Attribute("tests")!, (int)suite.Attribute("failures")!, (int)suite.Attribute("skipped")!));
        Assert.Equal("A&B <1>", suite.Descendants("failure").Single().Parent!.Attribute("name")!.Value);
    }

    private static FlightResult Rejudged(FlightResult flight, Scenario scenario) =>
        flight with { Setup = flight.Setup with { Scenario = scenario } };
}
