using System.Runtime.CompilerServices;
using LowThrust.Core.Analytic;

namespace LowThrust.Core.Forces;

/// <summary>
/// The body's equatorial bulge, with the potential U = μ J2 R² (3 sin²(latitude) - 1) / (2 r³) (Zuiani and Vasile, 2.4). It conserves
/// the total energy, which <see cref="Energy"/> restores after each arc. <see cref="OblatenessForms"/> has its integrals.
/// </summary>
internal readonly struct Oblateness(in Dynamics dynamics, in ArcUnits units)
{
    /// <summary>J2 (R / p)²: about its size over gravity.</summary>
    public readonly double Size = dynamics.J2RadiusSquaredKm2 / (units.LengthKm * units.LengthKm);

    /// <summary>What is left after a revolution: the precession of the apsides and of the plane.</summary>
    public static void AddRevolution(ref ArcIntegrals sum, in ReferenceOrbit reference, in ForceModel model)
    {
        if (model.Body.J2 != 0)
        {
            reference.Oblateness(model.Body.J2 * Square(model.Body.RadiusKm)).AddRevolution(ref sum);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add<T>(in ArcPoint<T> at, ref LaneVec3<T> rtn)
        where T : struct, ILane<T>
    {
        T overRadius = at.Phi * at.OverP, j2 = T.All(1.5 * Size) * (overRadius * overRadius);
        T halfSinLatitude = at.Below * at.OverTilt, j2Latitude = j2 * halfSinLatitude * T.All(4), j2Tilted = j2Latitude * at.OverTilt;
        rtn.X += j2Latitude * (T.All(3) * halfSinLatitude) - j2;
        rtn.Y += (j2Tilted + j2Tilted) * (at.Q2 * at.Cos + at.Q1 * at.Sin);
        rtn.Z += j2Tilted + j2Tilted - j2Latitude;
    }
}
