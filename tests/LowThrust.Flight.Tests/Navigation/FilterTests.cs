using LowThrust.Ground;
using static LowThrust.Flight.Tests.Plans;

namespace LowThrust.Flight.Tests;

/// <summary>The filter as the link shows it.</summary>
public class FilterTests
{
    [Theory]
    [InlineData(1000, 1)]
    [InlineData(1e300, 1e300)]
    public void A_fix_that_states_a_huge_error_does_not_open_the_gate_for_the_next(double sigmaKm, double sigmaKmS)
    {
        TestFlight flight = Noisy(Spiral(), 600), behind = Noisy(Spiral(), 600);
        flight.FlyTo(4000);
        flight.SendFix(flight.Fix() with { PositionSigmaKm = sigmaKm, VelocitySigmaKmS = sigmaKmS });
        Assert.Equal(flight.NowUs - 400_000_000, flight.Bench.Housekeeping().FixTimeUs);
        flight.FlyTo(4010);
        behind.Truth.CoastTo(3400);
        flight.SendFix(behind.Fix() with { TimeUs = flight.NowUs });
        Assert.InRange(Assert.Single(flight.Bench.Events<FixRejected>()).ResidualKm, 4000, 5000);
        Assert.Equal(FlightMode.Flying, flight.Bench.Housekeeping().Mode);
    }

    [Fact]
    public void Fixes_every_second_are_averaged_and_seldom_stored()
    {
        TestFlight flight = Noisy(Unshadowed(), 1);
        flight.FlyTo(10);
        int generation = Generation(flight);
        flight.FlyTo(1810);
        Assert.InRange(Generation(flight) - generation, 1, 4);
        Assert.Empty(flight.Bench.Events(EventId.FixRejected));
        Assert.InRange((LastEstimate(flight).VelocityKmS - flight.Truth.State.VelocityKmS.ToCore()).Length, 0, 1e-4);
    }

    [Fact]
    public void What_was_learnt_survives_a_reset()
    {
        var flight = new TestFlight(Spiral(), LowOrbit, 0.95, dragMS2: 5e-6) { PositionSigmaKm = 0.01, VelocitySigmaKmS = 1e-5 };
        flight.FlyTo(DayS);
        Estimate before = LastEstimate(flight);
        double thrustScale = flight.Bench.Parameter(ParameterId.ThrustScale);
        flight.Reset();
        Assert.Equal(thrustScale, flight.Bench.Parameter(ParameterId.ThrustScale));
        Assert.Equal(before.DragScale, flight.Bench.Parameter(ParameterId.DragScale));
        Assert.Equal(1, flight.Bench.Parameter(ParameterId.DragScaleSigma) / before.DragScaleSigma, 1e-5);
        flight.FlyTo(DayS + 3600);
        Assert.True(before.DragScale > 0.1 && flight.Bench.Events<FixAccepted>()[^1].HadPrediction);
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(100, 0)]
    public void The_orbit_outlasts_a_loss_of_power_just_after_a_new_plan_of_the_same_epoch_is_stored(double laterS, int rejected)
    {
        TestFlight flight = Noisy(Spiral(), 600);
        flight.FlyTo(2000);
        byte[][] records = [.. flight.Bench.Hardware.Slots[..2].Select(slot => slot.ToArray())];
        FlightPlan next = Spiral(days: 20);
        next.Forces.EpochTtS += laterS;
        flight.Bench.Do(flight.Bench.Commands.Upload(next));
        records.CopyTo(flight.Bench.Hardware.Slots, 0);
        flight.Reset();
        flight.FlyTo(2010);
        flight.SendFix(flight.Fix(new Vec3(30, 0, 0)));
        Assert.Equal(rejected, flight.Bench.Events(EventId.FixRejected).Count);
    }

    [Theory]
    [InlineData(10)]
    [InlineData(600)]
    [InlineData(21_600)]
    public void It_recovers_from_thrust_that_it_did_not_expect(double intervalS)
    {
        TestFlight flight = Noisy(Spiral(), intervalS);
        double lostS = Math.Max(6000, 4 * intervalS);
        flight.FlyTo(lostS);
        flight.Truth.AdvanceTo(lostS + 0.999 * Math.Min(intervalS, 3000), new Thrust(ThrustFrame.Rtn, new Vec3(0, -0.6, 0.8)), false);
        flight.FlyTo(lostS + Math.Max(6000, 6 * intervalS));
        Assert.InRange(flight.Bench.Events(EventId.FixRejected).Count, 0, 2);
        Assert.Equal(FlightMode.Flying, flight.Bench.Housekeeping().Mode);
        Assert.InRange((LastEstimate(flight).PositionKm - flight.Truth.State.PositionKm.ToCore()).Length, 0, 0.05);
    }

