using LowThrust.Core;
using LowThrust.Core.Simd;
using LowThrust.Ground;

namespace LowThrust.Design;

/// <summary>
/// Many revolutions as a chain of single shapes (Prinetto, 4.1.1). Each runs from one shadow to the next, to the intermediate orbit
/// that takes all the thrust there is. The work starts from the end whose mass is known, which is also where the epoch holds,
/// so it may run backward in time. The place on the orbit at the other end is free.
/// </summary>
internal sealed class Spiral
{
    public const int MaxRevolutions = 10_000;

    /// <summary>A shape over less than about this needs much thrust for little gain, so the spacecraft coasts.</summary>
    private const double ShortestArcRad = 0.6 * Math.PI;

    private const double ThrustTolerance = 1e-5, LeastShare = 1e-9, CoastToleranceM = 1e-4, CoastSampleRad = Math.Tau / 72;
    private const int MaxPlacementSteps = 40;

    private readonly ShapeModel _model;
    private readonly ForceModel _forces;
    private readonly ShapeEvaluator _evaluator;
    private readonly Orbit _goal;
    private readonly int _direction;
    private readonly List<ControlArc> _arcs = [];
    private OrbitState _state;
    private double _deltaVKmS, _peakThrustN, _share = 1e-3;

    private Spiral(ShapeModel model, in OrbitPair orbits)
    {
        (_model, _forces, _evaluator) = (model, model.Forces, model.NewEvaluator());
        (_direction, _goal) = model.Mass.AtArrival ? (-1, orbits.From) : (1, orbits.To);
        _state = new OrbitState(0, model.Mass.AtArrival ? orbits.To : orbits.From, model.Mass.Kg);
    }

    /// <summary>One shape from the present state, in the order of time.</summary>
    private readonly record struct Placement(double Share, Orbit End, ShapeLeg Leg, TransferCost? Cost);

    private double MuKm3S2 => _forces.Body.MuKm3S2;

    private KnownMass Mass => _model.Mass with { Kg = _state.MassKg };

    /// <exception cref="NoAnswerException">The thrust cannot get there.</exception>
    public static DesignedTrajectory Solve(ShapeModel model, in CartesianState from, in CartesianState to) =>
        new Spiral(model, OrbitPair.Of(from, to, model.MuKm3S2)).Run();

    private DesignedTrajectory Run()
    {
        OrbitState first = _state;
        for (int revolution = 0; revolution < MaxRevolutions; revolution++)
        {
            CoastPastNearShadow();
            Placement placement = Place() ?? throw new NoAnswerException("out_of_reach", StallReason());
            Take(placement, placement.Cost!.Value);
            if (placement.Share == 1)
            {
                return _direction > 0 ? Finish(first, _state) : Finish(_state, first);
            }
        }

        throw new NoAnswerException(
            "too_long", $"The spiral needs more than {MaxRevolutions} revolutions. Raise the thrust, or use 'lowthrust plan'.");
    }

    private string StallReason() =>
        $"At a = {_state.Orbit.SemiMajorAxisKm:F0} km no shape toward the target stays within the thrust limit. "
        + (_forces.Body.J2 != 0
            ? "A shape cancels J2 with its thrust: set j2 = false under [forces], or raise the thrust."
            : "Check that both orbits clear the surface, and that they do not run against each other.");

    /// <summary>Solves Prinetto's 4.5 by secants inside a bracket, and never returns a shape that exceeds the limit (4.6).</summary>
    private Placement? Place()
    {
        double limitN = _model.Engine.MaxThrustN, aimN = limitN * (1 - 0.5 * ThrustTolerance);
        double share = _share, low = 0, high = double.PositiveInfinity, lastShare = 0, lastPeakN = 0;
        Placement? best = null;
        for (int step = 0; step < MaxPlacementSteps && high - low > 1e-9 * share; step++)
        {
            Placement trial = Try(share);
            double peakN = trial.Cost?.PeakThrustN ?? double.NaN;
            (best, low, high) = peakN <= limitN ? (trial, share, high) : (best, low, share);
            if (peakN <= limitN && (share == 1 || peakN >= limitN * (1 - ThrustTolerance)))
            {
                break;
            }

            double secant = Math.Min(1, share + (aimN - peakN) * (share - lastShare) / (peakN - lastPeakN));
            (lastShare, lastPeakN) = (share, peakN);
            share = secant > low && secant < high ? secant : Math.Min(Math.Min(1, 4 * share), 0.5 * (low + high));
        }

        return best is { Share: > LeastShare } ? best : null;
    }

