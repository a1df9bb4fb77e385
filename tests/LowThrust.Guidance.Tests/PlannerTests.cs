using System.Globalization;
using System.Text.RegularExpressions;
using LowThrust.Core;
using LowThrust.Ground;
using static LowThrust.Guidance.Tests.Arrivals;

namespace LowThrust.Guidance.Tests;

public class PlannerTests
{
    public static TheoryData<int> Transfers => [.. Seeds("LOWTHRUST_TRANSFERS", 16)];

    public static TheoryData<int> Jobs => [.. Seeds("LOWTHRUST_JOBS", 12).Append(58).Append(139).Distinct()];

    [Fact]
    public void GTO_to_GEO_beats_MIPELEC()
    {
        TransferPlan plan = Arrive(Case("plan-gto-geo"));
        Assert.InRange(plan.Trajectory.DeltaVKmS, 1.6, 1.656);
        Assert.Equal(225 * Scenario.DayS, plan.Scenario.DurationS);
    }

    [Theory]
    [InlineData(ThrustFrame.Tnh, 1.775, 1.785)]
    [InlineData(ThrustFrame.Rtn, 1.64, 1.78)]
    public void Held_to_the_papers_directions_it_gives_the_papers_cost_or_less(ThrustFrame frame, double leastKmS, double mostKmS)
    {
        TransferPlan plan = Arrive(Case("plan-gto-geo"), new PlanOptions(frame, HoldsAzimuth: true, Nodes: 4));
        Vec3 inward = frame == ThrustFrame.Tnh ? new Vec3(0, 1, 0) : new Vec3(-1, 0, 0);
        Assert.InRange(plan.Trajectory.DeltaVKmS, leastKmS, mostKmS);
        Assert.All(plan.Trajectory.Burns, burn => Assert.Equal(frame, burn.Thrust.Frame));
        Assert.All(plan.Trajectory.Burns, burn => Assert.Equal(0, burn.Thrust.Direction.Dot(inward)));
    }

    /// <summary>Edelbaum holds the yaw through each half revolution. Letting it vary saves a few percent.</summary>
    [Fact]
    public void An_inclined_circle_takes_a_little_under_Edelbaums_time() =>
        Assert.InRange(Arrive(Case("plan-edelbaum")).Scenario.DurationS / Scenario.DayS / 191.26, 0.97, 1);

    /// <summary>The product of thrust and least time is published as 847 N h at 10 N, and tends to 853 at 1 N.</summary>
    [Theory]
    [InlineData(10, 84.7)]
    [InlineData(5, 169.4)]
    [InlineData(1, 853)]
    public void Caillaus_transfer_takes_nearly_the_published_least_time(double thrustN, double hours)
    {
        Scenario scenario = Own("plan-caillau").Lasting(50 * Scenario.DayS);
        TransferPlan plan = Arrive(scenario with { Thruster = scenario.Thruster with { ThrustN = thrustN } });
        Assert.InRange(plan.Scenario.DurationS / 3600 / hours, 0.99, 1.025);
    }

    [Fact]
    public void GTO_to_GEO_coasts_through_eclipses() =>
        Assert.InRange(Arrive(Case("plan-gto-geo-eclipses")).Trajectory is { Eclipses.Count: > 0 } flown ? flown.DeltaVKmS : 0, 1.65, 1.72);

    [Fact]
    public void A_low_orbit_is_raised_between_eclipses() =>
        Assert.InRange(Arrive(Case("plan-leo-raise")).Scenario.DurationS / Scenario.DayS, 20, 23);

    /// <summary>A longer time still has a plan, a shorter one has none, and every burn is legal.</summary>
    [Theory]
    [MemberData(nameof(Jobs))]
    public void The_least_time_of_a_seeded_job_parts_the_times_that_have_a_plan_from_those_that_have_none(int seed)
    {
        Scenario scenario = ScenarioFile.Parse(LowOrbitJobs.ToPlan(seed)), cheap = scenario.Minimising(Objective.Propellant);
        double leastS = Arrive(scenario).Scenario.DurationS;
        Assert.Equal(leastS, Plan(scenario.Lasting(leastS)).Scenario.DurationS);
        Assert.Throws<NoAnswerException>(() => Plan(cheap.Lasting(0.97 * leastS)));
        Assert.All([1.001, 1.3, 4], factor => Arrive(cheap.Lasting(factor * leastS)));
    }

    /// <summary>Every burn is followed by a rest of over a revolution. The job takes about ten, and that many fit into a day.</summary>
    [Fact]
    public void The_last_burn_of_the_quickest_transfer_is_not_put_off_for_a_better_one() =>
        Assert.InRange(Arrive(ScenarioFile.Parse(LowOrbitJobs.ToPlan(26))).Scenario.DurationS / Scenario.DayS, 0.6, 1);

    [Theory]
    [MemberData(nameof(Transfers))]
    public void A_seeded_transfer_arrives(int seed) => Arrive(ScenarioFile.Parse(SeededTransfers.Toml(seed)));

    [Theory]
    [InlineData(Objective.Time)]
    [InlineData(Objective.Propellant)]
    public void A_start_on_target_needs_no_burn(Objective objective)
    {
        Scenario scenario = Case("plan-gto-geo-eclipses").Minimising(objective);
        Assert.Empty(Arrive(scenario with { Start = Geostationary }).Trajectory.Burns);
    }

    [Fact]
    public void Burns_from_a_turned_apse_line_arrive_from_a_slightly_wrong_start()
    {
        // Left to the optimum alone, this one ends 45,000 km from its own schedule when flown by the clock.
        Scenario scenario = ScenarioFile.Parse(SeededTransfers.Toml(16));
        OrbitState wrong = scenario.Start;
        wrong.Orbit.SemiLatusKm *= 1 - 5e-9;
        AssertArrives(scenario with { Start = wrong }, Plan(scenario));
    }

