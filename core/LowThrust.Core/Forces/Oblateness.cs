using System.Runtime.CompilerServices;
using LowThrust.Core.Analytic;

namespace LowThrust.Core.Forces;

/// <summary>
/// The body's equatorial bulge, with the potential U = μ J2 R² (3 sin²(latitude) - 1) / (2 r³) (Zuiani and Vasile, 2.4). It conserves
/// the total energy, which <see cref="Energy"/> restores after each arc. <see cref="OblatenessForms"/> has its integrals.
/// </summary>
internal readonly struct Oblateness
{
    /// <summary>J2 (R / p)²: about its size over gravity.</summary>
    public readonly double Size;

    /// <summary>Whether it acts about the true pole, which moves, and not about the z axis.</summary>
    public readonly bool IsTilted;

    private readonly Vec3 _pole, _poleRate;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Oblateness(in Dynamics dynamics, in OrbitState start, in ArcUnits units)
    {
        Size = dynamics.J2RadiusSquaredKm2 / (units.LengthKm * units.LengthKm);
        IsTilted = dynamics.Model.HasTrueEquator;
        if (IsTilted)
        {
            _pole = start.Orbit.ToOwnAxes(dynamics.Pole);
            _poleRate = start.Orbit.ToOwnAxes(dynamics.Sky.Pole.PerDayAt(dynamics.Sky.Days(start.TimeS))) * units.TimeS / ErrorBudget.DayS;
        }
    }

    /// <summary>What is left after a revolution: the precession of the apsides and of the plane.</summary>
    public static void AddRevolution(ref ArcIntegrals sum, in ReferenceOrbit reference, in ForceModel model, double timeS)
    {
        if (model.Body.J2 != 0)
        {
            reference.Oblateness(model.Body.J2 * Square(model.Body.RadiusKm), model.Pole(timeS)).AddRevolution(ref sum);
        }
    }

    /// <summary>The share by which the true radius exceeds the mean ellipse's (Kozai, "The Motion of a Close Earth Satellite").</summary>
    public static double RadiusShare(in ArcPoint<ScalarLane> at, in Vec3 pole, double size, double axisRatio)
    {
        LaneVec3<ScalarLane> rtn = at.ToRtn(new LaneVec3<ScalarLane>(pole));
        double sinTiltSquared = 1 - Square(rtn.Z.Value), phi = at.Phi.Value;
        double steady = (1 - 1.5 * sinTiltSquared) * (1 + (phi - 1) / (1 + axisRatio) + 2 * axisRatio / phi);
        return size * phi * (0.25 * (sinTiltSquared - 2 * Square(rtn.X.Value)) - 0.5 * steady);
    }

    /// <summary>In the orbit's own axes; zero for the z axis.</summary>
    public Vec3 PoleAt(double time) => _pole + _poleRate * time;

    /// <summary>Adds its acceleration, and to the power of the other forces the change of its potential as the pole moves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddTilted<T>(in ArcPoint<T> at, ref LaneVec3<T> rtn, ref T power, T momentum)
        where T : struct, ILane<T>
    {
        LaneVec3<T> pole = at.ToRtn(LaneVec3<T>.Moving(_pole, _poleRate, at.Time));
        T overRadius = at.Phi * at.OverP, j2 = T.All(1.5 * Size) * (overRadius * overRadius), j2Latitude = (j2 + j2) * pole.X;
        rtn.X += T.All(1.5) * j2Latitude * pole.X - j2;
        rtn.Y -= j2Latitude * pole.Y;
        rtn.Z -= j2Latitude * pole.Z;
        power += j2Latitude * at.ToRtn(new LaneVec3<T>(_poleRate)).X * (momentum * at.OverPhi);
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
