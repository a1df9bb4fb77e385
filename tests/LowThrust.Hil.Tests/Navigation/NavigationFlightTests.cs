using LowThrust.Flight;

namespace LowThrust.Hil.Tests;

/// <summary>Closed-loop flights in thick air, with the sun sensor stuck lit.</summary>
public class NavigationFlightTests
{
    private const string RealForces = "gravity_degree = 20, sun_moon = true, drag = true, srp = true,";
    private const string GoodFixes = "position_noise_m = 10, velocity_noise_m_s = 0.1";
    private const string PoorFixes = "position_noise_m = 500, velocity_noise_m_s = 0.5";

    [Theory]
    [InlineData(1, 600)]
    [InlineData(2, 3600)]
    public void A_weak_thruster_is_told_from_dense_air(int seed, double intervalS)
    {
        FlightResult flight = Fly(
            3, RealForces, $"{GoodFixes}, fix_interval_s = {intervalS}, seed = {seed}, thrust_scale = 0.96, density_scale = 1.5");
        Assert.Equal(0.96, flight.Board.ThrustScale!.Value, 0.02 * 0.96);
        Assert.Equal(1, flight.Board.All<Housekeeping>().Last().Data.PropellantUsedKg / (150 - flight.Final.MassKg), 0.02);
        Assert.Empty(flight.Board.Of<FixRejected>());
    }

    [Theory]
    [InlineData(60, RealForces)]
    [InlineData(1800, RealForces)]
    [InlineData(21_600, "")]
    public void A_storm_costs_no_good_fix(double intervalS, string forces)
    {
        FlightResult flight = Fly(
            2, forces, $"{GoodFixes}, fix_interval_s = {intervalS}", "{ kind = 'storm', at_s = 80000, duration_s = 50000, factor = 3 }");
        Assert.Empty(flight.Board.Of<FixRejected>());
    }

    [Theory]
    [InlineData(GoodFixes, "", 3000)]
    [InlineData(GoodFixes, RealForces, 30_000)]
    [InlineData(PoorFixes, "", 3000)]
    [InlineData(PoorFixes, RealForces, 30_000)]
    public void The_margin_grows_to_cover_an_outage(string fixes, string forces, double outageS)
    {
        FlightResult flight =
            Fly(2, forces, $"{fixes}, fix_interval_s = 1800, density_scale = 1.3", $"{{ kind = 'fix_outage', at_s = {outageS} }}");
        Assert.True(flight.Burns[^1].EndS > outageS + 40_000);
    }

    [Theory]
    [InlineData(300, 900)]
    [InlineData(-300, 900)]
    [InlineData(1500, 60)]
    [InlineData(-14, 21_600)]
    public void A_receiver_whose_time_stays_wrong_never_puts_thrust_in_shadow(double offsetS, double intervalS)
    {
        string fault = $"{{ kind = 'wrong_time', at_s = 24000, offset_s = {offsetS}, duration_s = {Math.Max(20_000, 4 * intervalS)} }}";
        FlightResult flight = Fly(intervalS > 1000 ? 2.5 : 0.7, RealForces, $"{GoodFixes}, fix_interval_s = {intervalS}", fault);
        Assert.True(flight.Burns[^1].EndS > flight.Final.TimeS - 6000);
    }

    [Fact]
    public void A_misaligned_thruster_is_not_blamed_on_the_receiver()
    {
        FlightResult flight = FlightRun.Emulate(Setups.Parse("""
            epoch = 2026-03-20T12:00:00Z
            duration_days = 90
            orbit = { a_km = 24478, e = 0.73, i_deg = 6 }
            spacecraft = { mass_kg = 1000, dry_mass_kg = 800, area_m2 = 25 }
            thruster = { thrust_n = 0.35, isp_s = 2000, shadow_margin_s = 60 }
            forces = { gravity_degree = 4, sun_moon = true, srp = true }
            target = { a_km = 42164, e = 0, i_deg = 0, minimize = "time" }
            simulation = { fix_interval_s = 21600, position_noise_m = 100, velocity_noise_m_s = 0.01, misalignment_deg = 1 }
            """).Setup);
        Assert.All(flight.Board.All<Estimate>().Select(report => report.Data).Where((_, index) => index % 50 == 0), estimate =>
        {
            Vec3 trueKm = flight.TruthAt(BoardTime.ToSeconds(flight.Scenario.Forces.EpochTtS, estimate.TimeUs)).PositionKm.ToCore();
            Assert.InRange((estimate.PositionKm - trueKm).Length, 0, 1);
        });
        Assert.InRange(flight.Board.Of<FixRejected>().Count(), 0, 4);
        Assert.Empty(flight.Board.Of<FixExpired>());
    }

    [Fact]
    public void With_good_fixes_the_wider_margins_cost_under_a_hundredth_of_the_thrust()
    {
        FlightResult flight = Fly(1, RealForces, $"{GoodFixes}, fix_interval_s = 3600", marginS: 0);
        double plannedS = ScenarioRunner.Run(flight.Scenario, Method.Refined).Burns.Sum(burn => burn.EndS - burn.StartS);
        Assert.Equal(1, flight.ThrustS / plannedS, 0.01);
    }

    [Fact]
    public void The_count_of_propellant_stops_the_thruster_before_the_tank_does()
    {
        FlightResult flight = Fly(2, "", $"{GoodFixes}, fix_interval_s = 1800, thrust_scale = 1.03", propellantKg: 0.08);
        Assert.Empty(flight.Board.Of(EventId.FlameOut));
        Assert.InRange(150 - flight.Final.MassKg, 0.07, 0.08);
    }

    /// <summary>Requires every verdict to pass.</summary>
    private static FlightResult Fly(
        double days, string forces, string simulation, string fault = "", double marginS = 10, double propellantKg = 20)
    {
        TestCase test = Setups.Parse(FormattableString.Invariant($$"""
            epoch = 2026-05-02T03:00:00Z
            duration_days = {{days}}
            orbit = { a_km = 6678, e = 0.001, i_deg = 51.6, raan_deg = 40 }
            spacecraft = { mass_kg = 150, dry_mass_kg = {{150 - propellantKg}}, area_m2 = 3 }
            forces = { {{forces}} shadow = "cone" }
            steering = { law = "constant", frame = "tnh", direction = [1, 0, 0] }
            simulation = { forces = "real", fix_latency_s = 2, {{simulation}} }
            fault = [{ kind = "sun_sensor_stuck_lit", at_s = 0 }, {{fault}}]
            thruster = { thrust_n = 0.02, isp_s = 1500, min_burn_s = 120, warm_up_s = 30, shadow_margin_s = {{marginS}} }
            """));
        FlightResult flight = FlightRun.Emulate(test.Setup);
        Assert.DoesNotContain(test.Judge(flight), check => !check.Passed);
        return flight;
    }
}
