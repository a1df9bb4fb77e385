namespace LowThrust.Core.Optimisation;

/// <summary>
/// Sequential quadratic programming for small dense problems, from any start, feasible or not. Each iteration finds how much of the
/// violation a short step can remove, then the best step that removes as much; a line search on f + ν‖violation‖, with one
/// second-order correction, accepts it, and BFGS learns the curvature. The minimum found is a local one.
/// </summary>
/// <remarks>
/// The optimiser never calls the problem. <see cref="Step"/> returns what it needs next, so the caller may spread an evaluation over
/// many control ticks. One call costs about n²(rows + 6) multiplications when there are few bounds and inequalities.
/// </remarks>
internal struct Optimiser
{
    private const int MaxBacktracks = 8, MaxDampings = 8, MaxStalls = 4;

    private OptimiserSettings settings;
    private OptimiserStatus status;
    private double penalty, radius, share, promisedFall;
    private int backtracks, quietIterations, stalls;
    private bool started, corrected, hasStep, hessianIsFresh;

    public int Iterations { get; private set; }

    private readonly bool IsRestoring => Iterations >= settings.Iterations;

    /// <summary>Solves in one call, from and to <see cref="OptimiserWorkspace.Point"/>.</summary>
    public static OptimiserStatus Minimise<TProblem>(ref TProblem problem, in OptimiserWorkspace work, in OptimiserSettings settings)
        where TProblem : IProblem
    {
        Optimiser optimiser = default;
        for (OptimiserStatus next = optimiser.Start(work, settings); ; next = optimiser.Step(work))
        {
            if (next == OptimiserStatus.NeedValues)
            {
                problem.Evaluate(work.Point, work.Values);
            }
            else if (next == OptimiserStatus.NeedDerivatives)
            {
                problem.Differentiate(work.Point, work.Derivatives);
            }
            else
            {
                // The settings bound the iterations, and each has a bounded line search.
                return next;
            }
        }
    }

    /// <summary>Begins at the workspace's point, moved inside its bounds.</summary>
    public OptimiserStatus Start(in OptimiserWorkspace work, in OptimiserSettings chosen)
    {
        this = new Optimiser { settings = chosen, radius = chosen.MaxStep, status = OptimiserStatus.NeedValues };
        work.Multipliers.Clear();
        for (int row = 0; row < work.Size.Rows; row++)
        {
            work.Sides[row] = row < work.Size.Equalities ? 1 : 0;
        }

        ForgetCurvature(work);
        KeepInBounds(work);
        return status;
    }

    /// <summary>Takes what was asked for. At the end the workspace holds the answer and its values.</summary>
    public OptimiserStatus Step(in OptimiserWorkspace work) => status = status switch
    {
        OptimiserStatus.NeedValues => started ? Judge(work) : Begin(work),
        OptimiserStatus.NeedDerivatives => Iterate(work),
        _ => status,
    };

    private OptimiserStatus Begin(in OptimiserWorkspace work)
    {
        started = true;
        return IsFinite(PackedMatrix.LargestMagnitude(work.Values)) ? Accept(work) : OptimiserStatus.NotFinite;
    }

    private readonly OptimiserStatus Accept(in OptimiserWorkspace work)
    {
        work.Point.CopyTo(work.Accepted);
        work.Values.CopyTo(work.AcceptedValues);
        bool isOver = Iterations >= settings.Iterations + settings.RestoringIterations || stalls >= MaxStalls;
        return isOver || (IsRestoring && IsFeasible(work)) ? Stop(work) : OptimiserStatus.NeedDerivatives;
    }

    private readonly bool IsFeasible(in OptimiserWorkspace work) => work.Violation(work.AcceptedValues) <= settings.Feasibility;

    private readonly OptimiserStatus Stop(in OptimiserWorkspace work)
    {
        work.Accepted.CopyTo(work.Point);
        work.AcceptedValues.CopyTo(work.Values);
        return !IsFeasible(work) ? OptimiserStatus.Infeasible : quietIterations >= 2 ? OptimiserStatus.Optimal : OptimiserStatus.Feasible;
    }

    private OptimiserStatus Iterate(in OptimiserWorkspace work)
    {
        if (!IsFinite(PackedMatrix.LargestMagnitude(work.Derivatives)))
        {
            return OptimiserStatus.NotFinite;
        }

        if (hasStep && !IsRestoring)
        {
            Curvature.Learn(work, share);
            hessianIsFresh = false;
        }

        return Propose(work);
    }

    private OptimiserStatus Propose(in OptimiserWorkspace work)
    {
        QuadraticStep.Prepare(work);
        FindReachableChange(work);
        double objectiveFall = 0;
        if (!IsRestoring)
        {
            QuadraticStep.Solve(work, 1, 0);
            objectiveFall = -PackedMatrix.Dot(work.Gradient, work.Step);
        }

        double violation = work.Violation(work.AcceptedValues), violationFall = violation - work.Violation(work.AcceptedValues, 1);
        double curvature = PackedMatrix.Dot(work.Pull, work.Step);

        // The least ν for which the step descends, but no less than the multipliers call for.
        double needed = Max(
            violationFall > 0.01 * settings.Feasibility ? (0.5 * curvature - objectiveFall) / (0.7 * violationFall) : 0,
            violationFall > 0.9 * violation || violation <= settings.Feasibility
                ? 1.2 * Math.Sqrt(PackedMatrix.Dot(work.Multipliers.Slice(0, work.Size.Constraints), work.Multipliers))
                : 0);
        penalty = IsRestoring ? 1 : Max(needed, 0.5 * (penalty + needed));
        promisedFall = objectiveFall + penalty * violationFall;

        quietIterations = !IsRestoring && curvature <= settings.Optimality ? quietIterations + 1 : IsRestoring ? quietIterations : 0;
        if (quietIterations >= 2 && !IsRestoring && violation <= settings.Feasibility)
        {
            return Stop(work);
        }

        if (quietIterations >= 4)
        {
            settings.Iterations = Iterations < settings.Iterations ? Iterations + 1 : settings.Iterations;
        }

        share = Min(1, 2 * radius / Max(PackedMatrix.LargestMagnitude(work.Step), radius));
        backtracks = 0;
        corrected = false;
        return Try(work);
    }

