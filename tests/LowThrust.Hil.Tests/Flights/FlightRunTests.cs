using LowThrust.Flight;

namespace LowThrust.Hil.Tests;

public class FlightRunTests
{
    [Fact]
    public void The_board_flies_the_burns_that_the_ground_schedules()
    {
        Scenario scenario = ScenarioFile.Read(Repository.Case("gto-pattern")) with { DurationS = 5 * Scenario.DayS };
        FlightResult flight = FlightRun.Emulate(new FlightSetup(scenario));

        // The board widens its margins for what it does not know, which may cost 1% of the thrust.
        IReadOnlyList<Burn> scheduled = ScenarioRunner.Run(scenario).Burns;
        Assert.Equal(scheduled, flight.Burns, (ground, board) => board.StartS > ground.StartS - 5 && board.EndS < ground.EndS + 5);
        Assert.InRange(flight.ThrustS / scheduled.Sum(burn => burn.EndS - burn.StartS), 0.99, 1);
        ReferencePropagator replayed =
            ReferenceBridge.Replay(scenario.Forces, scenario.Thruster, scenario.Start, flight.Burns, scenario.DurationS);
        Assert.InRange(replayed.DistanceM(flight.Final), 0, 0.01);
        Assert.Equal(0, flight.Plant.Orbit.ThrustInShadowS);
    }

    [Fact]
    public void A_seed_decides_the_telemetry()
    {
        FlightSetup setup = Setups.Case("simulation = { position_noise_m = 10 }").Setup;
        string Hash(long seed) => FlightRun.Emulate(setup with { Seed = seed }).TelemetrySha256;
        Assert.Equal(Hash(5), Hash(5));
        Assert.NotEqual(Hash(5), Hash(6));
    }

    [Fact]
    public void The_thruster_has_its_scale_error_misalignment_and_warm_up()
    {
        FlightResult flight = FlightRun.Emulate(Setups.Case("simulation = { thrust_scale = 0.9, misalignment_deg = 2 }").Setup);
        Assert.Equal(0.9 * 0.02 / (1500 * 9.80665) * flight.ThrustS, 150 - flight.Final.MassKg, 1e-10);
        Assert.All(flight.Burns, burn => Assert.Equal(2, double.RadiansToDegrees(Math.Acos(burn.Thrust.Direction.X)), 1e-9));
        Assert.Equal(
            flight.Plant.Thruster.Pulses.Select(pulse => pulse.RiseS + 30),
            flight.Burns.Select(burn => burn.StartS),
            (a, b) => Math.Abs(a - b) < 1e-5);
    }

    [Fact]
    public void Random_flame_outs_come_at_their_rate_and_are_restarted()
    {
        TestCase test = Setups.Case("simulation = { flame_outs_per_day = 24 }\nboard = { max_restarts = 50 }");
        FlightResult flight = FlightRun.Emulate(test.Setup with { Scenario = test.Setup.Scenario with { DurationS = 6 * Scenario.DayS } });
        Assert.Equal(1, flight.Board.Of(EventId.FlameOut).Count() / (flight.ThrustS / 3600), 0.3);
        Assert.Empty(test.Failed(flight));
    }

    [Fact]
    public void The_receiver_has_its_noise_and_latency()
    {
        Scenario scenario = Setups.Case("simulation = { position_noise_m = 10, fix_interval_s = 100 }").Setup.Scenario;
        var receiver = new Receiver(scenario, new PlantSettings(FixLatencyS: 7), new FaultTimeline([]), seed: 1);
        var errorsM = new List<double>();
        while (errorsM.Count < 2000)
        {
            double nowS = receiver.NextChangeS;
            if (receiver.Poll(new ReferenceState(nowS, default, default, 1)) is { } fix)
            {
                Assert.Equal(nowS - 7, BoardTime.ToSeconds(scenario.Forces.EpochTtS, fix.TimeUs));
                errorsM.Add(1e3 * fix.PositionKm.X);
            }
        }

        Assert.Equal(10, Math.Sqrt(errorsM.Average(error => error * error)), 0.5);
    }

