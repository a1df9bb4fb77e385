using CsCheck;
using LowThrust.Core;
using LowThrust.Core.Simd;
using LowThrust.Ground;
using static LowThrust.Design.Tests.DesignCases;

namespace LowThrust.Design.Tests;

public class DirectShapeTests
{
    private static readonly Body Earth = Body.Earth.WithoutJ2;

    [Fact]
    public void A_flight_that_reaches_the_place_at_the_wrong_speed_is_not_verified()
    {
        VerifiedDesign design = DesignCases.SolveShape("shape-moon-free").Design;
        Assert.Null(design.Failure);
        Assert.Equal("not_verified", (design with { Flown = design.Flown with { MissMS = 1 } }).Failure?.Status);
    }

    [Fact]
    public void The_free_shape_reproduces_table_3_3()
    {
        VerifiedDesign design = SolveShape("shape-moon-free").Design;
        Assert.Equal(7.146, design.Planned.Cost.PropellantKg, 5e-4);
        Assert.Equal(10.51, design.Planned.Cost.PeakThrustN, 5e-3);
        Assert.Equal(24.02, design.Planned.Cost.DurationS / 3600, 5e-3);
        Assert.InRange(design.Flown.MissKm, 0, 0.01);

        // The thesis takes the highest node for the peak.
        Assert.Equal(10.48, design.Planned.Arcs[0].ThrustRtnN.Max(thrust => thrust.Length), 5e-3);
    }

    [Fact]
    public void The_best_flight_time_reproduces_table_3_3()
    {
        VerifiedDesign design = SolveShape("shape-moon-imposed").Design;
        Assert.Equal(6.60, design.Planned.Cost.PropellantKg, 0.01);
        Assert.Equal(23.05, design.Planned.Cost.DurationS / 3600, 5e-3);
        Assert.InRange(design.Flown.MissKm, 0, 0.02);
    }

    [Theory]
    [InlineData(0.93)]
    [InlineData(1.04)]
    public void An_imposed_flight_time_is_kept(double days)
    {
        VerifiedDesign design = SolveShape("shape-moon-free", ("epoch =", $"duration_days = {days}\nepoch =")).Design;
        Assert.Equal(days * DayS, design.Flown.Final.TimeS, 1e-5);
        Assert.InRange(design.Flown.MissKm, 0, 0.1);
    }

    [Fact]
    public void A_flight_time_out_of_reach_has_no_answer() => Assert.Equal("no_shape", Assert.Throws<NoAnswerException>(() =>
        SolveShape("shape-moon-free", ("[body]", "duration_days = 0.2\n[shape]\nrevolutions = 1\n[body]"))).Status);

    [Fact]
    public void Forward_and_backward_masses_agree_with_each_other_and_with_the_reference()
    {
        VerifiedDesign backward = SolveShape("shape-moon-free").Design;
        VerifiedDesign forward = SolveShape(
            "shape-moon-free", ("final_mass_kg = 1000.0", $"mass_kg = {backward.Planned.Cost.StartMassKg:R}")).Design;
        Assert.Equal(1000, forward.Planned.Cost.EndMassKg, 1e-9);
        Assert.Equal(1000, forward.Flown.Final.MassKg, 1e-3);
    }

    [Theory]
    [InlineData(0, 0, 0)]
    [InlineData(0, 0, 180)]
    [InlineData(0, 2, 0.001)]
    [InlineData(30, 30, 70)]
    [InlineData(90, 90, 0)]
    [InlineData(89, 91, 200)]
    [InlineData(180, 180, 40)]
    [InlineData(180, 177, 0)]
    public void Coplanar_polar_retrograde_and_aligned_ends_are_regular(double fromDeg, double toDeg, double anomalyDeg)
    {
        (_, FlownTrajectory flown) = Fly(Earth, State(Earth, 10000, 0, fromDeg), State(Earth, 10500, 0.02, toDeg, 0, 0, anomalyDeg));
        Assert.InRange(flown.MissKm, 0, 0.01);
        Assert.InRange(flown.DeltaVKmS, 0.14, 0.8);
    }

    [Fact]
    public void Any_shape_is_reached_when_flown_with_or_without_j2() => Gen.Double[0, 1].Array[11].Check(40, u =>
    {
        Body body = u[10] < 0.5 ? Body.Earth : Earth;
        double e = 0.5 * u[0], iDeg = 175 * u[1], raanDeg = 360 * u[2], argpDeg = 360 * u[3];
        CartesianState to = State(body, 15000 + 1500 * u[4], e + 0.02 * u[5], iDeg + 5 * u[6], raanDeg + 3 * u[7], argpDeg, 360 * u[8]);
        (DesignedTrajectory planned, FlownTrajectory flown) = Fly(
            body, State(body, 15500, e, iDeg, raanDeg, argpDeg, 360 * u[9]), to, nodes: 300);
        Assert.InRange(flown.MissKm, 0, 0.05);
        Assert.Equal(planned.Cost.DeltaVKmS, flown.DeltaVKmS, 1e-3 * flown.DeltaVKmS);
    });

