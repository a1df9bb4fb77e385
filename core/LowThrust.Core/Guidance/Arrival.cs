using System.Runtime.CompilerServices;
using static LowThrust.Core.Guidance.SlowElements;

namespace LowThrust.Core.Guidance;

/// <summary>One condition on the final elements, linear about the course's end, in units of its tolerance.</summary>
internal struct Condition
{
    public SlowElements Gradient;
    public double Residual;

    /// <summary>How fast the residual grows if the same elements are reached later.</summary>
    public double RatePerS;

    /// <summary>Zero for a condition of the target. A mere preference gives way by this much for each unit of its price.</summary>
    public double Softness;

    public bool IsActive;

    public readonly bool IsFirm => IsActive && Softness == 0;
}

/// <summary>A number for each of the arrival's conditions.</summary>
[InlineArray(Arrival.Length)]
internal struct PerCondition
{
    private double _first;
}

/// <summary>
/// The target as conditions for the solver. An eccentricity or a tilt is a circle in the plane of its pair of elements, so it gives a
/// condition across the circle and a soft one along it, which lets the end slide round from one iteration to the next. A circle of no
/// size has no direction, and gives two plain conditions.
/// </summary>
[InlineArray(Length)]
internal struct Arrival
{
    public const int Length = 6, Size = 0, Place = 5;

    private const int ShapePair = 1, PlanePair = 3;

    /// <summary>A circle smaller than this share of the tolerance is a point.</summary>
    private const double PointShare = 0.1;

    /// <summary>
    /// Thrust is worth this much more where it keeps a free eccentricity as it was. Without that, a change of a circular orbit's axis
    /// would all be made on one side, where it is slightly cheaper, and lowering would take the perigee twice as far down.
    /// </summary>
    private const double Preference = 0.03;

    /// <summary>Above this eccentricity, burning at the perigee saves more than the preference is worth.</summary>
    private const double NearlyCircular = 0.02;

    private Condition _first;

    public static bool BeginsPair(int row) => row is ShapePair or PlanePair;

    /// <summary>Linearises the target about a course's end, and turns the prices with the conditions that they belong to.</summary>
    /// <param name="problem">Holds the target.</param>
    /// <param name="origin">Where the transfer began.</param>
    /// <param name="course">Its last stage must be prepared.</param>
    /// <param name="worth">What thrust is typically worth.</param>
    /// <param name="prices">Of the conditions.</param>
    public void Linearise(in TransferProblem problem, in SlowElements origin, ref Course course, double worth, ref PerCondition prices)
    {
        ref readonly Target target = ref problem.Target;
        ref readonly SlowElements end = ref course.End;
        Arrival before = this;
        this = default;

        // Thrust along the track changes the eccentricity by 2 / v for each km/s, and across it the tilt by a quarter of that.
        double leastPrice = Preference * worth * end[Speed] / 2;
        SetShape(problem, origin, end, leastPrice);
        if (target.HasInclination)
        {
            double tilt = problem.TargetTilt;
            SetCircle(PlanePair, Q1, end, tilt, 0.5 * problem.Allowed(TargetElement.InclinationRad) * (1 + tilt * tilt));
        }

        Inherit(before, ShapePair, P1, leastPrice, ref prices);
        Inherit(before, PlanePair, Q1, 4 * leastPrice, ref prices);
        foreach (Constraint constraint in target.Constraints)
        {
            int row = constraint.Element switch
            {
                TargetElement.AxisKm or TargetElement.PerigeeKm => Size,
                TargetElement.PerigeeAngleRad => ShapePair + 1,
                TargetElement.NodeRad => PlanePair + 1,
                _ => constraint.IsPhase ? Place : -1,
            };
            if (row >= 0)
            {
                this[row] = Differenced(problem, constraint, end, course.EndS);
            }
        }

        if (target.HasPhase)
        {
            KeepPace(problem, ref course);
        }

        for (int row = 0; row < Length; row++)
        {
            prices[row] = this[row].IsActive ? prices[row] : 0;
        }

        // A price is for each tolerance, and a hold's tolerance of the axis changes.
        prices[Size] *= before[Size].IsActive && this[Size].IsActive ? before[Size].Gradient[Speed] / this[Size].Gradient[Speed] : 0;
    }

