using CsCheck;
using LowThrust.Ground;
using LowThrust.Reference;
using static LowThrust.Core.Tests.Flights;

namespace LowThrust.Core.Tests;

public class SchedulerTests
{
    /// <summary>Edges are solved to microseconds, but at grazing a millimetre of position is this much time.</summary>
    private const double SlackS = 0.02;

    private static readonly Gen<PatternNode> Nodes = Gen.Select(
        Angle, Gen.OneOf(Among(0.0, 1), Uniform(0, 1)), Angle, Angle, Uniform(-1.5, 1.5), Angle,
        (widthRad, rest, first, second, elevationRad, centerRad) =>
            new PatternNode(0, new PatternArc(widthRad, first, elevationRad),
                new PatternArc(rest * (2 * Math.PI - widthRad), second, -elevationRad), centerRad));

    private static readonly Gen<Flight> Limited = Gen.Select(
        Any, ZeroOr(1, 900), ZeroOr(900, 9000), ZeroOr(1, 900), ZeroOr(1, 200), ZeroOr(1, 900),
        (flight, minBurnS, maxBurnS, minCoastS, warmUpS, marginS) => flight with
        {
            Thruster = flight.Thruster with
            {
                MinBurnS = minBurnS,
                MaxBurnS = maxBurnS,
                MinCoastS = minCoastS,
                WarmUpS = warmUpS,
                ShadowMarginS = marginS,
            },
        });

    /// <summary>Low orbit with an eclipse from about 1851 s to 3977 s.</summary>
    private static readonly Flight Eclipsed = Flight.About(7000) with
    {
        Forces = new ForceModel { Body = Body.Earth.WithoutJ2, Shadow = ShadowModel.Cylinder, FixedSunKm = new Vec3(Sun.AuKm, 0, 0) },
        DurationS = 5000,
    };

    [Theory]
    [InlineData(ArcKind.Refined, 10)]
    [InlineData(ArcKind.Analytic, 2000)]
    public void A_month_of_pattern_replays_to_its_final_state_with_no_thrust_in_shadow(ArcKind kind, double toleranceM)
    {
        Scenario scenario = ScenarioFile.Read(Repository.Case("gto-pattern"));
        Flight flight = Flight.Of(scenario);
        Schedule schedule = flight.Schedule(scenario.Steering!.ToSteering(), new Accuracy(kind, toleranceM));
        ReferencePropagator reference = flight.Replay(schedule.Burns);
        TestContext.Current.TestOutputHelper?.WriteLine(
            $"{schedule.Burns.Count} burns, replayed to {reference.DistanceM(schedule.Final):G2} m");
        Assert.InRange(schedule.Burns.Count, 100, 200);
        Assert.InRange(reference.DistanceM(schedule.Final), 0, flight.PromiseM(toleranceM));
        Assert.Equal(0, reference.ThrustInShadowS);
        Assert.Equal(reference.DeltaVKmS, schedule.DeltaVKmS, 1e-9);
    }

    [Fact]
    public void Random_schedules_keep_every_limit_as_the_reference_sees_it() =>
        Gen.Select(Limited, Thrusts, Nodes, Nodes, Gen.Int[0, 2]).Check(500 * Scale, sample =>
        {
            (Flight flight, Thrust thrust, PatternNode first, PatternNode last, int law) = sample;
            PatternNode[] nodes = [first, last with { TimeS = flight.DurationS }];
            Steering steering = law == 0
                ? Steering.Constant(thrust)
                : Steering.Pattern((ThrustFrame)((int)thrust.Frame % 2), nodes, hasCenter: law == 2);
            Schedule schedule = flight.Schedule(steering, new Accuracy(ArcKind.Refined, 0.1), room: 3, maxLegs: 1);
            ReferencePropagator reference = flight.Replay(schedule.Burns);
            Assert.Equal(reference.Outcome.ToCore(), schedule.Status);
            Assert.Equal(schedule.Events.OrderBy(e => e.TimeS).Select(e => e.TimeS), schedule.Events.Select(e => e.TimeS));
            if (schedule.Status == Status.Done)
            {
                Assert.InRange(reference.DistanceM(schedule.Final), 0, flight.PromiseM(0.1));
                AssertSameEclipses(reference.Eclipses, schedule.Eclipses);
                AssertLimits(flight, schedule.Burns, reference.Eclipses);
            }
        });

