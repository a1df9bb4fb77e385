using LowThrust.Ground;

namespace LowThrust.Flight.Tests;

/// <summary>Duty and charge across a time that the board could not measure, or whose nights it could not foresee.</summary>
public class UsageGapTests
{
    private const string Satellite = """
        epoch = 2027-02-01T00:00:00Z
        duration_days = 0.7
        orbit = { a_km = 6900, e = 0.002, i_deg = 70, raan_deg = 70, argp_deg = 120 }
        spacecraft = { mass_kg = 80, dry_mass_kg = 65, area_m2 = 0.8 }
        forces = { drag = true, shadow = "cone", shadow_pad_km = 5 }
        steering = { law = "constant", frame = "tnh", direction = [1, 0, 0] }
        simulation = { fix_interval_s = 1200, fix_latency_s = 1, position_noise_m = 20, velocity_noise_m_s = 0.03 }

        """;

    private const string Engine =
        "thrust_n = 0.015, isp_s = 1300, min_burn_s = 180, max_burn_s = 2400, min_coast_s = 400, warm_up_s = 120, shadow_margin_s = 20";

    private const string Rollover = "{ kind = \"wrong_time\", at_s = 14698, duration_s = 11466 }";

    [Theory]
    [InlineData(Rollover + ", { kind = \"reset\", at_s = 17132 }")]
    [InlineData(Rollover + ", { kind = \"reset\", at_s = 17132 }, { kind = \"reset\", at_s = 40000 }")]
    [InlineData(Rollover + ", { kind = \"reset\", at_s = 14000, in_burn = true }")]
    [InlineData(Rollover + ", { kind = \"reset\", at_s = 26000 }")]
    [InlineData(Rollover + ", { kind = \"bit_flip\", at_s = 20000, region = \"plan\", bit = 390 }")]
    public void Thrust_resumes_within_a_duty_window_of_a_rollover_with_a_restart_in_it(string faults)
    {
        FlightResult flight = Fly($"thruster = {{ {Engine}, max_duty = 0.5, duty_window_s = 10000 }}\nfault = [{faults}]");
        Assert.Contains(flight.Board.Of(EventId.BurnStarted), burn => burn.TimeS is > 26164 and < 36164);
    }

    [Theory]
    [InlineData("{ kind = \"bit_flip\", at_s = 3700, region = \"plan\", bit = 390 }")]
    [InlineData("{ kind = \"bit_flip\", at_s = 9700, region = \"plan\", bit = 390 }")]
    [InlineData("{ kind = \"wrong_time\", at_s = 2500, duration_s = 6302 }")]
    [InlineData("{ kind = \"wrong_time\", at_s = 8500, duration_s = 6302 }")]
    [InlineData("{ kind = \"reset\", at_s = 3000 }, { kind = \"fix_outage\", at_s = 3000, duration_s = 15000 }")]
    public void A_sun_sensor_stuck_lit_earns_no_charge_in_nights_that_were_not_foreseen(string faults)
    {
        FlightResult flight = Fly($"thruster = {{ {Engine} }}\n"
            + "power = { battery_wh = 120, array_w = 130, thruster_w = 250, base_load_w = 20, min_charge = 0.4 }\n"
            + $"fault = [{{ kind = \"sun_sensor_stuck_lit\", at_s = 0 }}, {faults}]");
        Assert.Empty(flight.Board.Of<BatteryCorrected>());
        Assert.InRange(flight.ThrustS, 8000, double.MaxValue);
    }

    private static FlightResult Fly(string lines)
    {
        TestCase test = TestCase.Of(ScenarioFile.Parse(Satellite + lines, readExtraKeys: TestCase.CheckKeys));
        FlightResult flight = FlightRun.Emulate(test.Setup);
        Assert.DoesNotContain(test.Judge(flight), check => !check.Passed);
        return flight;
    }
}
