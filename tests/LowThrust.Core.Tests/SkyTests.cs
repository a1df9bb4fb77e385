using CsCheck;
using LowThrust.Ground;
using LowThrust.Reference;
using static LowThrust.Core.Tests.Flights;

namespace LowThrust.Core.Tests;

/// <summary>The Moon, the poles, the Earth's rotation and the air, against published figures and the reference's own models.</summary>
public class SkyTests
{
    private const double ArcsecPerRad = 180 * 3600 / Math.PI;

    private static readonly Gen<double> From1950To2050 = Uniform(-1.58e9, 1.58e9);

    /// <summary>Meeus, "Astronomical Algorithms", example 47.a: 1992 April 12 at 0 h TT, on the true equator and equinox of date.</summary>
    [Fact]
    public void The_moon_is_at_its_published_place()
    {
        const double timeTtS = (2448724.5 - 2451545) * 86400;
        Vec3 moonKm = EarthOrientation.TrueOfDate(timeTtS).Resolve(Moon.PositionKm(timeTtS));
        Assert.InRange(AngleDeg(moonKm, Direction(134.688470, 13.768368)), 0, 0.005);
        Assert.Equal(368409.7, moonKm.Length, 50.0);
    }

    [Fact]
    public void The_moon_follows_the_references_for_a_century() => From1950To2050.Check(2000, timeTtS =>
    {
        Vec3 moonKm = Moon.PositionKm(timeTtS), referenceKm = ReferenceMoon.PositionKm(timeTtS).ToCore();
        Assert.InRange(AngleDeg(moonKm, referenceKm), 0, 1e-5);
        Assert.Equal(referenceKm.Length, moonKm.Length, 0.01);
    });

    /// <summary>Meeus, example 25.b: on 1992 October 13 at 0 h TT the apparent Sun is at 13 h 13 min 30.749 s and -7° 47′ 01.74″.</summary>
    [Fact]
    public void The_precise_sun_is_at_its_published_place()
    {
        const double timeTtS = (2448908.5 - 2451545) * 86400, lightTimeS = 497.8;
        Vec3 sunKm = EarthOrientation.TrueOfDate(timeTtS).Resolve(SolarSeries.PositionKm(timeTtS - lightTimeS));
        Assert.InRange(AngleDeg(sunKm, Direction(198.378121, -7.783817)), 0, 0.001);
        Assert.Equal(0.99760853, sunKm.Length / Sun.AuKm, 3e-5);
    }

    /// <summary>Meeus, example 12.a: 13 h 10 min 46.1351 s at 0 h UT1 on 1987 April 10.</summary>
    [Fact]
    public void Sidereal_time_is_the_published_one()
    {
        const double ut1S = (2446895.5 - 2451545) * 86400, ttLessUt1S = 55.5;
        double angleRad = EarthOrientation.SiderealAngleRad(ut1S + ttLessUt1S, EarthOrientation.TtLessUtcS - ttLessUt1S);
        Assert.Equal(15 * (13 * 3600 + 10 * 60 + 46.1351), angleRad * ArcsecPerRad, 0.1);
    }

    [Fact]
    public void The_earth_fixed_axes_are_the_true_ones_turned_by_sidereal_time() => From1950To2050.Check(50, timeTtS =>
    {
        Vec3 greenwich = EarthOrientation.TrueOfDate(timeTtS).Resolve(EarthOrientation.EarthFixed(timeTtS, 0.3).X);
        (double sin, double cos) = Math.SinCos(EarthOrientation.SiderealAngleRad(timeTtS, 0.3));
        Assert.InRange((greenwich - new Vec3(cos, sin, 0)).Length, 0, 1e-12);
    });

    /// <summary>The Moon's equator lies 1.54° from the ecliptic, and that of Mars 25.19° from its orbit.</summary>
    [Fact]
    public void The_other_poles_have_their_published_tilts() => From1950To2050.Check(50, timeTtS =>
    {
        Assert.Equal(1.54, AngleDeg(Equator.Pole(BodyName.Moon, timeTtS), Direction(270, 90 - 23.4393)), 0.06);
        Vec3 marsNormal = Sun.PositionKm(BodyName.Mars, timeTtS).Cross(Sun.PositionKm(BodyName.Mars, timeTtS + 1e7));
        Assert.Equal(25.19, AngleDeg(Equator.Pole(BodyName.Mars, timeTtS), marsNormal), 0.02);
    });

