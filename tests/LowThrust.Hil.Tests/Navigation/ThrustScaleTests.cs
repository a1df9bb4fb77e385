using LowThrust.Flight;

namespace LowThrust.Hil.Tests;

/// <summary>Guided flights with short burns, where forces that the plan lacks could pass for thrust.</summary>
public class ThrustScaleTests
{
    [Fact]
    public void J3_and_J4_are_not_taken_for_thrust() => CountsWithin(0.04, """
        epoch = 2026-05-15T12:00:00Z
        duration_days = 12
        orbit = { a_km = 6763.586, e = 0.001, i_deg = 82.518, raan_deg = 220.6, argp_deg = 240.8 }
        spacecraft = { mass_kg = 102.7, area_m2 = 1.2228 }
        thruster = { thrust_n = 0.007283, isp_s = 2418, shadow_margin_s = 30, min_burn_s = 146, warm_up_s = 35 }
        target = { a_km = 6777.754, e = 0.0012, minimize = "propellant" }
        """, "thrust_scale = 1.027, density_scale = 1.41, fix_interval_s = 1402, velocity_noise_m_s = 0.01, seed = 872");

    [Fact]
    public void A_storm_in_a_climb_is_not_taken_for_thrust() => CountsWithin(0.055, """
        epoch = 2026-03-15T12:00:00Z
        duration_days = 12.537
        orbit = { a_km = 6682.064, e = 0.001, i_deg = 32.797, raan_deg = 42.9, argp_deg = 274 }
        spacecraft = { mass_kg = 16.1, area_m2 = 0.0639 }
        attitude = { slew_deg_s = 1.12, settle_s = 51 }
        target = { a_km = 6687.935, e = 0.0014, minimize = "propellant" }
        fault = [{ kind = "storm", at_s = 113674, duration_s = 77174 }]
        [thruster]
        thrust_n = 0.002058
        isp_s = 1323
        shadow_margin_s = 33
        warm_up_s = 18
        max_burn_s = 246
        max_duty = 0.24
        duty_window_s = 9145
        """, "thrust_scale = 1.003, density_scale = 0.75, fix_interval_s = 909, velocity_noise_m_s = 0.1, seed = 182");

    [Fact]
    public void A_storm_that_guidance_fires_against_is_not_taken_for_thrust() => CountsWithin(0.04, """
        epoch = 2026-11-15T12:00:00Z
        duration_days = 12
        orbit = { a_km = 6704.42, e = 0.001, i_deg = 96.356, raan_deg = 86, argp_deg = 210.3 }
        spacecraft = { mass_kg = 203.7, area_m2 = 0.8936 }
        thruster = { thrust_n = 0.038336, isp_s = 1625, shadow_margin_s = 57, min_burn_s = 151, warm_up_s = 12 }
        power = { battery_wh = 181, array_w = 105, thruster_w = 100, base_load_w = 12, min_charge = 0.5, fire_in_shadow = false }
        target = { a_km = 6703.265, e = 0.0011, minimize = "propellant" }
        fault = [{ kind = "storm", at_s = 524481, duration_s = 76908 }]
        """, "thrust_scale = 0.983, density_scale = 1.18, fix_interval_s = 1105, velocity_noise_m_s = 0.1, seed = 367");

    [Fact]
    public void A_thruster_a_fifth_down_is_learnt_through_a_storm() => CountsWithin(0.03, """
        epoch = 2026-11-15T12:00:00Z
        duration_days = 4
        orbit = { a_km = 6740, e = 0.001, i_deg = 51.6 }
        spacecraft = { mass_kg = 200, area_m2 = 1 }
        thruster = { thrust_n = 0.04, isp_s = 1500, shadow_margin_s = 30 }
        target = { a_km = 6780, minimize = "propellant" }
        fault = [{ kind = "storm", at_s = 40000, duration_s = 70000 }]
        """, "thrust_scale = 0.8, fix_interval_s = 1200, velocity_noise_m_s = 0.1");

    private static void CountsWithin(double share, string job, string simulation)
    {
        TestCase test = Setups.Parse($$"""
            forces = { shadow = "cone", shadow_pad_km = 10, drag = true }
            simulation = { forces = "full", position_noise_m = 10, {{simulation}} }
            {{job}}
            """);
        FlightResult flight = FlightRun.Emulate(test.Setup);
        double usedKg = flight.Scenario.Start.MassKg - flight.Final.MassKg;
        Assert.Equal(1, flight.Board.All<Housekeeping>().Last().Data.PropellantUsedKg / usedKg, share);
        Assert.True(Assert.Single(CostChecks.Propellant(flight)).Passed);
        Assert.Empty(flight.Board.Of<FixRejected>());
    }
}
