using System.Runtime.CompilerServices;
using static LowThrust.Core.Navigation.ErrorState;

namespace LowThrust.Core.Navigation;

/// <summary>
/// Coordinates for the orbits near one, in which errors grow almost linearly even when they reach hundreds of kilometres along the track.
/// They are the differences in equinoctial elements, with two changes that take J2's short-period terms out. The axis is that of the total
/// energy, which J2 conserves. And a difference in mean longitude moves along the perturbed path, not along the osculating ellipse.
/// </summary>
internal readonly struct ElementChart
{
    /// <summary>Each pass gains two or three digits of the semi-latus rectum that has a given energy.</summary>
    private const int EnergyPasses = 4;

    /// <summary>The step of the differences that give the Jacobian: rounding and curvature then both cost about 1e-8.</summary>
    private const double JacobianStep = 1e-8;

    private readonly Orbit _origin;
    private readonly Body _body;
    private readonly double _meanLongitudeRad, _overAxisKm;

    /// <summary>J2's short-period change of each element for a radian of mean longitude.</summary>
    private readonly ErrorVector _wobble;

    public ElementChart(in Orbit origin, in Body body)
    {
        _origin = origin;
        _body = body;
        var place = new OrbitPlace(origin, body.MuKm3S2);
        var drift = new SecularDrift(origin, body);
        _meanLongitudeRad = origin.LongitudeRad - Kepler.EquationOfCentreRad(origin, place.Sin, place.Cos);
        _overAxisKm = 1 / origin.SemiMajorAxisKm + OblatenessPerKm(place.RadiusKm, place.Pole.X);

        Vec3 pole = place.Pole;
        double perRadS = 1 / drift.MotionRadS;
        double pushKmS = -1.5 * body.J2 * body.MuKm3S2 * Square(body.RadiusKm / Square(place.RadiusKm)) * perRadS;
        place.Push(ref _wobble, new Vec3(1 - 3 * pole.X * pole.X, 2 * pole.X * pole.Y, 2 * pole.X * pole.Z) * pushKmS, 0);
        _wobble[P1] -= origin.P2 * drift.PeriapsisRadS * perRadS;
        _wobble[P2] += origin.P1 * drift.PeriapsisRadS * perRadS;
        _wobble[Q1] -= origin.Q2 * drift.NodeRadS * perRadS;
        _wobble[Q2] += origin.Q1 * drift.NodeRadS * perRadS;
        _wobble[Longitude] -= drift.PeriapsisRadS * perRadS + 1.5 * (_overAxisKm * origin.SemiMajorAxisKm - 1);
    }

    /// <summary>The coordinates of an orbit that is held in the same axes as the origin.</summary>
    public ErrorVector Locate(in Orbit orbit)
    {
        var place = new OrbitPlace(orbit, _body.MuKm3S2);
        double meanLongitudeRad = orbit.LongitudeRad - Kepler.EquationOfCentreRad(orbit, place.Sin, place.Cos);
        double aheadRad = WrapPi(meanLongitudeRad - _meanLongitudeRad) / (1 + _wobble[Longitude]);
        ErrorVector offset = default;
        offset[Axis] = _overAxisKm / (1 / orbit.SemiMajorAxisKm + OblatenessPerKm(place.RadiusKm, place.Pole.X)) - 1;
        offset[P1] = orbit.P1 - _origin.P1 - _wobble[P1] * aheadRad;
        offset[P2] = orbit.P2 - _origin.P2 - _wobble[P2] * aheadRad;
        offset[Q1] = orbit.Q1 - _origin.Q1 - _wobble[Q1] * aheadRad;
        offset[Q2] = orbit.Q2 - _origin.Q2 - _wobble[Q2] * aheadRad;
        offset[Longitude] = aheadRad;
        return offset;
    }

    /// <summary>The orbit with these coordinates.</summary>
    public Orbit OrbitAt(in ErrorVector offset)
    {
        double aheadRad = offset[Longitude], meanLongitudeRad = _meanLongitudeRad + aheadRad * (1 + _wobble[Longitude]);
        Orbit orbit = _origin;
        orbit.P1 += offset[P1] + _wobble[P1] * aheadRad;
        orbit.P2 += offset[P2] + _wobble[P2] * aheadRad;
        orbit.Q1 += offset[Q1] + _wobble[Q1] * aheadRad;
        orbit.Q2 += offset[Q2] + _wobble[Q2] * aheadRad;
        orbit.LongitudeRad =
            Kepler.TrueLongitudeRad(orbit.P1, orbit.P2, Kepler.SolveEccentricLongitudeRad(orbit.P1, orbit.P2, meanLongitudeRad));

        var place = new OrbitPlace(orbit, _body.MuKm3S2);
        double overAxisKm = _overAxisKm / (1 + offset[Axis]), radiusPerSemiLatus = place.RadiusKm / orbit.SemiLatusKm;
        double sinLatitude = place.Pole.X, flatness = 1 - orbit.EccentricitySquared;
        for (int pass = 0; pass < EnergyPasses; pass++)
        {
            orbit.SemiLatusKm = flatness / (overAxisKm - OblatenessPerKm(orbit.SemiLatusKm * radiusPerSemiLatus, sinLatitude));
        }

        return orbit;
    }

    /// <summary>How the position and the velocity in EME2000, in km and km/s, depend on the errors at the origin.</summary>
    public CartesianRows Jacobian()
    {
        CartesianRows rows = default;
        CartesianState centre = OrbitAt(default).ToCartesian(_body.MuKm3S2);
        for (int state = Axis; state <= Longitude; state++)
        {
            ErrorVector offset = default;
            offset[state] = JacobianStep;
            CartesianState moved = OrbitAt(offset).ToCartesian(_body.MuKm3S2);
            rows.Set(0, state, (moved.PositionKm - centre.PositionKm) * (1 / JacobianStep));
            rows.Set(3, state, (moved.VelocityKmS - centre.VelocityKmS) * (1 / JacobianStep));
        }

        for (int row = 0; row < CartesianRows.Count; row++)
        {
            rows[row][Ripple] = rows[row][Axis];
        }

        return rows;
    }

    /// <summary>J2's part of -2 E / μ.</summary>
    private double OblatenessPerKm(double radiusKm, double sinLatitude) =>
        _body.J2 * Square(_body.RadiusKm / radiusKm) * (1 - 3 * sinLatitude * sinLatitude) / radiusKm;
}

/// <summary>A row for each component of the position, and then of the velocity.</summary>
[InlineArray(Count)]
internal struct CartesianRows
{
    public const int Count = 6;

    private ErrorVector _first;

    /// <summary>Turns the rows from EME2000 onto other axes.</summary>
    public void Resolve(in Triad axes)
    {
        for (int row = 0; row < Count; row += 3)
        {
            for (int state = 0; state <= Longitude; state++)
            {
                Set(row, state, axes.Resolve(new Vec3(this[row][state], this[row + 1][state], this[row + 2][state])));
            }
        }
    }

    public void Set(int firstRow, int state, in Vec3 slope)
    {
        this[firstRow][state] = slope.X;
        this[firstRow + 1][state] = slope.Y;
        this[firstRow + 2][state] = slope.Z;
    }
}
