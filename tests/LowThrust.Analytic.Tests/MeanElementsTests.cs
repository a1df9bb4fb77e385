using CsCheck;
using LowThrust.Core;
using LowThrust.Core.Analytic;
using LowThrust.Core.Averaging;
using LowThrust.Ground;
using LowThrust.Reference;
using static LowThrust.Analytic.Tests.Flights;

namespace LowThrust.Analytic.Tests;

public class MeanElementsTests
{
    private static readonly Gen<OrbitState> Starts = Gen.Select(
        Gen.OneOf(Among(0.0, 1e-9), Gen.Double[0, 0.85]),
        Gen.OneOf(Among(0.0, 63.4349, 90.0, 180.0), Gen.Double[0, 180]),
        Gen.Double[0, 360].Array[3],
        (e, iDeg, angles) => Start(6900 / (1 - e), e, iDeg, angles[0], angles[1], angles[2]));

    [Fact]
    public void Converting_there_and_back_changes_nothing() => Starts.Check(200, start =>
    {
        Orbit back = MeanElements.ToOsculating(MeanElements.FromOsculating(start.Orbit, Body.Earth), Body.Earth);
        Assert.InRange(DistanceKm(start.Orbit, back), 0, 1e-5);
        Assert.Equal(start.Orbit.SemiMajorAxisKm, back.SemiMajorAxisKm, 1e-5);
    });

    [Fact]
    public void Mean_elements_are_the_average_of_the_reference_over_a_revolution() => Starts.Check(20, start =>
    {
        // A hundredth of J2 leaves first-order terms of 1e-5 and second-order ones of 1e-10.
        var body = new Body(BodyName.Earth, Mu, Body.Earth.RadiusKm, 0.01 * Body.Earth.J2);
        var model = new ForceModel { Body = body };
        Orbit mean = MeanElements.FromOsculating(start.Orbit, body);
        ElementChange rates = Revolution.Rates(model, default, start with { Orbit = mean }, Steering.Coast).PerSecond;
        double periodS = mean.PeriodS(Mu), longitudeRate = 2 * Math.PI / periodS + rates.EpochRad;
        double meanRad = Kepler.MeanLongitudeRad(mean.P1, mean.P2, mean.LongitudeRad);

        const int Samples = 500;
        ReferencePropagator reference = ReferenceBridge.Start(model, default, start);
        double[] excess = new double[6];
        for (int sample = 0; sample < Samples; sample++)
        {
            double timeS = periodS * (sample + 0.5) / Samples;
            reference.CoastTo(timeS);
            Orbit now = Orbit.From(reference.State.ToCartesian(), Mu, mean.Retrograde), drifted = (rates * timeS).AddedTo(mean);
            double aheadRad = Kepler.MeanLongitudeRad(now.P1, now.P2, now.LongitudeRad) - meanRad - longitudeRate * timeS;
            double[] differences =
            [
                now.SemiMajorAxisKm / drifted.SemiMajorAxisKm - 1,
                now.P1 - drifted.P1, now.P2 - drifted.P2, now.Q1 - drifted.Q1, now.Q2 - drifted.Q2,
                Math.IEEERemainder(aheadRad, 2 * Math.PI),
            ];
            excess = [.. excess.Zip(differences, (sum, difference) => sum + difference / Samples)];
        }

        Assert.All(excess, average => Assert.Equal(0, average, 1e-8));
    });

    [Theory]
    [InlineData(7000, 0.01, 97.8)]
    [InlineData(26560, 0.74, 63.4349)]
    [InlineData(8000, 0.15, 20)]
    public void J2_turns_the_node_and_the_periapsis_at_the_textbook_rates(double aKm, double e, double iDeg)
    {
        OrbitState mean = Start(aKm, e, iDeg, 30, 50);
        ElementChange rates = Revolution.Rates(new ForceModel { Body = Body.Earth }, default, mean, Steering.Coast).PerSecond;
        KeplerianElements before = mean.Orbit.ToKeplerian(), after = rates.AddedTo(mean.Orbit).ToKeplerian();
        double scale = 0.75 * mean.Orbit.MeanMotionRadS(Mu) * Body.Earth.J2 * Math.Pow(Body.Earth.RadiusKm / mean.Orbit.SemiLatusKm, 2);
        double cos = Math.Cos(iDeg * Deg);
        Assert.Equal(-2 * cos, (after.RaanRad - before.RaanRad) / scale, 1e-5);
        Assert.Equal(5 * cos * cos - 1, (after.ArgPeriapsisRad - before.ArgPeriapsisRad) / scale, 1e-5);
        Assert.Equal(0, rates.AxisKm);
    }
}
