using static LowThrust.Flight.Tests.Plans;

namespace LowThrust.Flight.Tests;

/// <summary>Whenever a conjunction is dropped, or its path is not flown, the ground is told.</summary>
public class AvoidanceReportTests
{
    private const double ToldS = 100, TcaS = 20_000;

    [Theory]
    [InlineData("nothing", true, false)]
    [InlineData("nothing", false, false)]
    [InlineData("reset in a coast", true, false)]
    [InlineData("reset", true, true)]
    [InlineData("reset", false, true)]
    [InlineData("flame-out", true, true)]
    [InlineData("flame-out", false, true)]
    [InlineData("low bus", true, true)]
    [InlineData("empty tank", true, true)]
    [InlineData("low bus throughout", true, true)]
    [InlineData("disarmed throughout", true, true)]
    [InlineData("low bus, then reset", true, true)]
    public void Thrust_lost_before_the_encounter_is_reported_and_a_new_verdict_follows(string fault, bool coasts, bool isLost)
    {
        TestFlight rehearsal = Told(coasts), flight = Told(coasts);
        rehearsal.FlyTo(TcaS);
        Burn burn = rehearsal.Burns.First(flown => flown.StartS > ToldS);
        double middleS = 0.5 * (burn.StartS + burn.EndS);
        flight.FlyTo(
            fault == "reset in a coast" ? rehearsal.Burns[^1].EndS + 5
            : fault.EndsWith("throughout", StringComparison.Ordinal) ? burn.StartS - 5
            : middleS);
        Strike(flight, fault, untilS: burn.EndS + 100);
        flight.FlyTo(TcaS + 4000);
        Assert.Equal(isLost ? 1 : 0, flight.Bench.Events(EventId.AvoidanceDisturbed).Count);
        Assert.False(Assert.Single(flight.Bench.Events<AvoidanceDone>()).WasDisturbed);
        Assert.Equal(isLost ? 2 : 1, Verdicts(flight));
    }

    [Fact]
    public void A_board_that_cannot_fire_again_before_the_encounter_ends_it_as_disturbed()
    {
        TestFlight flight = Told(coasts: true);
        Strike(flight, "disarmed throughout", untilS: TcaS + 100);
        flight.FlyTo(TcaS + 200);
        Assert.Single(flight.Bench.Events<AvoidanceDisturbed>());
        Assert.True(Assert.Single(flight.Bench.Events<AvoidanceDone>()).WasDisturbed);
    }

    [Fact]
    public void After_a_reset_a_guided_transfer_does_not_wait_for_the_encounter()
    {
        FlightPlan plan = Spiral();
        plan.TrySetSteering(Steering.Coast);
        plan.Target = new Target { HasAxis = true, SemiMajorAxisKm = 6950, Minimize = Objective.Time };
        var flight = new TestFlight(plan, LowOrbit);
        flight.FlyTo(ToldS);
        flight.Bench.Do(flight.Bench.Commands.Conjunction(Notice(TcaS) with { MaxProbability = 0.5 }));
        flight.FlyTo(1000);
        flight.Reset();
        flight.FlyTo(TcaS - 1000);
        Assert.Single(flight.Bench.Events(EventId.AvoidanceDisturbed));
        Assert.Contains(flight.Burns, burn => burn.StartS > 1000);
    }

