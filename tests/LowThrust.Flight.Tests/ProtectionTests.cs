using CsCheck;
using static LowThrust.Flight.Tests.Plans;

namespace LowThrust.Flight.Tests;

public class ProtectionTests
{
    private const long SecondUs = 1_000_000, RolloverUs = 1024 * 7 * 86_400 * SecondUs;

    [Fact]
    public void A_stopped_clock_ends_the_burn_within_two_seconds_and_a_new_time_does_not_restart_it()
    {
        TestFlight flight = Firing();
        Bench bench = flight.Bench;
        List<bool> lines = [];
        for (int second = 1; second <= 10; second++)
        {
            bench.Do(bench.Commands.LagClock(second * SecondUs));
            bench.Answer(bench.Commands.SetTime(flight.NowUs + second * SecondUs));
            lines.Add(bench.Step(flight.ClockUs).Enable);
        }

        Assert.DoesNotContain(true, lines.Skip(1));
        Assert.Equal(FlightMode.NoTime, bench.Housekeeping().Mode);
        Assert.Single(bench.Events<ClockStopped>());

        flight.FlyTo(7300);
        Assert.True(flight.IsFiring);
    }

    [Theory]
    [InlineData(0.03, false)]
    [InlineData(-0.03, false)]
    [InlineData(0.2, true)]
    public void The_backup_clock_may_be_a_few_percent_off(double lagShare, bool trips)
    {
        TestFlight flight = Firing();
        for (int second = 1; second <= 20; second++)
        {
            flight.Bench.Do(flight.Bench.Commands.LagClock((long)(lagShare * second * SecondUs)));
            flight.Bench.Step(flight.ClockUs + second * SecondUs);
        }

        Assert.Equal(trips, flight.Bench.Events<ClockStopped>().Count > 0);
    }

    [Theory]
    [InlineData(4001, 28_000, 2)]
    [InlineData(2000, 34_001, 3)]
    public void A_reading_over_its_limit_that_persists_drops_both_lines_even_through_a_reset(int currentMa, int busMv, int fault)
    {
        TestFlight flight = Firing();
        flight.Bench.Set(ParameterId.MaxCurrentA, 4);
        flight.Bench.Set(ParameterId.MaxBusV, 34);
        Show(flight, Bench.Healthy with { CurrentMa = 4000, BusMv = 34_000 }, untilS: 200);
        Show(flight, Bench.Healthy with { CurrentMa = currentMa, BusMv = busMv }, untilS: 200.9);
        Show(flight, Bench.Healthy, untilS: 300);
        Assert.True(flight.IsFiring && flight.Bench.Hardware.Permit);

        Show(flight, Bench.Healthy with { CurrentMa = currentMa, BusMv = busMv }, untilS: 400);
        Assert.Equal([0, 301], flight.EdgesS);
        Assert.Equal((ElectricalFault)fault, Assert.Single(flight.Bench.Events<ThrusterInhibited>()).Fault);
        flight.Reset();
        Show(flight, Bench.Healthy, untilS: 4000);
        Assert.False(flight.Bench.Hardware.Enable || flight.Bench.Hardware.Permit);
    }

    [Fact]
    public void Current_while_disabled_drops_the_permit_line_and_arming_again_does_not_override_it()
    {
        FlightPlan plan = Spiral();
        plan.TrySetSteering(Steering.Coast);
        var flight = new TestFlight(plan, LowOrbit);
        flight.FlyTo(1);
        Bench bench = flight.Bench;
        Assert.Equal(3 * SecondUs, bench.Step(2 * SecondUs, Bench.Healthy).WakeClockUs);
        Assert.True(bench.Hardware.Permit);
        bench.Step(3 * SecondUs, Bench.Healthy);
        Assert.False(bench.Hardware.Permit);

        bench.Do(bench.Commands.Arm(CommandWriter.IdOf(plan)));
        bench.Step(3 * SecondUs + 1, Bench.Healthy);
        Assert.False(bench.Hardware.Permit);
        Assert.Equal([1, 1], bench.Events<ThrusterInhibited>().Select(inhibited => (int)inhibited.Fault));
    }

    [Fact]
    public void The_permit_line_waits_for_a_time_and_a_fix_and_a_stuck_thruster_is_noticed_after_a_reset()
    {
        TestFlight flight = Firing();
        flight.Reset();
        flight.Bench.Step(SecondUs, Bench.Healthy);
        Assert.False(flight.Bench.Hardware.Permit);
        flight.Bench.Step(2 * SecondUs, Bench.Healthy);
        Assert.Equal(ElectricalFault.CurrentWhileDisabled, Assert.Single(flight.Bench.Events<ThrusterInhibited>()).Fault);
    }

    [Theory]
    [InlineData(505, 111)]
    [InlineData(3500, 100 + 3400 / 64)]
    public void A_second_reset_before_the_time_is_known_adds_little_to_the_burn_that_the_first_cut(double resetS, double mostS)
    {
        TestFlight flight = Firing();
        flight.Reset();
        flight.FlyTo(resetS);
        flight.Reset();
        flight.FlyTo(3600.5);
        double firedS = flight.Bench.Parameter(ParameterId.PropellantUsedKg) / Spiral().Thruster.MassFlowKgS;
        Assert.InRange(firedS, 100, mostS);
    }

