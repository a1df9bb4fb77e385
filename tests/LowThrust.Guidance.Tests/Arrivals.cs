using LowThrust.Core;
using LowThrust.Ground;
using LowThrust.Testing;

namespace LowThrust.Guidance.Tests;

/// <summary>Judges an arrival by the final elements alone, with none of the planner's own tolerances.</summary>
internal static class Arrivals
{
    public static OrbitState Geostationary => new(0, Orbit.From(new KeplerianElements(42164, 0, 0, 0, 0, 0)), 2000);

    public static Scenario Case(string name) => ScenarioFile.Read(Repository.Case(name));

    /// <summary>Replays the burns by the clock in the numerical reference, and returns where they end.</summary>
    public static OrbitState AssertArrives(Scenario scenario, TransferPlan plan)
    {
        var replay =
            ReferenceBridge.Replay(scenario.Forces, scenario.Thruster, scenario.Start, plan.Trajectory.Burns, plan.Scenario.DurationS);
        Assert.Equal(Status.Done, replay.Outcome.ToCore());
        Assert.False(replay.RanDry);
        Assert.InRange(plan.Scenario.DurationS, 0, scenario.DurationS);
        AssertNear(scenario, replay.ToOrbitState().Orbit);
        return replay.ToOrbitState();
    }

    public static void AssertNear(Scenario scenario, Orbit osculating)
    {
        Target target = scenario.Target!.Value;
        Assert.Equal(target.HasAxis ? target.SemiMajorAxisKm : osculating.SemiMajorAxisKm, osculating.SemiMajorAxisKm, 25.0);
        Assert.Equal(target.HasEccentricity ? target.Eccentricity : osculating.Eccentricity, osculating.Eccentricity, 0.002);
        Assert.Equal(
            target.HasInclination ? target.InclinationRad : osculating.InclinationRad, osculating.InclinationRad, 0.05 * Math.PI / 180);
    }

    public static Scenario Minimising(this Scenario scenario, Objective objective) =>
        scenario with { Target = scenario.Target!.Value with { Minimize = objective } };

    /// <summary>A few revolutions short of the geostationary orbit, with every limit of the thruster and an unknown world.</summary>
    public static Scenario LastRevolutions => ScenarioFile.Read(Repository.PathOf("tests/LowThrust.Guidance.Tests/last-revolutions.toml"));
}
