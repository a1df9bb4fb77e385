using System.Runtime.CompilerServices;

namespace LowThrust.Core;

/// <summary>
/// The Earth's upper air: a least-squares fit to NRLMSISE-00 (Picone, Hedin, Drob and Aikin) at Ap = 10, averaged over the seasons, from
/// 100 to 2500 km and for a solar flux of 60 to 300. The density's sixteenth root is x (A(u) + B(u) cos ψ), where x = 400 / (h + 300),
/// u = 2x - 1, and ψ is the angle from the top of the day's bulge. So it needs no exponential, has no kink that would spoil a quadrature,
/// and thins to nothing far out.
/// </summary>
internal struct Atmosphere
{
    /// <summary>The solar flux of an average year, and the range over which the density falls with height.</summary>
    public const double MeanFluxSfu = 150, LeastFluxSfu = 50, MostFluxSfu = 400;

    /// <summary>A path this far above the equatorial radius has re-entered.</summary>
    public const double ReentryHeightKm = 100;

    /// <summary>Of the ellipsoid above which heights count.</summary>
    private const double Flattening = 1 / 298.257;

    /// <summary>The air is densest two hours after noon.</summary>
    private const double SinLag = 0.5, CosLag = 0.8660254037844386;

    private const int MeanTerms = 9, BulgeTerms = 6;

    private Terms _terms;

    /// <summary>The terms of A and then of B by rising power of u, each a quadratic in (flux - 150) / (flux + 150).</summary>
    private static ReadOnlySpan<double> Fit =>
    [
        0.350031, 0.116155, -0.001047, -0.069682, -0.185897, -0.149313, 0.015433, -0.230544, 0.689297,
        -0.224157, 1.119235, 0.014261, 0.700685, -0.207857, -2.859428, -0.352212, -3.006234, 2.334069,
        -0.440040, 1.896051, 2.874478, 0.142011, 2.513031, -4.247038, 0.285087, -2.022390, 1.334958,

        0.016365, 0.005504, -0.004187, -0.026261, -0.082806, -0.004464, -0.055440, 0.197666, 0.276194,
        0.088515, -0.000731, -0.316360, 0.066324, -0.361356, -0.503085, -0.095306, 0.246091, 0.584952,
    ];

    public Atmosphere(in ForceModel model)
    {
        double s = (model.FluxSfu - MeanFluxSfu) / (model.FluxSfu + MeanFluxSfu);
        for (int term = 0; term < MeanTerms + BulgeTerms; term++)
        {
            _terms[term] = Fit[3 * term] + s * (Fit[3 * term + 1] + s * Fit[3 * term + 2]);
            _terms[term] *= term < MeanTerms ? 1 : 1 + model.ExtraBulge;
        }
    }

    /// <summary>The direction of the top of the bulge.</summary>
    public static Vec3 Apex(in Vec3 sunKm) =>
        new Vec3(sunKm.X * CosLag - sunKm.Y * SinLag, sunKm.X * SinLag + sunKm.Y * CosLag, sunKm.Z) * (1 / sunKm.Length);

    /// <summary>At a position in EME2000.</summary>
    public static double DensityKgM3(in ForceModel model, double timeS, in Vec3 positionKm)
    {
        Vec3 up = positionKm.Unit;
        var sinLatitude = new ScalarLane(up.Dot(EarthOrientation.Pole(model.EpochTtS + timeS)));
        double heightKm = HeightKm(new ScalarLane(positionKm.Length), sinLatitude, model.Body.RadiusKm).Value;
        return new Atmosphere(model).DensityKgM3(heightKm, up.Dot(Apex(model.SunKm(timeS))));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T HeightKm<T>(T radiusKm, T sinLatitude, double equatorKm)
        where T : struct, ILane<T> => radiusKm - T.All(equatorKm) + T.All(Flattening * equatorKm) * (sinLatitude * sinLatitude);

    public readonly double DensityKgM3(double heightKm, double cosFromApex) =>
        DensityKgM3(new ScalarLane(heightKm), new ScalarLane(cosFromApex)).Value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly T DensityKgM3<T>(T heightKm, T cosFromApex)
        where T : struct, ILane<T>
    {
        T x = T.All(400) / (heightKm + T.All(300)), u = x + x - T.All(1), u2 = u * u, u4 = u2 * u2;
        T mean = Pair(0, u) + u2 * Pair(2, u) + u4 * (Pair(4, u) + u2 * Pair(6, u) + u4 * T.All(_terms[8]));
        T bulge = Pair(MeanTerms, u) + u2 * Pair(MeanTerms + 2, u) + u4 * Pair(MeanTerms + 4, u);
        T root16 = x * (mean + bulge * cosFromApex), root8 = root16 * root16, root4 = root8 * root8, root2 = root4 * root4;
        return root2 * root2;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly T Pair<T>(int first, T u)
        where T : struct, ILane<T> => T.All(_terms[first]) + u * T.All(_terms[first + 1]);

    [InlineArray(MeanTerms + BulgeTerms)]
    private struct Terms
    {
        private double _first;
    }
}