    [Fact]
    public void Any_flipped_bit_stops_the_burn_and_the_flight_goes_on_from_storage() =>
        Gen.Select(Gen.Int[1, 4], Gen.UInt).Check(100, flip =>
        {
            TestFlight flight = Firing();
            flight.Bench.Set(ParameterId.MinBusV, 20);
            flight.Bench.Send(flight.Bench.Commands.FlipBit((GuardedRegion)flip.Item1, flip.Item2));
            flight.FlyTo(4000);
            Assert.Equal((GuardedRegion)flip.Item1, Assert.Single(flight.Bench.Events<MemoryUpset>()).Region);
            Assert.Equal([0, 100, 3600], flight.EdgesS, (a, b) => Math.Abs(a - b) < 0.1);
            Assert.Equal(20, flight.Bench.Parameter(ParameterId.MinBusV));
            Assert.Equal(500 * Spiral().Thruster.MassFlowKgS, flight.Bench.Parameter(ParameterId.PropellantUsedKg), 1e-4);
        });

    [Fact]
    public void No_flipped_bit_arms_a_disarmed_board() => Assert.All(Enumerable.Range(0, 64), bit =>
    {
        TestFlight flight = Firing();
        flight.Bench.Do(flight.Bench.Commands.Disarm());
        flight.Bench.Send(flight.Bench.Commands.FlipBit(GuardedRegion.Arming, (uint)bit));
        flight.FlyTo(4000);
        Assert.Equal([0, 100], flight.EdgesS);
    });

    [Theory]
    [InlineData(RolloverUs)]
    [InlineData(-RolloverUs)]
    [InlineData(40 * 86_400 * SecondUs)]
    public void A_wrong_time_after_a_reset_neither_fires_the_thruster_nor_ends_the_transfer(long errorUs)
    {
        FlightPlan plan = Spiral(days: 3);
        plan.Target = new Target { HasAxis = true, SemiMajorAxisKm = 6920, Minimize = Objective.Time };
        var flight = new TestFlight(plan, LowOrbit) { FixIntervalS = 600 };
        flight.FlyTo(5000);
        flight.Reset();
        flight.SendsFixes = false;
        int edges = flight.EdgesS.Count;
        for (int fix = 0; fix < 4; fix++)
        {
            Send(flight, errorUs);
        }

        Assert.Equal(edges, flight.EdgesS.Count);
        while (flight.TimeS < 3 * DayS && flight.Bench.Events<Arrived>().Count == 0)
        {
            Send(flight, 0);
        }

        Assert.Single(flight.Bench.Events<Arrived>());
    }

    [Theory]
    [InlineData(ParameterId.FlameOutS, 120, 121)]
    [InlineData(ParameterId.MaxFixAgeS, 150, 149)]
    [InlineData(ParameterId.MaxBusV, 25, 24.9)]
    [InlineData(ParameterId.MaxCurrentA, 0.1, 0.09)]
    [InlineData(ParameterId.MinCurrentA, 0.001, 0)]
    [InlineData(ParameterId.BusEmptyV, 27.875, 40)]
    [InlineData(ParameterId.BusHysteresisV, 4, 5)]
    public void A_parameter_that_blinds_or_stops_the_board_is_reported_with_its_limit(ParameterId id, double limit, double beyond)
    {
        FlightPlan plan = Spiral();
        plan.Thruster = plan.Thruster with { MinBurnS = 120, MaxBurnS = 500, WarmUpS = 30 };
        Bench bench = new TestFlight(plan, LowOrbit).Bench;
        bench.Set(id, limit);
        Assert.Empty(bench.Events<ParameterConflict>());
        bench.Set(id, beyond);
        bench.Do(bench.Commands.Disarm(), bench.Commands.Arm(CommandWriter.IdOf(plan)));
        var expected = new ParameterConflict { Parameter = id, Value = beyond, Limit = limit };
        Assert.Equal([expected, expected], bench.Events<ParameterConflict>());
    }

    [Theory]
    [InlineData(ShadowModel.None)]
    [InlineData(ShadowModel.Cylinder)]
    public void A_dead_thruster_is_given_up_though_a_flame_out_may_last_longer_than_any_burn(ShadowModel shadow)
    {
        FlightPlan plan = Spiral();
        plan.Forces.Shadow = shadow;
        plan.Thruster = plan.Thruster with { MinBurnS = 120, MaxBurnS = 500, MinCoastS = 300 };
        var flight = new TestFlight(plan, LowOrbit) { HasFlame = false };
        flight.Bench.Set(ParameterId.FlameOutS, 600);
        flight.FlyTo(10_000);
        Assert.Equal(2 * 4, flight.EdgesS.Count);
        Assert.Single(flight.Bench.Events(EventId.ThrusterLockedOut));
    }

    [Fact]
    public void A_board_whose_fixes_expire_before_a_burn_could_end_says_so()
    {
        FlightPlan plan = Unshadowed();
        plan.Thruster = plan.Thruster with { MinBurnS = 120, WarmUpS = 30 };
        var flight = new TestFlight(plan, LowOrbit) { FixIntervalS = 100 };
        flight.Bench.Set(ParameterId.MaxFixAgeS, 140);
        flight.FlyTo(4000);
        Assert.Empty(flight.Burns);
        Assert.Equal(128, Assert.Single(flight.Bench.Events(EventId.Coasting)).Code & 128);
    }

    private static TestFlight Firing()
    {
        var flight = new TestFlight(Unshadowed(), LowOrbit);
        flight.FlyTo(100);
        Assert.True(flight.IsFiring);
        return flight;
    }

    private static void Show(TestFlight flight, SensorReadings sensors, double untilS)
    {
        flight.Sensors = sensors;
        flight.FlyTo(untilS);
    }

    /// <summary>A time and a fix with the same error, whatever the board answers, and then ten minutes of flight.</summary>
    private static void Send(TestFlight flight, long errorUs)
    {
        flight.Bench.Answer(flight.Bench.Commands.SetTime(flight.NowUs + errorUs));
        flight.Bench.Answer(flight.Bench.Commands.Fix(flight.Fix() with { TimeUs = flight.NowUs + errorUs }));
        flight.FlyTo(flight.TimeS + 600);
    }
}
