using static LowThrust.Flight.Tests.Plans;

namespace LowThrust.Flight.Tests;

/// <summary>Input that passes its checksum, and must not be believed all the same.</summary>
public class DoubtTests
{
    [Theory]
    [InlineData(1500)]
    [InlineData(-1500)]
    public void A_wild_time_is_not_flown_on(double errorS)
    {
        var flight = new TestFlight(Spiral(), LowOrbit);
        flight.FlyTo(7000);
        byte[] wild = flight.Bench.Commands.SetTime(flight.NowUs + (long)(errorS * 1e6));
        flight.Bench.Send([.. wild, .. wild]);
        flight.SendsFixes = false;
        flight.FlyTo(15_000);
        flight.SendsFixes = true;
        flight.FlyTo(30_000);
        Assert.Equal(0, flight.Truth.ThrustInShadowS);
        Assert.Equal(FlightMode.Flying, flight.Bench.Housekeeping().Mode);
    }

    [Fact]
    public void A_large_correction_of_the_time_is_flown_on_once_the_next_time_and_a_fix_bear_it_out()
    {
        var flight = new TestFlight(Unshadowed(), LowOrbit) { FixIntervalS = DayS };
        foreach ((double timeS, FlightMode mode) in new[] { (100.0, FlightMode.NoTime), (110, FlightMode.NoFix) })
        {
            flight.FlyTo(timeS);
            flight.Bench.Send(flight.Bench.Commands.SetTime(flight.NowUs + 60_000_000));
            Assert.Equal(mode, flight.Bench.Housekeeping().Mode);
        }

        // The fix agrees if it is where the board's own orbit leads by the new time.
        var ahead = new TestFlight(Unshadowed(), LowOrbit);
        ahead.FlyTo(170);
        flight.Bench.Do(flight.Bench.Commands.Fix(ahead.Fix() with { PositionSigmaKm = 0.1, VelocitySigmaKmS = 1e-4 }));
        flight.FlyTo(111);
        Assert.Equal(FlightMode.Flying, flight.Bench.Housekeeping().Mode);
    }

    [Theory]
    [InlineData(29, Rejection.None)]
    [InlineData(31, Rejection.TimeInDoubt)]
    public void A_first_time_after_a_month_s_silence_needs_a_second(int days, Rejection expected)
    {
        var flight = new TestFlight(Spiral(), LowOrbit);
        flight.FlyTo(100);
        flight.Reset();
        long laterUs = flight.NowUs + days * 86_400_000_000;
        Assert.Equal(expected, flight.Bench.Answer(flight.Bench.Commands.SetTime(laterUs)));
        flight.FlyTo(101);
        Assert.Equal(Rejection.None, flight.Bench.Answer(flight.Bench.Commands.SetTime(laterUs + 1_000_000)));
    }

    [Fact]
    public void A_correction_that_the_margin_allowed_for_cuts_no_burn()
    {
        FlightPlan plan = Spiral();
        plan.Thruster.MinBurnS = 600;
        var flight = new TestFlight(plan, LowOrbit) { DriftPpm = 200, FixIntervalS = 2 * DayS };
        flight.Bench.Set(ParameterId.ClockTolerancePpm, 250);
        for (flight.FlyTo(DayS); !flight.IsFiring || flight.TimeS > flight.EdgesS[^1] + 300;)
        {
            flight.FlyTo(flight.TimeS + 100);
        }

        flight.Bench.Do(flight.Bench.Commands.SetTime(flight.NowUs));
        Assert.Single(flight.Bench.Events(EventId.TimeStepped));
        Assert.True(flight.Bench.Hardware.Enable);
    }

    [Theory]
    [InlineData(0.5, 600)]
    [InlineData(5, 20)]
    public void A_slight_doubt_of_the_orbit_lets_a_burn_reach_its_minimum_length(double missKm, double endS)
    {
        FlightPlan plan = Unshadowed();
        plan.Thruster.MinBurnS = 600;
        var flight = new TestFlight(plan, LowOrbit);
        flight.FlyTo(20);
        flight.SendFix(flight.Fix(new Vec3(missKm, 0, 0)));
        flight.FlyTo(3000);
        Assert.Equal([0, endS], flight.EdgesS, (a, b) => Math.Abs(a - b) < 1e-3);
        Assert.Equal(FlightMode.NoFix, flight.Bench.Housekeeping().Mode);
    }

    [Theory]
    [InlineData(1000)]
    [InlineData(1e300)]
    public void A_wild_fix_cannot_pass_by_stating_a_vast_error(double sigmaKm)
    {
        var flight = new TestFlight(Spiral(), LowOrbit);
        flight.FlyTo(4000);
        var behind = new TestFlight(Spiral(), LowOrbit);
        behind.Truth.CoastTo(3800);
        flight.SendFix(behind.Fix() with { TimeUs = flight.NowUs, PositionSigmaKm = sigmaKm });
        Assert.Single(flight.Bench.Events(EventId.FixRejected));
    }

    [Fact]
    public void A_receiver_that_has_become_noisy_for_good_is_followed()
    {
        var flight = new TestFlight(Spiral(), LowOrbit) { FixIntervalS = 600 };
        flight.FlyTo(2000);
        (flight.PositionSigmaKm, flight.VelocitySigmaKmS) = (3, 3e-3);
        flight.FlyTo(20_000);
        Assert.InRange(flight.Bench.Events(EventId.FixRejected).Count, 0, 2);
        Assert.Equal(FlightMode.Flying, flight.Bench.Housekeeping().Mode);
    }

    [Fact]
    public void One_damaged_slot_cannot_undo_a_disarming()
    {
        var flight = new TestFlight(Unshadowed(), LowOrbit);
        flight.FlyTo(100);
        flight.Bench.Do(flight.Bench.Commands.Disarm());
        foreach (byte[] slot in flight.Bench.Hardware.Slots[..2])
        {
            slot[20] ^= 1;
            Assert.Equal(FlightMode.Disarmed, new Bench(flight.Bench.Hardware).Housekeeping().Mode);
            slot[20] ^= 1;
        }
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(1e300)]
    public void A_stored_parameter_out_of_range_is_not_used_and_the_board_starts_disarmed(double maxFixAgeS)
    {
        var flight = new TestFlight(Unshadowed(), LowOrbit);
        foreach (byte[] slot in flight.Bench.Hardware.Slots[..2])
        {
            int crcOffset = SlotPair.HeaderBytes + SpacePacket.Read16(slot, 1);
            SpacePacket.Write64(slot, SlotPair.HeaderBytes + 1, BitConverter.DoubleToInt64Bits(maxFixAgeS));
            SpacePacket.Write32(slot, crcOffset, (int)Crc32.Of(slot.AsSpan(0, crcOffset)));
        }

        flight.Reset();
        Assert.Equal(Parameters.Default(ParameterId.MaxFixAgeS), flight.Bench.Parameter(ParameterId.MaxFixAgeS));
        Assert.Equal(FlightMode.Disarmed, flight.Bench.Housekeeping().Mode);
    }
}
