using LowThrust.Core.Optimisation;

namespace LowThrust.Core.Guidance;

/// <summary>
/// The optimiser's view of a transfer: how its variables set a profile, and how a final state gives the objective and the constraints.
/// Each constraint is about the speed needed to mend it, over the transfer's own. An eccentricity or a tilt is two constraints and
/// a free direction, because its size alone has no derivative at zero, where most targets lie.
/// </summary>
internal readonly struct Arrival
{
    /// <summary>The span and the two final directions come before the nodes' controls.</summary>
    public const int Span = 0, FinalApse = 1, FinalNode = 2, FirstControl = 3;

    public const int MaxValues = 6;

    /// <summary>The span's variable is its logarithm over this.</summary>
    public const double SpanUnit = 0.25;

    /// <summary>The mean axis at the start, and the span that the solve began with.</summary>
    public readonly double StartAxisKm, FirstSpanS;

    /// <summary>The length of the constraints at which the worst element may be off by its tolerance.</summary>
    public readonly double Tolerance;

    private readonly double _speed, _eccentricity, _tilt, _speedWeight, _shapeWeight, _planeWeight, _firstApseRad, _firstNodeRad;

    public Arrival(in TransferProblem problem, in ThrustProfile profile, double startAxisKm)
    {
        Target target = problem.Target;
        double capacityKmS = problem.AccelerationKmS2 * profile.SpanS * 2 * profile.Scale;
        double finalSpeed = problem.CircularSpeedKmS(problem.FinalAxisKm) / capacityKmS;
        StartAxisKm = startAxisKm;
        FirstSpanS = profile.SpanS;
        _firstApseRad = profile.FinalApseRad;
        _firstNodeRad = profile.FinalNodeRad;
        _speed = Math.Sqrt(startAxisKm / problem.FinalAxisKm);
        _eccentricity = target.Eccentricity;
        _tilt = Tan(0.5 * problem.FinalTiltRad(profile.Retrograde));
        _speedWeight = target.Constrains(TargetElement.AxisKm) ? finalSpeed / _speed : 0;
        _shapeWeight = target.Constrains(TargetElement.Eccentricity) ? 0.6 * finalSpeed : 0;
        _planeWeight = target.Constrains(TargetElement.InclinationRad) ? 2.4 * finalSpeed / (1 + _tilt * _tilt) : 0;

        Tolerance = double.PositiveInfinity;
        foreach (Constraint constraint in target.Constraints)
        {
            double tolerance = constraint.Tolerance(problem.Forces.Body);
            Tolerance = Min(Tolerance, constraint.Element switch
            {
                TargetElement.AxisKm => 0.5 * finalSpeed * tolerance / constraint.Value,
                TargetElement.Eccentricity => _shapeWeight * tolerance,
                _ => 1.2 * finalSpeed * tolerance,
            });
        }
    }

    /// <summary>A unit of either direction's variable moves its constraints by one at most.</summary>
    private double ApseUnitRad => 1 / Max(1, _shapeWeight * _eccentricity);

    private double NodeUnitRad => 1 / Max(1, _planeWeight * _tilt);

    public static ProblemSize SizeOf(in Target target, int nodeCount)
    {
        int constraints = 0;
        foreach (Constraint constraint in target.Constraints)
        {
            constraints += constraint.Element == TargetElement.AxisKm ? 1 : 2;
        }

        return new ProblemSize(FirstControl + nodeCount * ArcControls.Length, constraints);
    }

    public static void Read(in ThrustProfile profile, Span<double> point)
    {
        point.Slice(0, FirstControl).Clear();
        for (int index = FirstControl; index < point.Length; index++)
        {
            point[index] = profile.Nodes[(index - FirstControl) / ArcControls.Length][(index - FirstControl) % ArcControls.Length];
        }
    }

    public void Apply(ReadOnlySpan<double> point, ref ThrustProfile profile)
    {
        profile.SpanS = profile.MinimisesTime ? FirstSpanS * Exp(SpanUnit * point[Span]) : FirstSpanS;
        profile.FinalApseRad = _firstApseRad + ApseUnitRad * point[FinalApse];
        profile.FinalNodeRad = _firstNodeRad + NodeUnitRad * point[FinalNode];
        for (int index = FirstControl; index < point.Length; index++)
        {
            profile.Nodes[(index - FirstControl) / ArcControls.Length][(index - FirstControl) % ArcControls.Length] = point[index];
        }
    }

    public void Evaluate(in ThrustProfile profile, in SpiralState final, Span<double> values)
    {
        SpiralState error = final;
        Phasor apse = new(profile.FinalApseRad), node = new(profile.FinalNodeRad);
        error[SpiralState.Speed] -= _speed;
        error[SpiralState.P1] -= _eccentricity * apse.Sin;
        error[SpiralState.P2] -= _eccentricity * apse.Cos;
        error[SpiralState.Q1] -= _tilt * node.Sin;
        error[SpiralState.Q2] -= _tilt * node.Cos;
        Weigh(profile, error, values, 0, 1);
        values[0] += profile.MinimisesTime ? profile.SpanS / FirstSpanS : 0;
    }

    /// <summary>Writes what a change of the final state does to the values, as a column of a matrix.</summary>
    public void Weigh(in ThrustProfile profile, in SpiralState change, Span<double> rows, int column, int columns)
    {
        rows[column] = change[SpiralState.Penalty] + (profile.MinimisesTime ? 0 : change[SpiralState.Firing] / (2 * profile.Scale));
        for (int part = SpiralState.Speed; part <= SpiralState.Q2; part++)
        {
            double weight = part == SpiralState.Speed ? _speedWeight : part <= SpiralState.P2 ? _shapeWeight : _planeWeight;
            if (weight != 0)
            {
                column += columns;
                rows[column] = weight * change[part];
            }
        }
    }

    /// <summary>Completes derivatives that so far hold only the effects on the final state.</summary>
    public void AddDirectTerms(in ThrustProfile profile, Span<double> rows, int columns)
    {
        Phasor apse = new(profile.FinalApseRad), node = new(profile.FinalNodeRad);
        SpiralState change = default;
        change[SpiralState.P1] = -_eccentricity * ApseUnitRad * apse.Cos;
        change[SpiralState.P2] = _eccentricity * ApseUnitRad * apse.Sin;
        Weigh(profile, change, rows, FinalApse, columns);
        change = default;
        change[SpiralState.Q1] = -_tilt * NodeUnitRad * node.Cos;
        change[SpiralState.Q2] = _tilt * NodeUnitRad * node.Sin;
        Weigh(profile, change, rows, FinalNode, columns);
        rows[Span] += profile.MinimisesTime ? SpanUnit * profile.SpanS / FirstSpanS : 0;
    }
}
