using static LowThrust.Flight.Tests.Plans;

namespace LowThrust.Flight.Tests;

public class FlyingTests
{
    [Theory]
    [InlineData("spiral", ArcKind.Refined, 3600, 0)]
    [InlineData("spiral", ArcKind.Refined, 10_000, 0)]
    [InlineData("spiral", ArcKind.Refined, 3600, 1)]
    [InlineData("spiral", ArcKind.Analytic, 3600, 0)]
    [InlineData("pattern", ArcKind.Refined, 3600, 0)]
    [InlineData("pattern", ArcKind.Refined, 600, 1)]
    [InlineData("perigee", ArcKind.Refined, 3600, 0)]
    [InlineData("touching", ArcKind.Refined, 3600, 0)]
    [InlineData("split", ArcKind.Refined, 1000, 0)]
    public void The_pins_play_the_ground_schedule(string name, ArcKind kind, double fixIntervalS, int maxTicks)
    {
        FlightPlan plan = name switch
        {
            "spiral" or "split" => Spiral(days: 1.5),
            "touching" => Pattern(180, 180, days: 3),
            _ => Pattern(days: 3, hasCenter: name != "perigee"),
        };

        // The board keeps to the plan's pad while that covers its own uncertainty.
        plan.Forces.ShadowPadKm = 50;
        plan.Accuracy = kind == ArcKind.Refined ? Accuracy.Refined : Accuracy.Analytic;
        plan.Thruster = name switch
        {
            "touching" => plan.Thruster with { MinCoastS = 0, WarmUpS = 0 },
            "split" => plan.Thruster with { MaxBurnS = 900, MinBurnS = 200, MinCoastS = 120, WarmUpS = 20 },
            _ => plan.Thruster,
        };
        Orbit orbit = name is "spiral" or "split" ? LowOrbit : TransferOrbit;
        var flight = new TestFlight(plan, orbit) { FixIntervalS = fixIntervalS, MaxTicks = maxTicks };
        flight.FlyTo(plan.EndS + 100);

        List<Burn> expected = Schedule(plan, orbit);
        Assert.InRange(expected.Count, 5, 100);
        Assert.Equal(expected.Count, flight.Burns.Count);

        // Each new schedule reads the perigee at its own moment, when the thrust has moved it a little more or less.
        double toleranceS = name == "perigee" ? 3 : 0.1;
        foreach ((Burn wanted, Burn flown) in expected.Zip(flight.Burns))
        {
            Assert.Equal(wanted.StartS, flown.StartS, toleranceS);
            Assert.Equal(wanted.EndS, flown.EndS, toleranceS);
            Assert.InRange((wanted.Thrust.Direction - flown.Thrust.Direction).Length, 0, 1e-4);
        }

        Assert.Equal(0, flight.Truth.ThrustInShadowS);
        Assert.Equal(plan.Thruster.WarmUpS, flight.Burns[0].StartS - flight.EdgesS[0], 1e-5);
        Housekeeping housekeeping = flight.Bench.Housekeeping();
        Assert.Equal(FlightMode.Finished, housekeeping.Mode);
        Assert.Equal(plan.WetMassKg - flight.Truth.State.MassKg, housekeeping.PropellantUsedKg, 1e-3 * housekeeping.PropellantUsedKg);
        Assert.DoesNotContain(flight.Bench.Heard, packet => packet.Report is ReportId.Warning or ReportId.Fault);
        Assert.InRange(flight.Steps, 0, (maxTicks == 0 ? 5 : 30) * (expected.Count + plan.EndS / fixIntervalS));
    }

    [Fact]
    public void Pointing_is_published_well_before_each_burn()
    {
        var flight = new TestFlight(Pattern(days: 3), TransferOrbit);
        flight.FlyTo(3 * DayS);
        foreach (Burn burn in flight.Burns.Skip(1))
        {
            Packet first = flight.Bench.Heard.First(
                packet => packet.Data is Pointing pointing && Math.Abs(Seconds(pointing.StartUs) - burn.StartS) < 2);
            Assert.InRange(burn.StartS - Seconds(first.TimeUs), 600, DayS);
            Assert.DoesNotContain(
                flight.Bench.Heard, packet => packet.TimeUs > first.TimeUs && Seconds(packet.TimeUs) < burn.EndS - 1
                    && packet.Data is Pointing { Thrust.IsOn: false });
        }
    }

