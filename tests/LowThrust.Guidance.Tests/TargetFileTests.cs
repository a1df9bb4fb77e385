using LowThrust.Core.Guidance;
using LowThrust.Flight;
using LowThrust.Ground;
using LowThrust.Hil;
using LowThrust.Sequencer;

namespace LowThrust.Guidance.Tests;

public class TargetFileTests
{
    private const string Start = """
        epoch = 2026-03-20T12:00:00Z
        duration_days = 10
        orbit = { a_km = 7000, e = 0.001, i_deg = 53 }
        thruster = { acceleration_m_s2 = 1e-4 }

        """;

    [Theory]
    [InlineData("target = { a_km = 7100, e = 0.01, perigee_altitude_km = 500 }", "already set the perigee")]
    [InlineData("target = { a_km = 7100, perigee_altitude_km = 800 }", "above the target's mean height")]
    [InlineData("target = { a_km = 7100, argp_deg = 90 }", "a circle has no perigee")]
    [InlineData("target = { raan_deg = 10, local_time_h = 6 }", "sets the node")]
    [InlineData("target = { a_km = 7100, raan_rate_deg_day = 1 }", "needs the node at the epoch")]
    [InlineData("target = { i_deg = 0, raan_deg = 10 }", "has no node")]
    [InlineData("target = { slot_period_s = 5800 }", "slot_node_s")]
    [InlineData("target = { slot_period_s = 96, slot_node_s = 0 }", "this quick")]
    [InlineData("target = { longitude_deg = 10, a_km = 42164 }", "sets the axis")]
    [InlineData("target = { a_km = 7100, box = { a_km = 1 } }", "only a hold has a box")]
    [InlineData("target = { a_km = 7100, hold = true, box = { slot_s = 1 } }", "does not name this")]
    [InlineData("target = { longitude_deg = 10, i_deg = 1, hold = true, box = { latitude_deg = 0.5 } }", "own inclination")]
    [InlineData("target = { hold = true }", "at least one of")]
    [InlineData("target = { a_km = 7100 }\nphase = [{ a_km = 7200 }]", "there is a [target] too")]
    [InlineData("phase = [{ a_km = 7100 }, { a_km = 7200 }]", "until_day")]
    [InlineData("phase = [{ a_km = 7100, until_day = 5 }, { a_km = 7200, until_day = 4 }]", "not after the phase before")]
    [InlineData("phase = [{ a_km = 7100, until_day = 11 }]", "ends after duration_days")]
    [InlineData("steering = { frame = 'tnh', burn = [{ start_s = 9, end_s = 5, direction = [1, 0, 0] }] }", "not after start_s")]
    public void A_target_that_makes_no_sense_is_refused_with_its_cause(string text, string words) =>
        Assert.Contains(words, Assert.Throws<InputException>(() => ScenarioFile.Parse(Start + text)).Message, StringComparison.Ordinal);

    /// <summary>At noon on the equinox the mean Sun is 1.9° short of it, since the true one is then 7.5 minutes late.</summary>
    [Fact]
    public void A_local_time_is_a_node_that_follows_the_mean_Sun()
    {
        Scenario scenario = ScenarioFile.Parse(Start + "forces = { gravity_degree = 2 }\ntarget = { local_time_h = 18 }");
        Constraint node = scenario.Target!.Value[TargetElement.NodeRad];
        Assert.Equal(90 - 1.96, node.Value * 180 / Math.PI, 0.1);
        Assert.Equal(365.2422, 2 * Math.PI / node.RatePerS / Scenario.DayS, 1e-3);
    }

    [Theory]
    [InlineData("short-life")]
    [InlineData("frozen-orbit")]
    [InlineData("local-time")]
    public void Every_phase_survives_the_plan_image(string name)
    {
        Scenario scenario = Arrivals.Own(name);
        FlightPlan sent = FlightPlans.Of(new FlightSetup(scenario))[0].Plan, read = default;
        byte[] image = new byte[PlanImage.MaxBytes];
        Wire wire = Wire.Writing(image);
        PlanImage.Transfer(ref wire, ref sent);
        Assert.Equal(Rejection.None, PlanImage.Read(image.AsSpan(0, wire.Position), ref read));
        Assert.Equal(scenario.AllPhases, Enumerable.Range(0, read.EarlierPhaseCount + 1).Select(index => read.Phase(index)));
    }
}
