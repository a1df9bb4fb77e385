using CsCheck;

namespace LowThrust.Hil.Tests;

public class ReferencePropagatorTests
{
    private const double Mu = 398600.4418, EarthKm = 6378.137;

    private static readonly ReferenceModel PointMass = new() { J2 = 0 };
    private static readonly ReferenceModel FixedSun =
        PointMass with { Shadow = ReferenceShadow.Cylinder, FixedSunKm = new(ReferenceSky.AuKm, 0, 0) };
    private static readonly ReferenceEngine Engine = new(ThrustN: 0.3, IspS: 2000, DryMassKg: 400);
    private static readonly Xyz Forward = new(1, 0, 0);

    [Fact]
    public void An_ellipse_closes_after_whole_periods() => Gen.Select(Gen.Double[0, 0.95], Gen.Double[0, Math.PI]).Check(20, sample =>
    {
        ReferenceState start = AtPerigee(7000, sample.Item1, sample.Item2);
        var reference = new ReferencePropagator(PointMass, default, start);
        reference.CoastTo(5 * PeriodS(7000 / (1 - sample.Item1)));
        Assert.InRange((reference.State.PositionKm - start.PositionKm).Length, 0, 1e-5);
    });

    [Fact]
    public void Burns_replayed_backward_return_to_the_start()
    {
        var model = new ReferenceModel { Shadow = ReferenceShadow.Cone, RadiationAreaM2 = 200 };
        ReferenceBurn[] burns =
        [
            new(100, 9000, ReferenceFrame.Tnh, Forward), new(9000, 20000, ReferenceFrame.Rtn, new(0, 0.6, 0.8)),
            new(50000, 60000, ReferenceFrame.Inertial, new(0, 1, 0)),
        ];
        ReferenceState start = AtPerigee(7000, 0.3, 0.4);
        var reference = new ReferencePropagator(model, Engine, start);
        reference.Replay(burns, 86400);
        Assert.Equal(500 - 29900 * 0.3 / (2000 * 9.80665), reference.State.MassKg, 1e-10);
        Assert.Equal(2 * 9.80665 * Math.Log(500 / reference.State.MassKg), reference.DeltaVKmS, 1e-12);
        reference.Replay(burns, 0);
        Assert.InRange((reference.State.PositionKm - start.PositionKm).Length, 0, 1e-6);
        Assert.Equal(500, reference.State.MassKg, 1e-10);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(65.6)]
    [InlineData(65.66648)]
    [InlineData(65.7)]
    public void A_circular_eclipse_has_its_closed_form_length_however_short(double betaDeg)
    {
        double beta = betaDeg * Math.PI / 180, cosHalf = Math.Sqrt(1 - EarthKm * EarthKm / 49e6) / Math.Cos(beta);
        var start = new ReferenceState(0, new Xyz(Math.Cos(beta), 0, Math.Sin(beta)) * 7000, new(0, Math.Sqrt(Mu / 7000), 0), 500);
        var reference = new ReferencePropagator(FixedSun, default, start);
        reference.CoastTo(10 * PeriodS(7000));
        Assert.Equal(cosHalf < 1 ? 10 : 0, reference.Eclipses.Count);
        Assert.All(
            reference.Eclipses, eclipse => Assert.Equal(Math.Acos(cosHalf) / Math.PI * PeriodS(7000), eclipse.EndS - eclipse.StartS, 0.01));
    }

    [Fact]
    public void The_cone_begins_where_the_discs_touch()
    {
        var reference = new ReferencePropagator(FixedSun with { Shadow = ReferenceShadow.Cone }, default, AtPerigee(42164, 0, 0.05));
        Assert.Equal(ReferenceOutcome.ShadowEdge, reference.CoastTo(86400, stopAtShadowEdge: true));
        Xyz toEarth = -reference.State.PositionKm, toSun = reference.SunKm(0) + toEarth;
        double touchingRad = Math.Asin(EarthKm / toEarth.Length) + Math.Asin(ReferenceSky.SunRadiusKm / toSun.Length);
        Assert.Equal(touchingRad, Math.Acos(toEarth.Unit.Dot(toSun.Unit)), 1e-9);
        Assert.True(reference.InShadow);
    }

