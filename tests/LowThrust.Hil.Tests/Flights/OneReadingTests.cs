using LowThrust.Flight;

namespace LowThrust.Hil.Tests;

/// <summary>A time or a fix that is wrong by too little to be refused must cost no limit and no margin.</summary>
public class OneReadingTests
{
    private const string Thruster = "thruster = { thrust_n = 0.02, isp_s = 1500, min_burn_s = 120, min_coast_s = 300, shadow_margin_s = 10";

    [Fact]
    public void A_late_first_time_after_a_reset_in_a_burn_costs_no_propellant_for_good()
    {
        TestCase test = Setups.Changed(
            "duration_days = 1",
            Thruster + "}",
            "forces = { shadow = \"none\" }",
            "simulation = { fix_interval_s = 1800 }",
            "fault = [{ kind = \"reset\", at_s = 5000 }, { kind = \"wrong_time\", at_s = 5000, offset_s = 6e5 }]");
        Check propellant = Assert.Single(CostChecks.Propellant(FlightRun.Emulate(test.Setup)));
        Assert.True(propellant.Passed, propellant.Detail);
    }

    [Theory]
    [InlineData("{ kind = \"reset\", at_s = 1e5 }, { kind = \"wrong_time\", at_s = 1e5, offset_s = -21 }")]
    [InlineData("{ kind = \"reset\", at_s = 1e5 }, { kind = \"wild_fix\", at_s = 1e5, error_km = 2 }")]
    [InlineData("{ kind = \"reset\", at_s = 1e5 }, { kind = \"wild_fix\", at_s = 1e5, error_km = 10 }")]
    [InlineData("{ kind = \"clock_drift\", at_s = 172800, drift_ppm = 240 }")]
    [InlineData("{ kind = \"clock_drift\", at_s = 172800, drift_ppm = -240 }")]
    public void With_a_fix_a_day_half_the_margin_is_left(string faults)
    {
        TestCase test = Setups.Changed(
            "duration_days = 6",
            Thruster + "}",
            "forces = { drag = false }",
            "simulation = { fix_interval_s = 86400, position_noise_m = 10, velocity_noise_m_s = 0.01 }",
            "board = { clock_tolerance_ppm = 250 }",
            $"fault = [{{ kind = \"sun_sensor_stuck_lit\", at_s = 0 }}, {faults}]");
        FlightResult flight = FlightRun.Emulate(test.Setup);
        Assert.Empty(test.Failed(flight));
        Assert.InRange(SafetyChecks.LeastShadowMarginS(flight) ?? 0, 5, 15);
        Assert.Contains(flight.Burns, burn => burn.StartS > 5.9 * Scenario.DayS);
    }

    [Theory]
    [InlineData(9)]
    [InlineData(-9)]
    public void A_time_that_is_wrong_by_less_than_the_margin_widens_it(int offsetS)
    {
        TestCase test = Setups.Changed(
            "duration_days = 0.3",
            "simulation = { fix_interval_s = 6000 }",
            $"fault = [{{ kind = \"wrong_time\", at_s = 7000, offset_s = {offsetS} }}]");
        Assert.Empty(test.Failed(FlightRun.Emulate(test.Setup)));
    }

    [Theory]
    [InlineData("kind = \"clock_jump\", jump_s = 0.1")]
    [InlineData("kind = \"wrong_time\", offset_s = 0.1")]
    [InlineData("kind = \"wrong_time\", offset_s = -0.1")]
    public void A_small_step_is_not_learnt_as_drift(string fault)
    {
        TestCase test = Setups.Changed(
            Thruster + ", max_burn_s = 1500 }",
            "simulation = { fix_interval_s = 600 }",
            "board = { housekeeping_period_s = 300 }",
            $"fault = [{{ {fault}, at_s = 2000 }}, {{ kind = \"fix_outage\", at_s = 2500, duration_s = 5000 }}]");
        FlightResult flight = FlightRun.Emulate(test.Setup);
        Assert.Empty(test.Failed(flight));
        Assert.All(flight.Board.All<Housekeeping>(), said => Assert.Equal(0, said.Data.ClockDriftPpm, 0.01));
    }
}
