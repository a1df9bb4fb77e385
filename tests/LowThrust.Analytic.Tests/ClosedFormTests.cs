using CsCheck;
using LowThrust.Core;
using LowThrust.Core.Analytic;
using MathNet.Numerics;

namespace LowThrust.Analytic.Tests;

public class ClosedFormTests
{
    private const double Mu = 398600.4418, AxisKm = 30000;

    /// <summary>A perturbation so weak that the time's second-order terms vanish beside its first-order one.</summary>
    private const double Strength = 1e-6;

    private static readonly Gen<double> Spans = Gen.OneOf(Gen.Double[-0.1, 0.1], Gen.Double[-2, 2], Gen.Double[-14, 14]);

    private static readonly Gen<(double Inclination, double Node, double Periapsis, double From, double Span)> Arcs =
        Gen.Select(Gen.Double[0, Math.PI], Gen.Double[0, 7], Gen.Double[0, 7], Gen.Double[-20, 20], Spans);

    public static MatrixTheoryData<string, double> Cases => new(
        ["radial", "transverse", "out-of-plane", "tangential", "normal", "inertial", "j2", "all"],
        [0, 1e-9, 0.001, 0.05, 0.3, 0.73, 0.9, 0.98]);

    [Theory]
    [MemberData(nameof(Cases))]
    public void Each_change_equals_quadrature(string force, double e) => Arcs.Check(12, arc => AssertMatches(
        force, Orbit.From(new KeplerianElements(AxisKm, e, arc.Inclination, arc.Node, arc.Periapsis, 0)), arc.From, arc.From + arc.Span));

    [Theory]
    [InlineData(0, 1)]
    [InlineData(0, 2)]
    [InlineData(1, 2)]
    [InlineData(2, -4)]
    [InlineData(0.5, 1.5)]
    [InlineData(1, 1)]
    public void Arcs_may_end_on_an_apsis(double fromHalfTurns, double toHalfTurns) =>
        AssertMatches("all", Orbit.From(new KeplerianElements(AxisKm, 0.6, 0.4, 0, 0, 0)), fromHalfTurns * Math.PI, toHalfTurns * Math.PI);

    [Theory]
    [InlineData(0.0)]
    [InlineData(0.5)]
    [InlineData(0.999999)]
    public void Carlson_integrals_give_Legendres_complete_ones(double parameter)
    {
        // Gauss's arithmetic-geometric mean gives both independently.
        double a = 1, b = Math.Sqrt(1 - parameter), sum = 0.5 * parameter;
        for (int step = 0; step < 8; step++)
        {
            sum += Math.Pow(2, step) * Math.Pow(0.5 * (a - b), 2);
            (a, b) = (0.5 * (a + b), Math.Sqrt(a * b));
        }

        Carlson.Evaluate(0, 1 - parameter, out double rf, out double rd);
        Assert.True(rf.AlmostEqualRelative(Math.PI / (2 * a), 1e-12));
        Assert.True((rf - parameter * rd / 3).AlmostEqualRelative(Math.PI / (2 * a) * (1 - sum), 1e-11));
    }

    private static void AssertMatches(string force, Orbit orbit, double fromRad, double toRad)
    {
        double unit = Strength * Mu / (AxisKm * AxisKm);
        double Part(string name) => force == name || force == "all" ? unit : 0;
        var accelerations = new FrozenAccelerations(
            new Vec3(Part("radial"), Part("transverse"), Part("out-of-plane")),
            new Vec3(Part("tangential"), Part("normal"), 0.5 * Part("out-of-plane")),
            new Vec3(0.6, -0.48, 0.64) * Part("inertial"));
        double j2R2 = Part("j2") / unit * Strength * orbit.SemiLatusKm * orbit.SemiLatusKm * (1 - orbit.Eccentricity);

        double[] expected = new GaussEquations(orbit, Mu, accelerations, j2R2).Integrate(fromRad, toRad);
        var reference = new ReferenceOrbit(orbit, Mu);
        ElementChange change = reference.Change(fromRad, toRad, accelerations, j2R2);
        double tolerance = 1e-10 * Strength;
        Assert.Equal(expected[0] / AxisKm, change.AxisKm / AxisKm, tolerance);
        Assert.Equal(expected[1], change.P1, tolerance);
        Assert.Equal(expected[2], change.P2, tolerance);
        Assert.Equal(expected[3], change.Q1, tolerance);
        Assert.Equal(expected[4], change.Q2, tolerance);
        Assert.Equal(expected[5], change.TwistRad, tolerance);

        // Reversing the perturbation cancels the time's terms of order zero and two.
        double TimeS(double sign) => FirstOrderArc.Forward(
            orbit with { LongitudeRad = fromRad },
            toRad,
            Mu,
            new FrozenAccelerations(accelerations.RtnKmS2 * sign, accelerations.TnhKmS2 * sign, accelerations.InertialKmS2 * sign),
            j2R2 * sign,
            out _);
        double expectedRad = expected[6] * reference.MeanMotionRadS;
        Assert.Equal(expectedRad, 0.5 * (TimeS(1) - TimeS(-1)) * reference.MeanMotionRadS, 1e-6 * (Strength + Math.Abs(expectedRad)));
    }
}