    [Fact]
    public void Thrust_in_shadow_is_counted()
    {
        var reference = new ReferencePropagator(FixedSun, Engine, AtPerigee(7000, 0, 0));
        reference.Replay([new(0, 3000, ReferenceFrame.Tnh, Forward)], 6000);
        Assert.Equal(3000 - reference.Eclipses[0].StartS, reference.ThrustInShadowS, 1e-6);
    }

    [Fact]
    public void Thrust_stops_at_the_dry_mass()
    {
        var reference = new ReferencePropagator(PointMass, Engine with { DryMassKg = 499.9 }, AtPerigee(7000, 0, 0));
        Assert.Equal(ReferenceOutcome.Done, reference.ThrustTo(86400, ReferenceFrame.Tnh, Forward));
        Assert.True(reference.RanDry);
        Assert.Equal((86400, 499.9), (reference.State.TimeS, Math.Round(reference.State.MassKg, 10)));
    }

    [Fact]
    public void A_control_that_cancels_gravity_flies_straight()
    {
        ReferenceState start = AtPerigee(7000, 0, 0);
        var reference = new ReferencePropagator(PointMass with { AllowsEscape = true }, default, start);
        reference.ControlTo(3000, (in state) => state.PositionKm * (0.999999 * Mu / Math.Pow(state.PositionKm.Length, 3)));
        Assert.InRange((reference.State.PositionKm - start.PositionKm - start.VelocityKmS * 3000).Length, 0, 0.04);
    }

    [Fact]
    public void A_perigee_a_metre_underground_is_an_impact()
    {
        double aKm = (20000 + EarthKm - 0.001) / 2;
        var reference =
            new ReferencePropagator(PointMass, default, new(0, new(20000, 0, 0), new(0, Math.Sqrt(Mu * (2 / 2e4 - 1 / aKm)), 0), 1));
        Assert.Equal(ReferenceOutcome.Impact, reference.CoastTo(86400));
        Assert.Equal(PeriodS(aKm) / 2, reference.State.TimeS, 1.0);
    }

    [Fact]
    public void An_escape_is_placed_where_the_orbit_opens()
    {
        var reference = new ReferencePropagator(PointMass, new(AccelerationMS2: 1), AtPerigee(7000, 0.9, 0));
        reference.ThrustTo(1e6, ReferenceFrame.Tnh, Forward);
        Assert.Equal(Math.Sqrt(2 * Mu / reference.State.PositionKm.Length), reference.State.VelocityKmS.Length, 1e-7);
    }

    [Fact]
    public void Escape_and_bad_numbers_end_the_flight()
    {
        ReferenceState start = AtPerigee(7000, 0.9, 0);
        Assert.Equal(
            ReferenceOutcome.Escape,
            new ReferencePropagator(PointMass, new(AccelerationMS2: 1), start).ThrustTo(1e6, ReferenceFrame.Tnh, Forward));
        Assert.Equal(ReferenceOutcome.NotFinite, new ReferencePropagator(PointMass with { J2 = double.NaN }, default, start).CoastTo(100));
        Assert.Equal(ReferenceOutcome.NotFinite, new ReferencePropagator(PointMass, default, start).CoastTo(double.NaN));
    }

    [Fact]
    public void The_reference_links_no_other_part_of_the_product() =>
        Assert.DoesNotContain(
            typeof(Xyz).Assembly.GetReferencedAssemblies(), name => name.Name!.StartsWith("LowThrust", StringComparison.Ordinal));

    private static double PeriodS(double aKm) => 2 * Math.PI * Math.Sqrt(aKm * aKm * aKm / Mu);

    private static ReferenceState AtPerigee(double radiusKm, double e, double tiltRad) =>
        new(0, new(radiusKm, 0, 0), new Xyz(0, Math.Cos(tiltRad), Math.Sin(tiltRad)) * Math.Sqrt(Mu * (1 + e) / radiusKm), 500);
}
