using CsCheck;
using LowThrust.Core;
using LowThrust.Core.Analytic;
using LowThrust.Ground;
using static LowThrust.Design.Tests.DesignCases;

namespace LowThrust.Design.Tests;

public class TransferTests
{
    private static readonly Body Earth = Body.Earth.WithoutJ2;

    [Fact]
    public void Earth_to_Mars_comes_within_a_tenth_of_a_kilogram_of_the_published_optimum()
    {
        TransferResult result = Solve("transfer-earth-mars");
        FlownTrajectory flown = result.Design.Flown;
        Assert.InRange(flown.Final.MassKg, 603.835, 603.94);
        Assert.Equal(result.Design.Planned.Cost.EndMassKg, flown.Final.MassKg, 1e-5);
        Assert.Equal(348.795 * DayS, flown.Final.TimeS);
        Assert.InRange(flown.MissKm, 0, 1);
        Assert.InRange(flown.MissMS, 0, 1e-3);
        Assert.All(result.Design.Planned.Arcs, arc => Assert.InRange(arc.ThrustRtnN[0].Length, 0, 0.5 + 1e-12));
        Assert.True(result.Solution.IsStationary);

        // The optimum is bang-off-bang, so only an element that holds a switch is throttled.
        Assert.InRange(result.Design.Planned.Arcs.Count(arc => arc.ThrustRtnN[0].Length is > 0 and < 0.4999), 0, 4);
    }

    [Theory]
    [InlineData("centred", "acceleration_m_s2 = 5e-4")]
    [InlineData("forward", "acceleration_m_s2 = 5e-4")]
    [InlineData("centred", "acceleration_m_s2 = 0.5")]
    [InlineData("centred", "thrust_n = 0.5\nisp_s = 3000")]
    public void From_1_to_1_5_au_costs_just_over_Hohmann_s_transfer(string expansion, string thruster)
    {
        FlownTrajectory flown = Solve(
            "transfer-1-to-1.5-au", ("expansion = \"centred\"", $"expansion = \"{expansion}\""),
            ("acceleration_m_s2 = 5e-4", thruster)).Design.Flown;
        Assert.InRange(flown.DeltaVKmS, 5.4104, 5.47);
        Assert.InRange(flown.Final.TimeS, 0, 1258.02 * DayS);
        Assert.InRange(flown.MissKm, 0, 100);
    }

    [Fact]
    public void A_generous_time_limit_is_not_used_up() =>
        Assert.InRange(Solve("transfer-1-to-1.5-au", ("1258.02", "3000")).Design.Flown.Final.TimeS / DayS, 912, 1680);

    [Theory]
    [InlineData("forward", 2)]
    [InlineData("centred", 4)]
    public void Uncorrected_twice_the_elements_divide_the_miss_by(string expansion, double factor)
    {
        double MissKm(int elements) => Solve(
            "transfer-earth-mars",
            ("[body]", $"[transfer]\nexpansion = \"{expansion}\"\nelements = {elements}\ncorrections = 0\n[body]")).Design.Flown.MissKm;
        Assert.Equal(factor, MissKm(160) / MissKm(320), 0.15 * factor);
    }

    [Fact]
    public void Too_little_thrust_has_no_answer() => Assert.Equal(
        "out_of_reach", Assert.Throws<NoAnswerException>(() => Solve("transfer-earth-mars", ("thrust_n = 0.5", "thrust_n = 0.2"))).Status);

    [Fact]
    public void A_target_on_the_same_orbit_needs_no_thrust()
    {
        DesignedTrajectory coast = TranscriptionSolver.Solve(
            Problem(Earth, State(Earth, 9000, 0.1, 30), State(Earth, 9000, 0.1, 30, 0, 0, 90)))!.Trajectory;
        Assert.InRange(coast.Cost.DeltaVKmS, 0, 1e-9);
    }

    [Fact]
    public void A_target_that_j2_carries_beyond_the_thrust_is_reached_for_less_than_the_burn_that_made_it()
    {
        var forces = new ForceModel { Body = Body.Earth };
        CartesianState from = State(Earth, 7000, 0.001, 51);
        var reference = ReferenceBridge.Start(
            forces, new Thruster { ThrustN = 0.25, IspS = 3000, DryMassKg = 1 }, new OrbitState(0, Orbit.From(from, Earth.MuKm3S2), 1000));
        reference.AdvanceTo(17500, new Thrust(ThrustFrame.Rtn, new Vec3(0.6, 0.8, 0)));
        var problem = new TranscriptionProblem(
            forces, Engine.WithIsp(0.5, 3000), 1000, from, reference.State.ToCartesian())
        { Revolutions = 3, DurationS = 17500 };
        FlownTrajectory flown = FlownTrajectory.Fly(TranscriptionSolver.Solve(problem)!.Trajectory, forces, problem.Engine);
        Assert.InRange(flown.MissKm, 0, 1e-4);
        Assert.InRange(flown.DeltaVKmS / reference.DeltaVKmS, 0.79, 1);
    }

