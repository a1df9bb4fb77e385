using LowThrust.Core;
using LowThrust.Core.Averaging;
using LowThrust.Ground;
using LowThrust.Reference;
using static LowThrust.Analytic.Tests.Flights;

namespace LowThrust.Analytic.Tests;

public class AveragedPropagatorTests
{
    private static readonly Thruster Engine = new() { ThrustN = 0.2, IspS = 2000, DryMassKg = 500 };

    public static MatrixTheoryData<string, string, bool> Limits => new(
        ["none", "margin", "warm-up", "min coast", "sliver", "long coast", "max burn", "short burns", "min burn"],
        ["constant", "pattern"], [false, true]);

    [Theory]
    [InlineData("combined", 0.05, 10)]
    [InlineData("eccentric-three-axis", 0.2, 2)]
    [InlineData("geo-radial", 0.001, 1)]
    [InlineData("gto-pattern", 3, 200)]
    [InlineData("gto-tangential", 1, 30)]
    [InlineData("inertial-thrust", 0.01, 1)]
    [InlineData("leo-eclipses", 0.01, 1)]
    [InlineData("leo-spiral", 0.001, 0.01)]
    [InlineData("leo-sun-synchronous", 0.02, 1)]
    [InlineData("radiation-pressure", 0.01, 3)]
    [InlineData("retrograde-equatorial", 0.05, 10)]
    public void Follows_the_reference(string name, double axisKm, double positionKm)
    {
        Scenario scenario = ScenarioFile.Read(Repository.Case(name));
        Trajectory averaged = ScenarioRunner.Run(scenario, Method.Averaged), truth = ScenarioRunner.Run(scenario, Method.Numerical);
        Assert.Equal(truth.Final.Orbit.SemiMajorAxisKm, averaged.Final.Orbit.SemiMajorAxisKm, axisKm);
        Assert.Equal(truth.Final.Orbit.Eccentricity, averaged.Final.Orbit.Eccentricity, 1e-4);
        Assert.Equal(truth.Final.Orbit.InclinationRad, averaged.Final.Orbit.InclinationRad, 0.002 * Deg);
        Assert.InRange(DistanceKm(truth.Final.Orbit, averaged.Final.Orbit), 0, positionKm);
    }

    [Fact]
    public void Eighteen_months_of_sunlight_and_eclipses_agree_by_every_method()
    {
        Scenario scenario = ScenarioFile.Read(Repository.PathOf("examples/compare-sunlight.toml"));
        Trajectory truth = ScenarioRunner.Run(scenario, Method.Numerical);
        foreach (Method method in new[] { Method.Averaged, Method.Analytic })
        {
            OrbitState final = ScenarioRunner.Run(scenario, method).Final;
            Assert.Equal(truth.Final.Orbit.SemiMajorAxisKm, final.Orbit.SemiMajorAxisKm, 1.0);
            Assert.Equal(truth.Final.Orbit.Eccentricity, final.Orbit.Eccentricity, 2e-4);
            Assert.Equal(truth.Final.Orbit.InclinationRad, final.Orbit.InclinationRad, 0.001 * Deg);
            Assert.Equal(truth.Final.MassKg, final.MassKg, 0.01);
        }
    }

