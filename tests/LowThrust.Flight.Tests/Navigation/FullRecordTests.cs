using LowThrust.Ground;
using static LowThrust.Flight.Tests.Plans;

namespace LowThrust.Flight.Tests;

public class FullRecordTests
{
    [Fact]
    public void The_record_holds_the_filter_four_conjunctions_their_reckoning_and_a_full_duty_window()
    {
        FlightPlan plan = Unshadowed();
        plan.Thruster = ScenarioFile.Parse("""
            epoch = 2026-03-20T12:00:00Z
            duration_days = 1
            orbit = { a_km = 6878, e = 0, i_deg = 0 }
            spacecraft = { mass_kg = 200, dry_mass_kg = 100 }
            thruster = { thrust_n = 0.05, isp_s = 1500, max_burn_s = 60, min_coast_s = 60, max_duty = 0.9, duty_window_s = 10000 }
            """).Thruster;
        var flight = new TestFlight(plan, LowOrbit) { FixIntervalS = 600 };
        flight.FlyTo(100);
        for (int index = 0; index < 4; index++)
        {
            flight.Bench.Do(flight.Bench.Commands.Conjunction(new ConjunctionCommand
            {
                TcaUs = BoardTime.ToUs(EpochTtS, 20_000 + 3000 * index),
                PositionRtnKm = new Vec3(5, 0, 0),
                VelocityRtnKmS = new Vec3(0, -7.6, 7.6),
                OtherCovarianceKm2 = new RtnCovariance { Rr = 0.01, Tt = 0.25, Nn = 0.01 },
                RadiusKm = 0.02,
                MaxProbability = 1e-5,
            }));
        }

        flight.FlyTo(5000);
        Assert.True(flight.Burns.Count > 32);
        Assert.Empty(flight.Bench.Events(EventId.StorageFailed));
        Assert.InRange(SpacePacket.Read16(flight.Bench.Hardware.Slots[0], 1), 1700, BoardLimits.StateSlotBytes - SlotPair.OverheadBytes);
        flight.Reset();
        Assert.Equal(Restored.Plan | Restored.Parameters | Restored.Arming, flight.Bench.Events<Booted>()[^1].Restored);
    }
}