    [Fact]
    public void Orbits_that_run_against_each_other_have_no_answer() =>
        Assert.Null(TranscriptionSolver.Solve(Problem(Earth, State(Earth, 9000, 0, 180), State(Earth, 9100, 0, 0))));

    [Fact]
    public void Any_nearby_orbit_is_reached_with_or_without_j2() => Gen.Double[0, 1].Array[9].Check(20, u =>
    {
        Body body = u[8] < 0.5 ? Body.Earth : Earth;
        double e = 0.4 * u[0], iDeg = 178 * u[1], raanDeg = 360 * u[2], argpDeg = 360 * u[3];
        CartesianState to = State(body, 15000 + 1000 * u[4], e + 0.02 * u[5], iDeg + 2 * u[6], raanDeg, argpDeg, 360 * u[7]);
        TranscriptionProblem problem = Problem(body, State(body, 15500, e, iDeg, raanDeg, argpDeg), to) with { Revolutions = 3 };
        DesignedTrajectory planned = TranscriptionSolver.Solve(problem)!.Trajectory;
        FlownTrajectory flown = FlownTrajectory.Fly(planned, problem.Forces, problem.Engine);
        Assert.InRange(flown.MissKm, 0, 1e-3);
        Assert.Equal(planned.Cost.DeltaVKmS, flown.DeltaVKmS, 1e-8);
    });

    [Fact]
    public void A_forward_element_is_the_core_s_closed_form() => Gen.Double[-1, 1].Array[9].Check(100, u =>
    {
        var orbit = new Orbit { SemiLatusKm = 1.5, P1 = 0.6 * u[0], P2 = 0.6 * u[1], Q1 = u[2], Q2 = u[3] };
        double fromRad = 5 * u[4], toRad = fromRad + 4 + 3 * u[5];
        NodeState end = new PerturbativeElement(1e-6, 0, Expansion.Forward).Cross(
            new NodeState(orbit.SemiMajorAxisKm, orbit.P1, orbit.P2, orbit.Q1, orbit.Q2, 0, 0), new ElementControl(u[6], u[7], u[8], 1),
            fromRad, toRad);
        ElementChange change = new ReferenceOrbit(orbit, 1).Change(
            fromRad, toRad, new FrozenAccelerations(new Vec3(u[6], u[7], u[8]) * 1e-6, default, default), 0);
        double[] expected =
            [orbit.SemiMajorAxisKm + change.AxisKm, orbit.P1 + change.P1, orbit.P2 + change.P2, orbit.Q1 + change.Q1, orbit.Q2 + change.Q2];
        Assert.All(Enumerable.Range(0, 5), row => Assert.Equal(expected[row], end[row].Value, 1e-14));
    });

    [Theory]
    [InlineData(0, 0)]
    [InlineData(0.4, 120)]
    public void Automatic_derivatives_match_differences(double e, double iDeg)
    {
        CartesianState from = State(Earth, 15000, e, iDeg, 10, 20, 30);
        var chain = new ElementChain(Problem(Earth, from, from) with { Elements = 8 });
        Vec3[] control = [.. Enumerable.Range(0, 8).Select(element => element == 0 ? default : new Vec3(0.1 * element, 0.4, -0.3))];
        var nudge = new Vec3(1e-5, -2e-5, 3e-5);
        ChainOutcome outcome = chain.Fly(control)!;
        for (int element = 0; element < control.Length; element++)
        {
            double[] End(double sign) => chain.Fly([.. control.Select((u, index) => index == element ? u + sign * nudge : u)])!.End;
            double[] above = End(1), below = End(-1);
            double throttleChange = (control[element] + nudge).Length - (control[element] - nudge).Length;
            for (int row = 0; row < NodeState.Size; row++)
            {
                Sensitivity slope = outcome.Sensitivities[element][row];
                Assert.Equal(above[row] - below[row], 2 * slope.Steering.Dot(nudge) + slope.Throttle * throttleChange, 5e-11);
            }
        }
    }

    private static TransferResult Solve(string name, params (string Old, string New)[] edits) =>
        TransferFile.Read(Example(name, edits)).Solve();

    private static TranscriptionProblem Problem(in Body body, CartesianState from, CartesianState to) =>
        new(new ForceModel { Body = body }, Engine.WithIsp(20, 3000), 1000, from, to);
}
