using System.Runtime.CompilerServices;
using LowThrust.Flight;
using LowThrust.Hil;

namespace LowThrust.Conjunction.Tests;

/// <summary>The flight application in the emulator, against the rig's plant.</summary>
public class OnBoardTests
{
    private static readonly TestCase Transfer = Case("in-transfer"), Coasting = Case("while-coasting");

    [Fact]
    public void The_task_fits_its_share_of_the_memory()
    {
        Examples.Note($"{Unsafe.SizeOf<AvoidanceTask<ScalarLanes>>()} bytes");
        Assert.InRange(Unsafe.SizeOf<AvoidanceTask<ScalarLanes>>(), 1, 24 * 1024);
    }

    [Fact]
    public void A_board_that_is_not_told_fails_the_verdict()
    {
        FlightSetup told = Transfer.Conjunctions!.Prepare(Transfer.Setup);
        Assert.Contains(
            Transfer.Judge(FlightRun.Emulate(told with { Commands = [] })), check => check is { Name: "avoids", Passed: false });
        Assert.All(Transfer.Judge(FlightRun.Emulate(told)), check => Assert.True(check.Passed, check.Detail));
    }

    [Theory]
    [InlineData("in-transfer")]
    [InlineData("while-coasting")]
    public void The_emulated_m7_gives_the_same_bits_within_its_budgets(string name)
    {
        FlightSetup setup = Case(name).Conjunctions!.Prepare(Case(name).Setup);
        using IBoardLink link = BoardLinks.Open("qemu", Repository.PathOf("artifacts/firmware/mps2-an500.elf"));
        FlightResult booted = FlightRun.Fly(setup, link);
        Assert.NotEmpty(booted.Board.Of(EventId.AvoidancePlanned));
        Assert.Equal(FlightRun.Emulate(setup).TelemetrySha256, booted.TelemetrySha256);
        Assert.InRange(booted.Board.Timing!.Value.WorstTickWork, 1u, 1_000_000u);
    }

    [Fact]
    public void A_safe_conjunction_changes_nothing()
    {
        FlightResult flight = Fly(Transfer, new TimedCommands(5000, writer => [writer.Conjunction(At(30000), 0.01)]));
        Assert.Equal(Assessment.Of(At(30000)).Pc, Assert.Single(flight.Board.Of<AvoidanceNotNeeded>()).Data.Probability, 1e-5);
        Assert.Equal(Fly(Transfer).ThrustS, flight.ThrustS, 1e-3);
        Assert.Equal(30000, Assert.Single(flight.Board.Of(EventId.AvoidanceDone)).TimeS, 1.0);
    }

    [Fact]
    public void Too_late_it_says_so_and_does_what_it_can()
    {
        FlightResult flight = Fly(Coasting, new TimedCommands(400, writer => [writer.Conjunction(At(1200), 1e-5)]));
        Assert.InRange(Assert.Single(flight.Board.Of<AvoidanceInsufficient>()).Data.Probability, 1e-5, 0.95 * Assessment.Of(At(1200)).Pc);
        Assert.InRange(flight.ThrustS, 600, 740);
    }

    [Fact]
    public void A_repeat_does_no_harm_and_a_cancel_stops_the_burn()
    {
        TimedCommands Tell(double atS) => new(atS, writer => [writer.Conjunction(At(30000), 1e-5)]);
        FlightResult twice = Fly(Coasting, Tell(3000), Tell(3010));
        Assert.Empty(twice.Refusals);
        Assert.Single(twice.Board.Of(EventId.AvoidancePlanned));
        Assert.NotEmpty(twice.Burns);
        Assert.Empty(Fly(Coasting, Tell(3000), new TimedCommands(3010, writer => [writer.CancelAvoidance()])).Burns);
    }

    [Theory]
    [InlineData(3030, 1e-5, "past")]
    [InlineData(8 * 86400, 1e-5, "far")]
    [InlineData(30000, double.NaN, "invalid")]
    public void Each_refusal_has_its_code_and_leaves_the_detour_in_hand(double tcaS, double maxPc, string word)
    {
        FlightResult flight = Fly(
            Coasting,
            new TimedCommands(2000, writer => [writer.Conjunction(At(30000), 1e-5)]),
            new TimedCommands(3000, writer => [writer.Conjunction(At(tcaS), maxPc)]));
        Assert.Contains(word, Assert.Single(flight.Refusals), StringComparison.OrdinalIgnoreCase);
        Assert.NotEmpty(flight.Burns);
    }

    [Fact]
    public void A_guided_transfer_skips_a_burn_and_still_arrives()
    {
        string text = File.ReadAllText(Repository.Case("plan-leo-raise")).Replace("6928.0", "6800.0", StringComparison.Ordinal)
            + $"[conjunction]\nfile = '{Repository.PathOf("examples/crossing.cdm")}'\nat_s = 20000\ntca_s = 70000\nresponse = \"skip\"\n";
        using var scratch = new ScratchFolder();
        TestCase guided = TestCase.Read(scratch.Write("guided.toml", text));
        FlightResult flight = FlightRun.Emulate(guided.Conjunctions!.Prepare(guided.Setup));
        Assert.NotNull(flight.Board.ArrivalS);
        Assert.All(guided.Judge(flight), check => Assert.True(check.Passed, $"{check.Name}: {check.Detail}"));
    }

    private static TestCase Case(string name) => TestCase.Read(Repository.PathOf($"hil/suite/conjunction-{name}.toml"));

    private static Cdm At(double tcaS) => Examples.Read("crossing.cdm") with { Tca = Transfer.Setup.Scenario.Epoch.AddSeconds(tcaS) };

    private static FlightResult Fly(TestCase testCase, params TimedCommands[] commands) =>
        FlightRun.Emulate(testCase.Setup with { Commands = commands, Faults = [] });
}