    private Placement Try(double share)
    {
        Orbit here = _state.Orbit, end = new OrbitPair(here, _goal).Between(share, here.LongitudeRad);

        // A shadow that only the present orbit meets still ends the arc, for the shape passes between the two.
        end.LongitudeRad = NextShadowRad(end) ?? NextShadowRad(here) ?? here.LongitudeRad + _direction * Math.Tau;
        (Orbit from, Orbit to) = _direction > 0 ? (here, end) : (end, here);
        var leg = new ShapeLeg(from.ToCartesian(MuKm3S2), to.ToCartesian(MuKm3S2), MuKm3S2, AheadRad(end.LongitudeRad));
        return new Placement(share, end, leg, _evaluator.Price([leg], 0, Mass));
    }

    private void Take(in Placement placement, in TransferCost cost)
    {
        double endS = _state.TimeS + _direction * cost.DurationS;
        ControlArc arc = _evaluator.Control([placement.Leg], 0, Mass)[0].Delayed(Math.Min(_state.TimeS, endS));
        _arcs.Add(arc with { Start = (_direction > 0 ? _state.Orbit : placement.End).ToCartesian(MuKm3S2) });
        _state = new OrbitState(endS, placement.End, _direction > 0 ? cost.EndMassKg : cost.StartMassKg);
        _deltaVKmS += cost.DeltaVKmS;
        _peakThrustN = Math.Max(_peakThrustN, cost.PeakThrustN);
        _share = Math.Min(1, placement.Share / (1 - placement.Share));
    }

    private void CoastPastNearShadow()
    {
        Orbit here = _state.Orbit;
        if (Shadow(here, here.LongitudeRad) is not var (meetRad, leaveRad) || AheadRad(leaveRad) <= 0
            || AheadRad(meetRad) >= ShortestArcRad)
        {
            return;
        }

        double endS = _state.TimeS + Kepler.TimeToS(here, MuKm3S2, leaveRad);
        var propagator = new Propagator<VectorLanes>(_forces, default, new Accuracy(ArcKind.Refined, CoastToleranceM), _state);
        if (propagator.AdvanceTo(endS, Thrust.Coast) is not Status.Done and var status)
        {
            throw new NoAnswerException(
                Spelling.Of(status), $"A coast through shadow at a = {here.SemiMajorAxisKm:F0} km ended with {status}.");
        }

        int steps = (int)Math.Ceiling(AheadRad(leaveRad) / CoastSampleRad);
        _arcs.Add(ControlArc.Constant(Math.Min(_state.TimeS, endS), Math.Max(_state.TimeS, endS), default, steps));
        _state = propagator.State with { Orbit = new OrbitPair(here, _goal).InOwnAxes(propagator.State.Orbit, MuKm3S2, leaveRad) };
    }

    /// <summary>Where an arc that starts now must end, if this orbit has a shadow.</summary>
    private double? NextShadowRad(in Orbit orbit)
    {
        double nearRad = orbit.LongitudeRad + _direction * Math.PI;
        double? meetRad = Shadow(orbit, nearRad)?.MeetRad;
        return meetRad is { } rad && AheadRad(rad) < 0.5 * ShortestArcRad
            ? Shadow(orbit, nearRad + _direction * Math.Tau)?.MeetRad
            : meetRad;
    }

    /// <summary>The shadow nearest a longitude, as the work meets and leaves it, with the Sun where it is at each edge.</summary>
    private (double MeetRad, double LeaveRad)? Shadow(Orbit orbit, double nearRad)
    {
        if (!_forces.CastsShadow)
        {
            return null;
        }

        double deepestRad = Window(nearRad, nearRad).DeepestRad;
        if (Window(deepestRad, deepestRad) is not { Exists: true } middle)
        {
            return null;
        }

        double entryRad = Window(middle.EntryRad, deepestRad).EntryRad, exitRad = Window(middle.ExitRad, deepestRad).ExitRad;
        return _direction > 0 ? (entryRad, exitRad) : (exitRad, entryRad);

        ShadowWindow Window(double sunAtRad, double aroundRad) =>
            ShadowGeometry.Solve(_forces, orbit, _forces.SunKm(_state.TimeS + Kepler.TimeToS(orbit, MuKm3S2, sunAtRad)), aroundRad);
    }

    private double AheadRad(double longitudeRad) => _direction * (longitudeRad - _state.Orbit.LongitudeRad);

    private DesignedTrajectory Finish(OrbitState departure, OrbitState arrival) => new(
        departure.Orbit.ToCartesian(MuKm3S2),
        arrival.Orbit.ToCartesian(MuKm3S2),
        new TransferCost(arrival.TimeS - departure.TimeS, _deltaVKmS, departure.MassKg, arrival.MassKg, _peakThrustN),
        (arrival.Orbit.LongitudeRad - departure.Orbit.LongitudeRad) / Math.Tau,
        [.. _arcs.OrderBy(arc => arc.TimesS[0]).Select(arc => arc.Delayed(-departure.TimeS))]);
}