    [Fact]
    public void Earth_fixed_fixes_give_the_flight_that_inertial_ones_do()
    {
        static FlightResult Fly(string frame) => FlightRun.Emulate(Setups.Case($"simulation = {{ fix_frame = \"{frame}\" }}").Setup);
        FlightResult earthFixed = Fly("itrf");
        Assert.Equal(Fly("eme2000").Burns, earthFixed.Burns, (a, b) => Math.Abs(a.EndS - b.EndS) < 0.01);
        Assert.InRange(earthFixed.Board.WorstPredictionErrorM!.Value, 0, 30);
    }

    [Fact]
    public void The_board_learns_a_weak_thruster()
    {
        FlightResult flight = FlightRun.Emulate(Setups.Shipped("weak-thruster").Setup);
        Assert.Equal(0.95, flight.Board.ThrustScale!.Value, 0.005);
        List<double> errorsM = [.. flight.Board.PredictionErrorsM.Select(error => error.Data)];
        Assert.InRange(errorsM.Skip(4).Average(), 0, 0.4 * errorsM[0]);
    }

    [Fact]
    public void A_pattern_too_long_for_the_board_goes_up_in_windows()
    {
        TestCase test = Setups.Case("[[expect.window]]\nthruster = \"planned\"");
        PatternNode[] nodes =
            [.. Enumerable.Range(0, 200).Select(index => new PatternNode(index * 2000, new(3, 0, index / 200.0), default))];
        Scenario scenario =
            test.Setup.Scenario with { DurationS = 400_000, Steering = SteeringPlan.Pattern(ThrustFrame.Tnh, nodes, hasCenter: true) };
        FlightResult flight = FlightRun.Emulate(test.Setup with { Scenario = scenario });
        Assert.Empty(test.Failed(flight));
        Assert.Equal(6, flight.Board.Of(EventId.PlanActivated).Count());
    }

    [Fact]
    public void The_board_is_left_disarmed_when_a_flight_is_interrupted()
    {
        using var link = new EmulatorLink();
        using var cancellation = new CancellationTokenSource();
        var options = new RunOptions { Cancellation = cancellation.Token, Progress = _ => cancellation.Cancel() };
        Assert.Throws<OperationCanceledException>(() => FlightRun.Fly(Setups.Case().Setup, link, options));
        link.Read(new byte[4096], TimeSpan.Zero);
        Assert.False(link.EnableLine);
    }

    [Fact]
    public void A_plan_that_the_board_always_refuses_ends_the_flight_with_the_reason()
    {
        TestCase test = Setups.Case();
        using var board = new CheatingBoard(test) { SpoilsUploads = true };
        FlightResult flight = test.Fly(board);
        Assert.Equal(FlightEnd.PlanRefused, flight.End);
        Assert.Contains("PlanChecksum", flight.Refusals[0], StringComparison.Ordinal);
        Assert.Contains("completes", test.Failed(flight));
    }

    [Fact]
    public void A_list_of_burns_is_not_uploaded_as_a_coast()
    {
        const string List =
            "steering = { law = \"burns\", frame = \"tnh\", burn = [{ start_s = 100, end_s = 400, direction = [1, 0, 0] }] }";
        FlightSetup setup = Setups.Changed(List).Setup;
        Assert.Contains("list of burns", Assert.Throws<InputException>(() => FlightPlans.Of(setup)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_board_that_never_answers_is_an_error_and_one_that_stops_is_a_hang()
    {
        using TamperedLink dead = new() { SilentAfterWrites = 0 }, dying = new() { SilentAfterWrites = 20 };
        TestCase test = Setups.Case();
        Assert.Contains("did not answer", Assert.Throws<BoardLinkException>(() => test.Fly(dead)).Message, StringComparison.Ordinal);
        FlightResult flight = test.Fly(dying);
        Assert.Equal(FlightEnd.Hang, flight.End);
        Assert.Contains("completes", test.Failed(flight));
    }
}
