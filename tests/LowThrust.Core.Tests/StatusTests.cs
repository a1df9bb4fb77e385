using CsCheck;
using LowThrust.Core.Simd;
using LowThrust.Ground;
using LowThrust.Reference;
using static LowThrust.Core.Tests.Flights;

namespace LowThrust.Core.Tests;

/// <summary>Whatever goes wrong ends in a named status and a finite state.</summary>
public class StatusTests
{
    private static readonly Flight Low = Flight.About(7000, e: 0.01, iDeg: 30);

    private static readonly Dictionary<string, (Flight Flight, Status Expected)> Refusals = new()
    {
        ["NaN in the orbit"] = (Flight.About(double.NaN), Status.InvalidInput),
        ["NaN duration"] = (Low with { DurationS = double.NaN }, Status.InvalidInput),
        ["NaN thrust"] = (Low with { Thruster = Low.Thruster with { ThrustN = double.NaN } }, Status.InvalidInput),
        ["no dry mass"] = (Low with { Thruster = Low.Thruster with { DryMassKg = 0 } }, Status.InvalidInput),
        ["no mass"] = (Low with { Start = Low.Start with { MassKg = 0 } }, Status.InvalidInput),
        ["no body"] = (Low with { Forces = default }, Status.InvalidInput),
        ["hyperbola"] = (Flight.About(-7000, e: 2), Status.OpenOrbit),
        ["parabola"] = (Flight.About(7000, e: 1), Status.OpenOrbit),
        ["underground"] = (Flight.About(600), Status.Impact),
        ["a million years"] = (Low with { DurationS = 3e13 }, Status.TooLong),
        ["for ever"] = (Low with { DurationS = double.PositiveInfinity }, Status.TooLong),
        ["too many revolutions"] = (Low with { DurationS = 1.5e9 }, Status.TooLong),
    };

    public static TheoryData<string> RefusalNames => [.. Refusals.Keys];

    [Theory]
    [MemberData(nameof(RefusalNames))]
    public void Bad_input_is_refused_by_name(string name)
    {
        (Flight flight, Status expected) = Refusals[name];
        Assert.Equal(expected, flight.Propagator(Accuracy.Refined).AdvanceTo(flight.DurationS, Flight.Prograde));
        Assert.Equal(expected, flight.Schedule(Steering.Constant(Flight.Prograde)).Status);
    }

    [Fact]
    public void Bad_steering_and_tolerances_are_refused()
    {
        PatternArc half = new(Math.PI, 0, 0), most = new(4, 0, 0);
        Assert.Equal(Status.InvalidInput, Low.Schedule(Steering.Constant(new Thrust(ThrustFrame.Rtn, new Vec3(2, 0, 0)))).Status);
        Assert.Equal(Status.InvalidInput, Low.Schedule(Steering.Pattern(ThrustFrame.Rtn, [])).Status);
        Assert.Equal(Status.InvalidInput, Low.Schedule(Steering.Pattern(ThrustFrame.Rtn, [new(0, half, most)])).Status);
        Assert.Equal(Status.InvalidInput, Low.Schedule(Steering.Pattern(ThrustFrame.Rtn, [new(5, half, half), new(5, half, half)])).Status);
        Assert.Equal(Status.InvalidInput, Low.Schedule(Steering.Pattern(ThrustFrame.Inertial, [new(0, half, half)])).Status);
        Assert.Equal(Status.InvalidInput, Low.Schedule(Steering.Coast, new Accuracy(ArcKind.Refined, 0)).Status);
        Assert.Equal(Status.InvalidInput, default(Propagator<ScalarLanes>).AdvanceTo(1, Thrust.Coast));
        Assert.Equal(Status.InvalidInput, default(Scheduler<ScalarLanes>).Next(Steering.Coast, new ScheduleEvent[1], out _));
    }

