using LowThrust.Core;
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

    [Fact]
    public void A_target_beyond_the_tank_is_reported_and_costs_no_propellant()
    {
        Scenario scenario = LastRevolutions with { Thruster = LastRevolutions.Thruster with { DryMassKg = 1999 } };
        FlightResult flight = FlightRun.Emulate(new FlightSetup(scenario));
        Assert.Equal(Shortage.Propellant, flight.Board.Of<TargetUnreachable>().First().Data.Shortage);
        Assert.Null(flight.Board.ArrivalS);
        Assert.Empty(flight.Burns);
    }

    [Fact]
    public void With_too_little_time_it_says_so_at_once_and_flies_toward_the_target()
    {
        Scenario scenario = Case("plan-leo-raise").Minimising(Objective.Propellant).Lasting(2 * Scenario.DayS);
        FlightResult flight = FlightRun.Emulate(new FlightSetup(scenario));
        var warning = flight.Board.Of<TargetUnreachable>().First();
        Assert.Equal(Shortage.Time, warning.Data.Shortage);
        Assert.InRange(warning.TimeS, 0, 2 * scenario.Simulation.FixIntervalS);
        Assert.InRange(warning.Data.Needed / Scenario.DayS, 21, 24);
        Assert.InRange(Averaged(scenario, flight.Final).SemiMajorAxisKm - Averaged(scenario, scenario.Start).SemiMajorAxisKm, 12, 18);
    }

    [Theory]
    [InlineData("long-coasts", 7.0, 15.0)]
    [InlineData("long-warm-up", 27.2, 29.1)]
    [InlineData("fixed-length-burns", 8.0, 21.6)]
    public void Under_tight_limits_it_flies_near_the_linear_optimum(string name, double days, double deltaVMS)
    {
        FlightResult flight = AssertFlies(new FlightSetup(Own(name).Minimising(Objective.Time)));
        Assert.InRange(flight.Burns[^1].EndS / Scenario.DayS / days, 0.9, 1.1);
        Assert.InRange(1e3 * flight.Plant.Orbit.DeltaVKmS / deltaVMS, 0.9, 1.1);
    }

    [Theory]
    [InlineData("short-burns-turn-plane")]
    [InlineData("long-rests-turn-plane")]
    [InlineData("long-rests-keep-shape")]
    public void It_does_not_count_on_thrust_in_places_that_legal_burns_cannot_keep_to(string name) =>
        Assert.InRange(OverPlan(Pass(Own(name))), 0.9, 1.1);

    [Theory]
    [InlineData("duty-rested-by-night")]
    [InlineData("large-battery")]
    [InlineData("battery-bars-best-place")]
    [InlineData("late-within-tolerance")]
    public void It_arrives_where_that_takes_all_that_the_limits_allow(string name) => Assert.NotNull(Pass(Own(name)).Board.ArrivalS);

    /// <summary>The first must change the side on which it reaches its eccentricity, and the second sinks through doubtful air.</summary>
    [Theory]
    [InlineData(5042)]
    [InlineData(5189)]
    public void With_weeks_to_spare_it_fights_neither_J3_nor_the_air(int seed) => Assert.InRange(OverPlan(PassSeeded(seed)), 0.9, 1.1);

    [Fact]
    public void A_battery_sets_the_pace_and_is_never_overdrawn()
    {
        FlightResult flight = Pass(Own("cubesat-battery"));
        Assert.InRange(flight.Board.ArrivalS!.Value / Scenario.DayS, 18, 22);
        Assert.Empty(flight.Board.Of<InterlockTripped>());
    }

    [Fact]
    public void With_a_plan_that_knows_no_drag_it_finds_the_floor_and_climbs()
    {
        FlightResult flight = Pass(Own("climb-from-300"));
        double startKm = Averaged(flight.Scenario, flight.Scenario.Start).SemiMajorAxisKm;
        Assert.True(Averaged(flight.Scenario, flight.TruthAt(Scenario.DayS).ToCore(flight.Scenario.MuKm3S2)).SemiMajorAxisKm > startKm);
        Assert.InRange(flight.Board.Of<FloorReached>().First().TimeS, 0, 0.5 * Scenario.DayS);
    }

    [Fact]
    public void A_climb_that_begins_with_no_solution_still_arrives() =>
        Assert.InRange(Pass(Own("barely-climbing")).Plant.Orbit.DeltaVKmS, 0.085, 0.1);

    /// <summary>Unforeseen, J3 leaves an eccentricity to be mended in the last days, for a third more in all.</summary>
    [Fact]
    public void With_a_plan_that_knows_only_J2_it_learns_J3()
    {
        FlightResult flight = Pass(ScenarioFile.Parse("""
            epoch = 2026-11-15T12:00:00Z
            duration_days = 26.6
            orbit = { a_km = 6690.133, e = 0.001, i_deg = 98.914, raan_deg = 34.3, argp_deg = 223.5 }
            spacecraft = { mass_kg = 14, area_m2 = 0.0635 }
            thruster = { thrust_n = 0.000651, isp_s = 1424, shadow_margin_s = 43, min_burn_s = 99, warm_up_s = 77 }
            forces = { shadow = "cone", shadow_pad_km = 10, drag = true }
            target = { a_km = 6692.633, e = 0.0014 }
            simulation = { forces = "full", density_scale = 1.46, position_noise_m = 10, velocity_noise_m_s = 0.01 }
            """));
        Assert.InRange(OverPlan(flight), 0.9, 1.1);
    }

    [Fact]
    public void Drag_that_the_thruster_cannot_match_is_reported_within_hours_and_fought()
    {
        Scenario scenario = Own("climb-from-300").Lasting(Scenario.DayS);
        FlightResult flight = FlightRun.Emulate(new FlightSetup(scenario with { Thruster = scenario.Thruster with { ThrustN = 0.008 } }));
        Assert.InRange(flight.Board.Of<TargetUnreachable>().First(said => said.Data.Shortage == Shortage.Drag).TimeS, 0, 6 * 3600);
        Assert.InRange(flight.Burns.Sum(burn => burn.EndS - burn.StartS) / scenario.DurationS, 0.45, 0.65);
    }

    /// <summary>
    /// None is lost, all pass the rig's verdicts, and nineteen in twenty spend within a tenth of a plan that knew the truth.
    /// </summary>
    [Fact]
    public void Seeded_flights_in_low_orbit_arrive_for_about_what_the_ground_would_spend()
    {
        List<double> ratios = [.. Seeds("LOWTHRUST_FLIGHTS", 6).Select(PassSeeded).Select(OverPlan)];
        Assert.InRange(ratios.Count(ratio => ratio > 1.1), 0, Math.Ceiling(ratios.Count / 20.0));
    }

    [Fact]
    public void The_M7_gives_the_same_bits_within_its_budgets()
    {
        var setup = new FlightSetup(LastRevolutions);
        using IBoardLink link = BoardLinks.Open("qemu", Repository.PathOf("artifacts/firmware/mps2-an500.elf"));
        FlightResult flight = FlightRun.Fly(setup, link);
        Assert.Equal(AssertFlies(setup).TelemetrySha256, flight.TelemetrySha256);
        Assert.InRange((long)flight.Board.Timing!.Value.WorstTickWork, 1, 1_000_000);
    }

    private static FlightResult PassSeeded(int seed) =>
        Pass(ScenarioFile.Parse(LowOrbitJobs.ToFly(seed), $"seed {seed}", TestCase.CheckKeys));

    private static double OverPlan(FlightResult flight) => flight.Plant.Orbit.DeltaVKmS / Plan(TrueWorld.Of(flight)).Trajectory.DeltaVKmS;

    private static FlightResult AssertFlies(FlightSetup setup)
    {
        FlightResult flight = FlightRun.Emulate(setup);
        AssertOnTarget(setup.Scenario, flight.Final);
        Assert.Single(flight.Board.Of(EventId.Arrived));
        Assert.Equal(0, flight.Plant.Orbit.ThrustInShadowS);
        return flight;
    }
}
