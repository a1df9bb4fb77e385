using CsCheck;
using LowThrust.Core.Conjunctions;

namespace LowThrust.Conjunction.Tests;

public class FourierModelTests
{
    private const double Deg = Examples.Deg, Mu = Examples.Mu, Tolerance = 1e-9;

    /// <summary>Bocci's Tables 3.1 and 3.2, then where his elements are singular, then retrograde.</summary>
    public static TheoryData<double, double, double, double, double, double> Orbits => new()
    {
        { 12000, 0.1, 30, 10, 29, 5 },
        { 26000, 0.8, 63, 40, 270, 33 },
        { 12000, 0, 0, 0, 0, 5 },
        { 12000, 0.1, 180, 10, 29, 5 },
    };

    [Theory]
    [MemberData(nameof(Orbits))]
    public void Both_forms_follow_the_numerical_reference_for_two_revolutions(
        double aKm, double e, double i, double raan, double argp, double nu)
    {
        Orbit orbit = Orbit.From(new KeplerianElements(aKm, e, i * Deg, raan * Deg, argp * Deg, nu * Deg));
        Errors weak = Compare(orbit, new Vec3(1, 1, 1).Unit * 1e-8, 2), strong = Compare(orbit, new Vec3(1, 1, 1).Unit * 1e-7, 2);
        Examples.Note($"1e-5 m/s²: {weak}; 1e-4 m/s²: {strong}");
        Assert.InRange(weak.SmallM, 0, 1e-3 * weak.DisplacementM);
        Assert.InRange(weak.FullM, 0, 1e-6 * weak.DisplacementM);

        // The forms err by the square and the cube of the thrust. A slip in any coefficient would err by a lower power.
        Assert.InRange(strong.SmallM / weak.SmallM, 90, 110);
        Assert.InRange(strong.FullM / weak.FullM, 700, 1300);
    }

    [Fact]
    public void Both_forms_hold_on_any_orbit_in_any_direction() =>
        Gen.Select(Gen.Double[0, 0.8], Gen.Double[0, Math.PI], Gen.Double[0, 7].Array[5], Gen.Double[0.05, 3]).Check(30, drawn =>
        {
            (double e, double i, double[] angles, double revolutions) = drawn;
            Orbit orbit = Orbit.From(new KeplerianElements(7000 / (1 - e), e, i, angles[0], angles[1], angles[2]));
            Errors errors = Compare(orbit, Thrust.FromAngles(ThrustFrame.Tnh, angles[3], angles[4]).Direction * 1e-8, revolutions);
            Assert.InRange(errors.SmallM, 0, 1e-3 * errors.DisplacementM + 1e-3);
            Assert.InRange(errors.FullM, 0, 1e-6 * errors.DisplacementM + 1e-3);
        });

    [Fact]
    public void The_inverse_undoes_the_time_law()
    {
        SmallThrustModel model = default;
        model.Fit(Orbit.From(new KeplerianElements(26000, 0.8, 1, 2, 3, 4)), Mu, Tolerance);
        var arc = new SmallThrustArc(in model, new Vec3(1e-7, -2e-7, 1e-7));
        ApsidalElements forward = arc.At(17, out double elapsedS);
        Assert.Equal(Status.Done, TimeLaw.Invert(ref arc, model.Frame, elapsedS, out ApsidalElements back));
        Assert.Equal(17, back.MeanLongitude, 1e-10);
        Assert.Equal(forward.A, back.A, 1e-12);
    }

    [Fact]
    public void The_number_of_harmonics_follows_the_eccentricity_and_the_tolerance()
    {
        static int Harmonics(double e, double tolerance)
        {
            SmallThrustModel model = default;
            model.Fit(Orbit.From(new KeplerianElements(50000, e, 1, 0, 0, 0)), Mu, tolerance);
            return model.Harmonics;
        }

        Assert.Equal(2, Harmonics(0, 1e-12));
        Assert.InRange(Harmonics(0.1, 1e-12), Harmonics(0.1, 1e-6) + 1, 10);
        Assert.InRange(Harmonics(0.8, 1e-8), 11, SmallThrustModel.MaxHarmonics - 1);
        Assert.InRange(Harmonics(0.95, 1e-4), 11, SmallThrustModel.MaxHarmonics - 1);
    }

    /// <summary>The worst position errors at 40 times along a burn, and the largest displacement from the coasting orbit.</summary>
    private static Errors Compare(Orbit orbit, Vec3 accelerationKmS2, double revolutions)
    {
        double durationS = revolutions * orbit.PeriodS(Mu);
        SmallThrustModel model = default;
        model.Fit(orbit, Mu, Tolerance);
        var small = new SmallThrustArc(in model, accelerationKmS2);
        var full = new FullThrustArc(model, accelerationKmS2, durationS, new ApsidalElements[FullThrustArc.WorkspaceLength(model)]);

        // A point mass: the periapsis of Table 3.2 is inside the Earth.
        var forces = new ForceModel { Body = new Body(BodyName.Earth, Mu, 1, 0) };
        var thruster = new Thruster { AccelerationMS2 = 1e3 * accelerationKmS2.Length };
        ReferencePropagator burning = ReferenceBridge.Start(forces, thruster, new OrbitState(0, orbit, 1));
        ReferencePropagator coasting = ReferenceBridge.Start(forces, thruster, new OrbitState(0, orbit, 1));
        var worst = new Errors(model.Harmonics, 0, 0, 0);
        for (int sample = 1; sample <= 40; sample++)
        {
            double timeS = durationS * sample / 40;
            burning.AdvanceTo(timeS, new Thrust(ThrustFrame.Tnh, accelerationKmS2.Unit));
            coasting.CoastTo(timeS);
            Assert.Equal(Status.Done, TimeLaw.Invert(ref small, model.Frame, timeS, out ApsidalElements bySmall));
            Assert.Equal(Status.Done, TimeLaw.Invert(ref full, model.Frame, timeS, out ApsidalElements byFull));
            double FromTruthM(Vec3 positionKm) => 1e3 * (positionKm - burning.State.PositionKm.ToCore()).Length;
            worst = new Errors(
                model.Harmonics,
                Math.Max(worst.DisplacementM, FromTruthM(coasting.State.PositionKm.ToCore())),
                Math.Max(worst.SmallM, FromTruthM(model.Frame.StateOf(bySmall).PositionKm)),
                Math.Max(worst.FullM, FromTruthM(model.Frame.StateOf(byFull).PositionKm)));
        }

        return worst;
    }

    private sealed record Errors(int Harmonics, double DisplacementM, double SmallM, double FullM)
    {
        public override string ToString() => $"{Harmonics} harmonics, moved {DisplacementM:F0} m, small {SmallM:G2} m, full {FullM:G2} m";
    }
}
