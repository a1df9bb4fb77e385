using System.Globalization;
using System.Text.Json.Nodes;
using CsCheck;
using LowThrust.Core;
using LowThrust.Core.Analytic;
using LowThrust.Ground;
using LowThrust.Reference;
using static LowThrust.Analytic.Tests.Flights;

namespace LowThrust.Analytic.Tests;

public class AnalyticStepperTests
{
    private static readonly JsonObject Expected =
        JsonNode.Parse(File.ReadAllText(Repository.PathOf("tests/cases/expected.json")))!.AsObject();

    private static readonly int Orbits =
        int.Parse(Environment.GetEnvironmentVariable("LOWTHRUST_ORBITS") ?? "150", CultureInfo.InvariantCulture);

    private static readonly Gen<Vec3> Directions = Gen.Select(Gen.Double[-1, 1], Gen.Double[0, 2 * Math.PI], (z, turn) =>
        new Vec3(Math.Sqrt(1 - z * z) * Math.Cos(turn), Math.Sqrt(1 - z * z) * Math.Sin(turn), z));

    private static readonly Gen<OrbitState> Starts = Gen.Select(
        Gen.OneOf(Gen.Const(0.0), Gen.Double[0, 0.1], Gen.Double[0, 0.9], Gen.Double[0.7, 0.9]),
        Gen.Double[0, 1],
        Gen.OneOf(Among(0.0, 90.0, 180.0), Gen.Double[0, 180], Gen.Double[0, 180]),
        Gen.Double[0, 360].Array[3],
        (e, height, iDeg, angles) =>
            Start(6800 * Math.Pow(e > 0.7 ? 2.5 : 6.3, height * height) / (1 - e), e, iDeg, angles[0], angles[1], angles[2]));

    // The Sun is held still, since the two sides' ephemerides differ by more than the tightest tolerance allows.
    private static readonly Gen<ForceModel> Models = Gen.Select(Gen.Int[0, 19], Directions, Directions, (kind, sun, push) => new ForceModel
    {
        Body = kind % 5 == 0 ? Body.Earth.WithoutJ2 : Body.Earth,
        Shadow = kind % 4 == 0 ? ShadowModel.Cylinder : ShadowModel.None,
        RadiationAreaM2 = kind % 4 == 0 ? 1000 : 0,
        FixedSunKm = sun * Sun.AuKm,
        InertialMS2 = push * (kind % 3 == 0 ? 5e-5 : 0),
    });

    private static readonly Gen<Thruster> Thrusters = Gen.Select(
        Gen.Double[-5, -3], Gen.Double[300, 3000], Gen.Bool, (power, ispS, burnsMass) => burnsMass
            ? new Thruster { ThrustN = 1000 * Math.Pow(10, power), IspS = ispS, DryMassKg = 100 }
            : new Thruster { AccelerationMS2 = Math.Pow(10, power) });

    private static readonly Gen<Thrust> Thrusts = Gen.Frequency(
        (1, Gen.Const(Thrust.Coast)),
        (2, Gen.Const(AlongVelocity)),
        (6, Gen.Select(Gen.Enum<ThrustFrame>(), Directions, (frame, direction) => new Thrust(frame, direction))));

    public static MatrixTheoryData<string, double> Cases => new(Expected.Select(entry => entry.Key), [2e4, 2000, 10]);

    [Theory]
    [MemberData(nameof(Cases))]
    public void Keeps_the_promise_on_each_case(string name, double toleranceM)
    {
        Scenario scenario = ScenarioFile.Read(Repository.Case(name));
        Trajectory trajectory = ScenarioRunner.Run(scenario, Method.Analytic, toleranceM);
        double[] km = [.. Expected[name]!["position_km"]!.AsArray().Select(value => (double)value!)];
        double errorM = 1e3 * (trajectory.Final.Orbit.ToCartesian(scenario.MuKm3S2).PositionKm - new Vec3(km[0], km[1], km[2])).Length;
        Show($"{name} at {toleranceM} m: {errorM:G3} m of {PromiseM(toleranceM, scenario.DurationS):G3}");
        Assert.True(trajectory.KeptPromise);
        Assert.InRange(errorM, 0, PromiseM(toleranceM, scenario.DurationS));
    }

    [Theory]
    [InlineData(1e5)]
    [InlineData(2000)]
    [InlineData(10)]
    [InlineData(0.1)]
    public void Keeps_the_promise_on_random_orbits(double toleranceM)
    {
        double worst = 0;
        int flown = 0;
        Gen.Select(Starts, Models, Thrusters, Thrusts, Gen.OneOf(Among(1.0, -1.0), Gen.Double[-3, 3])).Check(Orbits, flight =>
        {
            (OrbitState start, ForceModel model, Thruster thruster, Thrust thrust, double days) = flight;
            ReferencePropagator reference = ReferenceBridge.Start(model, thruster, start);
            var propagator = new Propagator<ScalarLanes>(model, thruster, new Accuracy(ArcKind.Analytic, toleranceM), start);
            if (reference.AdvanceTo(days * DayS, thrust) == ReferenceOutcome.Done)
            {
                Assert.Equal(Status.Done, propagator.AdvanceTo(days * DayS, thrust));
                Assert.True(propagator.KeptPromise);
                Assert.Equal(reference.State.MassKg, propagator.State.MassKg, 1e-8);
                worst = Math.Max(worst, reference.DistanceM(propagator.State) / PromiseM(toleranceM, days * DayS));
                Assert.InRange(worst, 0, 1);
                flown++;
            }
        });
        Show($"{flown} orbits at {toleranceM} m: the worst used {worst:G2} of the promise");
        Assert.InRange(flown, 0.9 * Orbits, Orbits);
    }

