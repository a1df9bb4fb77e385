using LowThrust.Core;
using LowThrust.Ground;
using LowThrust.Hil;

namespace LowThrust.Guidance.Tests;

/// <summary>Judges an arrival by the published tolerances, on elements averaged in the numerical reference.</summary>
internal static class Arrivals
{
    private const int Samples = 360;

    public static OrbitState Geostationary => new(0, Orbit.From(new KeplerianElements(42164, 0, 0, 0, 0, 0)), 2000);

    /// <summary>A few revolutions short of the geostationary orbit, with every limit of the thruster and an unknown world.</summary>
    public static Scenario LastRevolutions => ScenarioFile.Read(Repository.PathOf("tests/LowThrust.Guidance.Tests/last-revolutions.toml"));

    public static Scenario Case(string name) => ScenarioFile.Read(Repository.Case(name));

    public static Scenario Own(string name) =>
        ScenarioFile.Read(Repository.PathOf($"tests/LowThrust.Guidance.Tests/Cases/{name}.toml"), TestCase.CheckKeys);

    public static TransferPlan Plan(Scenario scenario, PlanOptions? options = null) =>
        TransferPlanner.Plan(scenario, options, null, TestContext.Current.CancellationToken);

    /// <summary>Plans, and requires that the burns are legal and arrive.</summary>
    public static TransferPlan Arrive(Scenario scenario, PlanOptions? options = null)
    {
        TransferPlan plan = Plan(scenario, options);
        AssertArrives(scenario, plan);
        BurnRules.AssertLegal(plan.Trajectory);
        return plan;
    }

    /// <summary>Flies a scenario with its faults, and requires every verdict of the rig but the one that plans it again.</summary>
    public static FlightResult Pass(Scenario scenario)
    {
        TestCase test = TestCase.Of(scenario) with { Budget = null };
        FlightResult flight = FlightRun.Emulate(test.Setup);
        TestContext.Current.TestOutputHelper!.WriteLine($"{1e3 * flight.Plant.Orbit.DeltaVKmS:F2} m/s");
        Assert.Empty(test.Judge(flight).Where(check => !check.Passed).Select(check => $"{check.Name}: {check.Detail}"));
        return flight;
    }

    /// <summary>Replays the burns by the clock in the reference. Its air is another, so with drag the plan's own end is judged.</summary>
    public static void AssertArrives(Scenario scenario, TransferPlan plan)
    {
        Assert.InRange(plan.Scenario.DurationS, 0, scenario.DurationS);
        OrbitState final = plan.Trajectory.Final;
        if (scenario.Forces.DragAreaM2 == 0)
        {
            var replay = ReferenceBridge.Replay(scenario.Forces, scenario.Thruster, scenario.Start, plan.Trajectory.Burns, final.TimeS);
            Assert.Equal(Status.Done, replay.Outcome.ToCore());
            Assert.False(replay.RanDry);
            final = replay.ToOrbitState();
        }

        AssertOnTarget(scenario, final);
    }

    public static void AssertOnTarget(Scenario scenario, OrbitState final)
    {
        Target target = scenario.Target!.Value;
        KeplerianElements mean = Averaged(scenario, final);
        double toleranceKm = Math.Min(20, 0.4 * Math.Pow(mean.SemiMajorAxisKm / scenario.Forces.Body.RadiusKm, 2));
        Assert.Equal(target.HasAxis ? target.SemiMajorAxisKm : mean.SemiMajorAxisKm, mean.SemiMajorAxisKm, toleranceKm);
        Assert.Equal(target.HasEccentricity ? target.Eccentricity : mean.Eccentricity, mean.Eccentricity, 0.0005);
        Assert.Equal(target.HasInclination ? target.InclinationRad : mean.InclinationRad, mean.InclinationRad, 0.025 * Math.PI / 180);
    }

    /// <summary>Over the revolution of coast that is centred on a state, on the target's axes.</summary>
    public static KeplerianElements Averaged(Scenario scenario, OrbitState state)
    {
        var coast = ReferenceBridge.Start(scenario.Forces, default, state);
        double periodS = state.Orbit.PeriodS(scenario.MuKm3S2), axisKm = 0;
        var mean = new Orbit { Retrograde = state.Orbit.InclinationRad > Math.PI / 2 };
        for (int sample = 0; sample < Samples; sample++)
        {
            double timeS = state.TimeS + periodS * ((sample + 0.5) / Samples - 0.5);
            coast.CoastTo(timeS);
            CartesianState onEquator = scenario.Forces.ToEquator(coast.ToOrbitState().Orbit, timeS).ToCartesian(scenario.MuKm3S2);
            Orbit orbit = Orbit.From(onEquator, scenario.MuKm3S2, mean.Retrograde);
            axisKm += orbit.SemiMajorAxisKm / Samples;
            (mean.P1, mean.P2) = (mean.P1 + orbit.P1 / Samples, mean.P2 + orbit.P2 / Samples);
            (mean.Q1, mean.Q2) = (mean.Q1 + orbit.Q1 / Samples, mean.Q2 + orbit.Q2 / Samples);
        }

        return (mean with { SemiLatusKm = axisKm * (1 - mean.EccentricitySquared) }).ToKeplerian();
    }

    public static Scenario Minimising(this Scenario scenario, Objective objective) =>
        scenario with { Target = scenario.Target!.Value with { Minimize = objective } };

    public static Scenario Lasting(this Scenario scenario, double durationS) => scenario with { DurationS = durationS };

    /// <summary>A quick sample, or as many as an environment variable asks for.</summary>
    public static IEnumerable<int> Seeds(string variable, int usual) =>
        Enumerable.Range(0, int.TryParse(Environment.GetEnvironmentVariable(variable), out int count) ? count : usual);
}
