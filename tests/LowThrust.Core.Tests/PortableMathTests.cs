using CsCheck;
using static LowThrust.Core.Tests.Flights;

namespace LowThrust.Core.Tests;

public class PortableMathTests
{
    [Fact]
    public void Sine_and_cosine_match_the_platform_up_to_huge_angles() =>
        Gen.OneOf(Uniform(-7, 7), Uniform(-1e8, 1e8)).Check(3000, angleRad =>
        {
            PortableMath.SinCos(angleRad, out double sin, out double cos);
            Assert.Equal(Math.Sin(angleRad), sin, 3e-16);
            Assert.Equal(Math.Cos(angleRad), cos, 3e-16);
        });

    [Fact]
    public void Inverse_functions_match_the_platform() =>
        Gen.Select(Uniform(-1, 1), Uniform(-1, 1)).Check(3000, pair =>
        {
            Assert.Equal(Math.Atan2(pair.Item1, pair.Item2), PortableMath.Atan2(pair.Item1, pair.Item2), 9e-16);
            Assert.Equal(Math.Asin(pair.Item1), PortableMath.Asin(pair.Item1), 9e-16);
            Assert.Equal(Math.Acos(pair.Item1), PortableMath.Acos(pair.Item1), 9e-16);
        });

    [Fact]
    public void Exponential_and_logarithm_match_the_platform() =>
        Gen.OneOf(Uniform(-1, 1), Uniform(-700, 700)).Check(3000, x =>
        {
            double power = Math.Exp(x);
            Assert.Equal(1, PortableMath.Exp(x) / power, 7e-16);
            Assert.Equal(Math.Log(power), PortableMath.Log(power), 5e-16 * Math.Abs(x) + 1e-18);
        });

    [Fact]
    public void The_ends_of_the_ranges_are_those_of_ieee_754()
    {
        Assert.Equal(0, PortableMath.Exp(-800));
        Assert.Equal(double.PositiveInfinity, PortableMath.Exp(710));
        Assert.Equal(Math.Exp(-740), PortableMath.Exp(-740));
        Assert.Equal(double.NegativeInfinity, PortableMath.Log(0));
        Assert.Equal(Math.Log(5e-320), PortableMath.Log(5e-320), 1e-12);
        Assert.True(double.IsNaN(PortableMath.Log(-1)));
        Assert.True(double.IsNaN(PortableMath.Exp(double.NaN)));
        Assert.True(double.IsNaN(PortableMath.Sin(double.PositiveInfinity)));
    }

    [Fact]
    public void Floor_matches_the_platform() =>
        Gen.OneOf(Uniform(-5, 5), Gen.Int[-9, 9].Select(halves => halves / 2.0), Uniform(-1e17, 1e17))
            .Check(1000, x => Assert.Equal(Math.Floor(x), PortableMath.Floor(x)));

    [Theory]
    [InlineData(-1e-17)]
    [InlineData(-1e-300)]
    [InlineData(2 * Math.PI)]
    [InlineData(-2 * Math.PI)]
    [InlineData(200 * Math.PI)]
    public void Wrapping_stays_below_two_pi(double angleRad)
    {
        double wrappedRad = PortableMath.WrapTwoPi(angleRad);
        Assert.True(wrappedRad is >= 0 and < 2 * Math.PI, $"{wrappedRad}");
        Assert.Equal(Math.Sin(angleRad), Math.Sin(wrappedRad), 1e-15);
    }
}
