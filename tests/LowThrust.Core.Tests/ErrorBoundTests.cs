using System.Text.Json.Nodes;
using CsCheck;
using LowThrust.Core.Simd;
using LowThrust.Ground;
using LowThrust.Reference;
using static LowThrust.Core.Tests.Flights;

namespace LowThrust.Core.Tests;

/// <summary>The position error stays within the tolerance times max(1, days)².</summary>
public class ErrorBoundTests
{
    private static readonly JsonObject Expected =
        JsonNode.Parse(File.ReadAllText(Repository.PathOf("tests/cases/expected.json")))!.AsObject();

    public static TheoryData<string, ArcKind, double> Cases =>
    [
        .. Expected.SelectMany(
            entry => new[] { (entry.Key, ArcKind.Refined, 10.0), (entry.Key, ArcKind.Refined, 1), (entry.Key, ArcKind.Analytic, 2000) }),
    ];

    [Theory]
    [MemberData(nameof(Cases))]
    public void Each_case_ends_at_its_independent_answer(string name, ArcKind kind, double toleranceM)
    {
        Scenario scenario = ScenarioFile.Read(Repository.Case(name));
        Flight flight = Flight.Of(scenario);
        Schedule schedule = flight.Schedule(scenario.Steering!.ToSteering(), new Accuracy(kind, toleranceM));
        JsonNode expected = Expected[name]!;
        double[] positionKm = Numbers(expected["position_km"]!);
        Vec3 missKm = schedule.Final.Orbit.ToCartesian(scenario.MuKm3S2).PositionKm - new Vec3(positionKm[0], positionKm[1], positionKm[2]);

        Assert.Equal(Status.Done, schedule.Status);
        Assert.Equal(scenario.DurationS, schedule.Final.TimeS);
        Assert.InRange(1e3 * missKm.Length, 0, flight.PromiseM(toleranceM));
        Assert.Equal((double?)expected["mass_kg"] ?? scenario.Start.MassKg, schedule.Final.MassKg, 1e-5);

        double[] edgesS = [.. expected["eclipses_s"]?.AsArray().SelectMany(eclipse => Numbers(eclipse!)) ?? []];
        Assert.Equal(edgesS.Length, 2 * schedule.Eclipses.Count);
        Assert.All(edgesS.Zip(schedule.Eclipses.SelectMany(e => new[] { e.StartS, e.EndS })), edge =>
            Assert.Equal(edge.First, edge.Second, 1.0));
    }

    [Fact]
    public void Random_flights_keep_it_forward_and_backward()
    {
        double worstShare = 0;
        Gen<Thrust> thrustOrCoast = Gen.OneOf(Thrusts, Thrusts, Gen.Const(Thrust.Coast));
        Gen.Select(Any, thrustOrCoast, Logarithmic(0.1, 100), Among(1, 1, -1)).Check(600 * Scale, sample =>
        {
            (Flight flight, Thrust thrust, double toleranceM, int sense) = sample;
            Propagator<VectorLanes> propagator = flight.Propagator(new Accuracy(ArcKind.Refined, toleranceM));
            ReferencePropagator reference = ReferenceBridge.Start(flight.Forces, flight.Thruster, flight.Start);
            Status status = propagator.AdvanceTo(sense * flight.DurationS, thrust);
            Assert.Equal(reference.AdvanceTo(sense * flight.DurationS, thrust).ToCore(), status);
            if (status == Status.Done)
            {
                worstShare = Math.Max(worstShare, reference.DistanceM(propagator.State) / flight.PromiseM(toleranceM));
                Assert.InRange(reference.DistanceM(propagator.State), 0, flight.PromiseM(toleranceM));
                Assert.Equal(sense * flight.DurationS, propagator.State.TimeS);
                Assert.Equal(reference.State.MassKg, propagator.State.MassKg, 1e-9);
            }
        });
        TestContext.Current.TestOutputHelper?.WriteLine($"worst error: {worstShare:P0} of the error bound");
    }

    [Theory]
    [InlineData(BodyName.Moon, 1900, 3)]
    [InlineData(BodyName.Mars, 4000, 3)]
    [InlineData(BodyName.Sun, 1.5e8, 400)]
    public void Other_bodies_keep_it_under_radiation_pressure(BodyName name, double aKm, double days)
    {
        Flight flight = Flight.About(aKm, e: 0.05, iDeg: 40, days: days);
        flight = flight with
        {
            Forces = new ForceModel
            {
                Body = name switch { BodyName.Moon => Body.Moon, BodyName.Mars => Body.Mars, _ => Body.Sun },
                FixedSunKm = name == BodyName.Sun ? default : new Vec3(Sun.AuKm, 0, 0),
                Shadow = ShadowModel.Cone,
                RadiationAreaM2 = 100,
            },
        };
        Schedule schedule = flight.Schedule(Steering.Constant(Flight.Prograde), new Accuracy(ArcKind.Refined, 0.1));
        Assert.Equal(Status.Done, schedule.Status);
        Assert.InRange(flight.Replay(schedule.Burns).DistanceM(schedule.Final), 0, flight.PromiseM(0.1));
    }

