using static LowThrust.Flight.Tests.Plans;

namespace LowThrust.Flight.Tests;

public class FaultTests
{
    private static readonly Vec3 WildKm = new(30, -20, 10);

    [Theory]
    [InlineData(true, 1)]
    [InlineData(true, 6)]
    [InlineData(false, 3)]
    public void A_wild_fix_is_rejected_and_the_burns_go_on(bool isLow, double fixHours)
    {
        TestFlight Fly(bool withWildFix)
        {
            var flight = new TestFlight(isLow ? Spiral() : Pattern(), isLow ? LowOrbit : TransferOrbit) { FixIntervalS = fixHours * 3600 };
            flight.FlyTo(2.9 * flight.FixIntervalS);
            if (withWildFix)
            {
                flight.SendFix(flight.Fix(WildKm * (isLow ? 1 : 5)));
            }

            flight.FlyTo(DayS);
            return flight;
        }

        TestFlight wild = Fly(withWildFix: true);
        Assert.Single(wild.Bench.Events(EventId.FixRejected));
        Assert.Equal(Fly(withWildFix: false).EdgesS, wild.EdgesS, (a, b) => Math.Abs(a - b) < 0.01);
    }

    [Fact]
    public void Wild_fixes_that_disagree_with_each_other_never_make_a_run()
    {
        var flight = new TestFlight(Unshadowed(), LowOrbit) { FixIntervalS = 600 };
        flight.FlyTo(700);
        flight.SendsFixes = false;
        for (int index = 1; index <= 6; index++)
        {
            flight.FlyTo(700 + 600 * index);
            flight.SendFix(flight.Fix(WildKm * (index % 2 == 0 ? 1 : -1)));
        }

        Assert.Equal([1, 1, 1, 1, 1, 1], flight.Bench.Events<FixRejected>().Select(rejected => rejected.RunLength));
        Assert.Single(flight.EdgesS);
    }

    [Fact]
    public void A_wild_first_fix_is_outvoted_by_a_run_and_the_thruster_waits_meanwhile()
    {
        var flight = new TestFlight(Unshadowed(), LowOrbit) { FixIntervalS = 600, SendsFixes = false };
        flight.FlyTo(1);
        flight.SendFix(flight.Fix(WildKm));
        flight.SendsFixes = true;
        flight.FlyTo(2500);
        Assert.Equal([1, 2], flight.Bench.Events<FixRejected>().Select(rejected => rejected.RunLength));
        Assert.Equal(3, Assert.Single(flight.Bench.Events<FixRunAccepted>()).RunLength);
        Assert.Equal([1, 600, 1800], flight.EdgesS);
    }

    [Fact]
    public void Drag_far_beyond_the_allowance_does_not_starve_the_board_of_fixes()
    {
        FlightPlan plan = Spiral();
        plan.TrySetSteering(Steering.Coast);
        var flight = new TestFlight(plan, LowOrbit, dragMS2: 1e-4) { FixIntervalS = 3 * 3600 };
        flight.FlyTo(1.5 * DayS);
        int rejected = flight.Bench.Events(EventId.FixRejected).Count;
        flight.FlyTo(3 * DayS);
        Assert.InRange(rejected, 2, 4);
        Assert.Equal(rejected, flight.Bench.Events(EventId.FixRejected).Count);
        Assert.True(flight.Bench.Parameter(ParameterId.DragScale) > 10);
    }

    [Fact]
    public void A_reset_in_a_burn_keeps_the_plan_the_minimum_coast_and_the_propellant()
    {
        FlightPlan plan = Unshadowed();
        plan.Thruster.MinCoastS = 900;
        var flight = new TestFlight(plan, LowOrbit);
        flight.FlyTo(7000);
        flight.Reset();
        Assert.Equal(FlightMode.NoTime, flight.Bench.Housekeeping().Mode);
        flight.FlyTo(12_000);
        Assert.Equal([0, 7000, 7900], flight.EdgesS, (a, b) => Math.Abs(a - b) < 1e-3);
        Assert.Equal(plan.WetMassKg - flight.Truth.State.MassKg, flight.Bench.Housekeeping().PropellantUsedKg, 2e-4);
    }

    [Fact]
    public void A_wild_fix_straight_after_a_reset_is_judged_by_the_stored_one()
    {
        var flight = new TestFlight(Spiral(), LowOrbit);
        flight.FlyTo(4000);
        flight.Reset();
        flight.SendFix(flight.Fix(WildKm));
        Assert.Single(flight.Bench.Events(EventId.FixRejected));
        Assert.Equal(FlightMode.NoFix, flight.Bench.Housekeeping().Mode);
        flight.FlyTo(7300);
        Assert.Equal(FlightMode.Flying, flight.Bench.Housekeeping().Mode);
    }