    [Fact]
    public void Without_the_j2_correction_the_flight_misses()
    {
        CartesianState from = State(Earth, 8000, 0.05, 50), to = State(Earth, 8100, 0.05, 50);
        (DesignedTrajectory blind, _) = Fly(Earth, from, to);
        Assert.True(FlownTrajectory.Fly(blind, new ForceModel { Body = Body.Earth }, Engine.WithIsp(1, 3000)).MissKm > 10);
        Assert.InRange(Fly(Body.Earth, from, to).Flown.MissKm, 0, 1e-3);
    }

    [Fact]
    public void The_thrust_shrinks_with_the_gap_even_between_eccentric_orbits()
    {
        double PeakN(double gapKm) =>
            Fly(Earth, State(Earth, 25000, 0.7, 20, 0, 0, 50), State(Earth, 25000 + gapKm, 0.7, 20, 0, 0, 10)).Planned.Cost.PeakThrustN;
        Assert.Equal(1000, PeakN(1) / PeakN(1e-3), 1.0);
    }

    [Fact]
    public void A_small_raise_between_circles_costs_what_Hohmann_s_does()
    {
        double hohmannKmS = Math.Sqrt(Earth.MuKm3S2 / 10000) - Math.Sqrt(Earth.MuKm3S2 / 10010);
        DesignedTrajectory planned = Fly(Earth, State(Earth, 10000, 0, 0), State(Earth, 10010, 0, 0)).Planned;
        Assert.Equal(hohmannKmS, planned.Cost.DeltaVKmS, 1e-4 * hohmannKmS);
    }

    [Fact]
    public void Orbits_that_run_against_each_other_have_no_shape() =>
        Assert.Null(new DirectShape(Model(Earth, 100), State(Earth, 10000, 0, 0), State(Earth, 11000, 0, 180)).Solve());

    [Fact]
    public void A_shape_through_the_body_does_not_exist() =>
        Assert.Null(
            new DirectShape(Model(Earth, 100), State(Earth, 8000, 0.3, 0, 0, 0, 180), State(Earth, 8100, 0.3, 0, 0, 0, 180)).Solve());

    [Fact]
    public void Every_lane_width_gives_the_same_bits()
    {
        var leg = new ShapeLeg(State(Earth, 10000, 0.1, 40), State(Earth, 11000, 0.2, 45, 3, 4, 50), Earth.MuKm3S2, Math.Tau);
        double[] Run<TLanes>()
            where TLanes : ILanes
        {
            var nodes = new ShapeNodes(101);
            nodes.Spread(leg.AngleRad);
            var kernel = new ShapeKernel(leg, 3, Body.Earth, nodes);
            TLanes.Run(ref kernel);
            return nodes.DeltaVPerRadKmS[..nodes.Count];
        }

        Assert.All(Run<ScalarLanes>(), value => Assert.True(value > 0));
        Assert.Equal(Run<ScalarLanes>(), Run<VectorLanes>());
    }

    [Fact]
    public void Lane_angles_match_the_library() => Gen.Double[-1.55, 1.55].Check(300, angleRad =>
    {
        LaneAngles.SinCos(ScalarLane.All(angleRad), out ScalarLane sin, out ScalarLane cos);
        Assert.Equal(Math.Sin(angleRad), ValueOf(sin), 1e-15);
        Assert.Equal(Math.Cos(angleRad), ValueOf(cos), 1e-15);
        Assert.Equal(angleRad, ValueOf(LaneAngles.Atan(ScalarLane.All(Math.Tan(angleRad)), ScalarLane.All(1 / Math.Cos(angleRad)))), 2e-15);
    });

    [Fact]
    public void The_running_integral_is_exact_for_a_quintic()
    {
        double[] integral = new double[9];
        RunningIntegral.Fill([.. Enumerable.Range(0, 9).Select(i => 6 * Math.Pow(1 + 0.5 * i, 5))], 0.5, 1, integral);
        Assert.All(Enumerable.Range(0, 9), i => Assert.Equal(Math.Pow(1 + 0.5 * i, 6), integral[i], 1e-9));
    }

    private static double ValueOf(ScalarLane lane)
    {
        double value = 0;
        ScalarLane.Store(lane, ref value, 0);
        return value;
    }

    private static ShapeModel Model(in Body body, int nodes) =>
        new(new ForceModel { Body = body }, Engine.WithIsp(double.PositiveInfinity, 3000), new KnownMass(1000, false)) { Nodes = nodes };

    private static (DesignedTrajectory Planned, FlownTrajectory Flown) Fly(
        in Body body, CartesianState from, CartesianState to, int nodes = 100)
    {
        ShapeModel model = Model(body, nodes);
        DesignedTrajectory planned = new DirectShape(model, from, to).Solve()!.Trajectory;
        return (planned, FlownTrajectory.Fly(planned, model.Forces, model.Engine));
    }
}
