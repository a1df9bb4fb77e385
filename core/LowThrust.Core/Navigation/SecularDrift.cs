using static LowThrust.Core.Navigation.ErrorState;

namespace LowThrust.Core.Navigation;

/// <summary>The steady turning of the node and the periapsis under J2, to first order, and how errors in the elements grow by it.</summary>
internal readonly struct SecularDrift
{
    public readonly double MotionRadS, NodeRadS, PeriapsisRadS;

    /// <summary>1.5 J2 (R / p)² n.</summary>
    private readonly double _strengthRadS;

    private readonly double _cosTilt;
    private readonly Orbit _orbit;

    public SecularDrift(in Orbit orbit, in Body body)
    {
        _orbit = orbit;
        _cosTilt = 2 / (1 + orbit.Q1 * orbit.Q1 + orbit.Q2 * orbit.Q2) - 1;
        MotionRadS = orbit.MeanMotionRadS(body.MuKm3S2);
        _strengthRadS = 1.5 * body.J2 * Square(body.RadiusKm / orbit.SemiLatusKm) * MotionRadS;
        NodeRadS = -_strengthRadS * _cosTilt;
        PeriapsisRadS = NodeRadS + 0.5 * _strengthRadS * (5 * _cosTilt * _cosTilt - 1);
    }

    /// <summary>Adds what the errors do over a time through the rates. The caller turns P and Q with the orbit.</summary>
    public void Grow(ref ErrorVector error, double durationS)
    {
        double strength = -3.5 * error[Axis] + 4 * (_orbit.P1 * error[P1] + _orbit.P2 * error[P2]) / (1 - _orbit.EccentricitySquared);
        double cosTilt = -Square(1 + _cosTilt) * (_orbit.Q1 * error[Q1] + _orbit.Q2 * error[Q2]);
        double nodeRad = (NodeRadS * strength - _strengthRadS * cosTilt) * durationS;
        double periapsisRad = (PeriapsisRadS * strength + _strengthRadS * (5 * _cosTilt - 1) * cosTilt) * durationS;
        error[P1] += _orbit.P2 * periapsisRad;
        error[P2] -= _orbit.P1 * periapsisRad;
        error[Q1] += _orbit.Q2 * nodeRad;
        error[Q2] -= _orbit.Q1 * nodeRad;

        // With the axis taken from the total energy, J2 adds nothing to the rate of the mean anomaly.
        error[Longitude] += periapsisRad - 1.5 * MotionRadS * durationS * error[Axis];
    }
}