    [Theory]
    [MemberData(nameof(Limits))]
    public void Honours_the_thrusters_limits_as_the_scheduler_does(string limit, string law, bool shadow)
    {
        Thruster thruster = Engine with { ThrustN = 0.02 };
        PatternNode[] nodes =
            [new(0, new(60 * Deg, 0.3, -0.4), new(250 * Deg, 0, 0.3)), new(40 * DayS, new(70 * Deg, 0.3, 0), new(230 * Deg, 0, 0.5))];
        var scenario = new Scenario
        {
            Epoch = Epoch.FromTtS(0),
            DurationS = 40 * DayS,
            Forces = new ForceModel { Body = Body.Earth, Shadow = shadow ? ShadowModel.Cone : ShadowModel.None },
            Start = Start(10000, 0.25, 20, 10, 40),
            Steering = law == "constant" ? SteeringPlan.Constant(AlongVelocity) : SteeringPlan.Pattern(ThrustFrame.Rtn, nodes),
            Thruster = limit switch
            {
                "margin" => thruster with { ShadowMarginS = 300 },
                "warm-up" => thruster with { WarmUpS = 900 },
                "min coast" => thruster with { MinCoastS = 800 },
                "sliver" => thruster with { MinCoastS = 1500 },
                "long coast" => thruster with { MinCoastS = 25000, MaxBurnS = 3000 },
                "max burn" => thruster with { MaxBurnS = 2000, MinCoastS = 700 },
                "short burns" => thruster with { MaxBurnS = 100, MinCoastS = 200 },
                "min burn" => thruster with { MinBurnS = 1500 },
                _ => thruster,
            },
        };
        Trajectory scheduled = ScenarioRunner.Run(scenario), averaged = ScenarioRunner.Run(scenario, Method.Averaged);
        Orbit start = MeanElements.FromOsculating(scenario.Start.Orbit, Body.Earth);
        double Gain(Trajectory flown) => MeanElements.FromOsculating(flown.Final.Orbit, Body.Earth).SemiMajorAxisKm - start.SemiMajorAxisKm;

        // Long or many rests are averaged over a few revolutions or smeared over the arc, where the others are exact.
        // A rest that leaves a sliver of the perigee arc makes a whole further rest hang on a few seconds.
        double tolerance = limit is "sliver" or "long coast" or "short burns" ? 0.03 : 0.003;
        Assert.Equal(1, averaged.DeltaVKmS / scheduled.DeltaVKmS, tolerance);
        Assert.Equal(1, Gain(averaged) / Gain(scheduled), tolerance);
    }

    [Theory]
    [InlineData(30, 500)]
    [InlineData(-30, 500)]
    [InlineData(30, 990)]
    [InlineData(30, 1000)]
    public void Goes_both_ways_and_stops_thrusting_when_dry(double days, double dryMassKg)
    {
        OrbitState start = Start(15000, 0.2, 130, 20, 40, 60);
        var model = new ForceModel { Body = Body.Earth };
        Thruster thruster = Engine with { DryMassKg = dryMassKg };
        Steering steering = Steering.Constant(AlongVelocity);
        ReferencePropagator reference = ReferenceBridge.Start(model, thruster, start);
        reference.AdvanceTo(days * DayS, AlongVelocity);
        var propagator = new AveragedPropagator(model, thruster, start, days * DayS, steering);

        Assert.Equal(Status.Done, propagator.AdvanceTo(days * DayS, steering));
        Assert.Equal(reference.RanDry, propagator.RanDry);
        Assert.Equal(reference.State.MassKg, propagator.Mean.MassKg, 1e-6);
        Assert.Equal(reference.ToOrbitState().Orbit.SemiMajorAxisKm, propagator.Osculating(steering).Orbit.SemiMajorAxisKm, 0.2);
    }

    [Theory]
    [InlineData(false, 13, 32 * 5)]
    [InlineData(true, 8, 12)]
    public void A_brief_plan_averages_few_burns_for_nearly_the_same_firing_time(bool isBrief, int fewest, int most)
    {
        var plan = new RevolutionPlan
        {
            Law = SteeringLaw.Pattern,
            PerigeeWidthRad = Math.PI,
            ApogeeWidthRad = Math.PI,
            IsBrief = isBrief,
        };
        BurnCount count = default;
        Thruster limits = Engine with { MaxBurnS = 200, MinCoastS = 1500 };
        new BurnWindows(Start(7000, 0, 0).Orbit, 1e-3, plan, 1e-7, limits, default).SendTo(ref count);
        Assert.InRange(count.Burns, fewest, most);
        Assert.Equal(200.0 / 1700, count.FiringRad / (2 * Math.PI), 0.015);
    }

