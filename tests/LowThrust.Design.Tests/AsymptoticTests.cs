using LowThrust.Core;
using LowThrust.Core.Analytic;
using LowThrust.Ground;
using LowThrust.Reference;

namespace LowThrust.Design.Tests;

public class AsymptoticTests
{
    private const double Mu = 398600.4418, StartRadiusKm = 40000;

    private static readonly Thrust Outward = new(ThrustFrame.Rtn, new Vec3(1, 0, 0));

    [Theory]
    [InlineData("two-scale", ThrustFrame.Tnh, 1, 0.1, 1)]
    [InlineData("two-scale", ThrustFrame.Rtn, 0.5, 0.1, 1)]
    [InlineData("two-scale", ThrustFrame.Rtn, 1, 0, 1)]
    [InlineData("radial-regular", ThrustFrame.Rtn, 1, 0, 2)]
    [InlineData("radial-regular", ThrustFrame.Rtn, -1, 0.6, 2)]
    [InlineData("radial-multiple-scale", ThrustFrame.Rtn, 1, 0, 2)]
    [InlineData("radial-multiple-scale", ThrustFrame.Rtn, 1, 0.2, 2)]
    [InlineData("radial-multiple-scale", ThrustFrame.Rtn, -1, 0.7, 2)]
    public void The_error_falls_with_the_thrust_at_its_order(string name, ThrustFrame frame, double first, double e, double order)
    {
        Vec3 direction = new(first, Math.Sqrt(1 - first * first), 0);
        Orbit start = Orbit.From(new KeplerianElements(StartRadiusKm, e, 2, 0.4, 1, 2.5));
        double Error(double strength) => ErrorsKm(Named(name), Flight(start, new Thrust(frame, direction), strength, 2.3)).Max();
        Assert.Equal(order, Math.Log10(Error(1e-4) / Error(1e-5)), 0.03);
    }

    [Theory]
    [InlineData(0.2, 0.005)]
    [InlineData(0.1, 0.02)]
    [InlineData(0, 0.02)]
    public void The_multiple_scale_solution_stays_bounded_and_beats_the_regular_one(double e, double epsilon)
    {
        ConstantThrust flight = Flight(Orbit.From(new KeplerianElements(StartRadiusKm / (1 - e), e, 0, 0, 0, 0)), Outward, epsilon, 20);
        PlanarSolution multiple = AsymptoticMethod.RadialMultipleScale.Solve(flight);
        PlanarSolution regular = AsymptoticMethod.RadialRegular.Solve(flight);

        // The paper's measure: the relative error in radius at the same angle.
        double multipleError = 0, regularError = 0, sweptRad = 0, farthestKm = 0;
        foreach (Orbit truth in Truth(flight, 800))
        {
            sweptRad += Math.IEEERemainder(truth.LongitudeRad - sweptRad, 2 * Math.PI);
            multipleError = Math.Max(multipleError, Math.Abs(multiple.At(sweptRad).RadiusKm / truth.RadiusKm - 1));
            regularError = Math.Max(regularError, Math.Abs(regular.At(sweptRad).RadiusKm / truth.RadiusKm - 1));
            farthestKm = Math.Max(farthestKm, truth.RadiusKm);
        }

        double[] lateKm = [.. Enumerable.Range(0, 20000).Select(index => multiple.At(0.37 * index).RadiusKm)];
        TestContext.Current.TestOutputHelper?.WriteLine($"e {e}, ε {epsilon}: multiple {multipleError:G2}, regular {regularError:G2}");
        Assert.InRange(multipleError, 0, regularError / 3);
        Assert.All(lateKm, radiusKm => Assert.InRange(radiusKm, 0.97 * StartRadiusKm, 1.05 * farthestKm));
    }

    [Fact]
    public void The_regular_solution_is_the_cores_closed_form()
    {
        ConstantThrust flight = Flight(Orbit.From(new KeplerianElements(StartRadiusKm, 0.6, 0.5, 1, 2, 3)), Outward, 0.01, 1);
        var accelerations = new FrozenAccelerations(new Vec3(flight.AccelerationKmS2, 0, 0), default, default);
        ElementChange change =
            new ReferenceOrbit(flight.Start, Mu).Change(flight.Start.LongitudeRad, flight.Start.LongitudeRad + 15, accelerations, 0);
        Orbit end = AsymptoticMethod.RadialRegular.Solve(flight).At(15);
        Assert.Equal(flight.Start.P1 + change.P1, end.P1, 1e-13);
        Assert.Equal(flight.Start.P2 + change.P2, end.P2, 1e-13);
    }