    [Fact]
    public void Thrust_lost_before_the_notice_is_not()
    {
        var flight = new TestFlight(Spiral(), LowOrbit);
        flight.FlyTo(10);
        Strike(flight, "low bus", untilS: 20);
        flight.FlyTo(ToldS);
        flight.Bench.Do(flight.Bench.Commands.Conjunction(Notice(TcaS)));
        flight.FlyTo(TcaS + 1);
        Assert.False(Assert.Single(flight.Bench.Events<AvoidanceDone>()).WasDisturbed);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Another_plan_drops_the_conjunction_aloud_even_if_power_fails_as_it_is_stored(bool powerFails)
    {
        TestFlight flight = Told(coasts: true);
        Bench bench = flight.Bench;
        bench.Do([.. powerFails ? [bench.Commands.CutPower(60_000)] : Array.Empty<byte[]>(), .. bench.Commands.Upload(Unshadowed())]);
        flight.FlyTo(ToldS + 20);
        flight.Reset();
        Assert.Equal(Status.Done, Assert.Single(bench.Events<AvoidanceFailed>()).Status);
        Assert.Equal((CommandWriter.IdOf(Unshadowed()), FlightMode.Disarmed), (bench.Housekeeping().PlanId, bench.Housekeeping().Mode));
    }

    [Fact]
    public void The_board_holds_four_through_a_reset_takes_updates_and_refuses_a_fifth()
    {
        var flight = new TestFlight(Spiral(), LowOrbit);
        Bench bench = flight.Bench;
        ConjunctionCommand Harmless(double tcaS) => Notice(tcaS) with { MaxProbability = 0.5 };

        // No time has been given yet.
        bench.Do(new[] { 3, 1, 4, 2 }.Select(order => bench.Commands.Conjunction(Harmless(TcaS + 1000 * order))));
        Assert.Equal(Rejection.AvoidanceBusy, bench.Answer(bench.Commands.Conjunction(Harmless(TcaS))));
        bench.Do(bench.Commands.Conjunction(Harmless(TcaS + 2030)));
        flight.FlyTo(ToldS);
        flight.Reset();
        flight.FlyTo(TcaS + 5000);
        Assert.Equal(
            [1000, 2030, 3000, 4000],
            bench.Heard.Where(packet => packet.Data is FlightEvent { Id: EventId.AvoidanceDone })
                .Select(packet => Math.Round(BoardTime.ToSeconds(EpochTtS, packet.TimeUs) - TcaS)));
        Assert.DoesNotContain(bench.Heard, packet => packet.Report == ReportId.Fault);
    }

    private static int Verdicts(TestFlight flight) => flight.Bench.Heard.Count(packet =>
        packet.Data is FlightEvent { Id: EventId.AvoidancePlanned or EventId.AvoidanceNotNeeded or EventId.AvoidanceInsufficient });

    private static ConjunctionCommand Notice(double tcaS) => new()
    {
        TcaUs = BoardTime.ToUs(EpochTtS, tcaS),
        PositionRtnKm = new Vec3(0.01, 0, 0),
        VelocityRtnKmS = new Vec3(0, -7.6, 7.6),
        OwnCovarianceKm2 = new RtnCovariance { Rr = 0.01, Tt = 0.25, Nn = 0.01 },
        OtherCovarianceKm2 = new RtnCovariance { Rr = 0.01, Tt = 0.25, Nn = 0.01 },
        RadiusKm = 0.02,
        MaxProbability = 1e-5,
    };

    private static TestFlight Told(bool coasts)
    {
        FlightPlan plan = Spiral();
        Assert.True(!coasts || plan.TrySetSteering(Steering.Coast));
        var flight = new TestFlight(plan, LowOrbit);
        flight.FlyTo(ToldS);
        flight.Bench.Do(flight.Bench.Commands.Conjunction(Notice(TcaS)));
        flight.FlyTo(ToldS + 10);
        Assert.Single(flight.Bench.Events(EventId.AvoidancePlanned));
        return flight;
    }

    private static void Strike(TestFlight flight, string fault, double untilS)
    {
        Bench bench = flight.Bench;
        if (fault.StartsWith("low bus", StringComparison.Ordinal))
        {
            flight.Sensors = Bench.Healthy with { BusMv = 0 };
            flight.FlyTo(untilS);
            flight.Sensors = Bench.Healthy;
        }
        else if (fault == "flame-out")
        {
            flight.HasFlame = false;
            flight.FlyTo(flight.TimeS + 5);
            flight.HasFlame = true;
        }
        else if (fault == "empty tank")
        {
            bench.Set(ParameterId.PropellantUsedKg, 100);
        }
        else if (fault == "disarmed throughout")
        {
            bench.Do(bench.Commands.Disarm());
            flight.FlyTo(untilS);
            bench.Do(bench.Commands.Arm(bench.Housekeeping().PlanId));
        }

        if (fault.Contains("reset", StringComparison.Ordinal))
        {
            flight.Reset();
        }
    }
}
