using System.Runtime.CompilerServices;

namespace LowThrust.Core;

/// <summary>
/// Total energy with the J2 potential. J2 conserves it, so it changes only by the work of the small forces, which is known far better
/// than the elements are. Restoring it after an arc removes the error that would grow along the track.
/// </summary>
internal static class Energy
{
    /// <summary>Takes the sine and cosine of the orbit's own longitude, and the pole in EME2000 or zero for the z axis.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double TotalKm2S2(in Orbit orbit, double sin, double cos, in Vec3 pole, in Body body)
    {
        double inverseP = 1 / orbit.SemiLatusKm;
        double twiceOverScale = orbit.EccentricitySquared - 1 + TwicePotentialOverScale(orbit, sin, cos, inverseP, pole, body);
        return 0.5 * body.MuKm3S2 * inverseP * twiceOverScale;
    }

    /// <summary>Makes the least change of size and eccentricity that gives the orbit this energy, to first order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Restore(ref Orbit orbit, double sin, double cos, in Vec3 pole, in Body body, double totalKm2S2)
    {
        double inverseP = 1 / orbit.SemiLatusKm, e2 = orbit.EccentricitySquared, eCos = orbit.P1 * sin + orbit.P2 * cos;
        double potential = TwicePotentialOverScale(orbit, sin, cos, inverseP, pole, body);
        double shortfall = 2 * totalKm2S2 / body.MuKm3S2 * orbit.SemiLatusKm - (e2 - 1 + potential);

        // Along the gradient: p grows by the share (1 - e²) s and e by the share 2 s.
        double radiusGrowth = 1 - e2 - 2 * eCos / (1 + eCos);
        double s = shortfall / (Square(1 + e2) - 3 * potential * radiusGrowth);
        orbit.SemiLatusKm += orbit.SemiLatusKm * (1 - e2) * s;
        orbit.P1 += orbit.P1 * 2 * s;
        orbit.P2 += orbit.P2 * 2 * s;
    }

    /// <summary>2 U / (μ / p), where U = μ J2 R² (3 sin²(latitude) - 1) / (2 r³).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double TwicePotentialOverScale(in Orbit orbit, double sin, double cos, double inverseP, in Vec3 pole, in Body body)
    {
        double phi = 1 + orbit.P1 * sin + orbit.P2 * cos;
        double halfSinLatitude = (orbit.Q2 * sin - orbit.Q1 * cos) / (1 + orbit.Q1 * orbit.Q1 + orbit.Q2 * orbit.Q2);
        if (pole.Z != 0)
        {
            Vec3 own = orbit.ToOwnAxes(pole);
            halfSinLatitude = 0.5 * (own.X * cos + own.Y * sin) + halfSinLatitude * (orbit.Q1 * own.X - orbit.Q2 * own.Y + own.Z);
        }

        return body.J2 * body.RadiusKm * body.RadiusKm * Square(inverseP) * (phi * phi * phi) * (12 * Square(halfSinLatitude) - 1);
    }
}
