using LowThrust.Core;
using LowThrust.Core.Guidance;
using LowThrust.Flight;
using LowThrust.Ground;
using LowThrust.Hil;
using static LowThrust.Guidance.Tests.Arrivals;

namespace LowThrust.Guidance.Tests;

/// <summary>Places, planes, holds and phases. Flights are in closed loop under the real forces, and pass all the rig's verdicts.</summary>
public class MissionTests
{
    private const double EarthMu = 398600.4418, EarthKm = 6378.137, J2 = 1.08262668e-3, RadPerDeg = Math.PI / 180;

    [Fact]
    public void A_geostationary_slot_is_kept_for_a_year_for_little_more_than_the_Sun_and_Moon_take() =>
        Assert.InRange(DeltaVMS(Pass(ScenarioFile.Read(Repository.PathOf("examples/geo-year.toml")))), 47, 55);

    [Theory]
    [InlineData(Objective.Propellant)]
    [InlineData(Objective.Time)]
    public void A_named_longitude_at_the_end_of_a_spiral_costs_next_to_nothing(Objective objective)
    {
        string text = File.ReadAllText(Repository.Case("plan-gto-geo-eclipses"));
        Scenario named = ScenarioFile.Parse(text.Replace("a_km = 42164.0", "longitude_deg = 172.0", StringComparison.Ordinal));
        Trajectory flown = Arrive(named.Minimising(objective)).Trajectory;
        Assert.InRange(flown.DeltaVKmS / Plan(ScenarioFile.Parse(text).Minimising(objective)).Trajectory.DeltaVKmS, 0.99, 1.01);

        // The Earth rotation angle of the IERS Conventions, which counts from the x axis of EME2000.
        double days = (named.Forces.EpochTtS + flown.Final.TimeS - 69.184) / Scenario.DayS;
        double greenwichDeg = 360 * (0.7790572732640 + 1.00273781191135448 * days);
        Vec3 position = flown.Final.Orbit.ToCartesian(EarthMu).PositionKm;
        Assert.Equal(0, Math.IEEERemainder(Math.Atan2(position.Y, position.X) / RadPerDeg - greenwichDeg - 172, 360), 0.06);
    }

    [Theory]
    [InlineData("slats-hold")]
    [InlineData("goce-hold")]
    [InlineData("height-hold")]
    public void A_very_low_orbit_is_held_for_about_what_drag_takes(string name)
    {
        FlightResult flight = Pass(Own(name));
        Assert.InRange(flight.Plant.Orbit.DeltaVKmS / flight.Plant.Orbit.DragDeltaVKmS, 0.85, 1.12);
        Assert.DoesNotContain(flight.Burns, burn => burn.StartS > Scenario.DayS && burn.Thrust.Direction.X < 0);
        Assert.Equal(name == "goce-hold", flight.Plant.Orbit.ThrustInShadowS > 0);
    }

    [Fact]
    public void Thirty_degrees_along_the_orbit_cost_nearly_as_little_as_two_impulses()
    {
        const double PeriodS = 5735, DurationS = 20 * Scenario.DayS;
        Scenario Slot(double axisKm) => ScenarioFile.Parse(FormattableString.Invariant($$"""
            epoch = 2026-03-20T12:00:00Z
            duration_days = 20
            orbit = { a_km = {{axisKm}}, e = 0.0005, i_deg = 53 }
            spacecraft = { mass_kg = 260, area_m2 = 0.2 }
            thruster = { thrust_n = 0.05, isp_s = 1600, min_burn_s = 60, warm_up_s = 60, shadow_margin_s = 20 }
            forces = { shadow = "cone", gravity_degree = 12, drag = true, sun_moon = true }
            target = { slot_period_s = {{PeriodS}}, slot_node_s = {{PeriodS / 12}} }
            simulation = { forces = "real", position_noise_m = 10, velocity_noise_m_s = 0.01, fix_interval_s = 1800 }
            """));

        // It starts at the node, at the slot's own mean height.
        Scenario rough = Slot(6934);
        double axisKm = rough.Target!.Value.SemiMajorAxisKm, impulsiveMS = 2e3 * axisKm * 30 * RadPerDeg / (3 * DurationS);
        Assert.InRange(DeltaVMS(Pass(Slot(6934 + axisKm - Averaged(rough, rough.Start).SemiMajorAxisKm))) / impulsiveMS, 0.9, 1.15);
    }

