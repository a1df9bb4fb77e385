using LowThrust.Core.Analytic;
using LowThrust.Core.Averaging;
using LowThrust.Core.Simd;
using MathNet.Numerics;
using MathNet.Numerics.Statistics;

namespace LowThrust.Core.Tests;

/// <summary>Mean elements and their rates under the real forces, against refined arcs and published figures.</summary>
public class SampledAverageTests
{
    private const double DayS = Flight.DayS;

    private static readonly ForceModel Gravity = RealFlights.Model(RealForces.Field | RealForces.ThirdBodies);

    /// <summary>With J2's terms alone the mean a scatters by 50 m in low orbit and by 700 m in GEO.</summary>
    [Theory]
    [InlineData(6878, 0.001, 97.4, 2, 4, 3e-6)]
    [InlineData(6790, 0.001, 51.6, 2, 4, 3e-6)]
    [InlineData(7000, 0.001, 1, 2, 4, 6e-6)]
    [InlineData(24400, 0.72, 6, 10, 8, 4e-6)]
    [InlineData(26560, 0.01, 55, 10, 2, 1e-6)]
    [InlineData(42164, 0.0002, 0.1, 15, 8, 4e-6)]
    public void Mean_elements_along_the_true_path_follow_the_averaged_ones(
        double aKm, double e, double iDeg, double days, double axisM, double others)
    {
        Flight flight = Flight.About(aKm, e, iDeg, anomalyRad: 3, days) with { Forces = Gravity };
        Propagator<VectorLanes> path = flight.Propagator(new Accuracy(ArcKind.Refined, 0.1));
        var averaged = new AveragedPropagator(Gravity, default, flight.Start, flight.DurationS, Steering.Coast);
        double[] timesS = Generate.LinearSpaced(61, 0, flight.DurationS);
        List<(Orbit Mean, Orbit Averaged)> pairs = [];
        foreach (double timeS in timesS)
        {
            path.AdvanceTo(timeS, Thrust.Coast);
            averaged.AdvanceTo(timeS, Steering.Coast);
            pairs.Add((MeanElements.FromOsculating(Gravity, path.State), averaged.Mean.Orbit));
        }

        // First-order rates leave out J2², whose effect on the angles is a steady drift.
        double Scatter(Func<Orbit, double> element)
        {
            double[] gaps = [.. pairs.Select(pair => element(pair.Mean) - element(pair.Averaged))];
            Func<double, double> drift = Fit.LineFunc(timesS, gaps);
            return gaps.Zip(timesS, (gap, timeS) => gap - drift(timeS)).RootMeanSquare();
        }

        Assert.InRange(1e3 * Scatter(orbit => orbit.SemiMajorAxisKm), 0, axisM);
        Assert.InRange(1e3 * Math.Abs(pairs[^1].Mean.SemiMajorAxisKm - pairs[^1].Averaged.SemiMajorAxisKm), 0, 4 * axisM);
        Assert.InRange(Scatter(orbit => orbit.P1), 0, others);
        Assert.InRange(Scatter(orbit => orbit.Q2), 0, others);
    }

    [Theory]
    [InlineData(6678, 0.001, 97)]
    [InlineData(6678, 0.001, 5)]
    [InlineData(6778, 0.02, 51)]
    [InlineData(24400, 0.73, 6)]
    [InlineData(24400, 0.73, 63)]
    public void Averaged_drag_lowers_the_orbit_as_refined_arcs_do(double aKm, double e, double iDeg)
    {
        Flight flight = Flight.About(aKm, e, iDeg, anomalyRad: 3, days: 5) with { Forces = RealFlights.Model(RealForces.Drag) };
        Propagator<VectorLanes> path = flight.Propagator(Accuracy.Refined);
        var averaged = new AveragedPropagator(flight.Forces, default, flight.Start, flight.DurationS, Steering.Coast);
        double startKm = averaged.Mean.Orbit.SemiMajorAxisKm;
        path.AdvanceTo(flight.DurationS, Thrust.Coast);
        averaged.AdvanceTo(flight.DurationS, Steering.Coast);
        double fallKm = startKm - MeanElements.FromOsculating(flight.Forces, path.State).SemiMajorAxisKm;
        Assert.Equal(1, (startKm - averaged.Mean.Orbit.SemiMajorAxisKm) / fallKm, 0.015);
    }