    [Theory]
    [InlineData(ArcKind.Refined, 1)]
    [InlineData(ArcKind.Analytic, 2000)]
    public void Out_and_back_returns_to_the_start(ArcKind kind, double toleranceM) =>
        Gen.Select(Any, Thrusts).Check(40, sample =>
        {
            Flight flight = sample.Item1 with { DurationS = Flight.DayS };
            Propagator<VectorLanes> propagator = flight.Propagator(new Accuracy(kind, toleranceM));
            Assert.Equal(Status.Done, propagator.AdvanceTo(flight.DurationS, sample.Item2));
            Assert.Equal(Status.Done, propagator.AdvanceTo(0, sample.Item2));
            Assert.InRange(DistanceM(flight.Start, propagator.State), 0, 2 * toleranceM);
            Assert.Equal(flight.Start.MassKg, propagator.State.MassKg, 1e-9);
            Assert.Equal(0, propagator.DeltaVKmS, 1e-12);
        });

    [Theory]
    [InlineData(ArcKind.Refined, 10)]
    [InlineData(ArcKind.Analytic, 2000)]
    public void Durations_one_second_apart_give_neighbouring_states(ArcKind kind, double toleranceM)
    {
        Flight flight = Flight.About(7000, e: 0.01, iDeg: 51);
        CartesianState After(double durationS)
        {
            Propagator<VectorLanes> propagator = flight.Propagator(new Accuracy(kind, toleranceM));
            propagator.AdvanceTo(durationS, Flight.Prograde);
            return propagator.State.Orbit.ToCartesian(Body.Earth.MuKm3S2);
        }

        // Every second around the end of the first arc, and a sample of the day.
        foreach (double durationS in Enumerable.Range(5780, 100).Concat(Enumerable.Range(0, 100).Select(step => 863 * step)))
        {
            (CartesianState before, CartesianState after) = (After(durationS), After(durationS + 1));
            Vec3 jumpKm = after.PositionKm - before.PositionKm - (before.VelocityKmS + after.VelocityKmS) * 0.5;
            Assert.InRange(1e3 * jumpKm.Length, 0, 0.05 * toleranceM);
        }
    }

    [Fact]
    public void Many_short_calls_keep_it_too()
    {
        Flight flight = Flight.About(9000, e: 0.25, iDeg: 70);
        var forces = flight.Forces with { Shadow = ShadowModel.Cone, RadiationAreaM2 = 300, FixedSunKm = new Vec3(Sun.AuKm, 0, 0) };
        flight = flight with { Forces = forces };
        Propagator<VectorLanes> propagator = flight.Propagator(new Accuracy(ArcKind.Refined, 0.1));
        for (int timeS = 2; timeS <= flight.DurationS; timeS += 2)
        {
            Assert.Equal(Status.Done, propagator.AdvanceTo(timeS, Flight.Prograde));
        }

        Assert.InRange(flight.Replay([new Burn(0, flight.DurationS, Flight.Prograde)]).DistanceM(propagator.State), 0, 0.1);
    }

    [Fact]
    public void Stopping_on_the_way_changes_nothing_under_the_moving_sun() =>
        Gen.Select(Any, Thrusts, Uniform(0, 3e7), Gen.Int[2, 300]).Check(100 * Scale, sample =>
        {
            (Flight flight, Thrust thrust, double epochTtS, int stops) = sample;
            flight = flight with { Forces = flight.Forces with { FixedSunKm = default, EpochTtS = epochTtS, RadiationAreaM2 = 500 } };
            Propagator<VectorLanes> straight = flight.Propagator(new Accuracy(ArcKind.Refined, 0.1)), stopping = straight;
            Status status = straight.AdvanceTo(flight.DurationS, thrust);
            Assert.Equal(status,
                Enumerable.Range(1, stops).Select(stop => stopping.AdvanceTo(flight.DurationS * stop / stops, thrust)).ToList()[^1]);
            Assert.NotEqual(Status.IterationLimit, status);
            Assert.InRange(status == Status.Done ? DistanceM(straight.State, stopping.State) : 0, 0, flight.PromiseM(0.1));
        });

    [Fact]
    public void A_plane_that_turns_right_over_passes_through_both_sets_of_axes()
    {
        Flight flight = Flight.About(30000, iDeg: 60, days: 110) with { Thruster = new Thruster { AccelerationMS2 = 1.2e-3 } };
        PatternNode[] nodes = [new(0, new PatternArc(Math.PI, 0, Math.PI / 2), new PatternArc(Math.PI, 0, -Math.PI / 2))];
        flight = flight with { Forces = flight.Forces with { Body = Body.Earth.WithoutJ2 } };
        Schedule schedule = flight.Schedule(Steering.Pattern(ThrustFrame.Rtn, nodes, hasCenter: true));
        Assert.True(schedule.Final.Orbit.Retrograde);
        Assert.InRange(double.RadiansToDegrees(schedule.Final.Orbit.InclinationRad), 160, 180);
        Assert.InRange(flight.Replay(schedule.Burns).DistanceM(schedule.Final), 0, flight.PromiseM(10));
    }

    private static double[] Numbers(JsonNode array) => [.. array.AsArray().Select(number => (double)number!)];
}