    /// <summary>
    /// The node's rate goes as the axis to the power -7/2, and as the cosine of the inclination. Both are changed and restored.
    /// </summary>
    [Theory]
    [InlineData("plane-drift")]
    [InlineData("local-time")]
    public void A_plane_is_reached_by_drifting_for_what_the_closed_form_gives(string name)
    {
        Scenario scenario = Own(name);
        KeplerianElements start = Averaged(scenario, scenario.Start);
        Constraint node = scenario.Target!.Value[TargetElement.NodeRad];
        double speedKmS = Math.Sqrt(EarthMu / start.SemiMajorAxisKm);
        double rateRadS = -1.5 * J2 * Math.Pow(EarthKm / start.SemiMajorAxisKm, 2)
            * speedKmS / start.SemiMajorAxisKm * Math.Cos(start.InclinationRad);
        double coastedRad = Averaged(scenario, ScenarioRunner.Run(scenario with { Steering = SteeringPlan.Coast }).Final).RaanRad;
        double turnRad = Math.IEEERemainder(node.Value + node.RatePerS * scenario.DurationS - coastedRad, 2 * Math.PI);
        double leverage = Math.Sqrt(7 * 7 + Math.Pow(Math.Tan(start.InclinationRad), 2));
        double impulsiveMS = 2e3 * speedKmS * Math.Abs(turnRad / (rateRadS * scenario.DurationS)) / leverage;
        Assert.InRange(DeltaVMS(Pass(scenario)) / impulsiveMS, 0.9, 1.15);
    }

    [Fact]
    public void A_frozen_orbit_is_reached_and_then_stays_frozen_for_next_to_nothing()
    {
        Scenario scenario = Own("frozen-orbit");
        FlightResult flight = Pass(scenario);
        Assert.Equal(90, Averaged(scenario, flight.Final).ArgPeriapsisRad / RadPerDeg, 10.0);
        double lateS = flight.Burns.Where(burn => burn.StartS > 5 * Scenario.DayS).Sum(burn => burn.EndS - burn.StartS);
        Assert.InRange(lateS * scenario.Thruster.ThrustN / scenario.Start.MassKg, 0, 0.5);
    }

    /// <summary>One impulse would take 87 m/s to bring the perigee to 150 km.</summary>
    [Fact]
    public void A_disposal_leaves_to_the_air_what_it_can_and_never_fights_it()
    {
        string text = File.ReadAllText(Own("height-hold").File).Replace("6731.7", "6828", StringComparison.Ordinal)
            .Replace("a_km = 6727.5, hold = true", "perigee_altitude_km = 50", StringComparison.Ordinal);
        Scenario scenario = ScenarioFile.Parse(text).Lasting(30 * Scenario.DayS);
        Assert.Contains(scenario.Warnings, warning => warning.Contains("150 km", StringComparison.Ordinal));
        FlightResult flight = Pass(scenario);
        Assert.InRange(DeltaVMS(flight), 50, 87);
        Assert.All(flight.Burns, burn => Assert.True(burn.Thrust.Direction.X < 0));
        Assert.Equal(1, flight.Plant.Orbit.DeltaVKmS / Plan(scenario).Trajectory.DeltaVKmS, 0.1);
    }

    /// <summary>One impulse at the apogee would take 98 m/s. Only with no air does the apogee stay where the target has it.</summary>
    [Theory]
    [InlineData("full", 104, 0.85)]
    [InlineData("matched", 115, 3.8)]
    public void A_disposal_by_axis_and_eccentricity_leaves_the_apogee_to_the_air(string forces, double mostMS, double withinKm)
    {
        FlightResult flight = Pass(ScenarioFile.Parse($$"""
            epoch = 2026-03-20T12:00:00Z
            duration_days = 60
            orbit = { a_km = 6928.137, e = 0, i_deg = 53 }
            spacecraft = { mass_kg = 250, dry_mass_kg = 245, area_m2 = 4 }
            thruster = { thrust_n = 0.05, isp_s = 1600, shadow_margin_s = 30 }
            forces = { shadow = "cone", shadow_pad_km = 10 }
            target = { a_km = 6753.137, e = 0.025914, minimize = "time" }
            simulation = { forces = "{{forces}}", position_noise_m = 10, velocity_noise_m_s = 0.01 }
            """));
        Assert.InRange(DeltaVMS(flight), 92, mostMS);
        KeplerianElements mean = Averaged(flight.Scenario, flight.Final);
        Assert.Equal(6578.137, mean.SemiMajorAxisKm * (1 - mean.Eccentricity), withinKm);
    }