    [Fact]
    public void An_old_time_repeated_after_a_reset_is_refused()
    {
        var flight = new TestFlight(Spiral(), LowOrbit);
        flight.FlyTo(3600);
        byte[] time = flight.Bench.Commands.SetTime(flight.NowUs);
        flight.FlyTo(6000);
        flight.Reset();
        Assert.Equal(Rejection.StaleTime, flight.Bench.Answer(time));
    }

    [Fact]
    public void A_fix_that_contradicts_the_first_outranks_the_minimum_burn()
    {
        // The first fix is 60 s behind the truth, so the burn that it starts seems to fit before the shadow. Two more outvote it.
        FlightPlan plan = Spiral();
        plan.Thruster.MinBurnS = 2080;
        var flight = new TestFlight(plan, LowOrbit) { SendsFixes = false };
        var behind = new TestFlight(plan, LowOrbit);
        behind.Truth.CoastTo(-60);
        flight.SendFix(behind.Fix() with { TimeUs = flight.NowUs });
        flight.Bench.Set(ParameterId.FixRunLength, 2);
        flight.FlyTo(1000);
        Assert.True(flight.IsFiring);
        flight.SendFix(flight.Fix());
        flight.FlyTo(1001);
        flight.SendFix(flight.Fix());
        flight.FlyTo(3000);
        Assert.Equal([0, 1000], flight.EdgesS);
    }

    [Theory]
    [InlineData(0.999, false)]
    [InlineData(1.001, true)]
    [InlineData(5000, true)]
    [InlineData(-0.001, true)]
    [InlineData(-5000, true)]
    public void A_jump_of_the_clock_stops_the_thruster_until_the_time_is_given(double jumpS, bool isFault)
    {
        FlightPlan plan = Unshadowed();
        plan.Thruster.MinCoastS = 900;
        var flight = new TestFlight(plan, LowOrbit);
        flight.FlyTo(3000);
        flight.JumpClock(jumpS);
        Assert.Equal(isFault, !flight.Bench.Hardware.EnableAtReports[^1]);
        flight.FlyTo(8000);
        Assert.Equal(isFault ? 1 : 0, flight.Bench.Events(EventId.ClockJumped).Count);
        Assert.Equal(isFault ? [0, 3000, 3900] : [0], flight.EdgesS, (a, b) => Math.Abs(a - b) < 1e-3);
    }

    [Theory]
    [InlineData(150)]
    [InlineData(-400)]
    public void Drift_is_learnt_and_shortens_no_limit(double driftPpm)
    {
        FlightPlan plan = Spiral();
        plan.Thruster = plan.Thruster with { MaxBurnS = 1000, MinCoastS = 500 };
        var flight = new TestFlight(plan, LowOrbit) { DriftPpm = driftPpm, FixIntervalS = 6 * 3600 };
        flight.Bench.Set(ParameterId.ClockTolerancePpm, Math.Abs(driftPpm) + 1);
        flight.FlyTo(2 * DayS);
        Assert.Equal(driftPpm, flight.Bench.Housekeeping().ClockDriftPpm, 0.01);
        Assert.Equal(0, flight.Truth.ThrustInShadowS);
        Assert.All(flight.Burns, burn => Assert.InRange(burn.EndS - burn.StartS, 0, 1000));
        Assert.All(flight.Burns.Zip(flight.Burns.Skip(1)), pair => Assert.InRange(pair.Second.StartS - pair.First.EndS, 500, DayS));
    }

    [Fact]
    public void A_flame_out_is_restarted_and_left_out_of_the_prediction()
    {
        var flight = new TestFlight(Unshadowed(), LowOrbit);
        flight.FlyTo(1000);
        flight.HasFlame = false;
        flight.FlyTo(1010);
        flight.HasFlame = true;
        flight.FlyTo(3601);
        Assert.Equal([0, 1001, 1031], flight.EdgesS, (a, b) => Math.Abs(a - b) < 1e-3);
        Assert.InRange(flight.Bench.Events<FixAccepted>()[^1].ResidualKm, 0, 0.002);
        Assert.Equal(200 - flight.Truth.State.MassKg, flight.Bench.Housekeeping().PropellantUsedKg, 1e-6);
    }

    [Fact]
    public void A_thruster_that_will_not_light_is_given_up_even_across_a_reset_until_armed_again()
    {
        FlightPlan plan = Unshadowed();
        var flight = new TestFlight(plan, LowOrbit) { HasFlame = false };
        flight.FlyTo(5000);
        flight.Reset();
        flight.FlyTo(8000);
        Assert.Equal(2 * 4, flight.EdgesS.Count);
        Assert.Single(flight.Bench.Events(EventId.ThrusterLockedOut));
        flight.HasFlame = true;
        flight.Bench.Do(flight.Bench.Commands.Arm(CommandWriter.IdOf(plan)));
        flight.FlyTo(8001);
        Assert.True(flight.IsFiring);
    }

