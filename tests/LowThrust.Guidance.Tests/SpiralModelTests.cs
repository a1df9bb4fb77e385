using LowThrust.Core;
using LowThrust.Core.Analytic;
using LowThrust.Core.Averaging;
using LowThrust.Core.Guidance;

namespace LowThrust.Guidance.Tests;

public class SpiralModelTests
{
    [Theory]
    [InlineData("plan-gto-geo", 0, 225)]
    [InlineData("plan-gto-geo", 2, 0)]
    [InlineData("plan-leo-raise", 1, 0)]
    public void Chained_derivatives_match_central_differences_of_the_whole_flight(string name, int choice, double days)
    {
        TransferProblem problem = ProblemOf(name);
        ThrustProfile profile = new FirstGuess(problem).Profile(problem, days * 86400, 5, choice);
        profile.HoldsPlane = false;
        profile.Scale *= 0.5;
        var arrival = new Arrival(problem, profile, problem.Start.Orbit.SemiMajorAxisKm);
        double[] point = new double[Arrival.SizeOf(problem.Target, 5).Variables];
        double[] chained = new double[SpiralModel.SensitivityLength(point.Length)];
        Arrival.Read(profile, point);
        SpiralModel model = default;
        model.Prepare(problem, profile, problem.Start.Orbit, arrival);

        SpiralState Fly(int variable, double nudge, double[]? sensitivities)
        {
            arrival.Apply([.. point.Select((value, index) => index == variable ? value + nudge : value)], ref profile);
            for (model.Begin(); !model.IsDone;)
            {
                if (sensitivities is null)
                {
                    model.Fly(problem, ref profile);
                }
                else
                {
                    model.Fly(problem, ref profile, sensitivities);
                }
            }

            return model.State;
        }

        Fly(0, 0, chained);
        for (int part = 0; part < SpiralState.Penalty; part++)
        {
            double[] central =
                [.. point.Select((_, variable) => (Fly(variable, 1e-5, null)[part] - Fly(variable, -1e-5, null)[part]) / 2e-5)];
            double allowed = 0.01 * central.Max(Math.Abs) + 1e-8;
            Assert.All(central, (slope, variable) => Assert.Equal(slope, SpiralModel.Column(chained, variable)[part], allowed));
        }
    }

    [Fact]
    public void The_drift_is_that_of_the_closed_forms()
    {
        Orbit orbit = Orbit.From(new KeplerianElements(9000, 0.2, 0.7, 0, 0, 0));
        ElementChange closed =
            Revolution.Rates(new ForceModel { Body = Body.Earth }, default, new OrbitState(0, orbit, 1), Steering.Coast).PerSecond;
        SpiralRates.J2Drift(orbit, Body.Earth, out double nodeRadS, out double apseRadS);
        Assert.Equal(closed.Q1 / orbit.Q2, nodeRadS, 1e-15);
        Assert.Equal(closed.P1 / orbit.P2, apseRadS, 1e-15);
    }

    [Fact]
    public void A_solve_allocates_nothing()
    {
        TransferProblem problem = ProblemOf("plan-gto-geo-eclipses");
        double[] memory = new double[TransferSolver<ScalarLanes>.MemoryLength(5)];
        var solver =
            new TransferSolver<ScalarLanes> { Problem = problem, Profile = new FirstGuess(problem).Profile(problem, 225 * 86400, 5, 0) };
        long before = GC.GetAllocatedBytesForCurrentThread();
        solver.Start(new SolveSettings { Iterations = 10, Aim = 0.1 }, memory);
        int slices = 0;
        while (solver.Step(memory))
        {
            slices++;
        }

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        Assert.True(solver.Arrives && slices > 100);
    }

    private static TransferProblem ProblemOf(string name)
    {
        var scenario = Arrivals.Case(name);
        Target target = scenario.Target!.Value;
        return new TransferProblem { Forces = scenario.Forces, Thruster = scenario.Thruster, Target = target, Start = scenario.Start };
    }
}
