using LowThrust.Core;
using LowThrust.Ground;
using LowThrust.Hil;
using static LowThrust.Guidance.Tests.Arrivals;

namespace LowThrust.Guidance.Tests;

/// <summary>Guidance on a thruster that draws more than its battery can carry through a day or a night.</summary>
public class BatteryTests
{
    private const string SmallBattery = "power = { battery_wh = 100, array_w = 250, thruster_w = 400, base_load_w = 50, min_charge = 0.4 }";

    [Theory]
    [InlineData("warm_up_s = 300", SmallBattery)]
    [InlineData("warm_up_s = 0", SmallBattery)]
    [InlineData("warm_up_s = 40, max_duty = 0.38, duty_window_s = 36000", "")]
    public void The_quickest_climb_fires_about_as_much_as_constant_steering(string limits, string power)
    {
        Scenario scenario = Job(6828, "a_km = 6858, minimize = \"time\"", limits, power);
        TransferPlan plan = Arrive(scenario);
        Scenario constant = ScenarioFile.Parse(
            Text(6828, limits, power) + "steering = { law = \"constant\", frame = \"tnh\", direction = [1, 0, 0] }");
        double constantKmS = ScenarioRunner.Run(constant.Lasting(plan.Scenario.DurationS)).DeltaVKmS;
        Assert.InRange(constantKmS / plan.Trajectory.DeltaVKmS, 0.9, 1.05);
    }

    [Fact]
    public void A_small_battery_climbs_out_of_thick_air()
    {
        Scenario scenario = Job(6668, "a_km = 6683, minimize = \"time\"", "warm_up_s = 300", SmallBattery);
        FlightResult flight = Pass(scenario with { Simulation = scenario.Simulation with { Forces = TruthForces.Full } });
        AssertOnTarget(scenario, flight.Final);
    }

    /// <summary>The battery carries the thruster through a fifth of the night, which is less than a least burn.</summary>
    [Fact]
    public void Leave_to_fire_in_shadow_costs_no_time()
    {
        double LeastS(string allowed) => Arrive(Job(
            6885, "a_km = 6905, e = 0, minimize = \"time\"", "min_burn_s = 1200, min_coast_s = 1800",
            "power = { battery_wh = 690, array_w = 1835, thruster_w = 1600, base_load_w = 150, min_charge = 0.6, "
            + $"fire_in_shadow = {allowed} }}")).Scenario.DurationS;
        Assert.InRange(LeastS("true") / LeastS("false"), 0.5, 1.03);
    }

    [Fact]
    public void Warm_ups_do_not_eat_the_income_of_a_battery_that_may_fire_in_shadow()
    {
        FlightResult flight = Pass(Job(6914, "a_km = 6950", "warm_up_s = 336, min_burn_s = 128",
            "power = { battery_wh = 155, array_w = 128, thruster_w = 100, base_load_w = 20, min_charge = 0.5, fire_in_shadow = true }")
            .Lasting(2.2 * Scenario.DayS));
        Assert.InRange(flight.Burns.Sum(burn => burn.EndS - burn.StartS) / flight.Plant.Thruster.Pulses.Count, 672, 6000);
    }

    private static Scenario Job(int axisKm, string target, string limits, string power) =>
        ScenarioFile.Parse(Text(axisKm, limits, power) + $"target = {{ {target} }}");

    private static string Text(int axisKm, string limits, string power) => $$"""
        epoch = 2027-04-05T00:00:00Z
        duration_days = 20
        orbit = { a_km = {{axisKm}}, e = 0.001, i_deg = 51.6, raan_deg = 40 }
        spacecraft = { mass_kg = 100, area_m2 = 1 }
        thruster = { thrust_n = 0.03, isp_s = 1500, shadow_margin_s = 20, {{limits}} }
        forces = { shadow = "cone", shadow_pad_km = 5 }
        {{power}}

        """;
}