    [Fact]
    public void Lands_exactly_and_never_passes_the_stop() =>
        Gen.Select(Starts, Thrusts, Gen.Double[-9, 1.5], Among(1.0, -1.0), Among(0.0, 1e5)).Check(200, flight =>
        {
            (OrbitState state, Thrust thrust, double power, double sense, double turns) = flight;
            var dynamics = new Dynamics { Model = new ForceModel { Body = Body.Earth }, Thrust = thrust };
            dynamics.Thruster.AccelerationMS2 = 1e-5;
            state.Orbit.LongitudeRad += 2 * Math.PI * turns;
            double stopRad = state.Orbit.LongitudeRad + sense * Math.Pow(10, power);
            AnalyticStepper stepper = default;
            for (int arcs = 0; state.Orbit.LongitudeRad != stopRad; arcs++)
            {
                OrbitState before = state;
                Assert.True(stepper.TryStep(ref state, stopRad, dynamics, new ErrorBudget(2000, 0)));
                Assert.True(sense * (stopRad - state.Orbit.LongitudeRad) >= 0 && sense * (state.TimeS - before.TimeS) > 0);
                Assert.InRange(arcs, 0, 200);
            }
        });

    [Fact]
    public void Follows_the_plane_through_the_pole()
    {
        OrbitState start = Start(42164, 0.5, 80, argpDeg: 0);
        var model = new ForceModel { Body = Body.Earth };
        var thruster = new Thruster { AccelerationMS2 = 4e-3 };
        var thrust = new Thrust(ThrustFrame.Rtn, new Vec3(0, 0, -1));
        ReferencePropagator reference = ReferenceBridge.Start(model, thruster, start);
        var propagator = new Propagator<ScalarLanes>(model, thruster, new Accuracy(ArcKind.Analytic, 10), start);
        reference.AdvanceTo(18 * DayS, thrust);

        Assert.Equal(Status.Done, propagator.AdvanceTo(18 * DayS, thrust));
        Assert.InRange(propagator.State.Orbit.InclinationRad, 150 * Deg, Math.PI);
        Assert.InRange(reference.DistanceM(propagator.State), 0, PromiseM(10, 18 * DayS));
    }

    [Theory]
    [InlineData(24478, 0.73, 1e-3, ThrustFrame.Tnh, 1, Status.Escape)]
    [InlineData(24478, 0.73, 1e-3, ThrustFrame.Rtn, 0, Status.Escape)]
    [InlineData(42164, 0, 1e-2, ThrustFrame.Rtn, 0, Status.Escape)]
    [InlineData(7000, 0, 10, ThrustFrame.Tnh, 1, Status.Escape)]
    [InlineData(6700, 0.01, 1e-3, ThrustFrame.Tnh, -1, Status.Impact)]
    public void Keeps_the_promise_up_to_an_escape_or_an_impact(
        double aKm, double e, double accelerationMS2, ThrustFrame frame, double x, Status ending)
    {
        OrbitState start = Start(aKm, e, 6);
        var model = new ForceModel { Body = Body.Earth };
        var thruster = new Thruster { AccelerationMS2 = accelerationMS2 };
        var thrust = new Thrust(frame, x == 0 ? new Vec3(0, 0.8, 0.6) : new Vec3(x, 0, 0));
        ReferencePropagator reference = ReferenceBridge.Start(model, thruster, start);
        Propagator<ScalarLanes> toEnd = new(model, thruster, Accuracy.Analytic, start), nearEnd = toEnd;
        Assert.Equal(ending, toEnd.AdvanceTo(100 * DayS, thrust));

        double nearS = 0.999 * toEnd.State.TimeS;
        Assert.Equal(Status.Done, nearEnd.AdvanceTo(nearS, thrust));
        Assert.Equal(ReferenceOutcome.Done, reference.AdvanceTo(nearS, thrust));
        Assert.InRange(reference.DistanceM(nearEnd.State), 0, PromiseM(2000, nearS));
        Assert.Equal(ending, reference.AdvanceTo(1.01 * toEnd.State.TimeS, thrust).ToCore());
    }

    [Fact]
    public void Says_when_the_tolerance_is_out_of_reach()
    {
        var propagator = new Propagator<ScalarLanes>(
            new ForceModel { Body = Body.Earth }, default, new Accuracy(ArcKind.Analytic, 1e-9), Start(7000, 0, 50));
        Assert.Equal(Status.Done, propagator.AdvanceTo(6000, Thrust.Coast));
        Assert.False(propagator.KeptPromise);
    }
}