    [Fact]
    public void A_receiver_that_is_wrong_for_a_while_does_not_cost_what_was_learnt()
    {
        TestFlight flight = Noisy(Spiral(), 60);
        flight.FlyTo(30_000);
        double sigma = flight.Bench.Parameter(ParameterId.ThrustScaleSigma);
        flight.SendsFixes = false;
        for (int second = 1; second <= 20; second++)
        {
            flight.FlyTo(30_000 + second);
            flight.SendFix(flight.Fix(new Vec3(3, 0, 0)));
        }

        flight.SendsFixes = true;
        flight.FlyTo(30_200);
        Assert.Equal(2, flight.Bench.Events(EventId.FixRunAccepted).Count);
        Assert.Equal(sigma, flight.Bench.Parameter(ParameterId.ThrustScaleSigma), 0.1 * sigma);
    }

    [Fact]
    public void An_Earth_fixed_fix_gives_the_orbit_of_the_inertial_one()
    {
        var flight = new TestFlight(Spiral(), LowOrbit) { SendsFixes = false };
        flight.FlyTo(100);

        // The ground's frames share nothing with the board's.
        Epoch epoch = Epoch.FromTtS(EpochTtS + 100);
        var given = new CartesianState(new Vec3(3000, -4000, 4800), new Vec3(5.9, 4.2, -0.2));
        CartesianState inertial = Ground.Frames.ToEme2000(CoordinateFrame.Itrf, epoch, given, 0);
        NavigationFix fix = flight.Fix() with { PositionKm = given.PositionKm, VelocityKmS = given.VelocityKmS };
        flight.Bench.Do(flight.Bench.Commands.SetTime(flight.NowUs), flight.Bench.Commands.Frame(CommandId.EarthFixedFix, fix));
        flight.FlyTo(101);
        Assert.InRange((LastEstimate(flight).PositionKm - inertial.PositionKm).Length, 0, 0.005);
        Assert.InRange((LastEstimate(flight).VelocityKmS - inertial.VelocityKmS).Length, 0, 5e-6);
    }

    [Fact]
    public void It_coasts_when_it_can_no_longer_tell_where_the_shadow_is_and_says_so()
    {
        var flight = new TestFlight(Spiral(), LowOrbit) { FixIntervalS = DayS, PositionSigmaKm = 5, VelocitySigmaKmS = 5e-3 };
        flight.FlyTo(DayS - 1);
        FixExpired expired = Assert.Single(flight.Bench.Events<FixExpired>());
        Assert.True(expired.IsTooUncertain);
        Assert.Equal(LowOrbit.PeriodS(Body.Earth.MuKm3S2) * 30 / 360, expired.MarginS, 5.0);
        Assert.InRange(flight.Burns[^1].EndS, 1000, expired.AgeS);
        Assert.Equal(FlightMode.NoFix, flight.Bench.Housekeeping().Mode);
    }

    [Fact]
    public void The_margin_covers_a_clock_whose_drift_is_not_yet_known()
    {
        FlightPlan plan = Spiral();
        plan.Thruster.ThrustN = 1e-4;
        var flight = new TestFlight(plan, LowOrbit) { FixIntervalS = DayS, DriftPpm = -900 };
        flight.Bench.Set(ParameterId.ClockTolerancePpm, 1000);
        flight.FlyTo(DayS - 1);
        Assert.InRange(flight.Burns.Count, 14, 17);
        Assert.Equal(0, flight.Truth.ThrustInShadowS);
    }

    [Fact]
    public void The_published_path_holds_the_burns_that_are_then_flown()
    {
        var flight = new TestFlight(Pattern(), TransferOrbit);
        flight.FlyTo(5000);
        flight.Bench.Set(ParameterId.PathStepS, 7200);
        flight.Bench.Do(flight.Bench.Commands.Frame(CommandId.ReportPath, []));
        flight.FlyTo(5100);
        List<PathPoint> path = [.. flight.Bench.Heard.Select(packet => packet.Data).OfType<PathPoint>()];
        Assert.Equal(Enumerable.Range(0, 13), path.Select(point => point.Index));
        foreach (PathPoint point in path.Skip(1))
        {
            flight.FlyTo(BoardTime.ToSeconds(EpochTtS, point.TimeUs));
            Assert.InRange((point.PositionKm - flight.Truth.State.PositionKm.ToCore()).Length, 0, 0.5);
        }

        Assert.True(flight.Burns.Sum(burn => burn.EndS - burn.StartS) > 20_000);
    }

    private static TestFlight Noisy(in FlightPlan plan, double intervalS) =>
        new(plan, LowOrbit) { FixIntervalS = intervalS, PositionSigmaKm = 0.01, VelocitySigmaKmS = 1e-4 };

    private static int Generation(TestFlight flight) => flight.Bench.Hardware.Slots[..2].Max(slot => SpacePacket.Read32(slot, 3));

    private static Estimate LastEstimate(TestFlight flight) =>
        flight.Bench.Send(flight.Bench.Commands.ReportHousekeeping()).Select(packet => packet.Data).OfType<Estimate>().Single();
}
