using LowThrust.Ground;
using LowThrust.Reference;

namespace LowThrust.Core.Tests;

public class SunTests
{
    [Fact]
    public void The_sun_is_where_sofa_puts_it()
    {
        // The published test vector of iauEpv00, at MJD 53411.52501161.
        Vec3 expectedKm = new Vec3(0.7757238809297706813, -0.5598052241363340596, -0.2426998466481686993) * Sun.AuKm;
        Vec3 sunKm = Sun.PositionKm(BodyName.Earth, (53411.52501161 - 51544.5) * 86400);
        Assert.InRange(AngleDeg(expectedKm, sunKm), 0, 0.01);
        Assert.Equal(1, sunKm.Length / expectedKm.Length, 1e-4);
    }

    [Theory]
    [InlineData(BodyName.Earth, 0.01)]
    [InlineData(BodyName.Moon, 0.015)]
    [InlineData(BodyName.Mars, 0.05)]
    public void The_sun_agrees_with_the_references_theory_from_1950_to_2050(BodyName body, double allowedDeg)
    {
        double worstDeg = Enumerable.Range(-3650, 7300).Select(step => step * 5.003 * 86400)
            .Max(timeTtS => AngleDeg(ReferenceSky.SunKm((ReferenceBody)body, timeTtS).ToCore(), Sun.PositionKm(body, timeTtS)));
        TestContext.Current.TestOutputHelper?.WriteLine($"{body}: worst {worstDeg:G2} degrees");
        Assert.InRange(worstDeg, 0, allowedDeg);
    }

    private static double AngleDeg(Vec3 a, Vec3 b) => double.RadiansToDegrees(Math.Atan2(a.Cross(b).Length, a.Dot(b)));
}
