using MathNet.Numerics.Interpolation;

namespace LowThrust.Conjunction.Tests;

/// <summary>
/// The least Δv by exhaustion, with none of the core's code. The numerical reference flies a small impulse along each axis from
/// every part of every revolution; sums of those give the effect of any burn; and every start and direction is then tried.
/// </summary>
internal sealed class BruteForce
{
    private const int ImpulsesPerRevolution = 16, Rays = 360;
    private const double ImpulseKmS = 1e-6, CellsPerRevolution = 400;

    private readonly PlainEncounter _encounter;
    private readonly double _accelerationMS2;

    /// <summary>Short stretches of sunlight, in order, with how far an impulse of 1 m/s along each axis moves the miss.</summary>
    private readonly List<(double LengthS, Xyz XM, Xyz YM)> _cells = [];

    /// <summary>The edge of the dangerous region, at even angles on axes that make the uncertainty round.</summary>
    private readonly double[] _edge = new double[Rays + 1];

    private readonly double _xx, _yx, _yy;

    public BruteForce(AvoidanceProblem problem, OrbitState initial)
    {
        _accelerationMS2 = problem.Thruster.ThrustN / problem.MassKg;
        _encounter = new PlainEncounter(
            problem.Cdm, PlainEncounter.StateOf(problem.Cdm.Primary, 0), PlainEncounter.StateOf(problem.Cdm.Secondary, 0));
        _xx = Math.Sqrt(_encounter.CovarianceM2.Xx);
        _yx = _encounter.CovarianceM2.Xy / _xx;
        _yy = Math.Sqrt(_encounter.CovarianceM2.Yy - _yx * _yx);
        for (int ray = 0; ray <= Rays; ray++)
        {
            _edge[ray] = ray > Rays / 2 ? _edge[ray - Rays / 2] : Bisect(0, 40, reach => IsUnder(ray, reach, problem.MaxPc));
        }

        Tabulate(problem, initial);
    }

    /// <summary>One burn in one direction, which pauses for shadow.</summary>
    public double SingleBurnMS()
    {
        var sums = new List<(double S, Xyz XM, Xyz YM)> { default };
        _cells.ForEach(
            cell => sums.Add((sums[^1].S + cell.LengthS, sums[^1].XM + cell.XM * cell.LengthS, sums[^1].YM + cell.YM * cell.LengthS)));
        double[] timesS = [.. sums.Select(sum => sum.S)];
        (Xyz XM, Xyz YM) Until(double thrustS)
        {
            int index = Array.BinarySearch(timesS, thrustS);
            index = Math.Clamp(index < 0 ? ~index - 1 : index, 0, _cells.Count - 1);
            double partS = Math.Clamp(thrustS, 0, timesS[^1]) - timesS[index];
            return (sums[index].XM + _cells[index].XM * partS, sums[index].YM + _cells[index].YM * partS);
        }

        // Only a direction in the span of the two gradients moves the miss, so a circle of those covers them all.
        bool Escapes(double fromS, double toS)
        {
            ((Xyz x0, Xyz y0), (Xyz x1, Xyz y1)) = (Until(fromS), Until(toS));
            Xyz x = (x1 - x0) * _accelerationMS2, y = (y1 - y0) * _accelerationMS2, u = x / x.Length, v = y - u * y.Dot(u);
            return Enumerable.Range(0, 120).Select(step => Math.SinCos(step * Math.PI / 60)).Any(turn =>
                IsSafe(x.Length * turn.Cos, y.Dot(u) * turn.Cos + v.Length * turn.Sin));
        }

        double bestS = timesS[^1];
        foreach (double edgeS in timesS[1..^1].Prepend(0))
        {
            bestS = Escapes(edgeS, edgeS + bestS) ? Bisect(0, bestS, lengthS => Escapes(edgeS, edgeS + lengthS)) : bestS;
            bestS = edgeS > 0 && Escapes(edgeS - bestS, edgeS) ? Bisect(0, bestS, lengthS => Escapes(edgeS - lengthS, edgeS)) : bestS;
        }

        return bestS * _accelerationMS2;
    }

