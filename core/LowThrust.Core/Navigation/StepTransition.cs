using static LowThrust.Core.Navigation.ErrorState;

namespace LowThrust.Core.Navigation;

/// <summary>How errors carry over one step of the filter.</summary>
internal struct StepTransition : IErrorTransition
{
    public ForceResponse Response;

    private readonly SecularDrift _drift;
    private readonly double _durationS, _ratedKg, _rippleKept, _dragScale;
    private readonly double _sinPeriapsis, _cosPeriapsis, _sinNode, _cosNode;

    public StepTransition(in NavigationModel model, in OrbitState start, in OrbitFilter filter, in Thrust thrust, double rippleKept)
    {
        ref readonly OrbitState end = ref filter.State;
        Response = new ForceResponse(model, start, end, thrust, filter.ExtraBulge);
        _dragScale = filter.DragScale;
        _drift = new SecularDrift(end.Orbit, model.Planned.Body);
        _durationS = end.TimeS - start.TimeS;
        _ratedKg = thrust.IsOn ? model.Thruster.MassFlowKgS * _durationS : 0;
        _rippleKept = rippleKept;

        // The zonal field keeps the total energy, so what it does to the axis is ripple.
        Response.Zonal[Ripple] = Response.Zonal[Axis] + (1 - rippleKept) * Response.ZonalSwing;
        Response.Zonal[Longitude] -= 1.5 * _drift.MotionRadS * _durationS * Response.ZonalSwing;
        Response.Zonal[Axis] = 0;
        SinCos(_drift.PeriapsisRadS * _durationS, out _sinPeriapsis, out _cosPeriapsis);
        SinCos(_drift.NodeRadS * _durationS, out _sinNode, out _cosNode);
    }

    public readonly void Apply(ref ErrorVector error)
    {
        error[Ripple] *= _rippleKept;
        Turn(ref error[P1], ref error[P2], _sinPeriapsis, _cosPeriapsis);
        Turn(ref error[Q1], ref error[Q2], _sinNode, _cosNode);
        _drift.Grow(ref error, _durationS);
        double thrust = error[ErrorState.Thrust], drag = error[Drag], sunlight = error[Sunlight], bulge = _dragScale * error[Bulge];
        for (int element = Ripple; element <= Longitude; element++)
        {
            error[element] += Response.Thrust[element] * thrust + Response.Drag[element] * drag + Response.Sunlight[element] * sunlight
                + Response.Bulge[element] * bulge + Response.Zonal[element] * error[Zonal];
        }

        error[Propellant] += _ratedKg * thrust;
    }

    private static void Turn(ref double sine, ref double cosine, double sin, double cos)
    {
        double turned = sine * cos + cosine * sin;
        cosine = cosine * cos - sine * sin;
        sine = turned;
    }
}