    [Theory]
    [InlineData(6878, 0.001, 97.4)]
    [InlineData(24400, 0.72, 6)]
    [InlineData(42164, 0, 0)]
    public void Adding_the_short_period_terms_undoes_removing_them(double aKm, double e, double iDeg)
    {
        ForceModel model = RealFlights.Model(RealForces.All);
        OrbitState start = Flight.About(aKm, e, iDeg, anomalyRad: 2).Start;
        OrbitState mean = start with { Orbit = MeanElements.FromOsculating(model, start) };
        Assert.InRange(Flights.DistanceM(start, start with { Orbit = MeanElements.ToOsculating(model, mean) }), 0, 2);
    }

    /// <summary>
    /// Soop, "Handbook of Geostationary Orbits": the longitude rests at 75.1° and 254.7° east, and accelerates by up to
    /// 0.0020° a day each day between, westward at 118° east.
    /// </summary>
    [Theory]
    [InlineData(75.1, 0)]
    [InlineData(254.7, 0)]
    [InlineData(118, -0.0020)]
    public void A_geostationary_slot_drifts_as_published(double eastDeg, double degPerDay2)
    {
        const double aKm = 42164.7;
        ForceModel model = RealFlights.Model(RealForces.Field);
        double longitudeRad = EarthOrientation.SiderealAngleRad(model.EpochTtS, 0) + double.DegreesToRadians(eastDeg);
        OrbitState mean = Flight.About(aKm, anomalyRad: longitudeRad).Start;
        ElementChange rates = SampledAverage.Rates(model, mean, withResonance: true, onEquator: true);
        Assert.Equal(degPerDay2, -1.5 * 360.9856 * rates.AxisKm * DayS / aKm, 3e-5);
        Assert.Equal(0, SampledAverage.Rates(model, mean, withResonance: false, onEquator: true).AxisKm * DayS, 1e-6);
    }

    /// <summary>The Sun and the Moon tilt a geostationary plane by 0.75° to 0.95° a year.</summary>
    [Fact]
    public void A_geostationary_plane_tilts_as_published()
    {
        OrbitState start = Flight.About(42164.7).Start;
        start.Orbit = Gravity.FromEquator(start.Orbit, 0);
        var averaged = new AveragedPropagator(Gravity, default, start, 365.25 * DayS, Steering.Coast);
        Assert.Equal(Status.Done, averaged.AdvanceTo(365.25 * DayS, Steering.Coast));
        Assert.InRange(double.RadiansToDegrees(Gravity.ToEquator(averaged.Mean.Orbit, averaged.Mean.TimeS).InclinationRad), 0.75, 0.96);
    }

    /// <summary>Sentinel-3 flies at e = 0.00115 with its perigee at 90°, where the odd zonals hold it.</summary>
    [Fact]
    public void A_frozen_orbit_stays_frozen()
    {
        ForceModel model = RealFlights.Model(RealForces.Field);
        var elements = new KeplerianElements(7177.9, 0.00115, double.DegreesToRadians(98.63), 1, Math.PI / 2, 0);
        var start = new OrbitState(0, model.FromEquator(Orbit.From(elements), 0), 1000);
        start.Orbit = MeanElements.ToOsculating(model, start);
        var averaged = new AveragedPropagator(model, default, start, 60 * DayS, Steering.Coast);
        foreach (double timeS in Generate.LinearSpaced(7, 0, 60 * DayS))
        {
            averaged.AdvanceTo(timeS, Steering.Coast);
            KeplerianElements mean = model.ToEquator(averaged.Mean.Orbit, timeS).ToKeplerian();
            Assert.Equal(0.00115, mean.Eccentricity, 1e-4);
            Assert.Equal(90, double.RadiansToDegrees(mean.ArgPeriapsisRad), 3.0);
        }
    }
}