    /// <summary>
    /// Damps the shortest step to feasibility until it fits the radius. What it achieves is what the full step must achieve.
    /// </summary>
    private readonly void FindReachableChange(in OptimiserWorkspace work)
    {
        double damping = 0, scale = 0;
        for (int row = 0; row < work.Size.Constraints; row++)
        {
            work.Wanted[row] = -work.AcceptedValues[1 + row];
            scale = Max(scale, work.Gram[PackedMatrix.Index(row, row)]);
        }

        for (int attempt = 0; attempt < MaxDampings; attempt++)
        {
            QuadraticStep.Solve(work, 0, damping);
            if (PackedMatrix.LargestMagnitude(work.Step) <= radius && IsConsistent(work, damping))
            {
                break;
            }

            damping = attempt == 0 ? 1e-5 * scale : 8 * damping;
        }

        for (int row = 0; row < work.Size.Constraints; row++)
        {
            double reached = work.Along(row, work.Step);
            work.Wanted[row] = row < work.Size.Equalities ? reached : Min(work.Wanted[row], reached);
        }
    }

    /// <summary>Rows that contradict each other are met halfway by the regularisation, at the bounds' expense.</summary>
    private static bool IsConsistent(in OptimiserWorkspace work, double damping) =>
        damping > 0 || work.Violation(work.AcceptedValues, 1) <= 1e-4 * work.Violation(work.AcceptedValues) + 1e-12;

    private readonly OptimiserStatus Try(in OptimiserWorkspace work)
    {
        work.Accepted.CopyTo(work.Point);
        PackedMatrix.AddScaled(work.Point, work.Step, share);
        KeepInBounds(work);
        return OptimiserStatus.NeedValues;
    }

    private readonly double Merit(in OptimiserWorkspace work, ReadOnlySpan<double> values) =>
        (IsRestoring ? 0 : values[0]) + penalty * work.Violation(values);

    private OptimiserStatus Judge(in OptimiserWorkspace work)
    {
        bool isFinite = IsFinite(PackedMatrix.LargestMagnitude(work.Values));
        double fall = Merit(work, work.AcceptedValues) - Merit(work, work.Values);
        if (isFinite && fall > 0 && fall >= 0.01 * share * promisedFall)
        {
            double length = share * PackedMatrix.LargestMagnitude(work.Step);
            radius = Clamp(backtracks == 0 ? 2 * radius : Max(length, 0.25 * radius), 1e-3 * settings.MaxStep, settings.MaxStep);
            double violation = work.Violation(work.AcceptedValues);
            bool isStuck = violation > 100 * settings.Feasibility && Math.Abs(work.Violation(work.Values) - violation) < 1e-3 * violation;
            stalls = isStuck && work.Violation(work.AcceptedValues, 1) > 0.9 * violation ? stalls + 1 : 0;
            hasStep = true;
            Iterations++;
            return Accept(work);
        }

        if (isFinite && !corrected && work.Size.Constraints > 0)
        {
            return Correct(work);
        }

        if (++backtracks > MaxBacktracks)
        {
            return Recover(work);
        }

        share *= isFinite ? Clamp(0.5 * share * promisedFall / Max(share * promisedFall - fall, 1e-300), 0.15, 0.5) : 0.25;
        corrected = backtracks > 2;
        return Try(work);
    }

    /// <summary>
    /// Adds the shortest step that undoes the constraints' curvature along the rejected one, which cures the Maratos effect.
    /// </summary>
    private OptimiserStatus Correct(in OptimiserWorkspace work)
    {
        corrected = true;
        for (int row = 0; row < work.Size.Constraints; row++)
        {
            work.Wanted[row] = work.AcceptedValues[1 + row] + share * work.Along(row, work.Step) - work.Values[1 + row];
        }

        QuadraticStep.Correct(work, share * PackedMatrix.LargestMagnitude(work.Step));
        KeepInBounds(work);
        return OptimiserStatus.NeedValues;
    }

    /// <summary>No step helped: doubt the learnt curvature, then settle for feasibility, then stop.</summary>
    private OptimiserStatus Recover(in OptimiserWorkspace work)
    {
        if (hessianIsFresh && (IsRestoring || IsFeasible(work)) || quietIterations > 0 && IsFeasible(work))
        {
            quietIterations *= 2;
            return Stop(work);
        }

        settings.Iterations = hessianIsFresh ? Iterations : settings.Iterations;
        ForgetCurvature(work);
        return Propose(work);
    }

    private void ForgetCurvature(in OptimiserWorkspace work)
    {
        PackedMatrix.SetDiagonal(work.InverseHessian, work.Size.Variables, settings.InverseCurvature);
        hessianIsFresh = true;
    }

    private static void KeepInBounds(in OptimiserWorkspace work)
    {
        for (int index = 0; index < work.Size.Bounded; index++)
        {
            work.Point[index] = Clamp(work.Point[index], work.Lower[index], work.Upper[index]);
        }
    }
}
