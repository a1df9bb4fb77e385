using static LowThrust.Core.Guidance.SlowElements;

namespace LowThrust.Core.Guidance;

/// <summary>
/// How drag enters a course. Air thins with height, so a climb pays to be made early, and so does a descent. But drag grows so fast that
/// a course which is not yet solved would run away, and it would also pay to climb far beyond the target and sink back, which no operator
/// wants. So drag is taken only between the heights of the start and the target, and its slope only while the course is on its way.
/// </summary>
internal struct Air
{
    /// <summary>
    /// How much more the start of a climb may be worth than its end, as a logarithm. Several times the solver's band is enough to put the
    /// climb first.
    /// </summary>
    private const double ClimbGrowth = 0.6;

    private readonly double _muKm3S2, _highestSpeed, _lowestSpeed, _lowestKm;
    private double _growthLeft;

    public Air(in TransferProblem problem, in SlowElements origin, in SlowElements present)
    {
        SlowElements end = problem.Nearest(present);
        _muKm3S2 = problem.MuKm3S2;
        _highestSpeed = Min(origin[Speed], end[Speed]);
        _lowestSpeed = Max(present[Speed], end[Speed]);
        _lowestKm = Min(present.PerigeeKm(_muKm3S2), end.PerigeeKm(_muKm3S2));
        _growthLeft = ClimbGrowth;
    }

    public static bool IsBelowTarget(in TransferProblem problem, in SlowElements elements) =>
        problem.HasDrag && Shortfall(problem, elements) > 1;

    /// <summary>Whether the orbit has risen beyond both the start and the target. Only a drift to a place or a plane has need to.</summary>
    public static bool IsAboveCeiling(in TransferProblem problem, in SlowElements origin, in SlowElements elements) =>
        !problem.Target.IsPlaced && Shortfall(problem, elements) < Min(0, Shortfall(problem, origin)) - 1;

    /// <summary>The orbit on which drag is taken.</summary>
    public readonly SlowElements Bounded(SlowElements elements)
    {
        elements[Speed] = Clamp(elements[Speed], _highestSpeed, _lowestSpeed);
        elements.Resize(P1, Clamp(1 - _lowestKm / elements.AxisKm(_muKm3S2), 0, elements.Eccentricity));
        return elements;
    }

    /// <summary>Adds the slope of the drag to a stage's Jacobian. The stages must come in order.</summary>
    public void AddSlope(in TransferProblem problem, in Stage stage, in SlowElements start, in SlowElements end, ref Jacobian jacobian)
    {
        _growthLeft = IsBelowTarget(problem, start) ? _growthLeft : 0;
        double sunkKmS = Bounded(end)[Speed] - Bounded(start)[Speed];
        if (!problem.HasDrag || !(_growthLeft > 0 || sunkKmS > 0))
        {
            return;
        }

        // A descent counts as much of the slope as the course really sinks by drag.
        SlowElements middle = Bounded(start.Toward(end, 0.5));
        Jacobian slope = Drift.DragJacobian(problem, middle, stage.StartS + 0.5 * stage.DurationS, out SlowElements rates);
        double growth = slope[Speed][Speed] * stage.DurationS, allowed = Clamp(growth, 0, Min(_growthLeft, ClimbGrowth / 2));
        if (growth > 0 && rates[Speed] > 0)
        {
            jacobian.Add(slope, _growthLeft > 0 ? allowed / growth : Min(1, sunkKmS / (rates[Speed] * stage.DurationS)));
            _growthLeft -= allowed;
        }
    }

    /// <summary>How far an orbit is below the target's height, in tolerances. Zero if the height is free.</summary>
    private static double Shortfall(in TransferProblem problem, in SlowElements elements)
    {
        TargetElement height = problem.Target.HasAxis ? TargetElement.AxisKm : TargetElement.PerigeeKm;
        double presentKm = problem.Target.HasAxis ? elements.AxisKm(problem.MuKm3S2) : elements.PerigeeKm(problem.MuKm3S2);
        return problem.Target.Constrains(height) ? (problem.Target[height].Value - presentKm) / problem.Allowed(height) : 0;
    }
}
