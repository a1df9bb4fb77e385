using CsCheck;
using LowThrust.Ground;
using LowThrust.Reference;
using static LowThrust.Core.Tests.Flights;

namespace LowThrust.Core.Tests;

public class ShadowTests
{
    private const double RadiusKm = 6378.137;

    [Theory]
    [InlineData(0, 2126)]
    [InlineData(65.6, 133)]
    [InlineData(65.7, 0)]
    public void A_circular_orbit_has_the_textbook_eclipse(double betaDeg, double expectedS) =>
        Assert.Equal(expectedS, Circular(betaDeg).Schedule(Steering.Coast).Eclipses.Sum(eclipse => eclipse.EndS - eclipse.StartS), 1.0);

    [Fact]
    public void Eclipses_shrink_to_nothing_and_keep_alternating_as_beta_sweeps_through_grazing()
    {
        double grazingDeg = double.RadiansToDegrees(Math.Asin(RadiusKm / 7000));
        double[] offsetsDeg = [0, .. Enumerable.Range(0, 50).SelectMany(step => new[] { Math.Pow(0.6, step), -Math.Pow(0.6, step) })];
        foreach (double offsetDeg in offsetsDeg)
        {
            Flight flight = Circular(grazingDeg + offsetDeg);
            Schedule schedule = (flight with { DurationS = 3 * flight.DurationS }).Schedule(Steering.Coast);
            double cosHalf = Math.Sqrt(1 - Math.Pow(RadiusKm / 7000, 2)) / Math.Cos(double.DegreesToRadians(grazingDeg + offsetDeg));
            double expectedS = cosHalf < 1 ? Math.Acos(cosHalf) / Math.PI * flight.DurationS : 0;
            Assert.Equal(Status.Done, schedule.Status);
            Assert.Equal(3 * expectedS, schedule.Eclipses.Sum(eclipse => eclipse.EndS - eclipse.StartS), 0.01);
            Assert.True(expectedS < 0.01 || schedule.Eclipses.Count == 3, $"{schedule.Eclipses.Count} eclipses at {offsetDeg}");
        }
    }

    [Theory]
    [InlineData(-1, 2126)]
    [InlineData(0, 1063)]
    [InlineData(1, 0)]
    public void A_start_on_an_edge_or_inside_gives_the_rest_of_that_eclipse(int place, double expectedS)
    {
        foreach (double roundingRad in new[] { -1e-13, 0, 1e-13 })
        {
            Flight flight = Circular(0, Math.PI + place * Math.Asin(RadiusKm / 7000) + roundingRad) with { DurationS = 3000 };
            List<ReferenceEclipse> eclipses = flight.Schedule(Steering.Coast).Eclipses;
            Assert.Equal(expectedS > 0 ? 1 : 0, eclipses.Count);
            Assert.All(eclipses, eclipse => Assert.True(eclipse.StartS == 0 && Math.Abs(eclipse.EndS - expectedS) < 1, $"{eclipse}"));
        }
    }

    [Fact]
    public void The_window_is_exactly_the_dark_part_of_any_ellipse() =>
        Gen.Select(Elements, Logarithmic(0.001, 1), Direction, Among(ShadowModel.Cylinder, ShadowModel.Cone)).Check(400, sample =>
        {
            (KeplerianElements some, double oneLessE, Vec3 sunward, ShadowModel shadow) = sample;
            Orbit orbit = Orbit.From(new KeplerianElements(
                some.SemiMajorAxisKm * (1 - some.Eccentricity) / oneLessE, 1 - oneLessE, some.InclinationRad,
                some.RaanRad, some.ArgPeriapsisRad, 0));
            var forces = new ForceModel { Body = Body.Earth, Shadow = shadow, FixedSunKm = sunward * Sun.AuKm };
            ReferencePropagator reference = ReferenceBridge.Start(forces, default, new OrbitState(0, orbit, 1));
            double ClearanceKm(double longitudeRad) =>
                reference.ShadowClearanceKm(
                    new OrbitState(0, orbit with { LongitudeRad = longitudeRad }, 1).ToReference(forces.Body.MuKm3S2));

            ShadowWindow window = ShadowGeometry.Solve(forces, orbit, forces.FixedSunKm, 0);
            foreach (double longitudeRad in Enumerable.Range(-360, 720).Select(step => window.DeepestRad + (step + 0.5) * Math.PI / 360))
            {
                Assert.Equal(ClearanceKm(longitudeRad) < 0, longitudeRad > window.EntryRad && longitudeRad < window.ExitRad);
            }

            Assert.Equal(window.Exists, ClearanceKm(window.DeepestRad) < 0);
            Assert.True(!window.Exists || Math.Abs(ClearanceKm(window.EntryRad)) + Math.Abs(ClearanceKm(window.ExitRad)) < 1e-4);
        });

    [Theory]
    [InlineData(ShadowModel.Cylinder)]
    [InlineData(ShadowModel.Cone)]
    public void A_whole_geostationary_eclipse_season_matches_the_reference_under_the_moving_sun(ShadowModel shadow)
    {
        Flight flight = Flight.About(42164, days: 60);
        flight = flight with { Forces = flight.Forces with { Shadow = shadow, EpochTtS = Flight.EpochTtS - 30 * Flight.DayS } };
        List<ReferenceEclipse> eclipses = flight.Schedule(Steering.Coast).Eclipses;
        IReadOnlyList<ReferenceEclipse> expected = flight.Replay([]).Eclipses;

        // The Sun's 0.01° is 2.4 s at this height, and several times that on the grazing days at each end of the season.
        Assert.Equal(expected.Count, eclipses.Count);
        Assert.InRange(eclipses.Count, 44, 47);
        Assert.All(expected.Zip(eclipses).Skip(2).SkipLast(2), pair => Assert.Equal(pair.First.StartS, pair.Second.StartS, 3.0));
        Assert.All(expected.Zip(eclipses), pair => Assert.Equal(pair.First.EndS, pair.Second.EndS, 15.0));
    }

    /// <summary>One revolution at 7000 km without J2, from noon unless told otherwise, under a fixed Sun.</summary>
    private static Flight Circular(double betaDeg, double anomalyRad = 0)
    {
        Flight flight = Flight.About(7000, anomalyRad: anomalyRad);
        (double sin, double cos) = Math.SinCos(double.DegreesToRadians(betaDeg));
        Vec3 sunKm = new Vec3(cos, 0, sin) * Sun.AuKm;
        return flight with
        {
            Forces = new ForceModel { Body = Body.Earth.WithoutJ2, Shadow = ShadowModel.Cylinder, FixedSunKm = sunKm },
            DurationS = flight.Start.Orbit.PeriodS(Body.Earth.MuKm3S2),
        };
    }
}