    [Theory]
    [InlineData(0.01)]
    [InlineData(-0.01)]
    public void A_fix_during_a_warm_up_does_not_cut_the_burn(double lagS)
    {
        FlightPlan plan = Pattern();
        plan.Forces.ShadowPadKm = 100;
        TestFlight rehearsal = new(plan, TransferOrbit) { FixIntervalS = DayS }, flight = new(plan, TransferOrbit) { FixIntervalS = DayS };
        rehearsal.FlyTo(30_000);
        Burn burn = rehearsal.Burns.MaxBy(flown => flown.EndS - flown.StartS);
        flight.FlyTo(burn.StartS - 20);
        flight.SendFix(flight.Fix() with { TimeUs = flight.NowUs + (long)(lagS * 1e6) });
        flight.FlyTo(burn.EndS + 10);
        Assert.Equal(2, flight.Bench.Events(EventId.FixAccepted).Count);
        Assert.Equal([burn.StartS, burn.EndS], [flight.Burns[^1].StartS, flight.Burns[^1].EndS], (a, b) => Math.Abs(a - b) < 1);
    }

    [Fact]
    public void Pointing_that_the_link_lost_comes_again_with_the_housekeeping()
    {
        var flight = new TestFlight(Unshadowed(), LowOrbit);
        flight.FlyTo(100);
        Pointing published = flight.Bench.Heard.Select(packet => packet.Data).OfType<Pointing>().Last();
        Assert.Contains(flight.Bench.Send(flight.Bench.Commands.ReportHousekeeping()), packet => published.Equals(packet.Data));
    }

    [Theory]
    [InlineData(0.95, true, 6)]
    [InlineData(1.08, true, 1)]
    [InlineData(0.96, false, 12)]
    [InlineData(0.5, true, 6)]
    public void The_thrust_is_learnt_from_noisy_fixes(double scale, bool isLow, double fixHours)
    {
        FlightPlan plan = isLow ? Spiral() : Pattern();
        var flight = new TestFlight(plan, isLow ? LowOrbit : TransferOrbit, scale)
        {
            FixIntervalS = fixHours * 3600,
            PositionSigmaKm = 0.01,
            VelocitySigmaKmS = 1e-5,
        };
        flight.FlyTo(5 * DayS);

        Housekeeping housekeeping = flight.Bench.Housekeeping();
        Assert.Equal(scale, housekeeping.ThrustScale, 0.004);
        Assert.InRange(housekeeping.ThrustScaleSigma, 1e-4, 0.02);
        Assert.Equal(plan.WetMassKg - flight.Truth.State.MassKg, housekeeping.PropellantUsedKg,
            (scale < 0.9 ? 0.2 : 0.01) * housekeeping.PropellantUsedKg);
        Assert.True(scale < 0.9 || flight.Truth.ThrustInShadowS == 0);
    }

    [Fact]
    public void The_estimate_improves_the_prediction()
    {
        double MissKm(double priorSigma)
        {
            var flight = new TestFlight(Spiral(), LowOrbit, 0.95) { FixIntervalS = 6 * 3600 };
            flight.Bench.Set(ParameterId.ThrustScaleSigma, priorSigma);
            flight.FlyTo(DayS);
            return flight.Bench.Events<FixAccepted>()[^1].ResidualKm;
        }

        Assert.InRange(MissKm(0.05), 0, MissKm(0) / 20);
    }

