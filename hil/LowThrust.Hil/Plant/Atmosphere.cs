using LowThrust.Core;

namespace LowThrust.Hil;

/// <summary>The Earth's static exponential atmosphere, from the table that Vallado gives: no solar activity and no day side.</summary>
internal static class Atmosphere
{
    private const double TopScaleHeightKm = 268;

    private static readonly double[] HeightsKm =
        [0, 25, 30, 40, 50, 60, 70, 80, 90, 100, 110, 120, 130, 140, 150, 180, 200, 250, 300, 350, 400, 450, 500, 600, 700, 800, 900, 1000];

    private static readonly double[] LogDensities = Array.ConvertAll(
        [
            1.225, 3.899e-2, 1.774e-2, 3.972e-3, 1.057e-3, 3.206e-4, 8.770e-5, 1.905e-5, 3.396e-6, 5.297e-7, 9.661e-8, 2.438e-8, 8.484e-9,
            3.845e-9, 2.070e-9, 5.464e-10, 2.789e-10, 7.248e-11, 2.418e-11, 9.518e-12, 3.725e-12, 1.585e-12, 6.967e-13, 1.454e-13,
            3.614e-14, 1.170e-14, 5.245e-15, 3.019e-15,
        ],
        PortableMath.Log);

    /// <summary>The logarithm is interpolated, so that the density has no steps for the integrator to trip on.</summary>
    public static double DensityKgM3(double heightKm)
    {
        if (heightKm >= HeightsKm[^1])
        {
            return heightKm > 10 * HeightsKm[^1] ? 0 : PortableMath.Exp(LogDensities[^1] - (heightKm - HeightsKm[^1]) / TopScaleHeightKm);
        }

        int found = Array.BinarySearch(HeightsKm, heightKm), below = Math.Max(0, found >= 0 ? found : ~found - 1);
        double share = (heightKm - HeightsKm[below]) / (HeightsKm[below + 1] - HeightsKm[below]);
        return PortableMath.Exp(LogDensities[below] + share * (LogDensities[below + 1] - LogDensities[below]));
    }
}
