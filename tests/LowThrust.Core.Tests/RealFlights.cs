using CsCheck;
using LowThrust.Ground;
using LowThrust.Reference;
using static LowThrust.Core.Tests.Flights;

namespace LowThrust.Core.Tests;

[Flags]
public enum RealForces
{
    Field = 1,
    ThirdBodies = 2,
    Drag = 4,
    Sunlight = 8,
    All = Field | ThirdBodies | Drag | Sunlight,
}

/// <summary>Flights under the real Earth, Sun, Moon and air.</summary>
internal static class RealFlights
{
    /// <summary>An orbit that is given on the true equator, in EME2000.</summary>
    public static Orbit FromEquator(this ForceModel model, in Orbit orbit, double timeS)
    {
        Triad axes = model.EquatorAxes(timeS);
        return orbit.On(new Triad(axes.Resolve(new Vec3(1, 0, 0)), axes.Resolve(new Vec3(0, 1, 0)), axes.Resolve(new Vec3(0, 0, 1))));
    }

    /// <summary>From a low perigee to beyond GEO, at any date from 2000 to 2038.</summary>
    public static Gen<Flight> Under(RealForces forces) => Gen.Select(
        Elements,
        forces == RealForces.Drag ? Logarithmic(220, 1000) : Gen.OneOf(Logarithmic(250, 1500), Logarithmic(600, 8000)),
        Gen.OneOf(Gen.Const(20), Gen.Int[2, 20]),
        Logarithmic(1, 20),
        Uniform(65, 250),
        Uniform(0, 1.2e9),
        Logarithmic(0.3, 2),
        Gen.Int[0, 3],
        (orbit, heightKm, degree, areaM2, fluxSfu, epochTtS, days, high) =>
        {
            double e = orbit.Eccentricity, radiusKm = 6378 + (high == 0 && e < 0.3 && forces != RealForces.Drag ? 5 * heightKm : heightKm);
            var elements = new KeplerianElements(
                radiusKm / (1 - e), e, orbit.InclinationRad, orbit.RaanRad, orbit.ArgPeriapsisRad, orbit.TrueAnomalyRad);
            ForceModel model = Model(forces, degree, areaM2) with { SolarFluxSfu = fluxSfu, EpochTtS = epochTtS };
            return Flight.About(1, days: days) with { Forces = model, Start = new OrbitState(0, Orbit.From(elements), 500) };
        });

    public static ForceModel Model(RealForces forces, int degree = 20, double areaM2 = 10) => new()
    {
        Body = Body.Earth,
        EpochTtS = Flight.EpochTtS,
        GravityDegree = forces.HasFlag(RealForces.Field) ? degree : 0,
        ThirdBodies = forces.HasFlag(RealForces.ThirdBodies),
        DragAreaM2 = forces.HasFlag(RealForces.Drag) ? areaM2 : 0,
        RadiationAreaM2 = forces.HasFlag(RealForces.Sunlight) ? areaM2 : 0,
        Shadow = forces.HasFlag(RealForces.Sunlight) ? ShadowModel.Cone : ShadowModel.None,
    };

    /// <summary>
    /// The reference, with its own field, air and integrator but the core's Sun, Moon and pole. Its own differ from those by more than
    /// the tightest tolerances, and are compared with them in <see cref="SkyTests"/>.
    /// </summary>
    public static ReferencePropagator Reference(Flight flight)
    {
        ForceModel forces = flight.Forces;
        ReferenceModel model = forces.ToReference() with
        {
            SunKm = timeS => forces.PreciseSunKm(timeS).ToReference(),
            MoonKm = timeS => Moon.PositionKm(forces.EpochTtS + timeS).ToReference(),
            BodyAxes = timeS => ToReference(forces.Body.Name == BodyName.Earth
                ? EarthOrientation.EarthFixed(forces.EpochTtS + timeS, forces.Ut1LessUtcS)
                : Equator.Axes(forces.Body.Name, forces.EpochTtS + timeS)),
        };
        return new ReferencePropagator(model, flight.Thruster.ToReference(), flight.Start.ToReference(forces.Body.MuKm3S2));
    }

    private static ReferenceAxes ToReference(Triad axes) => new(axes.X.ToReference(), axes.Y.ToReference(), axes.Z.ToReference());
}