    [Fact]
    public void It_coasts_once_its_fix_is_too_old_and_resumes_with_the_next()
    {
        var flight = new TestFlight(Unshadowed(), LowOrbit) { FixIntervalS = 10_000 };
        flight.Bench.Set(ParameterId.MaxFixAgeS, 7000);
        flight.FlyTo(6999.9);
        Assert.True(flight.IsFiring);
        flight.FlyTo(7000.1);
        Assert.False(flight.IsFiring);
        Assert.Equal(FlightMode.NoFix, flight.Bench.Housekeeping().Mode);
        flight.FlyTo(10_001);
        Assert.Equal([0, 7000, 10_000], flight.EdgesS, (a, b) => Math.Abs(a - b) < 1e-3);
    }

    [Fact]
    public void It_stops_just_short_of_the_dry_mass()
    {
        FlightPlan plan = Spiral();
        plan.Thruster.DryMassKg = plan.WetMassKg - 0.05;
        var flight = new TestFlight(plan, LowOrbit);
        flight.FlyTo(DayS);
        Assert.InRange(plan.WetMassKg - flight.Truth.State.MassKg, 0.048, 0.05);
        Assert.Single(flight.Bench.Events(EventId.TankEmpty));
    }

    [Fact]
    public void A_late_fix_is_carried_through_the_burns_flown_since()
    {
        var flight = new TestFlight(Spiral(), LowOrbit) { FixIntervalS = DayS };
        flight.FlyTo(1000);
        NavigationFix late = flight.Fix();
        flight.FlyTo(9000);
        flight.SendFix(late);
        flight.FlyTo(20_000);
        flight.SendFix(flight.Fix());
        Assert.Equal(3, flight.Bench.Events(EventId.FixAccepted).Count);
        Assert.All(flight.Bench.Events<FixAccepted>(), accepted => Assert.InRange(accepted.ResidualKm, 0, 0.02));
        Assert.Equal(0, flight.Truth.ThrustInShadowS);
    }

    [Fact]
    public void A_flight_allocates_nothing()
    {
        var bench = Bench.InLockstep();
        FlightPlan plan = Spiral();
        var flight = new TestFlight(plan, LowOrbit);
        CommandWriter commands = bench.Commands;
        byte[][] steps = [.. Enumerable.Range(0, 100).Select(
            index => commands.Step(new StepCommand { ClockUs = index * 200_000_000L, Sensors = Bench.Healthy }))];
        byte[][] script = [steps[0], .. commands.Upload(plan), commands.SetTime(flight.NowUs), commands.Fix(flight.Fix()),
            commands.Arm(CommandWriter.IdOf(plan)), .. steps];
        long allocated = 0;
        for (int run = 0; run < 2; run++)
        {
            var hardware = new FakeHardware();
            hardware.Output.Capacity = hardware.EnableAtReports.Capacity = 1 << 16;
            script.SelectMany(frame => frame).ToList().ForEach(hardware.Input.Enqueue);
            var board = new FakeBoard(hardware);
            FlightApplication<FakeBoard, ScalarLanes> application = default;
            long before = GC.GetAllocatedBytesForCurrentThread();
            application.Boot(ref board);
            while (application.Poll(ref board))
            {
            }

            allocated = GC.GetAllocatedBytesForCurrentThread() - before;
            Assert.True(hardware.WasEverEnabled);
        }

        Assert.Equal(0, allocated);
    }

    private static double Seconds(long timeUs) => BoardTime.ToSeconds(EpochTtS, timeUs);

    private static List<Burn> Schedule(in FlightPlan plan, Orbit orbit)
    {
        var scheduler =
            new Scheduler<ScalarLanes>(plan.Forces, plan.Thruster, plan.Accuracy, new OrbitState(0, orbit, plan.WetMassKg), plan.EndS);
        var events = new ScheduleEvent[1000];
        Assert.Equal(Status.Done, scheduler.Next(plan.Steering, events, out int count));
        return [.. events[..count].Where(e => e.Kind is ScheduleEventKind.BurnStart or ScheduleEventKind.BurnEnd).Chunk(2)
            .Select(pair => new Burn(pair[0].TimeS, pair[1].TimeS, pair[0].Thrust))];
    }
}
