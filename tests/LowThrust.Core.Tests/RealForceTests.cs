using CsCheck;
using LowThrust.Core.Forces;
using LowThrust.Core.Simd;
using LowThrust.Ground;
using LowThrust.Reference;
using MathNet.Numerics;
using static LowThrust.Core.Tests.Flights;

namespace LowThrust.Core.Tests;

/// <summary>The error bound under the field, the third bodies and drag, against the numerical reference.</summary>
public class RealForceTests
{
    private static readonly Gen<Thrust> ThrustOrCoast = Gen.OneOf(Thrusts, Gen.Const(Thrust.Coast));

    [Theory]
    [InlineData(RealForces.Field)]
    [InlineData(RealForces.ThirdBodies)]
    [InlineData(RealForces.Drag)]
    [InlineData(RealForces.All)]
    public void Random_flights_keep_the_error_bound_forward_and_backward(RealForces forces)
    {
        double worstShare = 0;
        Gen.Select(RealFlights.Under(forces), ThrustOrCoast, Logarithmic(0.05, 100), Among(1, 1, -1)).Check(60 * Scale, sample =>
        {
            (Flight flight, Thrust thrust, double toleranceM, int sense) = sample;
            worstShare = Math.Max(worstShare, ShareOfBound(flight with { DurationS = sense * flight.DurationS }, thrust, toleranceM));
        });
        TestContext.Current.TestOutputHelper?.WriteLine($"{forces}: the worst error is {worstShare:P0} of the bound");
    }

    [Theory]
    [InlineData(BodyName.Moon)]
    [InlineData(BodyName.Mars)]
    public void So_do_flights_about_other_bodies_with_their_poles_and_third_bodies(BodyName name) =>
        Gen.Select(RealFlights.Under(RealForces.ThirdBodies), Logarithmic(200, 3000), Logarithmic(0.1, 100)).Check(15 * Scale, sample =>
        {
            (Flight flight, double heightKm, double toleranceM) = sample;
            Body body = name == BodyName.Moon ? Body.Moon : Body.Mars;
            KeplerianElements orbit = flight.Start.Orbit.ToKeplerian();
            double e = 0.5 * orbit.Eccentricity, aKm = (body.RadiusKm + heightKm) / (1 - e);
            var start = new OrbitState(0, Orbit.From(new KeplerianElements(aKm, e, orbit.InclinationRad, orbit.RaanRad, 1, 2)), 500);
            ForceModel forces = flight.Forces with { Body = body, GravityDegree = 2 };
            ShareOfBound(flight with { Forces = forces, Start = start }, Thrust.Coast, toleranceM);
        });

    /// <summary>Steps of 2 s are Runge-Kutta steps, those of 40 s take the field from four nodes, and those of 600 s from all.</summary>
    [Theory]
    [InlineData(2)]
    [InlineData(40)]
    [InlineData(600)]
    public void Many_short_calls_keep_it_too(int stepS)
    {
        Flight flight = Flight.About(6750, e: 0.002, iDeg: 52) with { Forces = RealFlights.Model(RealForces.All) };
        Propagator<VectorLanes> propagator = flight.Propagator(Accuracy.Refined);
        for (int timeS = stepS; timeS <= flight.DurationS; timeS += stepS)
        {
            Assert.Equal(Status.Done, propagator.AdvanceTo(timeS, Flight.Prograde));
        }

        ReferencePropagator reference = RealFlights.Reference(flight);
        reference.AdvanceTo(flight.DurationS, Flight.Prograde);
        Assert.InRange(reference.DistanceM(propagator.State), 0, Accuracy.Refined.ToleranceM);
    }

    [Theory]
    [InlineData(6560, 0.001)]
    [InlineData(9000, 0.278)]
    public void A_decaying_orbit_ends_where_it_re_enters(double aKm, double e)
    {
        ForceModel forces = RealFlights.Model(RealForces.Drag, areaM2: 40);
        Flight flight = Flight.About(aKm, e, iDeg: 65, anomalyRad: 3, days: 20) with { Forces = forces };
        Propagator<VectorLanes> propagator = flight.Propagator(Accuracy.Refined);
        ReferencePropagator reference = RealFlights.Reference(flight);
        Assert.Equal(Status.Impact, propagator.AdvanceTo(flight.DurationS, Thrust.Coast));
        Assert.Equal(ReferenceOutcome.Impact, reference.CoastTo(flight.DurationS));
        Assert.Equal(reference.State.TimeS, propagator.State.TimeS, 1.0);
        Assert.Equal(Body.Earth.RadiusKm + 100, propagator.State.Orbit.RadiusKm, 0.01);
    }

    [Theory]
    [InlineData(ArcKind.Refined, 0.05, 42164, true)]
    [InlineData(ArcKind.Refined, 0.01, 7000, false)]
    [InlineData(ArcKind.Refined, 10, 200_000, true)]
    [InlineData(ArcKind.Refined, 1, 200_000, false)]
    [InlineData(ArcKind.Analytic, 2000, 7000, false)]
    public void A_bound_that_is_out_of_reach_is_said(ArcKind kind, double toleranceM, double aKm, bool isKept)
    {
        Flight flight = Flight.About(aKm, iDeg: 30) with { Forces = RealFlights.Model(RealForces.All) };
        Propagator<VectorLanes> propagator = flight.Propagator(new Accuracy(kind, toleranceM));
        Assert.Equal(Status.Done, propagator.AdvanceTo(3600, Thrust.Coast));
        Assert.Equal(isKept, propagator.KeptPromise);
    }

