using System.Numerics;
using LowThrust.Core;
using LowThrust.Core.Simd;

namespace LowThrust.Design;

/// <summary>Times and prices a chain of shapes. It keeps its work space between calls, so each thread needs its own.</summary>
internal sealed class ShapeEvaluator(Body body, Engine engine, int nodeCount)
{
    public const int DefaultNodes = 100;

    private const double DurationTolerance = 1e-11, FirstBulge = 4, MaxMassRatio = 100;
    private const int MaxSecantSteps = 24, MaxRetreats = 4;

    private readonly ShapeNodes _nodes = new(nodeCount);

    // One row of nodes for each leg of the chain last traced.
    private double[] _timeS = [], _deltaVKmS = [], _accelerationKmS2 = [], _distanceKm = [], _thrustN = [], _areaM2 = [];
    private int _used;

    /// <summary>Null where the shape does not exist: it curves away from the body, meets its surface, or burns 99% of the mass.</summary>
    public TransferCost? Price(ReadOnlySpan<ShapeLeg> legs, double bulge, KnownMass mass)
    {
        if (!Trace(legs, bulge) || _deltaVKmS[_used - 1] > engine.ExhaustKmS * Math.Log(MaxMassRatio))
        {
            return null;
        }

        double deltaVKmS = _deltaVKmS[_used - 1], startMassKg = mass.AtDepartureKg(engine, deltaVKmS);
        for (int node = 0; node < _used; node += Vector<double>.Count)
        {
            Vector<double> massKg = startMassKg * Vector.Exp(new Vector<double>(_deltaVKmS, node) * (-1 / engine.ExhaustKmS));
            (1e3 * massKg * new Vector<double>(_accelerationKmS2, node)).CopyTo(_thrustN, node);
        }

        double endMassKg = mass.AtArrival ? mass.Kg : engine.MassAfterKg(startMassKg, deltaVKmS);
        return new TransferCost(_timeS[_used - 1], deltaVKmS, startMassKg, endMassKg, Peak(_thrustN));
    }

    /// <summary>The array that the chain last priced needs at its most demanding point. The central body must be the Sun.</summary>
    public double ArrayAreaM2(SolarArray array)
    {
        for (int node = 0; node < _used; node++)
        {
            _areaM2[node] = array.AreaM2(_thrustN[node], _distanceKm[node], _timeS[node]);
        }

        return Peak(_areaM2);
    }

    /// <summary>The blend that takes this long (Prinetto, 2.28), by the secant method from the free shape; null if there is none.</summary>
    public double? BulgeFor(ReadOnlySpan<ShapeLeg> legs, double durationS)
    {
        if (!Trace(legs, 0))
        {
            return null;
        }

        double bulge = 0, lateS = _timeS[_used - 1] - durationS, step = FirstBulge;
        for (int attempt = 0, retreats = 0; attempt < MaxSecantSteps && retreats <= MaxRetreats; attempt++)
        {
            if (Math.Abs(lateS) <= DurationTolerance * durationS)
            {
                return bulge;
            }

            if (Trace(legs, bulge + step))
            {
                double nextLateS = _timeS[_used - 1] - durationS;
                (bulge, step, lateS) = (bulge + step, step * nextLateS / (lateS - nextLateS), nextLateS);
            }
            else
            {
                step *= attempt == 0 ? -1 : 0.5;
                retreats++;
            }
        }

        return null;
    }

    /// <summary>The thrust of each leg at its nodes, from time zero. The chain must have a price.</summary>
    public ControlArc[] Control(ReadOnlySpan<ShapeLeg> legs, double bulge, KnownMass mass)
    {
        double startMassKg = Price(legs, bulge, mass)!.Value.StartMassKg;
        var arcs = new ControlArc[legs.Length];
        for (int leg = 0; leg < legs.Length; leg++)
        {
            Fill(legs[leg], bulge);
            int row = leg * nodeCount;
            arcs[leg] = new ControlArc(
                _timeS[row..(row + nodeCount)],
                [.. Enumerable.Range(0, nodeCount).Select(node =>
                    AccelerationRtnKmS2(node) * (1e3 * engine.MassAfterKg(startMassKg, _deltaVKmS[row + node])))]);
        }

        return arcs;
    }

    private Vec3 AccelerationRtnKmS2(int node)
    {
        double w = _nodes.TanDeclination[node], slope = _nodes.RadialSlope[node];
        Vec3 radial = new Vec3(1, 0, w).Unit, normal = radial.Cross(new Vec3(slope, 1, slope * w + _nodes.TanDeclinationSlope[node])).Unit;
        var acceleration = new Vec3(_nodes.RadialKmS2[node], _nodes.TransverseKmS2[node], _nodes.AxialKmS2[node]);
        return new Vec3(acceleration.Dot(radial), acceleration.Dot(normal.Cross(radial)), acceleration.Dot(normal));
    }

    private void Fill(in ShapeLeg leg, double bulge)
    {
        _nodes.Spread(leg.AngleRad);
        var kernel = new ShapeKernel(leg, bulge, body, _nodes);
        Run<VectorLanes>(ref kernel);

        static void Run<TLanes>(ref ShapeKernel kernel)
            where TLanes : ILanes => TLanes.Run(ref kernel);
    }

    private bool Trace(ReadOnlySpan<ShapeLeg> legs, double bulge)
    {
        Reserve(legs.Length * nodeCount);
        for (int leg = 0, row = 0; leg < legs.Length; leg++, row += nodeCount)
        {
            if (!legs[leg].IsValid)
            {
                return false;
            }

            Fill(legs[leg], bulge);
            double stepRad = legs[leg].AngleRad / (nodeCount - 1);
            RunningIntegral.Fill(_nodes.SecondsPerRad, stepRad, leg == 0 ? 0 : _timeS[row - 1], _timeS.AsSpan(row, nodeCount));
            RunningIntegral.Fill(_nodes.DeltaVPerRadKmS, stepRad, leg == 0 ? 0 : _deltaVKmS[row - 1], _deltaVKmS.AsSpan(row, nodeCount));
            Array.Copy(_nodes.AccelerationKmS2, 0, _accelerationKmS2, row, nodeCount);
            Array.Copy(_nodes.DistanceKm, 0, _distanceKm, row, nodeCount);
            for (int node = row + 1; node < row + nodeCount; node++)
            {
                if (!(_distanceKm[node] > body.RadiusKm && _timeS[node] > _timeS[node - 1]))
                {
                    return false;
                }
            }
        }

        return double.IsFinite(_deltaVKmS[_used - 1]);
    }

    private void Reserve(int count)
    {
        _used = count;
        int padded = count + Vector<double>.Count;
        if (_timeS.Length < padded)
        {
            (_timeS, _deltaVKmS, _accelerationKmS2) = (new double[padded], new double[padded], new double[padded]);
            (_distanceKm, _thrustN, _areaM2) = (new double[padded], new double[padded], new double[padded]);
        }
    }

    /// <summary>The highest value, with each crest inside a leg taken from the parabola through its three nodes.</summary>
    private double Peak(double[] values)
    {
        double peak = 0;
        for (int row = 0; row < _used; row += nodeCount)
        {
            peak = Math.Max(peak, Math.Max(values[row], values[row + nodeCount - 1]));
            for (int node = row + 1; node < row + nodeCount - 1; node++)
            {
                double rise = values[node] - values[node - 1], fall = values[node] - values[node + 1];
                if (rise > 0 && fall >= 0)
                {
                    peak = Math.Max(peak, values[node] + (rise - fall) * (rise - fall) / (8 * (rise + fall)));
                }
            }
        }

        return peak;
    }
}
