namespace LowThrust.Hil.Tests;

public class HoldTests
{
    private const double DayS = Scenario.DayS;

    /// <summary>A circle without J2, whose period is 5800 s.</summary>
    private const string Circle = """
        epoch = 2026-03-20T12:00:00Z
        duration_days = 2
        orbit = { a_km = 6977.149, e = 0, i_deg = 50 }
        thruster = { acceleration_m_s2 = 1e-4 }
        forces = { j2 = false }

        """;

    private const string Draggy = """
        epoch = 2026-03-20T12:00:00Z
        duration_days = 3
        orbit = { a_km = 6728, e = 0.001, i_deg = 51.6 }
        spacecraft = { mass_kg = 150, area_m2 = 2 }
        thruster = { thrust_n = 0.02, isp_s = 1500, min_burn_s = 120, shadow_margin_s = 10 }
        forces = { drag = true }

        """;

    /// <summary>Each crossing comes 0.1 s later in its slot than the last, so the eleventh is the first outside.</summary>
    [Fact]
    public void A_slot_is_measured_at_the_true_crossings()
    {
        double periodS = Setups.Parse(Circle).Setup.Scenario.Start.Orbit.PeriodS(398600.4418);
        HoldRecord hold = Coasted(Circle, $"slot_period_s = {periodS - 0.1}, slot_node_s = 0, box = {{ slot_s = 1.05 }}");
        Assert.Equal(0, hold.EntryS);
        Assert.Equal(2 * DayS - 11 * periodS, hold.OutsideS, 2 * periodS);
        List<(double TimeS, double Error)> errors = hold.Sides.Single(side => side.Name == "slot_s").Errors;
        Assert.Equal(-0.1 * errors[^1].TimeS / periodS, errors[^1].Error, 0.06);
    }

    /// <summary>A sine is beyond half of its amplitude for two thirds of the time.</summary>
    [Fact]
    public void A_geostationary_box_bounds_the_true_latitude()
    {
        const string Tilted = """
            epoch = 2026-12-20T00:00:00Z
            duration_days = 3
            orbit = { frame = "itrf", position_km = [42164.7, 0, 0], velocity_km_s = [0, 0, 0.005366] }
            thruster = { acceleration_m_s2 = 1e-4 }
            forces = { gravity_degree = 2, ut1_utc_s = 0 }

            """;
        HoldRecord hold = Coasted(Tilted, "longitude_deg = 0, box = { longitude_deg = 0.05, latitude_deg = 0.05 }");
        List<double> latitudes = [.. hold.Sides.Single(side => side.Name == "latitude_deg").Errors.Select(at => at.Error)];
        Assert.Equal(0.1, latitudes.Max(), 0.002);
        Assert.Equal(2 / 3.0, latitudes.Average(latitude => Math.Abs(latitude) > 0.05 ? 1 : 0), 0.02);
        Assert.All(hold.Sides.Single(side => side.Name == "longitude_deg").Errors, at => Assert.Equal(0, at.Error, 0.01));
        Assert.Equal((null, 3 * DayS), (hold.EntryS, hold.OutsideS));
    }

    [Fact]
    public void A_board_that_lets_the_orbit_sink_out_of_its_box_and_then_recovers_is_caught()
    {
        const string Hold = "a_km = 6722, hold = true, box = { a_km = 0.5 }";
        TestCase test = Setups.Parse($"{Draggy}target = {{ {Hold} }}");
        TestCase dipping = Setups.Parse($"{Draggy}phase = [{{ until_day = 2, a_km = 6720.8 }}, {{ {Hold} }}]");
        using CheatingBoard sound = new(test), cheat = new(test) { Flies = _ => dipping.Setup.Scenario };
        Assert.Empty(sound.Failures());
        Assert.Equal(["stays_in_box"], cheat.Failures());
    }

    /// <summary>The record of a hold that the board was never told of.</summary>
    private static HoldRecord Coasted(string scenario, string keys)
    {
        FlightResult coast = FlightRun.Emulate(Setups.Parse(scenario).Setup);
        return HoldRecord.Of(coast with { Setup = Setups.Parse($"{scenario}target = {{ hold = true, {keys} }}").Setup }).Single();
    }
}
