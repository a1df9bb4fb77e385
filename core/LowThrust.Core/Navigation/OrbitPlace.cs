using static LowThrust.Core.Navigation.ErrorState;

namespace LowThrust.Core.Navigation;

/// <summary>One place on an ellipse, and what a push there does to the elements. Vectors are radial, transverse and normal.</summary>
internal readonly struct OrbitPlace
{
    public readonly double Sin, Cos, RadiusKm;

    /// <summary>p / r.</summary>
    private readonly double _nearness;

    /// <summary>√(p / μ).</summary>
    private readonly double _perSpeed;

    private readonly Orbit _orbit;

    public OrbitPlace(in Orbit orbit, double muKm3S2)
    {
        _orbit = orbit;
        SinCos(orbit.LongitudeRad, out Sin, out Cos);
        _nearness = 1 + orbit.P1 * Sin + orbit.P2 * Cos;
        _perSpeed = Math.Sqrt(orbit.SemiLatusKm / muKm3S2);
        RadiusKm = orbit.SemiLatusKm / _nearness;
    }

    public Vec3 VelocityKmS => new Vec3(_orbit.P2 * Sin - _orbit.P1 * Cos, _nearness, 0) * (1 / _perSpeed);

    /// <summary>The time for one radian of true longitude.</summary>
    public double SecondsPerRad => RadiusKm * _perSpeed / _nearness;

    /// <summary>The z axis of the orbit's own axes.</summary>
    public Vec3 Pole
    {
        get
        {
            double q1 = _orbit.Q1, q2 = _orbit.Q2, tiltSquared = q1 * q1 + q2 * q2;
            return new Vec3(2 * (q2 * Sin - q1 * Cos), 2 * (q2 * Cos + q1 * Sin), 1 - tiltSquared) * (1 / (1 + tiltSquared));
        }
    }

    /// <summary>Turns a vector on the axes of longitude 0, longitude 90° and the normal.</summary>
    public Vec3 ToRtn(in Vec3 inPlane) => new(inPlane.X * Cos + inPlane.Y * Sin, inPlane.Y * Cos - inPlane.X * Sin, inPlane.Z);

    /// <summary>
    /// Adds the effect of a small change of velocity, by Gauss's equations (Battin, "An Introduction to the Mathematics and Methods of
    /// Astrodynamics", 10.5), with the drift in longitude that the new period brings over an angle of mean anomaly.
    /// </summary>
    public void Push(ref ErrorVector change, in Vec3 pushKmS, double laterRad)
    {
        double p1 = _orbit.P1, p2 = _orbit.P2, q1 = _orbit.Q1, q2 = _orbit.Q2, w = _nearness, flatness = 1 - _orbit.EccentricitySquared;
        double radial = _perSpeed * pushKmS.X, transverse = _perSpeed * pushKmS.Y / w, normal = _perSpeed * pushKmS.Z / w;
        double climb = p2 * Sin - p1 * Cos, twist = (q2 * Sin - q1 * Cos) * normal, tilt = 0.5 * (1 + q1 * q1 + q2 * q2) * normal;
        double axis = 2 * (climb * radial + w * w * transverse) / flatness, axisRatio = Math.Sqrt(flatness);
        change[Axis] += axis;
        change[P1] += ((w + 1) * Sin + p1) * transverse - Cos * radial + p2 * twist;
        change[P2] += ((w + 1) * Cos + p2) * transverse + Sin * radial - p1 * twist;
        change[Q1] += tilt * Sin;
        change[Q2] += tilt * Cos;
        change[Longitude] += ((1 + w) * climb * transverse - (w - 1) * radial) / (1 + axisRatio) - 2 * axisRatio * radial / w + twist
            - 1.5 * laterRad * axis;
    }
}
