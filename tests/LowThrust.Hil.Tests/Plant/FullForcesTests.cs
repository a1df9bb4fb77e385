namespace LowThrust.Hil.Tests;

/// <summary>
/// Curtis's figures are those of "Orbital Mechanics for Engineering Students" as poliastro's tests read them off its plots.
/// </summary>
public class FullForcesTests
{
    private const double Mu = 398600.4418, EarthKm = 6378.137, DayS = 86400, Deg = Math.PI / 180;

    private static readonly ReferenceModel PointMass = new() { J2 = 0 };

    [Fact]
    public void J3_and_J4_are_the_gradient_of_their_potential()
    {
        static double Potential(Xyz r)
        {
            double s = r.Z / r.Length, ratio = EarthKm / r.Length;
            return -Mu / r.Length * (FullForces.EarthJ3 * Math.Pow(ratio, 3) * (5 * s * s * s - 3 * s) / 2
                + FullForces.EarthJ4 * Math.Pow(ratio, 4) * (35 * Math.Pow(s, 4) - 30 * s * s + 3) / 8);
        }

        var at = new Xyz(4000, -3000, 4500);
        double Slope(Xyz axis) => (Potential(at + axis * 0.1) - Potential(at - axis * 0.1)) / 0.2;
        var gradient = new Xyz(Slope(new(1, 0, 0)), Slope(new(0, 1, 0)), Slope(new(0, 0, 1)));
        Xyz force = new FullForces(PointMass, 0).ZonalKmS2(at, FullForces.EarthJ3, FullForces.EarthJ4);
        Assert.InRange((force - gradient).Length / gradient.Length, 0, 1e-7);
    }

    /// <summary>The frozen eccentricity is -J3 R sin i / (2 J2 a): 0.00103 for a sun-synchronous orbit at 800 km.</summary>
    [Fact]
    public void J3_centres_the_eccentricity_on_the_frozen_value()
    {
        var forces = new FullForces(PointMass, 0);
        var model = new ReferenceModel { FurtherForces = (in state) => forces.ZonalKmS2(state.PositionKm, FullForces.EarthJ3, 0) };
        ReferencePropagator orbit = Start(model, new(7178, 0, 98.6 * Deg, 0, 0, 0));
        var northward = new List<double>();

        // One whole turn of the perigee, which J2 drives at 2.93° a day.
        for (double timeS = 0; timeS < 360 / 2.93 * DayS; timeS += 1000)
        {
            orbit.CoastTo(timeS);
            KeplerianElements elements = Elements(orbit.State);
            northward.Add(elements.Eccentricity * Math.Sin(elements.ArgPeriapsisRad));
        }

        Assert.Equal(0.00103, northward.Average(), 0.00002);
    }

    /// <summary>Brouwer's secular rate for a circle: 15/16 n J4 (R/a)⁴ cos i (4 - 7 sin² i).</summary>
    [Fact]
    public void J4_turns_the_node_at_Brouwer_s_rate()
    {
        var forces = new FullForces(PointMass, 0);
        ReferenceModel model = PointMass with { FurtherForces = (in state) => forces.ZonalKmS2(state.PositionKm, 0, FullForces.EarthJ4) };
        ReferencePropagator orbit = Start(model, new(7000, 0, 30 * Deg, 1, 0, 0));
        orbit.CoastTo(100 * 2 * Math.PI * Math.Sqrt(Math.Pow(7000, 3) / Mu));
        double expectedRad = 200 * Math.PI * 15 / 16 * -1.6196e-6 * Math.Pow(EarthKm / 7000, 4) * Math.Cos(30 * Deg) * (4 - 7 * 0.25);
        Assert.Equal(1, (Elements(orbit.State).RaanRad - 1) / expectedRad, 0.002);
    }

    /// <summary>
    /// poliastro's figure, in the 1976 standard atmosphere at rest. The area makes up for our air turning with the Earth.
    /// </summary>
    [Fact]
    public void Drag_brings_a_metre_sphere_of_100_kg_down_from_250_km_in_7_days()
    {
        double speedKmS = Math.Sqrt(Mu / (EarthKm + 250)), windKmS = speedKmS - 7.292115e-5 * (EarthKm + 250);
        var forces = new FullForces(PointMass, Math.PI / 4 * Math.Pow(speedKmS / windKmS, 2));
        ReferencePropagator orbit = Start(PointMass with { FurtherForces = forces.DragKmS2 }, new(EarthKm + 250, 0, 0, 0, 0, 0));
        Assert.Equal(ReferenceOutcome.Impact, orbit.CoastTo(30 * DayS));

        // The table is denser than the standard by 19% at 250 km and by 10% at 200 km.
        Assert.InRange(orbit.State.TimeS / DayS, 7.17 / 1.19, 7.17 / 1.10);
    }

