using CsCheck;
using LowThrust.Core.Simd;
using LowThrust.Ground;
using LowThrust.Reference;

namespace LowThrust.Core.Tests;

/// <summary>A scenario built in code.</summary>
internal sealed record Flight(ForceModel Forces, Thruster Thruster, OrbitState Start, double DurationS)
{
    public const double DayS = 86400;

    /// <summary>2026-03-20, at the equinox.</summary>
    public const double EpochTtS = 827280069.184;

    public static Thrust Prograde => new(ThrustFrame.Tnh, new Vec3(1, 0, 0));

    public static Flight Of(Scenario scenario) => new(scenario.Forces, scenario.Thruster, scenario.Start, scenario.DurationS);

    public static Flight About(double aKm, double e = 0, double iDeg = 0, double anomalyRad = 0, double days = 1) => new(
        new ForceModel { Body = Body.Earth, EpochTtS = EpochTtS },
        new Thruster { ThrustN = 0.05, IspS = 1500, DryMassKg = 100 },
        new OrbitState(0, Orbit.From(new KeplerianElements(aKm, e, double.DegreesToRadians(iDeg), 0, 0, anomalyRad)), 500),
        days * DayS);

    public double PromiseM(double toleranceM) => toleranceM * Math.Pow(Math.Max(1, Math.Abs(DurationS) / DayS), 2);

    public Propagator<VectorLanes> Propagator(Accuracy accuracy) => new(Forces, Thruster, accuracy, Start);

    public ReferencePropagator Replay(IEnumerable<Burn> burns) => ReferenceBridge.Replay(Forces, Thruster, Start, burns, DurationS);

    public Schedule Schedule(
        in Steering steering, Accuracy? accuracy = null, ThrusterHistory history = default, int room = 64, int maxLegs = int.MaxValue) =>
        Schedule<VectorLanes>(steering, accuracy, history, room, maxLegs);

    public Schedule Schedule<TLanes>(
        in Steering steering, Accuracy? accuracy = null, ThrusterHistory history = default, int room = 64, int maxLegs = int.MaxValue)
        where TLanes : struct, ILanes
    {
        var scheduler = new Scheduler<TLanes>(Forces, Thruster, accuracy ?? Accuracy.Refined, Start, DurationS, history);
        var buffer = new ScheduleEvent[room];
        List<ScheduleEvent> events = [];
        double settledS = Start.TimeS;
        Status status;
        do
        {
            status = scheduler.Next(steering, buffer, out int count, maxLegs);
            Assert.All(buffer[..count], next =>
                Assert.True(next.TimeS >= settledS - 1e-6, $"{next.Kind} at {next.TimeS} s after {settledS} s was settled"));
            events.AddRange(buffer[..count]);
            settledS = scheduler.SettledS;
        }
        while (status == Status.InProgress);

        return new Schedule(status, events, scheduler.State, scheduler.DeltaVKmS, scheduler.RanDry) { History = scheduler.History };
    }

    public override string ToString() =>
        $"a {Start.Orbit.SemiMajorAxisKm} km, e {Start.Orbit.Eccentricity}, i {Start.Orbit.InclinationRad} rad, {DurationS} s";
}

internal sealed record Schedule(Status Status, List<ScheduleEvent> Events, OrbitState Final, double DeltaVKmS, bool RanDry)
{
    public ThrusterHistory History { get; init; }

    public List<Burn> Burns =>
        [.. Pairs(ScheduleEventKind.BurnStart, ScheduleEventKind.BurnEnd).Select(
            pair => new Burn(pair[0].TimeS, pair[1].TimeS, pair[0].Thrust))];

    public List<ReferenceEclipse> Eclipses =>
        [.. Pairs(ScheduleEventKind.ShadowEntry, ScheduleEventKind.ShadowExit).Select(
            pair => new ReferenceEclipse(pair[0].TimeS, pair[1].TimeS))];

    /// <summary>Also asserts that the two kinds alternate.</summary>
    private ScheduleEvent[][] Pairs(ScheduleEventKind opens, ScheduleEventKind closes)
    {
        ScheduleEvent[][] pairs = [.. Events.Where(e => e.Kind == opens || e.Kind == closes).Chunk(2)];
        Assert.All(pairs, pair => Assert.Equal([opens, closes], pair.Select(e => e.Kind)));
        return pairs;
    }
}