    [Fact]
    public void The_polynomials_follow_the_series_for_an_arc_either_way() => Gen.Select(From1950To2050, Uniform(-1, 1)).Check(300, sample =>
    {
        ForceModel model = RealFlights.Model(RealForces.All) with { EpochTtS = sample.Item1 };
        Sky sky = default;
        sky.Cover(model, 0);
        double timeS = sky.CentreS + sample.Item2 * (Sky.LongestArcS + 13 * 3600), days = sky.Days(timeS);
        Assert.InRange((sky.CompanionKm.At(days) - model.CompanionKm(timeS)).Length, 0, 1.5);
        Assert.InRange((sky.SunKm.At(days) - model.PreciseSunKm(timeS)).Length, 0, 0.1);
        Assert.InRange((sky.Pole.At(days) - model.Pole(timeS)).Length, 0, 1e-10);
    });

    [Fact]
    public void An_orbit_goes_to_the_equator_and_back() => Gen.Select(Elements, Among(Body.Earth, Body.Mars)).Check(100, sample =>
    {
        var model = new ForceModel { Body = sample.Item2, GravityDegree = 2, EpochTtS = Flight.EpochTtS };
        Orbit orbit = Orbit.From(sample.Item1), onEquator = model.ToEquator(orbit, 0);
        CartesianState state = orbit.ToCartesian(1);
        Vec3 normal = state.PositionKm.Cross(state.VelocityKmS);
        Assert.Equal(AngleDeg(normal, model.Pole(0)), double.RadiansToDegrees(onEquator.InclinationRad), 1e-9);
        Assert.InRange((model.FromEquator(onEquator, 0).ToCartesian(1).PositionKm - state.PositionKm).Length, 0, 1e-6);
    });

    /// <summary>NRLMSISE-00 at Ap = 10, averaged over the globe, the day and the year.</summary>
    [Theory]
    [InlineData(200, 150, 2.9e-10)]
    [InlineData(300, 70, 9e-12)]
    [InlineData(400, 150, 4.16e-12)]
    [InlineData(500, 250, 2.93e-12)]
    [InlineData(800, 70, 3.21e-15)]
    public void The_air_is_as_dense_as_the_model_that_it_fits(double heightKm, double fluxSfu, double densityKgM3)
    {
        var air = new Atmosphere(new ForceModel { SolarFluxSfu = fluxSfu });
        double meanKgM3 = Enumerable.Range(0, 20).Average(step => air.DensityKgM3(heightKm, (step + 0.5) / 10 - 1));
        Assert.Equal(1, meanKgM3 / densityKgM3, 0.08);
        Assert.True(air.DensityKgM3(heightKm, 1) > air.DensityKgM3(heightKm, -1));
    }

    [Fact]
    public void The_air_thins_with_height_at_every_flux() =>
        Gen.Select(Logarithmic(90, 1e5), Uniform(Atmosphere.LeastFluxSfu, Atmosphere.MostFluxSfu), Uniform(-1, 1)).Check(3000, sample =>
        {
            var air = new Atmosphere(new ForceModel { SolarFluxSfu = sample.Item2 });
            Assert.InRange(air.DensityKgM3(1.01 * sample.Item1, sample.Item3), double.Epsilon, air.DensityKgM3(sample.Item1, sample.Item3));
        });

    private static Vec3 Direction(double rightAscensionDeg, double declinationDeg)
    {
        (double sin, double cos) = Math.SinCos(double.DegreesToRadians(rightAscensionDeg));
        (double z, double level) = Math.SinCos(double.DegreesToRadians(declinationDeg));
        return new Vec3(level * cos, level * sin, z);
    }

    private static double AngleDeg(Vec3 a, Vec3 b) => double.RadiansToDegrees(Math.Atan2(a.Cross(b).Length, a.Dot(b)));
}