    [Theory]
    [InlineData(ArcKind.Refined, 6700, 0.0, -1, 0.01)]
    [InlineData(ArcKind.Refined, 12000, 0.5, 1, 0.01)]
    [InlineData(ArcKind.Analytic, 12000, 0.5, 1, 1)]
    public void An_impact_is_found_when_the_reference_finds_it(ArcKind kind, double aKm, double e, double along, double allowedS)
    {
        Flight flight = Flight.About(aKm, e, iDeg: 50, anomalyRad: 2, days: 60);
        var thrust = new Thrust(ThrustFrame.Tnh, new Vec3(along, 0, 0));
        Schedule schedule = flight.Schedule(Steering.Constant(thrust), new Accuracy(kind, kind == ArcKind.Refined ? 0.1 : 2000));
        ReferencePropagator reference = flight.Replay([new Burn(0, flight.DurationS, thrust)]);
        Assert.Equal(Status.Impact, schedule.Status);
        Assert.Equal(reference.State.TimeS, schedule.Final.TimeS, allowedS);
        Assert.Equal(schedule.Final.TimeS, Assert.Single(schedule.Burns).EndS);
    }

    [Fact]
    public void A_falling_orbit_has_the_references_eclipses_up_to_its_impact() =>
        Gen.Select(Any, Uniform(500, 6300), Logarithmic(7000, 60_000), Uniform(0, 1)).Check(200 * Scale, sample =>
        {
            (Flight flight, double lowKm, double highKm, double place) = sample;
            double e = (highKm - lowKm) / (highKm + lowKm), aKm = 0.5 * (highKm + lowKm);
            double aloftRad = Math.Acos((aKm * (1 - e * e) / 6500 - 1) / e), anomalyRad = aloftRad + 2 * place * (Math.PI - aloftRad);
            flight = flight with { Start = Flight.About(aKm, e, iDeg: 20, anomalyRad).Start, DurationS = Flight.DayS };
            Schedule schedule = flight.Schedule(Steering.Coast, new Accuracy(ArcKind.Refined, 0.1));
            Assert.Equal(Status.Impact, schedule.Status);
            Assert.Equal(
                flight.Replay([]).Eclipses.Where(eclipse => eclipse.EndS - eclipse.StartS > 60),
                schedule.Eclipses.Where(eclipse => eclipse.EndS - eclipse.StartS > 60),
                (a, b) => Math.Abs(a.StartS - b.StartS) + Math.Abs(a.EndS - b.EndS) < 0.1);
        });

    [Fact]
    public void A_flight_that_ends_just_before_its_impact_is_done()
    {
        Flight flight = Flight.About(12000, e: 0.5, iDeg: 50, anomalyRad: 2);
        double impactS = flight.Replay([]).State.TimeS;
        Assert.Equal(Status.Done, flight.Propagator(Accuracy.Refined).AdvanceTo(impactS - 0.01, Thrust.Coast));
        Assert.Equal(Status.Impact, flight.Propagator(Accuracy.Refined).AdvanceTo(impactS + 0.01, Thrust.Coast));
    }

    [Theory]
    [InlineData(ArcKind.Refined)]
    [InlineData(ArcKind.Analytic)]
    public void An_escape_is_found_when_the_reference_is_on_a_parabola(ArcKind kind)
    {
        Flight flight = Flight.About(42164, days: 100) with { Thruster = new Thruster { AccelerationMS2 = 1e-3 } };
        Propagator<VectorLanes> propagator = flight.Propagator(new Accuracy(kind, 2000));
        Status status = propagator.AdvanceTo(flight.DurationS, Flight.Prograde);
        Orbit truth = (flight with { DurationS = propagator.State.TimeS }).Replay(
            [new Burn(0, propagator.State.TimeS, Flight.Prograde)]).ToOrbitState().Orbit;
        Assert.Equal(1, truth.Eccentricity, 2e-4);
        Assert.Equal(Status.Escape, status);
        Assert.Equal(Status.Escape, propagator.AdvanceTo(0, Thrust.Coast));
    }