/// <summary>Random flights across the whole range of the promise.</summary>
internal static class Flights
{
    /// <summary>Multiplies the number of cases, for a long sweep by hand.</summary>
    public static int Scale { get; } = int.TryParse(Environment.GetEnvironmentVariable("LOWTHRUST_SWEEP"), out int scale) ? scale : 1;

    public static Gen<double> Angle { get; } = Uniform(0, 2 * Math.PI);

    public static Gen<Vec3> Direction { get; } = Gen.Select(Uniform(-1, 1), Angle, (z, turn) =>
        new Vec3(Math.Sqrt(1 - z * z) * Math.Cos(turn), Math.Sqrt(1 - z * z) * Math.Sin(turn), z));

    public static Gen<Thrust> Thrusts { get; } =
        Gen.Select(Gen.Enum<ThrustFrame>(), Gen.OneOf(Direction, Direction, Gen.Const(new Vec3(1, 0, 0))), (frame, direction) =>
            new Thrust(frame, direction));

    public static Gen<KeplerianElements> Elements { get; } = Gen.Select(
        Gen.OneOf(Among(0, 1e-9, 0.9), Logarithmic(1e-5, 0.2), Uniform(0, 0.9), Uniform(0, 0.9)),
        Logarithmic(600, 40_000),
        Gen.OneOf(Among(0, Math.PI / 2, Math.PI), Uniform(0, Math.PI), Uniform(0, Math.PI)),
        Angle,
        Angle,
        Angle,
        (e, heightKm, i, node, periapsis, anomaly) => new KeplerianElements((6378 + heightKm) / (1 - e), e, i, node, periapsis, anomaly));

    /// <summary>The Sun is held still, since the reference has a Sun of its own that differs by more than the tolerances.</summary>
    public static Gen<Flight> Any { get; } = Gen.Select(
        Elements, Logarithmic(1e-6, 3e-4), Gen.Bool, Logarithmic(0.2, 5), Direction, Gen.Enum<ShadowModel>(), Gen.Int[0, 3], Gen.Int[0, 3],
        (elements, accelerationMS2, usesPropellant, days, sunward, shadow, radiation, inertial) => new Flight(
            new ForceModel
            {
                Body = Body.Earth,
                FixedSunKm = sunward * Sun.AuKm,
                Shadow = shadow,
                RadiationAreaM2 = radiation == 0 ? 200 : 0,
                InertialMS2 = inertial == 0 ? new Vec3(3e-6, -5e-6, 8e-6) : default,
            },
            usesPropellant
                ? new Thruster { ThrustN = 500 * accelerationMS2, IspS = 800, DryMassKg = 100 }
                : new Thruster { AccelerationMS2 = accelerationMS2 },
            new OrbitState(0, Orbit.From(elements), 500),
            days * Flight.DayS));

    public static Gen<T> Among<T>(params T[] values) => Gen.Int[0, values.Length - 1].Select(index => values[index]);

    /// <summary>CsCheck's own doubles favour round numbers.</summary>
    public static Gen<double> Uniform(double low, double high) => Gen.Double.Unit.Select(share => low + (high - low) * share);

    public static Gen<double> Logarithmic(double low, double high) => Uniform(Math.Log(low), Math.Log(high)).Select(Math.Exp);

    public static long[] Bits(in OrbitState state) =>
    [
        .. new[]
        {
            state.TimeS, state.MassKg, state.Orbit.SemiLatusKm, state.Orbit.P1, state.Orbit.P2,
            state.Orbit.Q1, state.Orbit.Q2, state.Orbit.LongitudeRad,
        }.Select(BitConverter.DoubleToInt64Bits),
    ];

    public static double DistanceM(in OrbitState a, in OrbitState b) =>
        1e3 * (a.Orbit.ToCartesian(Body.Earth.MuKm3S2).PositionKm - b.Orbit.ToCartesian(Body.Earth.MuKm3S2).PositionKm).Length;
}