    [Fact]
    public void A_retrograde_equatorial_orbit_can_be_tilted() => Arrive(ScenarioFile.Parse("""
        epoch = 2026-03-20T12:00:00Z
        duration_days = 100
        orbit = { a_km = 20000, e = 0, i_deg = 180, raan_deg = 0, argp_deg = 0, true_anomaly_deg = 0 }
        thruster = { acceleration_m_s2 = 1.75e-4 }
        target = { a_km = 22000, e = 0, i_deg = 175, minimize = "propellant" }
        """));

    [Theory]
    [InlineData(Objective.Time)]
    [InlineData(Objective.Propellant)]
    public void The_time_advised_for_a_target_out_of_reach_reaches_it(Objective objective)
    {
        Scenario scenario = LastRevolutions.Minimising(objective) with { DurationS = Scenario.DayS };
        Arrive(scenario with { DurationS = Advice(scenario, "duration_days to") * Scenario.DayS });
    }

    [Fact]
    public void The_dry_mass_advised_for_too_small_a_tank_reaches_the_target()
    {
        Scenario scenario = Case("plan-gto-geo");
        scenario = scenario with { Thruster = scenario.Thruster with { DryMassKg = 1900 } };
        Arrive(scenario with { Thruster = scenario.Thruster with { DryMassKg = Advice(scenario, "dry_mass_kg to") } });
    }

    [Fact]
    public void The_quickest_transfer_coasts_when_the_tank_cannot_feed_full_thrust()
    {
        Scenario scenario = Case("plan-gto-geo").Minimising(Objective.Time);
        TransferPlan plan = Arrive(scenario with { Thruster = scenario.Thruster with { DryMassKg = 1820 } });
        Assert.InRange(plan.PropellantKg, 177, 180);
    }

    [Theory]
    [InlineData("array_w = 35.0", "array_w = 12.0", "the battery binds")]
    [InlineData("battery_wh = 80.0\narray_w = 35.0", "battery_wh = 23.0\narray_w = 18.0", "Raise battery_wh")]
    [InlineData("duration_days = 90.0", "duration_days = 5.0", "The battery and the array")]
    [InlineData("[forces]", "max_duty = 0.01\nduty_window_s = 99000\n[forces]", "max_duty lets")]
    [InlineData("area_m2 = 0.1", "area_m2 = 20.0", "drag binds")]
    public void A_refusal_names_the_limit_that_binds(string given, string changed, string words)
    {
        string text = File.ReadAllText(Own("cubesat-battery").File).Replace(given, changed, StringComparison.Ordinal);
        Assert.Contains(words, Assert.Throws<NoAnswerException>(() => Plan(ScenarioFile.Parse(text))).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_least_burn_that_outlasts_the_day_is_named_and_drag_is_not()
    {
        string message = Assert.Throws<NoAnswerException>(() => Plan(ScenarioFile.Parse("""
            epoch = 2027-04-05T00:00:00Z
            duration_days = 8
            orbit = { a_km = 6778, e = 0.001, i_deg = 10 }
            spacecraft = { mass_kg = 100, area_m2 = 1 }
            thruster = { thrust_n = 0.03, isp_s = 1500, min_burn_s = 3300, warm_up_s = 300 }
            forces = { drag = true, shadow = "cone" }
            target = { a_km = 6818 }
            """))).Message;
        Assert.Contains("the thruster cannot fire: min_burn_s", message, StringComparison.Ordinal);
    }

    [Fact]
    public void Against_drag_it_climbs_first_and_never_beyond_the_target()
    {
        Scenario scenario = Own("climb-from-300");
        scenario = scenario with { Forces = scenario.Forces with { DragAreaM2 = 4 } };
        IEnumerable<double> axesKm = Arrive(scenario).Trajectory.StatesAt([.. Enumerable.Range(10, 10).Select(day => day * Scenario.DayS)])
            .Select(state => Averaged(scenario, state).SemiMajorAxisKm);
        Assert.All(axesKm, axisKm => Assert.Equal(6700, axisKm, 2.0));
    }

    [Fact]
    public void A_perigee_alone_is_lowered_for_little_more_than_one_impulse_and_raised_as_a_circle()
    {
        TransferPlan Reach(double heightKm) => Plan(ScenarioFile.Parse($$"""
            epoch = 2026-03-20T12:00:00Z
            duration_days = 30
            orbit = { a_km = 6928.137, e = 0, i_deg = 53 }
            thruster = { acceleration_m_s2 = 2e-4 }
            forces = { j2 = false, shadow = "none" }
            target = { perigee_altitude_km = {{(int)heightKm}} }
            """));
        TransferPlan lowered = Reach(450), raised = Reach(600);
        Assert.Equal(6828.137, lowered.Trajectory.Final.Orbit.PeriapsisKm, 1.0);
        Assert.Equal(6978.137, raised.Trajectory.Final.Orbit.PeriapsisKm, 1.0);
        Assert.InRange(lowered.Trajectory.DeltaVKmS / 0.02762, 0.99, 1.05);
        Assert.InRange(raised.Trajectory.DeltaVKmS / 0.02722, 0.99, 1.05);
    }

    private static double Advice(Scenario scenario, string words) => double.Parse(
        Regex.Match(Assert.Throws<NoAnswerException>(() => Plan(scenario)).Message, $@"{words} (\d+(\.\d+)?)").Groups[1].Value,
        CultureInfo.InvariantCulture);
}
