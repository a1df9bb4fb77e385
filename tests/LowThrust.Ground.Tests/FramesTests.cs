using LowThrust.Core;

namespace LowThrust.Ground.Tests;

// Vallado, Fundamentals of Astrodynamics, example 3-15: one state in every frame.
public class FramesTests
{
    private const double Ut1MinusUtcS = -0.4399619;

    private static readonly Epoch Date = Epoch.Parse("2004-04-06T07:51:28.386009");
    private static readonly CartesianState Gcrf =
        new(new(5102.5089579, 6123.0114007, 6378.1369282), new(-4.743220157, 0.790536497, 5.533755727));
    private static readonly CartesianState Itrf =
        new(new(-1033.479383, 7901.2952754, 6380.3565958), new(-3.22563652, -2.87245145, 5.531924446));

    [Theory]
    [InlineData("MOD", 5094.0283745, 6127.8708164, 6380.2485164, -4.746263052, 0.786014045, 5.531790562, 0.001)]
    [InlineData("TOD", 5094.516203, 6127.3652784, 6380.3445327, -4.746088385, 0.786078324, 5.531931288, 3)]
    [InlineData("TEME", 5094.1801621, 6127.6446595, 6380.3445327, -4.746131487, 0.785818041, 5.531931288, 1.2)]
    public void Frames_of_date_lack_only_the_measured_pole_offsets(
        string name, double x, double y, double z, double u, double v, double w, double errorM)
    {
        CartesianState state = Frames.ToEme2000(Frames.Named(name)!.Value, Date, new(new(x, y, z), new(u, v, w)));
        Samples.AssertNear(Gcrf, state, errorM, 1e-3 * errorM + 2e-6);
    }

    [Fact]
    public void True_of_date_matches_the_reduction_that_has_no_pole_offsets()
    {
        var trueOfDate = new CartesianState(new Vec3(5094.5147804, 6127.3664612, 6380.3445327), default);
        var published = new CartesianState(new Vec3(5102.5096, 6123.01152, 6378.1363), default);
        Samples.AssertNear(published, Frames.ToEme2000(CoordinateFrame.TrueOfDate, Date, trueOfDate), 0.2, 0);
    }

    [Fact]
    public void Itrf_lacks_only_UT1_and_polar_motion()
    {
        Samples.AssertNear(Gcrf, Frames.ToEme2000(CoordinateFrame.Itrf, Date, Itrf), 270, 0.2);
        Samples.AssertNear(Gcrf, Frames.ToEme2000(CoordinateFrame.Itrf, Date.AddSeconds(Ut1MinusUtcS), Itrf), 18, 0.02);
        var withoutPolarMotion =
            new CartesianState(new(-1033.4750313, 7901.3055856, 6380.3445327), new(-3.225632747, -2.872442511, 5.531931288));
        Samples.AssertNear(Gcrf, Frames.ToEme2000(CoordinateFrame.Itrf, Date.AddSeconds(Ut1MinusUtcS), withoutPolarMotion), 1.2, 0.002);
    }

    // Three elements of the frame-bias matrix in the tests of the ERFA library (eraBp00).
    [Fact]
    public void The_frame_bias_has_its_published_signs()
    {
        CartesianState turned = Frames.ToEme2000(CoordinateFrame.Icrf, Date, new(new(0, 1, 0), new(1, 0, 0)));
        Assert.Equal(-0.7078279744e-7, turned.PositionKm.X, 1e-12);
        Assert.Equal(-0.3306040884e-7, turned.PositionKm.Z, 1e-12);
        Assert.Equal(-0.8056217381e-7, turned.VelocityKmS.Z, 1e-12);
    }
}