    /// <summary>Any number of burns, freely steered: for each tangent of the region, the cells that gain most toward it.</summary>
    public double FreeSteeringMS() => _accelerationMS2 * Enumerable.Range(0, Rays).Min(ray =>
    {
        ((double x0, double y0), (double x1, double y1)) = (Point(ray, _edge[ray]), Point(ray + 1, _edge[ray + 1]));
        double normalX = y1 - y0, normalY = x0 - x1, spentS = 0;
        double needed = (normalX * (x0 - _encounter.MissM.X) + normalY * (y0 - _encounter.MissM.Y)) / _accelerationMS2;
        foreach ((double rate, double lengthS) in _cells.Select(cell => ((cell.XM * normalX + cell.YM * normalY).Length, cell.LengthS))
            .OrderByDescending(cell => cell.Length).Take(_cells.Count / 2))
        {
            if (needed <= rate * lengthS)
            {
                return spentS + needed / rate;
            }

            (needed, spentS) = (needed - rate * lengthS, spentS + lengthS);
        }

        return double.PositiveInfinity;
    });

    private static double Bisect(double low, double high, Func<double, bool> holds)
    {
        for (int iteration = 0; iteration < 22; iteration++)
        {
            double middle = 0.5 * (low + high);
            (low, high) = holds(middle) ? (low, middle) : (middle, high);
        }

        return high;
    }

    private (double X, double Y) Point(int ray, double reach)
    {
        (double sin, double cos) = Math.SinCos(2 * Math.PI * ray / Rays);
        return (reach * _xx * cos, reach * (_yx * cos + _yy * sin));
    }

    private bool IsUnder(int ray, double reach, double maxPc) => _encounter.PcAt(Point(ray, reach).X, Point(ray, reach).Y) <= maxPc;

    private bool IsSafe(double shiftXM, double shiftYM)
    {
        double x = (_encounter.MissM.X + shiftXM) / _xx, y = (_encounter.MissM.Y + shiftYM - _yx * x) / _yy;
        double place = (Math.Atan2(-y, -x) + Math.PI) * Rays / (2 * Math.PI);
        int ray = Math.Min((int)place, Rays - 1);
        return x * x + y * y >= Math.Pow(double.Lerp(_edge[ray], _edge[ray + 1], place - ray), 2);
    }

    private void Tabulate(AvoidanceProblem problem, OrbitState initial)
    {
        ReferencePropagator whole = ReferenceBridge.Replay(problem.Forces, problem.Thruster, initial, [], problem.TcaS);
        ReferencePropagator path = ReferenceBridge.Start(problem.Forces with { Shadow = ShadowModel.None }, problem.Thruster, initial);
        double periodS = initial.Orbit.PeriodS(Examples.Mu), sharpness = Math.Pow(1 - initial.Orbit.Eccentricity, -1.5);
        int impulses = 8 + (int)(ImpulsesPerRevolution * sharpness * problem.TcaS / periodS);
        double[] timesS = [.. Enumerable.Range(0, impulses + 1).Select(index => problem.TcaS * index / impulses)];
        List<(double X, double Y)[]> responses = [.. timesS.Select(timeS =>
        {
            path.CoastTo(timeS);
            return new Xyz[] { new(1, 0, 0), new(0, 1, 0), new(0, 0, 1) }.Select(axis => Response(path, axis, whole.State)).ToArray();
        })];
        CubicSpline[] splines = [.. Enumerable.Range(0, 6).Select(index => CubicSpline.InterpolateNaturalSorted(
            timesS, [.. responses.Select(response => index < 3 ? response[index].X : response[index - 3].Y)]))];
        Xyz At(int first, double timeS) =>
            new(splines[first].Interpolate(timeS), splines[first + 1].Interpolate(timeS), splines[first + 2].Interpolate(timeS));

        double fromS = 0;
        foreach (ReferenceEclipse eclipse in whole.Eclipses.Append(new ReferenceEclipse(problem.TcaS, problem.TcaS)))
        {
            int count = (int)Math.Ceiling((eclipse.StartS - fromS) * CellsPerRevolution / periodS);
            for (int cell = 0; cell < count; cell++)
            {
                double lengthS = (eclipse.StartS - fromS) / count, middleS = fromS + (cell + 0.5) * lengthS;
                _cells.Add((lengthS, At(0, middleS), At(3, middleS)));
            }

            fromS = eclipse.EndS;
        }
    }

    private (double X, double Y) Response(ReferencePropagator path, Xyz axis, ReferenceState end)
    {
        Xyz kickedKmS = path.State.VelocityKmS + path.State.ToInertial(ReferenceFrame.Tnh, axis) * ImpulseKmS;
        var kicked = new ReferencePropagator(path.Model, default, path.State with { VelocityKmS = kickedKmS });
        kicked.CoastTo(end.TimeS);
        return _encounter.Project((kicked.State.PositionKm - end.PositionKm) / (1e3 * ImpulseKmS));
    }
}
