using static LowThrust.Core.Navigation.ErrorState;

namespace LowThrust.Core.Navigation;

/// <summary>
/// How far from a predicted shadow thrust must keep, for as long as no further fix comes. It is a closed-form bound on the filter's own
/// prediction, as if the thruster fired throughout, so it costs little and never falls with time. The default value asks for nothing.
/// </summary>
internal readonly struct ShadowClearance
{
    /// <summary>Enough for the millions of edges in a fleet's life, with room for a drag that is not Gaussian.</summary>
    public const double Sigmas = 5;

    private const int Bisections = 40;

    private readonly double _fromS, _secondsPerRad, _apoapsisKm;

    /// <summary>The longitude's error from the errors of the state: these times 1, t and t².</summary>
    private readonly double _longitudeRad, _rateRadS, _accelerationRadS2;

    /// <summary>Its variance from noise to come: these times t, t³ and t⁵.</summary>
    private readonly double _longitudeWander, _axisWander, _dragWander;

    /// <summary>The error across the path, over the radius: the first two times 1 and t, with a variance of the third times t.</summary>
    private readonly double _across, _acrossPerS, _acrossWander;

    public ShadowClearance(in OrbitFilter filter, in NavigationModel model)
    {
        ref readonly Orbit orbit = ref filter.State.Orbit;
        ref readonly FactoredCovariance covariance = ref filter.Covariance;
        var omitted = new OmittedForces(model.Planned, filter.State, filter.ExcessKmS2);
        ForceResponse revolution = ForceResponse.OfRevolution(model, filter.State, filter.ExtraBulge);
        double motionRadS = orbit.MeanMotionRadS(model.Planned.Body.MuKm3S2), perPeriodS = motionRadS / TwoPi, lever = 1.5 * motionRadS;

        // Each of these is a rate of δa / a.
        double thrust = 2 * model.Thruster.AccelerationKmS2(filter.State.MassKg) / (motionRadS * orbit.SemiMajorAxisKm);
        double drag = revolution.Drag[Axis] * perPeriodS;
        double steady = Square(thrust * covariance.Sigma(ErrorState.Thrust)) + Square(drag * covariance.Sigma(Drag)) + omitted.Steady.Axis;
        steady += Square(revolution.Bulge[Axis] * perPeriodS * filter.DragScale * covariance.Sigma(Bulge));
        double roughness = Square(filter.ThrustRoughness * thrust) / motionRadS
            + Square(OrbitFilter.DragRoughness * filter.DragScale) * revolution.DragNoise.Axis * perPeriodS;
        double shape = covariance.Between(P1, P1) + covariance.Between(P2, P2);
        double plane =
            (covariance.Between(Q1, Q1) + covariance.Between(Q2, Q2)) * Square(2 / (1 + orbit.Q1 * orbit.Q1 + orbit.Q2 * orbit.Q2));

        _fromS = filter.State.TimeS;
        _secondsPerRad = 1 / motionRadS;
        _apoapsisKm = orbit.SemiMajorAxisKm * (1 + orbit.Eccentricity);
        _longitudeRad = Math.Sqrt(covariance.Between(Longitude, Longitude) + 2 * shape);
        _rateRadS = lever * covariance.Sigma(Axis);
        _accelerationRadS2 = 0.5 * lever * Math.Sqrt(steady);
        _longitudeWander = omitted.Wander.Longitude + 4 * omitted.Wander.Shape;
        _axisWander = lever * lever * (omitted.Wander.Axis + roughness) / 3;
        _dragWander = lever * lever * (drag * drag * filter.DragWander() + thrust * thrust * OrbitFilter.ThrustWanderPerS) / 20;
        _across = Math.Sqrt(covariance.Between(Axis, Axis) + Square(omitted.Ripple) + 0.5 * Max(shape, plane));
        _acrossPerS = Math.Sqrt(steady + Max(omitted.Steady.Shape, omitted.Steady.Plane));
        _acrossWander = omitted.Wander.Shape + roughness;
    }

    /// <summary>The clock was set at this time, and may since be wrong by this share.</summary>
    public double ClockSetS { get; init; }

    public double ClockRate { get; init; }

    /// <summary>The time by which an edge of shadow may come early or late.</summary>
    public double MarginS(double timeS) => PhaseRad(timeS) * _secondsPerRad;

    /// <summary>The distance by which the path may lie to one side.</summary>
    public double PadKm(double timeS)
    {
        double t = Max(0, timeS - _fromS);
        return Sigmas * _apoapsisKm * Math.Sqrt(Square(_across + _acrossPerS * t) + _acrossWander * t);
    }

    /// <summary>The latest time, up to a limit, at which the margin is within an angle of mean anomaly. It may be long past.</summary>
    public double WithinUntilS(double angleRad, double limitS)
    {
        if (PhaseRad(limitS) <= angleRad || !(PhaseRad(_fromS) <= angleRad))
        {
            return PhaseRad(limitS) <= angleRad ? limitS : double.MinValue;
        }

        double withinS = _fromS;
        for (int step = 0; step < Bisections; step++)
        {
            double middleS = 0.5 * (withinS + limitS);
            (PhaseRad(middleS) <= angleRad ? ref withinS : ref limitS) = middleS;
        }

        return withinS;
    }

    private double PhaseRad(double timeS)
    {
        double t = Max(0, timeS - _fromS), state = _longitudeRad + t * (_rateRadS + t * _accelerationRadS2);
        double clockRad = _secondsPerRad > 0 ? ClockRate * Max(0, timeS - ClockSetS) / _secondsPerRad : 0;
        return clockRad + Sigmas * Math.Sqrt(state * state + t * (_longitudeWander + t * t * (_axisWander + t * t * _dragWander)));
    }
}