    [Fact]
    public void A_low_perigee_is_a_disposal_once_the_board_has_learnt_of_the_air()
    {
        FlightResult flight = Pass(ScenarioFile.Parse("""
            epoch = 2027-03-11T03:00:00Z
            duration_days = 14
            orbit = { a_km = 6698, e = 0.002, i_deg = 28.4 }
            spacecraft = { mass_kg = 50, area_m2 = 0.77 }
            thruster = { thrust_n = 0.011, isp_s = 800, shadow_margin_s = 40 }
            forces = { shadow = "cone" }
            target = { perigee_altitude_km = 240 }
            simulation = { forces = "full", density_scale = 1.5 }
            """));
        Assert.InRange(flight.Board.ArrivalS!.Value / Scenario.DayS, 3, 10);
        Assert.All(flight.Burns, burn => Assert.True(burn.Thrust.Direction.X < 0));
    }

    [Fact]
    public void One_upload_flies_a_life_through_a_storm_and_a_reset()
    {
        FlightResult flight = Pass(Own("short-life"));
        Assert.Equal([0, 1, 1, 2], flight.Board.Of<PhaseBegan>().Select(began => began.Data.Phase));
        Assert.Single(flight.Board.Of<Arrived>());
        Assert.Empty(flight.Board.Of<LeavingBox>());
        Assert.Empty(flight.Board.Of<ReserveReached>());
    }

    [Fact]
    public void The_M7_flies_a_life_to_the_same_bits_within_its_budget()
    {
        FlightSetup setup = TestCase.Of(Own("short-life")).Setup;
        using IBoardLink link = BoardLinks.Open("qemu", Repository.PathOf("artifacts/firmware/mps2-an500.elf"));
        FlightResult flight = FlightRun.Fly(setup, link);
        Assert.Equal(FlightRun.Emulate(setup).TelemetrySha256, flight.TelemetrySha256);
        Assert.InRange((long)flight.Board.Timing!.Value.WorstTickWork, 1, 1_000_000);
    }

    [Fact]
    public void It_warns_when_a_phase_runs_into_the_propellant_of_a_later_one()
    {
        Scenario scenario = Own("short-life");
        scenario = scenario with { Thruster = scenario.Thruster with { DryMassKg = 259.85 } };
        var warning = FlightRun.Emulate(TestCase.Of(scenario).Setup).Board.Of<ReserveReached>().First();
        Assert.Equal(0, warning.Data.Phase);
        Assert.InRange(warning.Data.NeededKg, 0.1, 0.25);
    }

    [Fact]
    public void A_hold_that_the_thruster_cannot_keep_warns_before_it_leaves_the_box()
    {
        Scenario scenario = Own("goce-hold").Lasting(3 * Scenario.DayS);
        FlightResult flight = FlightRun.Emulate(new FlightSetup(scenario) { Faults = [new Fault(FaultKind.Storm, 86400, 86400, 5)] });
        double warnedS = flight.Board.Of<LeavingBox>().First().TimeS;
        double heightKm = Averaged(scenario, flight.TruthAt(warnedS).ToCore(EarthMu)).SemiMajorAxisKm;
        Assert.InRange(warnedS, 86400, 2 * 86400);
        Assert.Equal(scenario.Target!.Value.SemiMajorAxisKm, heightKm, 0.5);
    }

    [Fact]
    public void A_plan_of_phases_is_written_and_read_again_whole()
    {
        Scenario scenario = Own("short-life");
        TransferPlan plan = Plan(scenario);
        BurnRules.AssertLegal(plan.Trajectory);
        using var text = new StringWriter();
        ScenarioWriter.Write(text, plan.Scenario);
        Scenario again = ScenarioFile.Parse(text.ToString(), readExtraKeys: TestCase.CheckKeys);
        Assert.Equal(scenario.AllPhases, again.AllPhases);
        Assert.Equal(plan.Trajectory.Burns, ScenarioRunner.Run(again).Burns);
    }

    private static double DeltaVMS(FlightResult flight) => 1e3 * flight.Plant.Orbit.DeltaVKmS;
}