    [Fact]
    public void The_size_of_the_span_and_of_the_slices_changes_no_bit() =>
        Gen.Select(Limited, Nodes).Check(40, sample =>
        {
            PatternNode[] nodes = [sample.Item2];
            Schedule whole = sample.Item1.Schedule(Steering.Pattern(ThrustFrame.Tnh, nodes), room: 10_000);
            Schedule sliced = sample.Item1.Schedule(Steering.Pattern(ThrustFrame.Tnh, nodes), room: 1, maxLegs: 1);
            Assert.Equal(whole.Events, sliced.Events);
            Assert.Equal(Bits(whole.Final), Bits(sliced.Final));
        });

    [Fact]
    public void Constant_thrust_uses_all_the_sunlight_that_the_margin_and_the_warm_up_leave()
    {
        Schedule schedule = With(Eclipsed.Thruster with { ShadowMarginS = 30, WarmUpS = 20 }).Schedule(Steering.Constant(Flight.Prograde));
        ReferenceEclipse eclipse = Assert.Single(schedule.Eclipses);
        AssertBurns([20, eclipse.StartS - 30, eclipse.EndS + 50, 5000], schedule);
    }

    [Theory]
    [InlineData(1840, 1)]
    [InlineData(1860, 0)]
    public void A_burn_shorter_than_the_minimum_is_dropped(double minBurnS, int expected) =>
        Assert.Equal(
            expected, With(Eclipsed.Thruster with { MinBurnS = minBurnS }).Schedule(Steering.Constant(Flight.Prograde)).Burns.Count);

    [Fact]
    public void A_long_burn_is_split_by_the_minimum_coast_and_the_warm_up()
    {
        Flight flight = With(Eclipsed.Thruster with { MaxBurnS = 500, MinCoastS = 100, WarmUpS = 10 }) with { DurationS = 1500 };
        AssertBurns([10, 510, 620, 1120, 1230, 1500], flight.Schedule(Steering.Constant(Flight.Prograde)));
    }