    [Theory]
    [InlineData(Interlocks.BusLow)]
    [InlineData(Interlocks.AttitudeNotReady)]
    [InlineData(Interlocks.SunDark)]
    public void An_interlock_holds_the_thruster_for_hours_and_the_schedule_stays_true(Interlocks interlock)
    {
        var flight = new TestFlight(Spiral(), LowOrbit) { FixIntervalS = DayS };
        flight.FlyTo(500);
        Assert.True(flight.IsFiring);
        flight.Sensors = Bench.Healthy with
        {
            BusMv = interlock == Interlocks.BusLow ? 20_000 : 28_000,
            AttitudeReady = interlock != Interlocks.AttitudeNotReady,
            Sunlit = interlock != Interlocks.SunDark,
        };
        flight.FlyTo(50_000);
        Assert.Equal(500, flight.EdgesS[^1]);
        Assert.Equal(interlock, Assert.Single(flight.Bench.Events<InterlockTripped>()).Interlocks);
        flight.Sensors = Bench.Healthy;
        flight.FlyTo(DayS + 1);
        Assert.InRange(flight.Burns.Count, 6, 9);
        Assert.Equal(0, flight.Truth.ThrustInShadowS);
        Assert.InRange(flight.Bench.Events<FixAccepted>()[^1].ResidualKm, 0, 0.05);
    }

    [Fact]
    public void An_interlock_on_burns_of_fixed_length_neither_floods_the_link_nor_delays_the_restart()
    {
        FlightPlan plan = Unshadowed();
        plan.Thruster.MinBurnS = plan.Thruster.MaxBurnS = 600;
        var flight = new TestFlight(plan, LowOrbit) { Sensors = Bench.Healthy with { BusMv = 0 } };
        flight.FlyTo(2);
        Assert.InRange(flight.Bench.Events(EventId.BurnSkipped).Count, 1, 2);
        flight.FlyTo(2000);
        Assert.InRange(flight.Bench.Events(EventId.BurnSkipped).Count, 4, 12);
        flight.Sensors = Bench.Healthy;
        flight.FlyTo(2601);
        Assert.Equal([2000, 2600], flight.EdgesS.Take(2));
    }

    [Fact]
    public void With_no_margin_the_sun_sensor_trims_the_burns_without_a_warning()
    {
        FlightPlan plan = Spiral();
        plan.Thruster.ShadowMarginS = 0;
        var flight = new TestFlight(plan, LowOrbit) { HasSunSensor = true };
        flight.FlyTo(DayS);
        Assert.Equal(0, flight.Truth.ThrustInShadowS);
        Assert.Equal(16, flight.Burns.Count);
        Assert.DoesNotContain(flight.Bench.Heard, packet => packet.Report is ReportId.Warning or ReportId.Fault);
    }

    [Fact]
    public void A_plan_that_leads_into_the_ground_is_not_flown()
    {
        FlightPlan plan = Unshadowed();
        plan.Thruster.ThrustN = 60;
        plan.TrySetSteering(Steering.Constant(new Thrust(ThrustFrame.Tnh, new Vec3(-1, 0, 0))));
        var flight = new TestFlight(plan, LowOrbit);
        flight.FlyTo(3000);
        Assert.Equal(Status.Impact, Assert.Single(flight.Bench.Events<ScheduleFailed>()).Status);
        Assert.Equal(FlightMode.NoSchedule, flight.Bench.Housekeeping().Mode);
        Assert.Empty(flight.Burns);
    }

    [Fact]
    public void Failed_storage_disarms()
    {
        var flight = new TestFlight(Unshadowed(), LowOrbit);
        flight.FlyTo(100);
        flight.Bench.Hardware.BytesUntilPowerLoss = -1;
        flight.FlyTo(8000);
        Assert.Equal([0, 3600], flight.EdgesS);
        Assert.NotEmpty(flight.Bench.Events(EventId.StorageFailed));
        Assert.Equal(FlightMode.Disarmed, flight.Bench.Housekeeping().Mode);
    }

    [Fact]
    public void Another_plan_stops_the_thruster_before_it_is_stored_and_needs_arming()
    {
        var flight = new TestFlight(Unshadowed(), LowOrbit);
        flight.FlyTo(100);
        flight.Bench.Do(flight.Bench.Commands.Upload(Spiral()));
        Assert.False(flight.Bench.Hardware.EnableAtPlanWrite);
        flight.FlyTo(200);
        flight.Bench.Do(flight.Bench.Commands.Arm(CommandWriter.IdOf(Spiral())));
        flight.FlyTo(300);
        Assert.Equal([0, 100, 200], flight.EdgesS);
    }
}
