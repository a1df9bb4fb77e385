using System.Runtime.CompilerServices;
using LowThrust.Core;
using LowThrust.Core.Guidance;
using LowThrust.Flight;
using LowThrust.Ground;
using LowThrust.Hil;
using LowThrust.Testing;
using static LowThrust.Guidance.Tests.Arrivals;

namespace LowThrust.Guidance.Tests;

public class OnboardTests
{
    [Fact]
    public void A_weak_thruster_in_the_full_world_arrives_for_little_more_than_a_plan_that_knew()
    {
        Scenario scenario = Case("plan-gto-geo-eclipses");
        scenario = scenario with
        {
            Forces = scenario.Forces with { Shadow = ShadowModel.Cone },
            Thruster = scenario.Thruster with { ShadowMarginS = 60 },
            Simulation =
                new Simulation(ThrustScale: 0.96, FixIntervalS: 43200, PositionNoiseM: 100, VelocityNoiseMS: 0.1, TruthForces.Full),
        };
        FlightResult flight = AssertFlies(new FlightSetup(scenario));
        Scenario known = scenario with { Thruster = scenario.Thruster with { ThrustN = 0.96 * scenario.Thruster.ThrustN } };
        double plannedKmS = TransferPlanner.Plan(known, null, null, TestContext.Current.CancellationToken).Trajectory.DeltaVKmS;
        TestContext.Current.TestOutputHelper!.WriteLine($"flown {flight.Plant.Orbit.DeltaVKmS:F4} km/s, planned {plannedKmS:F4} km/s");
        Assert.InRange(flight.Plant.Orbit.DeltaVKmS / plannedKmS, 0.95, 1.03);
    }

    [Fact]
    public void The_quickest_transfer_ends_within_a_revolution_of_the_grounds_and_stops()
    {
        FlightResult flight = AssertFlies(new FlightSetup(LastRevolutions.Minimising(Objective.Time)));
        Scenario scenario = flight.Scenario, known = scenario with { Thruster = scenario.Thruster.Scaled(0.96) };
        double plannedS = TransferPlanner.Plan(known, null, null, TestContext.Current.CancellationToken).Scenario.DurationS;
        Assert.InRange(flight.Burns[^1].EndS, 0.9 * plannedS, plannedS + scenario.Start.Orbit.PeriodS(scenario.MuKm3S2));
        Assert.InRange(flight.Board.ArrivalS!.Value - flight.Burns[^1].EndS, 0, scenario.Simulation.FixIntervalS);
    }

    [Fact]
    public void After_a_reset_it_plans_afresh_and_arrives()
    {
        FlightResult flight = AssertFlies(new FlightSetup(LastRevolutions) { Faults = [new Fault(FaultKind.Reset, 4 * Scenario.DayS)] });
        Assert.Equal(2, flight.Board.Of(EventId.Booted).Count());
    }

    [Fact]
    public void A_start_on_target_reports_its_arrival_and_never_fires()
    {
        Assert.Empty(AssertFlies(new FlightSetup(LastRevolutions.Minimising(Objective.Time) with { Start = Geostationary })).Burns);
    }

    [Theory]
    [InlineData(1, 1.0, 20)]
    [InlineData(2, 9.0, 1999)]
    public void A_target_out_of_reach_is_reported_and_costs_no_propellant(int code, double days, double dryMassKg)
    {
        Scenario scenario =
            LastRevolutions with { DurationS = days * Scenario.DayS, Thruster = LastRevolutions.Thruster with { DryMassKg = dryMassKg } };
        FlightResult flight = FlightRun.Emulate(new FlightSetup(scenario));
        Assert.Equal((Shortage)code, flight.Board.Of<TargetUnreachable>().First().Data.Shortage);
        Assert.Null(flight.Board.ArrivalS);
        Assert.Empty(flight.Burns);
    }

    [Fact]
    public void The_M7_gives_the_same_bits_within_its_budgets()
    {
        var setup = new FlightSetup(LastRevolutions);
        using IBoardLink link = BoardLinks.Open("qemu", Repository.PathOf("artifacts/firmware/mps2-an500.elf"));
        FlightResult flight = FlightRun.Fly(setup, link);
        Assert.Equal(AssertFlies(setup).TelemetrySha256, flight.TelemetrySha256);
        Assert.Equal([false, true], flight.Board.Of<Replanned>().Select(replanned => replanned.Data.IsTrimmed).Distinct());
        Assert.InRange((long)flight.Board.Timing!.Value.WorstTickWork, 1, 1_000_000);
    }

    [Fact]
    public void Guidance_fits_its_memory()
    {
        Assert.Equal(Replanner<ScalarLanes>.MemoryLength, TransferSolver<ScalarLanes>.MemoryLength(Replanner<ScalarLanes>.Nodes));
        TestContext.Current.TestOutputHelper!.WriteLine($"{Unsafe.SizeOf<OnboardGuidance<ScalarLanes>>()} bytes");
        Assert.InRange(Unsafe.SizeOf<OnboardGuidance<ScalarLanes>>(), 1, 32 * 1024);
    }

    private static FlightResult AssertFlies(FlightSetup setup)
    {
        FlightResult flight = FlightRun.Emulate(setup);
        AssertNear(setup.Scenario, flight.Final.Orbit);
        Assert.Single(flight.Board.Of(EventId.Arrived));
        Assert.Equal(0, flight.Plant.Orbit.ThrustInShadowS);
        return flight;
    }
}
