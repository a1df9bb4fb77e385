using System.Runtime.CompilerServices;
using static LowThrust.Core.Guidance.SlowElements;

namespace LowThrust.Core.Guidance;

/// <summary>
/// What a km/s of thrust at one place does to each steered element: Gauss's equations (Battin, "An Introduction to the Mathematics and
/// Methods of Astrodynamics", section 10.5). A direction here is along the track, toward the body, and toward the orbit normal.
/// </summary>
[InlineArray(Steered)]
internal struct Slice
{
    private Vec3 _first;

    public static Vec3 DirectionOf(in Thrust thrust) =>
        thrust.Frame == ThrustFrame.Rtn ? new Vec3(thrust.Direction.Y, -thrust.Direction.X, thrust.Direction.Z) : thrust.Direction;

    /// <summary>A direction of no length is a coast.</summary>
    public static Thrust ThrustOf(ThrustFrame frame, in Vec3 direction) => direction.Length > 0
        ? new Thrust(frame, (frame == ThrustFrame.Rtn ? new Vec3(0 - direction.Y, direction.X, direction.Z) : direction).Unit)
        : Thrust.Coast;

    /// <summary>Lawden's primer vector: the best direction at these prices. Its length is what a km/s along it is worth.</summary>
    public readonly Vec3 Primer(in SlowElements prices) =>
        this[Speed] * prices[Speed] + this[P1] * prices[P1] + this[P2] * prices[P2]
        + this[Q1] * prices[Q1] + this[Q2] * prices[Q2] + this[Phase] * prices[Phase];

    public readonly void AddEffect(ref SlowElements change, in Vec3 deltaVKmS)
    {
        for (int part = 0; part < Steered; part++)
        {
            change[part] += this[part].Dot(deltaVKmS);
        }
    }
}

/// <summary>A mean orbit, ready to be cut into slices. Its longitudes are measured from the drifting apse axes.</summary>
internal readonly struct SlicedOrbit
{
    private readonly double _p1, _p2, _q1, _q2, _axisRatio, _beta, _overMomentum;
    private readonly Phasor _apseFromNode;
    private readonly bool _followsVelocity;

    public SlicedOrbit(in SlowElements elements, ThrustFrame frame)
    {
        _p1 = elements[P1];
        _p2 = elements[P2];
        _q1 = elements[Q1];
        _q2 = elements[Q2];
        _axisRatio = Math.Sqrt(1 - _p1 * _p1 - _p2 * _p2);
        _beta = 1 / (1 + _axisRatio);
        _overMomentum = _axisRatio / elements[Speed];
        _apseFromNode = new Phasor(elements[Apse] - elements[Node]);
        _followsVelocity = frame == ThrustFrame.Tnh;
    }

    /// <summary>r / a, which is also the time spent on a radian of eccentric longitude, over its mean.</summary>
    public double Dwell(double sin, double cos) => 1 - _p1 * sin - _p2 * cos;

    public double EccentricRad(double meanRad) => Kepler.SolveEccentricLongitudeRad(_p1, _p2, meanRad);

    /// <summary>At an eccentric longitude, given by its sine and cosine.</summary>
    public void Cut(double sin, double cos, out Slice slice)
    {
        double overDwell = 1 / Dwell(sin, cos), cross = _p1 * _p2 * _beta;
        double cosL = ((1 - _p1 * _p1 * _beta) * cos + cross * sin - _p2) * overDwell;
        double sinL = ((1 - _p2 * _p2 * _beta) * sin + cross * cos - _p1) * overDwell;
        double eCos = _p1 * sinL + _p2 * cosL, eSin = _p2 * sinL - _p1 * cosL, phi = 1 + eCos;
        double scale = _overMomentum, reach = scale / phi;
        _apseFromNode.Turn(cosL, sinL, out double cosU, out double sinU);
        double twist = reach * (_q1 * cosU - _q2 * sinU), tilt = 0.5 * reach * (1 + _q1 * _q1 + _q2 * _q2);

        // The along-track axis of tnh lies above that of rtn by the flight-path angle.
        double overSpeed = _followsVelocity ? 1 / Math.Sqrt(phi * phi + eSin * eSin) : 0;
        double cosPath = _followsVelocity ? phi * overSpeed : 1, sinPath = eSin * overSpeed;
        Vec3 Axes(double radial, double transverse, double normal) =>
            new(transverse * cosPath + radial * sinPath, transverse * sinPath - radial * cosPath, normal);

        Unsafe.SkipInit(out slice);
        slice[Speed] = Axes(-eSin, -phi, 0) * (1 / _axisRatio);
        slice[P1] = Axes(-scale * cosL, reach * ((phi + 1) * sinL + _p1), -_p2 * twist);
        slice[P2] = Axes(scale * sinL, reach * ((phi + 1) * cosL + _p2), _p1 * twist);
        slice[Q1] = new Vec3(0, 0, tilt * sinU);
        slice[Q2] = new Vec3(0, 0, tilt * cosU);
        slice[Phase] = Axes(-scale * eCos * _beta - 2 * _axisRatio * reach, (scale + reach) * _beta * eSin, -twist);
    }
}
