namespace LowThrust.Core.Guidance;

/// <summary>When and how closely a solve is to meet its target.</summary>
internal struct Goal
{
    /// <summary>The least time leaves out only thrust that does under a twentieth of what the rest does.</summary>
    public const double FullHaste = 20;

    /// <summary>A transfer that is late spends more of its tolerance, since an arrival at its edge is better than none.</summary>
    private const double LateAimFactor = 3;

    /// <summary>The end, unless the target cannot be met by then. A time that has passed asks for the earliest arrival.</summary>
    public double EndS;

    /// <summary>No thrust is planned for this long before the end.</summary>
    public double ReserveS;

    /// <summary>The share of the thrust that is kept in hand against air thicker than is believed.</summary>
    public double SpareShare;

    /// <summary>
    /// Above its target, an orbit may miss by this much more in circular speed. The air's doubt is that large, and thrust spent on it now
    /// might have to be undone. It shrinks with the time left.
    /// </summary>
    public double SlackKmS;

    /// <summary>How many times its propellant thrust must earn before the end is put off instead.</summary>
    public double Haste;

    /// <summary>The share of the tolerance to aim within.</summary>
    public double Aim;

    /// <summary>
    /// The reserve leaves a revolution and two burns for mending. It is never over a third of the time left, so that they can be flown.
    /// </summary>
    public static Goal AtDeadline(
        in TransferProblem problem, in SlowElements present, in FiringLimits limits, in Floor floor, double dragKmS2, bool isLate)
    {
        double leftS = Max(0, problem.DeadlineS - problem.Start.TimeS);
        double cycleS = problem.Thruster.MinBurnS + limits.RestS(limits.FullBurnS) + Readiness.TurnS(problem.Thruster, Pi);
        double reserveS = problem.Nearest(present).PeriodS(problem.MuKm3S2) + 2 * cycleS + problem.Style.ReserveShare * leftS;
        double aboveKmS = problem.Nearest(present)[SlowElements.Speed] - present[SlowElements.Speed];
        return new Goal
        {
            EndS = problem.DeadlineS,
            ReserveS = Min(reserveS, leftS / 3),
            SpareShare = floor.IsFelt ? problem.Style.AirDoubt * Clamp(floor.DragShare, 0, Max(0, 1 - floor.DragShare)) : 0,
            SlackKmS = problem.Target.IsPlaced ? 0 : Clamp(aboveKmS, 0, problem.Style.AirDoubt * Max(0, dragKmS2) * leftS),
            Haste = FullHaste,
            Aim = (isLate ? LateAimFactor : 1) * problem.Style.Aim,
        };
    }
}