    [Fact]
    public void Turns_its_axes_as_the_plane_passes_the_pole()
    {
        OrbitState start = Start(30000, 0.5, 80);
        var model = new ForceModel { Body = Body.Earth.WithoutJ2 };
        var thruster = new Thruster { AccelerationMS2 = 3e-4 };
        var thrust = new Thrust(ThrustFrame.Rtn, new Vec3(0, 0, -1));
        ReferencePropagator reference = ReferenceBridge.Start(model, thruster, start);
        reference.AdvanceTo(350 * DayS, thrust);
        var propagator = new AveragedPropagator(model, thruster, start, 350 * DayS, Steering.Constant(thrust));

        Assert.Equal(Status.Done, propagator.AdvanceTo(350 * DayS, Steering.Constant(thrust)));
        Assert.True(propagator.Mean.Orbit.Retrograde);
        Orbit final = propagator.Osculating(Steering.Constant(thrust)).Orbit;
        Assert.Equal(reference.ToOrbitState().Orbit.InclinationRad, final.InclinationRad, 0.01 * Deg);
    }

    [Fact]
    public void Sampling_changes_nothing_and_nothing_is_allocated()
    {
        Scenario scenario = ScenarioFile.Read(Repository.Case("gto-pattern"));
        Steering steering = scenario.Steering!.ToSteering();
        var direct = new AveragedPropagator(scenario.Forces, scenario.Thruster, scenario.Start, scenario.DurationS, steering);
        AveragedPropagator sampled = direct;
        direct.AdvanceTo(scenario.DurationS, steering);
        OrbitState expected = direct.Osculating(steering);

        long before = GC.GetAllocatedBytesForCurrentThread();
        for (int part = 0; part <= 128; part++)
        {
            sampled.AdvanceTo(scenario.DurationS * part / 128, steering);
        }

        OrbitState actual = sampled.Osculating(steering);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        Assert.Equal(expected, actual);
    }

    [Fact]
    public void A_falling_orbit_ends_in_impact_within_a_revolution_of_the_reference()
    {
        OrbitState start = Start(6900, 0.01, 50);
        var model = new ForceModel { Body = Body.Earth.WithoutJ2 };
        var brake = new Thrust(ThrustFrame.Tnh, new Vec3(-1, 0, 0));
        ReferencePropagator reference = ReferenceBridge.Start(model, Engine, start);
        var propagator = new AveragedPropagator(model, Engine, start, 100 * DayS, Steering.Constant(brake));

        Assert.Equal(ReferenceOutcome.Impact, reference.AdvanceTo(100 * DayS, brake));
        Assert.Equal(Status.Impact, propagator.AdvanceTo(100 * DayS, Steering.Constant(brake)));
        Assert.Equal(reference.State.TimeS, propagator.Mean.TimeS, 5100.0);
    }

    [Theory]
    [InlineData(0.1, double.NaN, 1e-4, Status.InvalidInput)]
    [InlineData(double.NaN, 10, 1e-4, Status.InvalidInput)]
    [InlineData(1.5, 10, 1e-4, Status.OpenOrbit)]
    [InlineData(0.1, 1e6, 1e-4, Status.TooLong)]
    [InlineData(0.1, 1000, 1e-4, Status.PerturbationTooStrong)]
    [InlineData(0.1, 1, 100, Status.PerturbationTooStrong)]
    [InlineData(0.1, 0, 1e-4, Status.Done)]
    public void Each_ending_has_its_status(double e, double days, double accelerationMS2, Status expected)
    {
        Steering steering = Steering.Constant(AlongVelocity);
        var thruster = new Thruster { AccelerationMS2 = accelerationMS2 };
        var propagator = new AveragedPropagator(new ForceModel { Body = Body.Earth }, thruster, Start(20000, e, 10), days * DayS, steering);
        Assert.Equal(expected, propagator.AdvanceTo(days * DayS, steering));
    }

    private struct BurnCount : IStretchSink
    {
        public int Burns;
        public double FiringRad;

        public void Add(double fromRad, double toRad, in FrozenAccelerations accelerations, double firingShare)
        {
            Burns++;
            FiringRad += (toRad - fromRad) * firingShare;
        }
    }
}
