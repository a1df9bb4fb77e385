using static LowThrust.Core.Guidance.SlowElements;

namespace LowThrust.Core.Guidance;

/// <summary>
/// Turns a hold into a transfer that always ends a little way ahead, anywhere in the inner half of the box. Nothing fires while a coast
/// would end there, drift is met as it comes, and what swings to and fro inside the box is left alone.
/// </summary>
internal static class Hold
{
    /// <summary>Within this share of the box, the hold has settled.</summary>
    public const double SettledMiss = 0.75;

    /// <summary>A hold that hurries does so until it is within this share of the box.</summary>
    private const double CentredMiss = 0.35;

    /// <summary>The share of the box to aim within.</summary>
    private const double Aim = 0.5;

    /// <summary>From outside the box, it hurries only while thrust does about two thirds of the best that it can.</summary>
    private const double Haste = 0.5;

    /// <summary>The horizon's bounds: enough revolutions to choose the best places, and few enough to follow each.</summary>
    private const double LeastRevolutions = 2.5, MostRevolutions = 20;

    /// <summary>
    /// The true longitude swings by twice the eccentricity, so the two share the box. The mean longitude gets less, since it strays
    /// between now and the horizon while it waits for a burn across the plane to be canted.
    /// </summary>
    private const double LongitudeShare = 0.25, EccentricityShare = 0.5;

    /// <summary>The true crossings scatter about the mean ones by a tenth of a second or two.</summary>
    private const double SlotShare = 0.8;

    /// <summary>
    /// From the edge of the box or beyond, it makes for the middle at once. A place is approached at the horizon's pace instead, since
    /// haste there costs propellant and elsewhere hardly does.
    /// </summary>
    public static bool Hurries(in Target target, double miss, bool wasHurrying) =>
        !target.HasPhase && miss > (wasHurrying ? CentredMiss : SettledMiss);

    /// <summary>Sets the problem's goal, and the part of each box that the solver works with.</summary>
    /// <param name="problem">With a target that holds.</param>
    /// <param name="present">The elements now.</param>
    /// <param name="slowingKmS2">How fast the circular speed drifts.</param>
    /// <param name="limits">On the present orbit.</param>
    /// <param name="hurries">See <see cref="Hurries"/>.</param>
    public static void Pose(ref TransferProblem problem, in SlowElements present, double slowingKmS2, in FiringLimits limits, bool hurries)
    {
        double periodS = present.PeriodS(problem.MuKm3S2), axisKm = present.AxisKm(problem.MuKm3S2);
        double leastS = LeastRevolutions * periodS + 2 * Min(limits.RestS(limits.FullBurnS), Limits.MaxDurationS);
        double horizonS = MostRevolutions * periodS;
        Constraint axis = problem.Target[TargetElement.AxisKm];
        if (problem.Target.HasPhase)
        {
            horizonS = PosePlace(ref problem, axisKm, Math.Abs(slowingKmS2), leastS, horizonS);
        }
        else if (!hurries && problem.Target.HasAxis && problem.HasDrag && slowingKmS2 > 0)
        {
            // Drag keeps the orbit at the bottom of the aim, so that is put on the target, with the whole box left for a storm.
            // It takes no more than half of the aim's width within the horizon.
            double boxKm = problem.Allowed(TargetElement.AxisKm);
            horizonS = Min(horizonS, 0.5 * Aim * boxKm * present[Speed] / (2 * axisKm * slowingKmS2));
            problem.Target = problem.Target.With(new Constraint(axis.Element, axis.Value + 0.5 * Aim * boxKm, 0, 0.5 * boxKm));
        }

        problem.Goal = new Goal { EndS = problem.Start.TimeS + Max(horizonS, leastS), Haste = Haste, Aim = Aim };
        problem.Goal = hurries ? new Goal { EndS = problem.Start.TimeS, Haste = Haste, Aim = problem.Style.Aim } : problem.Goal;
    }

    /// <summary>
    /// The place drifts with the square of the time. With the horizon at which that takes it to the edge of the aim, it rests in the
    /// middle of the box, and every burn goes against the drift. The shortest burn must not carry it across to the other edge.
    /// </summary>
    private static double PosePlace(ref TransferProblem problem, double axisKm, double slowingKmS2, double leastS, double mostS)
    {
        Constraint place = problem.Target.Phase;
        bool isLongitude = place.Element == TargetElement.LongitudeRad;
        double boxRad = (isLongitude ? LongitudeShare : SlotShare) * place.Box(problem.Forces.Body);
        double driftS = Math.Sqrt(2 * Aim * boxRad * axisKm / (3 * slowingKmS2));
        double kickS = Aim * boxRad * axisKm / (3 * problem.AccelerationKmS2 * problem.Thruster.MinBurnS);
        double horizonS = Max(Min(Min(driftS, kickS), mostS), leastS);

        // The axis matters only as a rate of drift. It may be wrong by what would cross the box in half of the horizon.
        double radPerKmS = 1.5 * Math.Sqrt(problem.MuKm3S2 / axisKm) / Square(axisKm);
        double axisBoxKm = Min(problem.Allowed(TargetElement.AxisKm), 4 * boxRad / (radPerKmS * horizonS));
        problem.Target = problem.Target.With(place.Within(boxRad)).With(problem.Target[TargetElement.AxisKm].Within(axisBoxKm));
        if (isLongitude && problem.Target.HasEccentricity)
        {
            double box = EccentricityShare * problem.Allowed(TargetElement.Eccentricity);
            problem.Target = problem.Target.With(problem.Target[TargetElement.Eccentricity].Within(box));
        }

        return horizonS;
    }
}
