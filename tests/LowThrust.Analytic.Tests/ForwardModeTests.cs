using LowThrust.Core;
using LowThrust.Core.Analytic;
using LowThrust.Ground;
using LowThrust.Reference;
using static LowThrust.Analytic.Tests.Flights;

namespace LowThrust.Analytic.Tests;

/// <summary>The figures of Zuiani and Vasile's sections 3.2 and 3.2.1. As there, orbits are compared at the same true longitude.</summary>
public class ForwardModeTests
{
    private const double AccelerationKmS2 = 1e-7;

    private static readonly Dynamics Spiral = new()
    {
        Model = new ForceModel { Body = Body.Earth.WithoutJ2 },
        Thruster = new Thruster { AccelerationMS2 = 1e3 * AccelerationKmS2 },
        Thrust = AlongVelocity,
    };

    [Fact]
    public void One_arc_of_twenty_revolutions_under_every_perturbation()
    {
        OrbitState start = Start(7500, 0.1, 6, argpDeg: 10);
        var direction = new Vec3(0, Math.Cos(30 * Deg), Math.Sin(30 * Deg));

        // The inertial acceleration has the radial-frame one's angles at the start (equation 22).
        Vec3 inertialKmS2 = start.Orbit.ToCartesian(Mu).ToInertial(ThrustFrame.Rtn, direction) * AccelerationKmS2;
        var accelerations = new FrozenAccelerations(direction * AccelerationKmS2, new Vec3(AccelerationKmS2, 0, 0), inertialKmS2);
        var dynamics = new Dynamics { Model = new ForceModel { Body = Body.Earth, InertialMS2 = inertialKmS2 * 1e3 } };
        ReferencePropagator reference = ReferenceBridge.Start(dynamics.Model, default, start);
        void FlyTo(double timeS) => reference.ControlTo(timeS, (in ReferenceState state) =>
            state.ToInertial(ReferenceFrame.Rtn, accelerations.RtnKmS2.ToReference()) + state.VelocityKmS.Unit * AccelerationKmS2);

        double axisKm = 0, p1 = 0, q1 = 0, lateS = 0;
        for (int eighth = 1; eighth <= 160; eighth++)
        {
            double toRad = start.Orbit.LongitudeRad + eighth * Math.PI / 4;
            double timeS = FirstOrderArc.Forward(start.Orbit, toRad, Mu, accelerations, dynamics.J2RadiusSquaredKm2, out Orbit end);
            Orbit truth = AtLongitude(reference, toRad, timeS, FlyTo);
            axisKm = Math.Max(axisKm, Math.Abs(end.SemiMajorAxisKm - truth.SemiMajorAxisKm));
            p1 = Math.Max(p1, Math.Abs(end.P1 - truth.P1));
            q1 = Math.Max(q1, Math.Abs(end.Q1 - truth.Q1));
            lateS = Math.Max(lateS, Math.Abs(timeS - reference.State.TimeS));
        }

        Show($"3.2: a {axisKm:G3} km, P1 {p1:G3}, Q1 {q1:G3}, time {lateS:G3} s");

        // The paper has 0.3 km, but da/dL goes with a³, so any first-order arc falls short by 1.5 Δa² / a, and that is 0.5 km here.
        double gainKm = 2 * Math.Pow(7500, 3) / Mu * AccelerationKmS2 * (1 + direction.Y) * 40 * Math.PI;
        Assert.Equal(1.5 * gainKm * gainKm / 7500, axisKm, 0.1);
        Assert.InRange(p1, 0, 5e-4);
        Assert.InRange(q1, 0, 5e-4);
        Assert.InRange(lateS, 0, 30);
    }

    [Fact]
    public void Five_hundred_revolutions_rectified_every_twenty()
    {
        OrbitState state = Start(7000, 0, 0);
        ReferencePropagator reference = ReferenceBridge.Start(Spiral.Model, Spiral.Thruster, state);
        double axis = 0, eccentricity = 0;
        for (int arc = 0; arc < 25; arc++)
        {
            state = ForwardMode.Step(state, state.Orbit.LongitudeRad + 40 * Math.PI, Spiral);
            Orbit truth = AtLongitude(reference, state.Orbit.LongitudeRad, state.TimeS, timeS => reference.AdvanceTo(timeS, AlongVelocity));
            axis = Math.Max(axis, Math.Abs(state.Orbit.SemiMajorAxisKm / truth.SemiMajorAxisKm - 1));
            eccentricity = Math.Max(eccentricity, Math.Abs(state.Orbit.Eccentricity - truth.Eccentricity));
        }

        Show($"3.2.1, low orbit: relative a {axis:G3}, e {eccentricity:G3}");
        Assert.InRange(axis, 0, 5e-4);
        Assert.InRange(eccentricity, 0, 1.2e-5);
    }

    [Fact]
    public void From_GTO_toward_escape_with_the_rectifications_of_table_3()
    {
        OrbitState state = Start(24478, 0.73, 6);
        ReferencePropagator reference = ReferenceBridge.Start(Spiral.Model, Spiral.Thruster, state);
        ReferencePropagator byClock = ReferenceBridge.Start(Spiral.Model, Spiral.Thruster, state);
        double lagS = 0, radius = 0, phaseRad = 0;
        foreach (double limitKm in new[] { 2.8e4, 5e4, 1e5 })
        {
            for (double aKm = 0; aKm < limitKm; aKm = state.Orbit.SemiMajorAxisKm)
            {
                int arcs = state.Orbit.SemiMajorAxisKm switch { < 3e4 => 1, < 8.5e4 => 2, < 1e5 => 4, _ => 8 };
                state = ForwardMode.Step(state, state.Orbit.LongitudeRad + 2 * Math.PI / arcs, Spiral);
                Orbit truth = AtLongitude(
                    reference, state.Orbit.LongitudeRad, state.TimeS + lagS, timeS => reference.AdvanceTo(timeS, AlongVelocity));
                lagS = reference.State.TimeS - state.TimeS;
                byClock.AdvanceTo(state.TimeS, AlongVelocity);
                radius = Math.Max(radius, Math.Abs(state.Orbit.RadiusKm / truth.RadiusKm - 1));
                phaseRad =
                    Math.Max(phaseRad, Math.Abs(byClock.OrbitNear(state.Orbit.LongitudeRad).LongitudeRad - state.Orbit.LongitudeRad));
            }

            Show($"3.2.1, GTO up to a = {limitKm} km: relative radius {radius:G3}, phase {phaseRad:G3} rad, time {lagS:G3} s");
            Assert.InRange(radius, 0, limitKm < 5e4 ? 1e-3 : limitKm == 5e4 ? 1e-2 : 0.1);
        }
    }

    [Fact]
    public void An_arc_cut_short_by_the_clock_lies_on_the_same_expansion()
    {
        OrbitState start = Start(24478, 0.73, 6), state = start;
        Assert.Equal(Status.Done, ForwardMode.Step(ref state, 100, 123456, Spiral));
        Assert.Equal(123456, state.TimeS);
        Assert.Equal(123456, ForwardMode.Step(start, state.Orbit.LongitudeRad, Spiral).TimeS, 1e-6);
    }

    private static Orbit AtLongitude(ReferencePropagator reference, double longitudeRad, double guessS, Action<double> flyTo)
    {
        for (int aim = 0; aim < 4; aim++)
        {
            flyTo(guessS);
            guessS += Kepler.TimeToS(reference.OrbitNear(longitudeRad), Mu, longitudeRad);
        }

        return reference.OrbitNear(longitudeRad);
    }
}