    [Fact]
    public void Analytic_arcs_take_J2_about_the_true_pole()
    {
        Flight flight = Flight.About(4000, e: 0.05, iDeg: 40) with { Forces = new ForceModel { Body = Body.Mars, GravityDegree = 2 } };
        Propagator<VectorLanes> propagator = flight.Propagator(new Accuracy(ArcKind.Analytic, 200));
        ReferencePropagator reference = ReferenceBridge.Start(flight.Forces, flight.Thruster, flight.Start);
        propagator.AdvanceTo(flight.DurationS, Flight.Prograde);
        reference.AdvanceTo(flight.DurationS, Flight.Prograde);
        Assert.True(propagator.KeptPromise);
        Assert.InRange(reference.DistanceM(propagator.State), 0, 200);
    }

    [Theory]
    [InlineData(BodyName.Earth, 1, false, 0, 0, "GravityDegree")]
    [InlineData(BodyName.Earth, 21, false, 0, 0, "GravityDegree")]
    [InlineData(BodyName.Mars, 3, false, 0, 0, "GravityDegree")]
    [InlineData(BodyName.Sun, 0, true, 0, 0, "ThirdBodies")]
    [InlineData(BodyName.Mars, 0, false, 1, 0, "DragAreaM2")]
    [InlineData(BodyName.Earth, 0, false, double.NaN, 0, "DragAreaM2")]
    [InlineData(BodyName.Earth, 0, false, 1, 20, "SolarFluxSfu")]
    public void A_force_that_the_body_lacks_is_invalid(
        BodyName name, int degree, bool thirdBodies, double areaM2, double fluxSfu, string which)
    {
        var model = new ForceModel { GravityDegree = degree, ThirdBodies = thirdBodies, DragAreaM2 = areaM2, SolarFluxSfu = fluxSfu };
        model.Body = new Body(name, 1e5, 1000, 0);
        Assert.Equal(which, model.Invalid.Quantity.ToString());
        Assert.Equal(Status.InvalidInput, (Flight.About(7000) with { Forces = model }).Propagator(Accuracy.Refined).AdvanceTo(1, default));
    }

    [Fact]
    public void The_table_of_the_field_holds_the_published_coefficients()
    {
        static double Scale(int n, int m) => m < 0 || n < 2 || (n, m) == (2, 0) ? 0
            : Math.Sqrt((m == 0 ? 1 : 2) * (2 * n + 1) / SpecialFunctions.Factorial(n + m) / SpecialFunctions.Factorial(n - m))
            * SpecialFunctions.Factorial(2 * n) / Math.Pow(2, n) / SpecialFunctions.Factorial(n);
        static double[] Scaled(int n, int m, double factor) =>
            Scale(n, m) == 0 ? [0, 0] : [factor * Scale(n, m) * Egm2008.C(n, m), factor * Scale(n, m) * Egm2008.S(n, m)];

        double[] expected =
        [
            .. from m in Enumerable.Range(0, Geopotential.MaxDegree + 1)
               from n in Enumerable.Range(m, Geopotential.MaxDegree + 1 - m)
               from value in Scaled(n, m, 1).Concat(Scaled(n, m - 1, n - m + 1)).Append((n * n - m * m) / (4.0 * n * n - 1))
               select value,
        ];
        Assert.Equal(expected, [.. Egm2008Terms.Table], (a, b) => Math.Abs(a - b) <= 1e-5 * Math.Abs(a));
        Assert.Equal(Geopotential.J2, Egm2008.J2, 1e-14);
    }

    /// <summary>Over a short step the change of velocity, less that of a coast without the force, is its acceleration.</summary>
    [Theory]
    [InlineData(RealForces.Drag)]
    [InlineData(RealForces.Sunlight)]
    public void The_acceleration_at_a_state_is_the_one_that_is_flown(RealForces force)
    {
        const double stepS = 0.5;
        Flight flight = Flight.About(6700, e: 0.01, iDeg: 130, anomalyRad: 0.7);
        ForceModel model = RealFlights.Model(force, areaM2: 100);
        CartesianState start = flight.Start.Orbit.ToCartesian(model.Body.MuKm3S2);
        Vec3 VelocityKmS(ForceModel forces)
        {
            ReferencePropagator reference = ReferenceBridge.Start(forces, default, flight.Start);
            reference.CoastTo(stepS);
            return reference.State.VelocityKmS.ToCore();
        }

        Vec3 flownKmS2 = (VelocityKmS(model) - VelocityKmS(flight.Forces)) / stepS;
        Vec3 givenKmS2 = force == RealForces.Drag
            ? AirDrag.AccelerationKmS2(model, 0, start, flight.Start.MassKg)
            : RadiationPressure.AccelerationKmS2(model, 0, start.PositionKm, flight.Start.MassKg);
        Assert.InRange((flownKmS2 - givenKmS2).Length / flownKmS2.Length, 0, 0.002);
    }

    private static double ShareOfBound(Flight flight, Thrust thrust, double toleranceM)
    {
        Propagator<VectorLanes> propagator = flight.Propagator(new Accuracy(ArcKind.Refined, toleranceM));
        ReferencePropagator reference = RealFlights.Reference(flight);
        Status status = propagator.AdvanceTo(flight.DurationS, thrust);
        Assert.Equal(reference.AdvanceTo(flight.DurationS, thrust).ToCore(), status);
        bool isHeld = status == Status.Done && propagator.KeptPromise;
        double share = isHeld ? reference.DistanceM(propagator.State) / flight.PromiseM(toleranceM) : 0;
        Assert.InRange(share, 0, 1);
        return share;
    }
}
