using LowThrust.Core;

namespace LowThrust.Ground.Tests;

public class ScenarioRunnerTests
{
    [Theory]
    [InlineData(Method.Refined, 10)]
    [InlineData(Method.Analytic, 2000)]
    [InlineData(Method.Numerical, 0.05)]
    public void Samples_lie_on_the_path_of_the_burns_and_end_at_the_final_state(Method method, double toleranceM)
    {
        // The long minimum burn makes the scheduler drop some of its trials.
        Scenario scenario = ScenarioFile.Read(Repository.Case("gto-pattern")) with { DurationS = 2 * Scenario.DayS };
        scenario = scenario with { Thruster = scenario.Thruster with { MinBurnS = 1000 } };
        Trajectory trajectory = ScenarioRunner.Run(scenario, method);
        IReadOnlyList<OrbitState> states = trajectory.StatesAt(Trajectory.EvenTimesS(0, scenario.DurationS, 230));
        Reference.ReferencePropagator reference = ReferenceBridge.Start(scenario.Forces, scenario.Thruster, scenario.Start);
        foreach (OrbitState state in states)
        {
            reference.Replay(trajectory.Burns.Select(ReferenceBridge.ToReference), state.TimeS);
            Assert.InRange(reference.DistanceM(state), 0, 4 * toleranceM);
            Assert.Equal(reference.State.MassKg, state.MassKg, 1e-8);
        }

        Assert.Equal(Trajectory.EvenTimesS(0, scenario.DurationS, 230), states.Select(state => state.TimeS));
        Assert.Equal(trajectory.Final.Orbit.RadiusKm, states[^1].Orbit.RadiusKm, method == Method.Numerical ? 1e-5 : 0);
    }

    [Theory]
    [InlineData(120, 60, new[] { 0.0, 60, 120 })]
    [InlineData(100, 60, new[] { 0.0, 60, 100 })]
    [InlineData(10, 60, new[] { 0.0, 10 })]
    [InlineData(60.00000001, 60, new[] { 0.0, 60.00000001 })]
    public void The_end_is_sampled_once(double endS, double stepS, double[] timesS) =>
        Assert.Equal(timesS, Trajectory.EvenTimesS(0, endS, stepS));

    [Fact]
    public void Every_status_but_done_has_its_name_and_its_kind_of_failure()
    {
        Scenario scenario = ScenarioFile.Parse(Samples.Scenario);
        foreach (Status status in Enum.GetValues<Status>().Where(status => status > Status.InProgress))
        {
            Exception failure = Failure.Of(status, scenario, double.NaN);
            Assert.Equal(status is Status.InvalidInput or Status.OpenOrbit or Status.TooLong, failure is InputException);
            Assert.Contains(Spelling.Of(status), failure.Message, StringComparison.Ordinal);
        }
    }

    [Theory]
    [InlineData(Method.Refined)]
    [InlineData(Method.Numerical)]
    public void Steering_that_never_fires_is_said(Method method)
    {
        Scenario scenario = ScenarioFile.Parse(Samples.Scenario.With("isp_s", "min_burn_s = 9000\nisp_s"));
        Assert.Contains("never fires", Assert.Single(ScenarioRunner.Run(scenario, method).Warnings), StringComparison.Ordinal);
        Assert.Empty(ScenarioRunner.Run(scenario with { Steering = SteeringPlan.Coast }, method).Warnings);
    }

    [Fact]
    public void A_long_numerical_flight_reports_its_progress()
    {
        Scenario scenario = ScenarioFile.Parse(Samples.Scenario.With("cylinder", "none")) with { DurationS = 70 * Scenario.DayS };
        List<double> shares = [];
        Trajectory trajectory = ScenarioRunner.Run(scenario, Method.Numerical, progress: shares.Add);
        Assert.Equal([0.94, 1], shares.Select(share => Math.Round(share, 2)));
        Assert.Equal(150 - scenario.Thruster.MassFlowKgS * scenario.DurationS, trajectory.Final.MassKg, 1e-9);
    }

    [Fact]
    public void The_timer_sees_an_allocation() =>
        Assert.InRange(WarmTimer.Repeat(() => GC.KeepAlive(new byte[10_000]), 0).AllocatedBytes, 10_000, 10_100);
}
