using System.Globalization;
using System.Text.RegularExpressions;
using LowThrust.Core;
using LowThrust.Ground;
using static LowThrust.Guidance.Tests.Arrivals;

namespace LowThrust.Guidance.Tests;

public class PlannerTests
{
    /// <summary>LOWTHRUST_TRANSFERS asks for more.</summary>
    public static TheoryData<int> Seeds =>
        [.. Enumerable.Range(0, int.TryParse(Environment.GetEnvironmentVariable("LOWTHRUST_TRANSFERS"), out int count) ? count : 50)];

    [Fact]
    public void GTO_to_GEO_beats_MIPELEC()
    {
        TransferPlan plan = Arrive(Case("plan-gto-geo"));
        Assert.InRange(plan.Trajectory.DeltaVKmS, 1.6, 1.67);
        Assert.Equal(225 * Scenario.DayS, plan.Scenario.DurationS);
    }

    [Fact]
    public void Held_to_the_papers_pattern_it_gives_the_papers_cost()
    {
        TransferPlan plan = Arrive(Case("plan-gto-geo"), new PlanOptions(ThrustFrame.Tnh, HoldsAzimuth: true, Nodes: 4));
        Assert.Equal(1.78, plan.Trajectory.DeltaVKmS, 0.005);
        Assert.All(plan.Trajectory.Burns, burn => Assert.Equal(ThrustFrame.Tnh, burn.Thrust.Frame));
    }

    [Fact]
    public void An_inclined_circle_takes_Edelbaums_time() =>
        Assert.InRange(Arrive(Case("plan-edelbaum")).Scenario.DurationS / Scenario.DayS, 190, 192.5);

    [Fact]
    public void Eclipses_are_coasted_through()
    {
        Trajectory flown = Arrive(Case("plan-gto-geo-eclipses")).Trajectory;
        Assert.NotEmpty(flown.Eclipses);
        Assert.DoesNotContain(
            flown.Burns, burn => flown.Eclipses.Any(dark => burn.StartS < dark.EndS - 1e-3 && burn.EndS > dark.StartS + 1e-3));
    }

    [Fact]
    public void A_low_orbit_ends_within_half_a_kilometre_averaged_over_a_revolution()
    {
        Scenario scenario = Case("plan-leo-raise");
        OrbitState final = AssertArrives(scenario, Plan(scenario));
        var coast = ReferenceBridge.Start(scenario.Forces, scenario.Thruster, final);
        double periodS = final.Orbit.PeriodS(scenario.MuKm3S2);
        double meanKm = Enumerable.Range(0, 360).Average(sample =>
        {
            coast.AdvanceTo(final.TimeS + periodS * sample / 360, Thrust.Coast);
            return coast.ToOrbitState().Orbit.SemiMajorAxisKm;
        });
        Assert.Equal(6928, meanKm, 0.5);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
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

    private static TransferPlan Plan(Scenario scenario, PlanOptions? options = null) =>
        TransferPlanner.Plan(scenario, options, null, TestContext.Current.CancellationToken);

    private static TransferPlan Arrive(Scenario scenario, PlanOptions? options = null)
    {
        TransferPlan plan = Plan(scenario, options);
        AssertArrives(scenario, plan);
        return plan;
    }

    private static double Advice(Scenario scenario, string words) => double.Parse(
        Regex.Match(Assert.Throws<NoAnswerException>(() => Plan(scenario)).Message, $@"{words} (\d+(\.\d+)?)").Groups[1].Value,
        CultureInfo.InvariantCulture);
}