    [Fact]
    public void The_margin_holds_for_eclipses_just_outside_the_schedule()
    {
        double edgeRad = Math.Asin(6378.137 / 7000), radPerS = Math.Sqrt(398600.4418 / Math.Pow(7000, 3));
        Flight flight = With(Eclipsed.Thruster with { ShadowMarginS = 60 }) with
        {
            Start = Flight.About(7000, anomalyRad: Math.PI + edgeRad + 20 * radPerS).Start,
            DurationS = (2 * Math.PI - 2 * edgeRad) / radPerS - 40,
        };
        Burn burn = Assert.Single(flight.Schedule(Steering.Constant(Flight.Prograde)).Burns);
        Assert.Equal(40, burn.StartS, 1e-3);
        Assert.Equal(flight.DurationS - 40, burn.EndS, 1.0);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void The_margin_holds_where_taking_the_thrust_back_moves_a_grazing_entry(double normal)
    {
        (double sin, double cos) = Math.SinCos(double.DegreesToRadians(65.6));
        Flight flight = With(new Thruster { AccelerationMS2 = 3e-4, ShadowMarginS = 900 });
        flight = flight with { Forces = flight.Forces with { FixedSunKm = new Vec3(cos, 0, sin) * Sun.AuKm } };
        List<Burn> burns = flight.Schedule(Steering.Constant(new Thrust(ThrustFrame.Rtn, new Vec3(0, 0, normal)))).Burns;
        Assert.InRange(Assert.Single(flight.Replay(burns).Eclipses).StartS - burns[0].EndS, 900 - SlackS, 902);
    }

    [Fact]
    public void A_burn_under_way_goes_on_without_a_warm_up_and_keeps_its_length_limit()
    {
        Flight flight =
            With(Eclipsed.Thruster with { MinBurnS = 300, MaxBurnS = 500, MinCoastS = 100, WarmUpS = 10 }) with { DurationS = 800 };
        AssertBurns([0, 50, 160, 660], flight.Schedule(Steering.Constant(Flight.Prograde), history: ThrusterHistory.FiringSince(-450)));
        AssertBurns([77, 577], flight.Schedule(Steering.Constant(Flight.Prograde), history: ThrusterHistory.ReadyAt(77)));
    }

    [Theory]
    [InlineData(20, false)]
    [InlineData(130, false)]
    [InlineData(20, true)]
    [InlineData(130, true)]
    public void Pattern_arcs_have_their_widths_centres_and_directions(double iDeg, bool hasCenter)
    {
        var elements = new KeplerianElements(20000, 0.5, double.DegreesToRadians(iDeg), 0.4, 0.7, 2);
        var forces = new ForceModel { Body = Body.Earth.WithoutJ2 };
        var flight = new Flight(forces, Eclipsed.Thruster, new OrbitState(0, Orbit.From(elements), 500), DurationS: 35_000);
        PatternNode[] nodes =
            [new(0, new PatternArc(1, Math.PI, 0), new PatternArc(0.6, Math.PI / 2, Math.PI / 6), centerLongitudeRad: 1.3)];
        List<Burn> burns = flight.Schedule(Steering.Pattern(ThrustFrame.Rtn, nodes, hasCenter)).Burns;
        double LongitudeRad(double timeS)
        {
            KeplerianElements now =
                (flight with { DurationS = timeS }).Replay(burns.Where(b => b.StartS < timeS)).ToOrbitState().Orbit.ToKeplerian();
            return now.RaanRad + now.ArgPeriapsisRad + now.TrueAnomalyRad;
        }

        double centerRad = hasCenter ? 1.3 : 1.1;
        double[] expectedRad = [centerRad + Math.PI - 0.3, centerRad + Math.PI + 0.3, centerRad - 0.5, centerRad + 0.5];
        double[] edgesS = [burns[0].StartS, burns[0].EndS, burns[1].StartS, burns[1].EndS];
        Assert.All(expectedRad.Zip(edgesS), edge =>
            Assert.Equal(0, Math.IEEERemainder(LongitudeRad(edge.Second) - edge.First, 2 * Math.PI), 2e-3));
        Assert.InRange((burns[0].Thrust.Direction - new Vec3(-Math.Sqrt(0.75), 0, 0.5)).Length, 0, 1e-15);
        Assert.InRange((burns[1].Thrust.Direction - new Vec3(0, -1, 0)).Length, 0, 1e-15);
    }

    [Fact]
    public void A_schedule_restarted_on_the_way_keeps_its_arcs_in_a_nearly_circular_orbit()
    {
        Flight flight = Flight.About(7000, e: 0.01, iDeg: 51, anomalyRad: 1) with { DurationS = 7000 };
        PatternNode[] nodes = [new(0, new PatternArc(1, 0, 0), default)];
        Burn expected = Assert.Single(flight.Schedule(Steering.Pattern(ThrustFrame.Tnh, nodes)).Burns);
        foreach (double restartS in new[] { 700, 1900, 3000, 4100 })
        {
            Flight rest = flight with { Start = (flight with { DurationS = restartS }).Replay([]).ToOrbitState() };
            Assert.Equal(expected.StartS, Assert.Single(rest.Schedule(Steering.Pattern(ThrustFrame.Tnh, nodes)).Burns).StartS, 5.0);
        }
    }

    [Fact]
    public void Arcs_that_fill_the_revolution_leave_no_gap_while_their_widths_change()
    {
        Flight flight = Flight.About(7000, iDeg: 28);
        PatternNode[] nodes =
            [new(0, new(1, 0, 0.3), new(2 * Math.PI - 1, 0, -0.3)), new(flight.DurationS, new(2 * Math.PI, 0, 0.3), new(0, 0, -0.3))];
        Assert.Equal(
            flight.DurationS, flight.Schedule(Steering.Pattern(ThrustFrame.Tnh, nodes)).Burns.Sum(burn => burn.EndS - burn.StartS), 0.01);
    }

    private static Gen<double> ZeroOr(double low, double high) => Gen.OneOf(Gen.Const(0.0), Logarithmic(low, high));

    private static Flight With(Thruster thruster) => Eclipsed with { Thruster = thruster };

    private static void AssertBurns(double[] edgesS, Schedule schedule) =>
        Assert.Equal(edgesS, schedule.Burns.SelectMany(burn => new[] { burn.StartS, burn.EndS }), (a, b) => Math.Abs(a - b) < 1e-3);

    private static void AssertSameEclipses(IReadOnlyList<ReferenceEclipse> expected, List<ReferenceEclipse> actual) =>
        Assert.Equal(expected, actual, (a, b) => Math.Abs(a.StartS - b.StartS) + Math.Abs(a.EndS - b.EndS) < SlackS);

    private static void AssertLimits(Flight flight, List<Burn> burns, IReadOnlyList<ReferenceEclipse> eclipses)
    {
        Thruster limits = flight.Thruster;
        double readyS = limits.WarmUpS;
        foreach (Burn burn in burns)
        {
            Assert.InRange(burn.StartS, readyS - 1e-9, flight.DurationS);
            Assert.InRange(
                burn.EndS - burn.StartS, limits.MinBurnS - 1e-9, limits.MaxBurnS > 0 ? limits.MaxBurnS + 1e-9 : flight.DurationS);
            Assert.DoesNotContain(eclipses, eclipse => burn.EndS + limits.ShadowMarginS > eclipse.StartS + SlackS
                && burn.StartS - limits.WarmUpS - limits.ShadowMarginS < eclipse.EndS - SlackS);
            readyS = burn.EndS + limits.MinCoastS + limits.WarmUpS;
        }
    }
}