    [Theory]
    [InlineData(ThrustFrame.Tnh, 1, 0)]
    [InlineData(ThrustFrame.Rtn, 0, 1)]
    [InlineData(ThrustFrame.Rtn, 0.8, -0.6)]
    [InlineData(ThrustFrame.Rtn, -1, 0)]
    public void The_two_scale_solution_follows_the_slow_drift(ThrustFrame frame, double x, double y)
    {
        Orbit start = Orbit.From(new KeplerianElements(StartRadiusKm, 0.05, 0, 0, 1, 0));
        ConstantThrust flight = Flight(start, new Thrust(frame, new Vec3(x, y, 0)), 1e-4, 200);
        Orbit truth = Truth(flight, 1).Single(), end = AsymptoticMethod.TwoScale.Solve(flight).AtTimes([flight.DurationS]).Single();

        // The eccentricity vector drifts by 0.006 or more, and p by 14% or more unless the thrust is radial.
        Assert.Equal(1, end.SemiLatusKm / truth.SemiLatusKm, 0.002);
        Assert.InRange(double.Hypot(end.P1 - truth.P1, end.P2 - truth.P2), 0, 6e-4);
    }

    [Theory]
    [InlineData("two-scale", ThrustFrame.Inertial, 1, 0, 0, 1e-4, "along the velocity")]
    [InlineData("two-scale", ThrustFrame.Rtn, 0.6, 0.8, 0, 1e-4, "orbit's plane")]
    [InlineData("two-scale", ThrustFrame.Tnh, 1, 0, 0.3, 1e-4, "e up to 0.2")]
    [InlineData("two-scale", ThrustFrame.Tnh, 1, 0, 0, 0.01, "under 0.25 of gravity")]
    [InlineData("radial-regular", ThrustFrame.Tnh, 1, 0, 0, 1e-4, "along the radius")]
    [InlineData("radial-regular", ThrustFrame.Rtn, 1, 0, 0, 0.13, "under 1/8")]
    [InlineData("radial-multiple-scale", ThrustFrame.Rtn, 1, 0, 0.8, 1e-4, "e up to 0.7")]
    public void Each_refuses_what_it_does_not_assume(
        string name, ThrustFrame frame, double x, double z, double e, double strength, string reason)
    {
        Orbit start = Orbit.From(new KeplerianElements(StartRadiusKm, e, 0, 0, 0, 0));
        Assert.Contains(
            reason, Named(name).Refusal(Flight(start, new Thrust(frame, new Vec3(x, 0, z)), strength, 10)), StringComparison.Ordinal);
    }

    private static AsymptoticMethod Named(string name) => AsymptoticMethod.All.Single(method => method.Name == name);

    private static ConstantThrust Flight(Orbit start, Thrust thrust, double strength, double revolutions) =>
        new(start, Mu, thrust, strength * Mu / (StartRadiusKm * StartRadiusKm), revolutions * start.PeriodS(Mu));

    private static IEnumerable<double> TimesS(ConstantThrust flight, int count) =>
        Enumerable.Range(1, count).Select(index => flight.DurationS * index / count);

    private static IEnumerable<double> ErrorsKm(AsymptoticMethod method, ConstantThrust flight) => method.Solve(flight)
        .AtTimes(TimesS(flight, 20))
        .Zip(Truth(flight, 20), (orbit, truth) => (orbit.ToCartesian(Mu).PositionKm - truth.ToCartesian(Mu).PositionKm).Length);

    private static IEnumerable<Orbit> Truth(ConstantThrust flight, int count)
    {
        ReferencePropagator reference = ReferenceBridge.Start(
            new ForceModel { Body = Body.Earth.WithoutJ2 },
            new Thruster { AccelerationMS2 = 1e3 * flight.AccelerationKmS2 }, new OrbitState(0, flight.Start, 1));
        foreach (double timeS in TimesS(flight, count))
        {
            Assert.Equal(ReferenceOutcome.Done, reference.AdvanceTo(timeS, flight.Thrust));
            yield return reference.ToOrbitState().Orbit;
        }
    }
}