    [Theory]
    [InlineData(true, 60, -0.06, 0.15, 0.08)]
    [InlineData(false, 200, -0.10, 0.2, 0.1)]
    public void The_Moon_and_the_Sun_turn_a_Molniya_orbit_as_Curtis_has_it(
        bool moon, double days, double nodeDeg, double perigeeDeg, double tiltDeg)
    {
        ReferenceModel model = PointMass with { EpochTtS = (2454283.0 - 2451545) * DayS };
        var forces = new FullForces(model, 0);
        var start = new KeplerianElements(26553.4, 0.741, 63.4 * Deg, 0, -10.12921 * Deg, 0);
        ReferencePropagator orbit = Start(model with { FurtherForces = moon ? forces.MoonKmS2 : forces.SunKmS2 }, start);
        orbit.CoastTo(days * DayS);
        KeplerianElements end = Elements(orbit.State);
        Assert.Equal(1, ChangeDeg(start.RaanRad, end.RaanRad) / nodeDeg, 0.12);
        Assert.Equal(1, ChangeDeg(start.ArgPeriapsisRad, end.ArgPeriapsisRad) / perigeeDeg, 0.12);
        Assert.Equal(1, ChangeDeg(start.InclinationRad, end.InclinationRad) / tiltDeg, 0.12);
    }

    [Fact]
    public void Sunlight_moves_a_balloon_in_200_days_as_Curtis_has_it()
    {
        ReferenceModel model =
            PointMass with { EpochTtS = (2438400.5 - 2451545) * DayS, RadiationAreaM2 = 2 * 200, Shadow = ReferenceShadow.Cone };
        var start = new KeplerianElements(10085.44, 0.025422, 88.3924 * Deg, 45.38124 * Deg, 227.493 * Deg, 343.4268 * Deg);
        ReferencePropagator orbit = Start(model, start);
        orbit.CoastTo(200 * DayS);
        KeplerianElements end = Elements(orbit.State);
        Assert.Equal(1, ChangeDeg(start.ArgPeriapsisRad, end.ArgPeriapsisRad) / -80, 0.12);
        Assert.Equal(1, ChangeDeg(start.RaanRad, end.RaanRad) / -0.035, 0.12);
    }

    [Fact]
    public void Full_forces_switch_all_of_them_on()
    {
        Scenario scenario = Setups.Case("simulation = { forces = \"full\" }\nforces = { j2 = false }").Setup.Scenario;
        ReferencePropagator truth = TruthModel.Start(scenario);
        (ReferenceState now, var parts) = (truth.State, new FullForces(truth.Model, 1.5));
        Xyz sum = parts.ZonalKmS2(now.PositionKm, FullForces.EarthJ3, FullForces.EarthJ4)
            + parts.DragKmS2(now) + parts.SunKmS2(now) + parts.MoonKmS2(now);
        Assert.Equal(sum, truth.Model.FurtherForces!(now));
        Assert.Equal((Body.Earth.J2, ReferenceShadow.Cone, 1.5), (truth.Model.J2, truth.Model.Shadow, truth.Model.RadiationAreaM2));
    }

    /// <summary>The positions are those of release 0.1.0.</summary>
    [Theory]
    [InlineData(TruthForces.Matched, 5134.436963978797, -3197.601279753227, -3507.384267419502)]
    [InlineData(TruthForces.Full, 5134.756189926871, -3197.0986151377037, -3506.821050396259)]
    public void A_released_scenario_s_truth_keeps_its_bits(TruthForces forces, double xKm, double yKm, double zKm)
    {
        Scenario scenario = TestCase.Read(Repository.PathOf("tests/LowThrust.Cli.Tests/Released/Fixtures/constant.toml")).Setup.Scenario;
        ReferencePropagator truth = TruthModel.Start(scenario with { Simulation = scenario.Simulation with { Forces = forces } });
        truth.ThrustTo(DayS, ReferenceFrame.Tnh, new Xyz(1, 0, 0));
        Assert.Equal(new Xyz(xKm, yKm, zKm), truth.State.PositionKm);
    }

    private static ReferencePropagator Start(ReferenceModel model, KeplerianElements elements) =>
        new(model, default, new OrbitState(0, Orbit.From(elements), 100).ToReference(Mu));

    private static KeplerianElements Elements(ReferenceState state) => state.ToCore(Mu).Orbit.ToKeplerian();

    private static double ChangeDeg(double fromRad, double toRad) => Math.IEEERemainder(toRad - fromRad, 2 * Math.PI) / Deg;
}
