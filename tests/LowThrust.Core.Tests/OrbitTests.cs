using CsCheck;
using static LowThrust.Core.Tests.Flights;

namespace LowThrust.Core.Tests;

public class OrbitTests
{
    private const double Mu = 398600.4418;

    [Fact]
    public void Elements_give_the_state_of_the_textbook_rotation() =>
        Elements.Check(500, elements => AssertSame(ByRotation(elements), Orbit.From(elements).ToCartesian(Mu)));

    [Fact]
    public void A_state_survives_both_kinds_of_elements() =>
        Elements.Select(ByRotation).Check(500, state => AssertSame(state, ByRotation(Orbit.From(state, Mu).ToKeplerian())));

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void An_exactly_circular_equatorial_state_survives_in_either_sense(double sense)
    {
        var state = new CartesianState(new Vec3(0, 7000, 0), new Vec3(-sense * Math.Sqrt(Mu / 7000), 0, 0));
        KeplerianElements elements = Orbit.From(state, Mu).ToKeplerian();
        Assert.Equal(sense > 0 ? 0 : Math.PI, elements.InclinationRad);
        Assert.Equal(0, elements.Eccentricity, 1e-15);
        AssertSame(state, Orbit.From(elements).ToCartesian(Mu));
    }

    [Fact]
    public void Keplers_equation_is_solved_up_to_the_parabola() =>
        Gen.Select(Logarithmic(1e-15, 1), Gen.OneOf(Uniform(-50, 50), Logarithmic(1e-18, 1), Among(0, Math.PI))).Check(3000, pair =>
        {
            (double e, double meanRad) = (1 - pair.Item1, pair.Item2);
            double eccentricRad = Kepler.SolveEccentricLongitudeRad(0, e, meanRad);
            Assert.Equal(meanRad, eccentricRad - e * Math.Sin(eccentricRad), 3e-14);
        });

    [Fact]
    public void Time_and_longitude_invert_each_other_over_many_revolutions() =>
        Gen.Select(Elements, Uniform(-40, 40)).Check(500, pair =>
        {
            Orbit orbit = Orbit.From(pair.Item1);
            double longitudeRad = orbit.LongitudeRad + pair.Item2;
            Assert.Equal(longitudeRad, Kepler.LongitudeAfterRad(orbit, Mu, Kepler.TimeToS(orbit, Mu, longitudeRad)), 1e-11);
        });

    private static void AssertSame(CartesianState expected, CartesianState actual)
    {
        Assert.InRange((expected.PositionKm - actual.PositionKm).Length / expected.PositionKm.Length, 0, 1e-13);
        Assert.InRange((expected.VelocityKmS - actual.VelocityKmS).Length / expected.VelocityKmS.Length, 0, 1e-13);
    }

    private static CartesianState ByRotation(KeplerianElements elements)
    {
        double e = elements.Eccentricity, pKm = elements.SemiMajorAxisKm * (1 - e * e);
        (double sinNode, double cosNode) = Math.SinCos(elements.RaanRad);
        (double sinTilt, double cosTilt) = Math.SinCos(elements.InclinationRad);
        (double sinLatitude, double cosLatitude) = Math.SinCos(elements.ArgPeriapsisRad + elements.TrueAnomalyRad);
        (double sinAnomaly, double cosAnomaly) = Math.SinCos(elements.TrueAnomalyRad);
        Vec3 node = new(cosNode, sinNode, 0), beyond = new(-sinNode * cosTilt, cosNode * cosTilt, sinTilt);
        Vec3 radial = node * cosLatitude + beyond * sinLatitude, transverse = beyond * cosLatitude - node * sinLatitude;
        return new CartesianState(
            radial * (pKm / (1 + e * cosAnomaly)), (radial * (e * sinAnomaly) + transverse * (1 + e * cosAnomaly)) * Math.Sqrt(Mu / pKm));
    }
}