    private static Condition Differenced(in TransferProblem problem, in Constraint constraint, in SlowElements end, double endS)
    {
        double mu = problem.MuKm3S2, scale = 1 / problem.Target.Allowed(constraint, problem.Forces.Body);
        double residual = constraint.Residual(end.ToOrbit(mu, problem.Retrograde), problem.Forces, endS);
        var condition = new Condition { Residual = scale * residual, IsActive = true };
        for (int part = 0; part < SlowElements.Length; part++)
        {
            double change = constraint.Residual(end.Nudged(part).ToOrbit(mu, problem.Retrograde), problem.Forces, endS) - residual;
            condition.Gradient[part] = scale * (constraint.Element > TargetElement.PerigeeKm ? WrapPi(change) : change) / end.NudgeOf(part);
        }

        double spinRadS = constraint.Element == TargetElement.LongitudeRad ? EarthOrientation.SpinRadS : 0;
        condition.RatePerS = -scale * (constraint.RatePerS + spinRadS);
        return condition;
    }

    /// <summary>A place is kept by moving at its rate. The axis that the target names is only that to first order.</summary>
    private void KeepPace(in TransferProblem problem, ref Course course)
    {
        SlowElements last = course.MiddleOf(course.Count - 1), rates = course[course.Count - 1].Drift;
        rates.Add(Drift.Secular(problem.Forces.Body, course.End).Plus(Drift.Secular(problem.Forces.Body, last), -1), 1);
        SlowElements gradient = this[Place].Gradient;
        double slipPerS = this[Place].RatePerS;
        for (int part = Phase; part < SlowElements.Length; part++)
        {
            slipPerS += gradient[part] * rates[part];
        }

        // The mean motion goes as the cube of the speed.
        double excessKmS = slipPerS / gradient[Phase] * course.End[Speed] / (3 * rates[Phase]);
        this[Size].Residual = excessKmS * this[Size].Gradient[Speed];
    }

    private void SetShape(in TransferProblem problem, in SlowElements origin, in SlowElements end, double leastPrice)
    {
        if (problem.Target.HasEccentricity)
        {
            SetCircle(ShapePair, P1, end, problem.Target.Eccentricity, problem.Allowed(TargetElement.Eccentricity));
        }
        else if (problem.Target.Constrains(TargetElement.PerigeeKm))
        {
            // The perigee's own condition holds the circle's size.
            SetCircle(ShapePair, P1, end, Max(end.Eccentricity, Constraint.EccentricityTolerance), Constraint.EccentricityTolerance);
            this[ShapePair].IsActive = false;
        }
        else if (origin.Eccentricity < NearlyCircular)
        {
            SetPreference(end.Plus(origin, -1), leastPrice);
        }
    }

    private void SetPair(int row, int part, double x, double y, double tolerance)
    {
        this[row].Gradient[part] = this[row + 1].Gradient[part + 1] = x / tolerance;
        this[row].Gradient[part + 1] = y / tolerance;
        this[row + 1].Gradient[part] = -y / tolerance;
        this[row].IsActive = this[row + 1].IsActive = true;
    }

    private void SetCircle(int row, int part, in SlowElements end, double radius, double tolerance)
    {
        SlowElements unit = end;
        unit.Resize(part, 1);
        bool isPoint = radius < PointShare * tolerance;
        SetPair(row, part, unit[part], unit[part + 1], tolerance);
        this[row].Residual = (end.SizeOf(part) - radius) / tolerance;
        this[row + 1].Softness = isPoint ? 0 : radius / tolerance;
    }

    private void SetPreference(in SlowElements change, double price)
    {
        const double Tolerance = Constraint.EccentricityTolerance;
        SetPair(ShapePair, P1, 1, 0, Tolerance);
        for (int offset = 0; offset < 2; offset++)
        {
            this[ShapePair + offset].Residual = change[P1 + offset] / Tolerance;
            this[ShapePair + offset].Softness = Max(change.Eccentricity / Tolerance, 1) / (price * Tolerance);
        }
    }

    /// <summary>Keeps a pair's price as a vector, and gives the condition along a circle that circle's curvature at this price.</summary>
    private void Inherit(in Arrival before, int row, int part, double leastPrice, ref PerCondition prices)
    {
        // A condition on the pair's angle keeps its own price.
        if (!this[row + 1].IsActive || (before[row + 1].IsFirm && this[row + 1].Softness > 0))
        {
            return;
        }

        SlowElements price = before[row].Gradient.Times(prices[row]).Plus(before[row + 1].Gradient, prices[row + 1]);
        double overTolerance = this[row].Gradient.SizeOf(part);
        for (int index = row; index < row + 2; index++)
        {
            prices[index] = (price[part] * this[index].Gradient[part] + price[part + 1] * this[index].Gradient[part + 1])
                / Square(overTolerance);
        }

        if (this[row].Softness == 0)
        {
            this[row + 1].Softness *= overTolerance / (price.SizeOf(part) + leastPrice);
        }
    }
}