    [Theory]
    [InlineData(ArcKind.Refined)]
    [InlineData(ArcKind.Analytic)]
    public void Thrust_far_beyond_the_theory_ends_with_a_status_and_a_finite_state(ArcKind kind) =>
        Gen.Select(Any, Thrusts, Logarithmic(1e-3, 1e4)).Check((kind == ArcKind.Refined ? 500 : 20) * Scale, sample =>
        {
            Flight flight = sample.Item1 with { Thruster = new Thruster { AccelerationMS2 = sample.Item3 }, DurationS = 20_000 };
            Schedule schedule = flight.Schedule(Steering.Constant(sample.Item2), new Accuracy(kind, 2000));
            Assert.Contains(schedule.Status, new[] { Status.Done, Status.Impact, Status.Escape, Status.PerturbationTooStrong });
            Assert.True(schedule.Final.Orbit.IsFinite && double.IsFinite(schedule.Final.TimeS + schedule.DeltaVKmS));
            Assert.All(schedule.Burns, burn => Assert.True(burn.EndS > burn.StartS));
        });

    [Theory]
    [InlineData(ShadowModel.None)]
    [InlineData(ShadowModel.Cylinder)]
    public void A_leg_stays_a_few_arcs_long_right_up_to_an_escape(ShadowModel shadow)
    {
        Flight flight = Flight.About(24478, e: 0.73, iDeg: 6, days: 3);
        var thruster = new Thruster { AccelerationMS2 = 0.02 };
        var scheduler = new Scheduler<ScalarLanes>(
            flight.Forces with { Shadow = shadow }, thruster, Accuracy.Refined, flight.Start, flight.DurationS);
        var events = new ScheduleEvent[8];
        Status status;
        do
        {
            long arcsBefore = scheduler.Arcs;
            status = scheduler.Next(Steering.Constant(Flight.Prograde), events, out _, maxLegs: 1);
            Assert.InRange(scheduler.Arcs - arcsBefore, 0, 12);
        }
        while (status == Status.InProgress);

        Assert.Equal(Status.Escape, status);
        Assert.InRange(scheduler.Arcs, 100, 1000);
    }

    [Fact]
    public void Running_dry_stops_the_thrust_and_says_so()
    {
        Flight flight = Low with { Thruster = Low.Thruster with { DryMassKg = 499.9 } };
        double dryS = 0.1 * 1500 * 9.80665 / 0.05;
        Propagator<VectorLanes> propagator = flight.Propagator(Accuracy.Refined);
        Assert.Equal(Status.Done, propagator.AdvanceTo(flight.DurationS, Flight.Prograde));
        Schedule schedule = flight.Schedule(Steering.Constant(Flight.Prograde));

        Assert.True(propagator.RanDry && schedule.RanDry);
        Assert.Equal(dryS, Assert.Single(schedule.Burns).EndS, 1e-6);
        Assert.Equal(dryS, Assert.Single(schedule.Events, e => e.Kind == ScheduleEventKind.RanDry).TimeS, 1e-6);
        Assert.Equal([499.9, 499.9], [propagator.State.MassKg, schedule.Final.MassKg]);
        Assert.Equal(1.5 * 9.80665 * Math.Log(500 / 499.9), propagator.DeltaVKmS, 1e-12);
        Assert.InRange(flight.Replay(schedule.Burns).DistanceM(propagator.State), 0, 10);
    }

    [Fact]
    public void A_tolerance_below_rounding_still_ends_and_says_that_it_was_not_kept()
    {
        Propagator<VectorLanes> tight = Low.Propagator(new Accuracy(ArcKind.Refined, 1e-12)),
            fair = Low.Propagator(new Accuracy(ArcKind.Refined, 0.01));
        Assert.Equal(Status.Done, tight.AdvanceTo(Low.DurationS, Flight.Prograde));
        Assert.Equal(Status.Done, fair.AdvanceTo(Low.DurationS, Flight.Prograde));
        Assert.False(tight.KeptPromise);
        Assert.True(fair.KeptPromise);
        Assert.InRange(DistanceM(tight.State, fair.State), 0, 0.01);
    }
}
