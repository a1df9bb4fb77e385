namespace LowThrust.Hil.Tests;

public class ReferenceSkyTests
{
    [Fact]
    public void The_Sun_is_where_Meeus_example_26b_has_it()
    {
        Xyz published = new Xyz(-0.93739590, -0.31316793, -0.13577924) * ReferenceSky.AuKm;
        Xyz sun = ReferenceSky.SunKm(ReferenceBody.Earth, (2448908.5 - 2451545) * 86400);
        Assert.InRange(AngleDeg(sun, published), 0, 0.001);
        Assert.Equal(1, sun.Length / published.Length, 2e-5);
    }

    [Fact]
    public void The_Moon_is_where_Meeus_example_47a_has_it()
    {
        double days = 2448724.5 - 2451545, tilt = double.DegreesToRadians(23.4392911);
        Xyz moon = ReferenceSky.MoonKm(days * 86400);
        double y = moon.Y * Math.Cos(tilt) + moon.Z * Math.Sin(tilt), z = moon.Z * Math.Cos(tilt) - moon.Y * Math.Sin(tilt);
        Assert.Equal(133.162655, double.RadiansToDegrees(Math.Atan2(y, moon.X)) + 1.397 * days / 36525, 0.05);
        Assert.Equal(-3.229126, double.RadiansToDegrees(Math.Asin(z / moon.Length)), 0.02);
        Assert.Equal(368409.7, moon.Length, 500.0);
    }

    [Theory]
    [InlineData(BodyName.Earth)]
    [InlineData(BodyName.Moon)]
    [InlineData(BodyName.Mars)]
    public void Its_Sun_and_the_core_s_agree_from_1950_to_2050(BodyName body)
    {
        for (double timeS = -18262 * 86400.0; timeS < 18262 * 86400.0; timeS += 3.3e6)
        {
            Assert.InRange(AngleDeg(ReferenceSky.SunKm((ReferenceBody)body, timeS), Sun.PositionKm(body, timeS).ToReference()), 0, 0.012);
        }
    }

    [Fact]
    public void A_track_follows_the_Moon_between_its_points()
    {
        var track = new SkyTrack(ReferenceSky.MoonKm);
        for (double timeS = -2e6; timeS < 2e6; timeS += 7919)
        {
            Assert.InRange((track.AtKm(timeS) - ReferenceSky.MoonKm(timeS)).Length, 0, 0.4);
        }
    }

    private static double AngleDeg(Xyz a, Xyz b) => double.RadiansToDegrees(Math.Atan2(a.Cross(b).Length, a.Dot(b)));
}
