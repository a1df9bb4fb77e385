using CsCheck;
using LowThrust.Core.Conjunctions;
using MathNet.Numerics;

namespace LowThrust.Conjunction.Tests;

public class ProbabilityTests
{
    /// <summary>For a unit radius: standard deviations from 0.1 to 1000, and misses out to 30 of them.</summary>
    private static readonly Gen<(PlaneVector Miss, PlaneVector Sigma)> Encounters =
        Gen.Select(Gen.Double[-1, 1.5], Gen.Double[0, 1.5], Gen.Double[-1, 1], Gen.Double[-1, 1], (narrow, ratio, x, y) =>
        {
            var sigma = new PlaneVector(Math.Pow(10, narrow), Math.Pow(10, narrow + ratio));
            return (new PlaneVector(30 * x * x * x * sigma.X, 30 * y * y * y * sigma.Y), sigma);
        });

    [Fact]
    public void The_normal_tail_matches_a_library_out_to_37_sigma() => Gen.Double[-8, 37].Check(500, z =>
        Assert.Equal(1, Gaussian.Tail(z) / (0.5 * SpecialFunctions.Erfc(z / Math.Sqrt(2))), 1e-9));

    [Fact]
    public void The_disc_matches_polar_quadrature_far_into_the_tail() => Encounters.Check(150, encounter =>
    {
        (PlaneVector miss, PlaneVector sigma) = encounter;
        double expected = PlainEncounter.LogOverDisc(miss.X, miss.Y, (sigma.X * sigma.X, 0, sigma.Y * sigma.Y), 1, rings: 96);
        Assert.Equal(expected, new DiscProbability(miss, sigma, 1, DiscProbability.OnBoardIntervals).Logarithm, 1e-8);
    });

    [Fact]
    public void The_gradient_matches_differences() => Encounters.Check(150, encounter =>
    {
        (PlaneVector miss, PlaneVector sigma) = encounter;
        DiscProbability At(PlaneVector offset) => new(miss + offset, sigma, 1, DiscProbability.GroundIntervals);
        foreach (PlaneVector step in new PlaneVector[] { new(1e-3 * sigma.X, 0), new(0, 1e-3 * sigma.Y) })
        {
            Assert.Equal(0.5 * (At(step).Logarithm - At(step * -1).Logarithm), At(default).GradientPerKm.Dot(step), 1e-7);
        }
    });

    [Fact]
    public void Chan_and_the_disc_agree_for_any_round_uncertainty() =>
        Gen.Select(Gen.Double[-4, 3], Gen.Double[-6, 30], Gen.Double[0, 7]).Check(300, drawn =>
        {
            double sigma = Math.Pow(10, drawn.Item1), distance = Math.Abs(1 + drawn.Item2 * sigma);
            PlaneVector miss = new PlaneVector(Math.Cos(drawn.Item3), Math.Sin(drawn.Item3)) * distance, round = new(sigma, sigma);
            double ratio =
                ChanSeries.Probability(miss, round, 1) / new DiscProbability(miss, round, 1, DiscProbability.GroundIntervals).Value;
            Assert.Equal(1, ratio, sigma > 0.0051 ? 1e-7 : 0.01);
        });

    [Fact]
    public void A_needle_of_uncertainty_sees_one_chord()
    {
        var needle = new DiscProbability(new PlaneVector(0.6, 3), new PlaneVector(1e-4, 2), 1, DiscProbability.OnBoardIntervals);
        Assert.Equal(0.5 * (SpecialFunctions.Erf(3.8 / Math.Sqrt(8)) - SpecialFunctions.Erf(2.2 / Math.Sqrt(8))), needle.Value, 1e-8);
    }

    [Theory]
    [InlineData("crossing.cdm")]
    [InlineData("head-on.xml")]
    public void The_examples_match_an_independent_assessment_and_raise_no_warning(string name)
    {
        Cdm cdm = Examples.Read(name);
        var expected = new PlainEncounter(cdm, PlainEncounter.StateOf(cdm.Primary, 0), PlainEncounter.StateOf(cdm.Secondary, 0));
        Assessment risk = Assessment.Of(cdm);
        Assert.Equal(1, risk.Pc / expected.Pc, 1e-7);
        Assert.Equal(double.Hypot(expected.MissM.X, expected.MissM.Y), risk.MissM.Length, 1e-6);
        Assert.Empty(risk.Warnings);
    }

    [Theory]
    [InlineData(0.0001, 250_000, 0, "is long")]
    [InlineData(0.2, 25e6, 0, "is slow")]
    [InlineData(80, 25e8, 3, "curvature")]
    [InlineData(179.99, 4e10, 0, "curvature")]
    [InlineData(80, 100, 0, "object 2 is not positive definite")]
    public void Each_broken_assumption_has_its_warning(double turnDeg, double alongTrackM2, double aheadS, string words)
    {
        Cdm cdm = Examples.Crossing(new KeplerianElements(7000, 0, 1, 0, 0, 0), turnDeg * Examples.Deg);
        var other = new ReferencePropagator(Examples.Problem(cdm).Forces.ToReference(), default, PlainEncounter.StateOf(cdm.Secondary, 0));
        other.CoastTo(aheadS);
        cdm = cdm with { Secondary = new CdmObject("other", other.State.ToCartesian(), [625, -2500, alongTrackM2, 0, 0, 400]) };
        Assert.Contains(Assessment.Of(cdm).Warnings, warning => warning.Contains(words, StringComparison.Ordinal));
    }

    [Fact]
    public void Every_published_probability_is_within_its_tolerance() => Assert.All(Examples.Published(), row =>
        Assert.Equal(row.Pc, Assessment.Of(row.Read()).Pc, row.Pc * (row.IsReal ? 1e-8 : row.Tolerance)));

    [Fact]
    public void The_published_earth_fixed_message_gives_its_probability()
    {
        Cdm cdm = CdmFile.Read(Repository.PublicCcsds("cdm/ION_SCV8_vs_STARLINK_1233.txt"));
        Assert.Equal(10, cdm.Radius.Metres);
        Assert.Equal(3.49652e-3, Assessment.Of(cdm).Pc, 5e-9);
    }

    [Fact]
    public void Warnings_follow_the_published_monte_carlo_figures()
    {
        var rows = Examples.Published().Where(row => row.MonteCarloPc is not null)
            .Select(row => (row.IsReal, Factor: Math.Exp(Math.Abs(Math.Log(row.MonteCarloPc!.Value / row.Pc))),
                Warns: Assessment.Of(row.Read()).Warnings.Count > 0))
            .ToList();
        foreach (var group in rows.GroupBy(row => (row.IsReal, Agrees: row.Factor < 1.1)))
        {
            Examples.Note($"{group.Key}: {group.Count(row => row.Warns)} of {group.Count()} warn");
        }

        Assert.All(rows.Where(row => row.Factor > 1.1), row => Assert.True(row.Warns));
        Assert.All(rows.Where(row => row.IsReal && row.Factor < 1.1), row => Assert.False(row.Warns));
    }
}
