namespace LowThrust.Core.Optimisation;

/// <summary>What the optimiser wants next, or how it ended.</summary>
internal enum OptimiserStatus
{
    /// <summary>Fill <see cref="OptimiserWorkspace.Values"/> at <see cref="OptimiserWorkspace.Point"/>.</summary>
    NeedValues,

    /// <summary>Fill <see cref="OptimiserWorkspace.Derivatives"/> at the point whose values were just given.</summary>
    NeedDerivatives,

    /// <summary>The point is feasible, and no step promises more than the tolerance.</summary>
    Optimal,

    /// <summary>The point is feasible, but the iterations ran out or no step helped before it was shown optimal.</summary>
    Feasible,

    /// <summary>No feasible point was found. The point is the last one accepted.</summary>
    Infeasible,

    /// <summary>The values at the start, or the derivatives at an accepted point, are not finite.</summary>
    NotFinite,
}

/// <summary>The counts of a problem. Its values are the objective, then the equalities (= 0), then the inequalities (≥ 0).</summary>
/// <param name="variables">The unknowns.</param>
/// <param name="equalities">Constraints held at zero.</param>
/// <param name="inequalities">Constraints held at or above zero.</param>
/// <param name="bounded">This many of the first variables have bounds. The rest cost no memory for them.</param>
internal readonly struct ProblemSize(int variables, int equalities, int inequalities = 0, int bounded = 0)
{
    public readonly int Variables = variables, Equalities = equalities, Inequalities = inequalities, Bounded = bounded;

    public int Constraints => Equalities + Inequalities;

    public int Values => 1 + Constraints;

    /// <summary>The rows of each quadratic subproblem: constraints, then bounds.</summary>
    public int Rows => Constraints + Bounded;

    public int WorkspaceLength =>
        PackedMatrix.Length(Variables) + (Values + 6) * Variables + 2 * (Values + Bounded) + 2 * PackedMatrix.Length(Rows) + 5 * Rows;
}

/// <summary>Tolerances and budgets. They suit variables and values that are scaled to be near one.</summary>
internal struct OptimiserSettings
{
    /// <summary>The largest length of the vector of violations that counts as feasible.</summary>
    public double Feasibility;

    /// <summary>A feasible point is optimal when successive steps promise a smaller change in the objective than this.</summary>
    public double Optimality;

    /// <summary>No variable moves further in one iteration.</summary>
    public double MaxStep;

    /// <summary>The first guess of the inverse Hessian is this times the identity.</summary>
    public double InverseCurvature;

    /// <summary>Iterations that seek the optimum. Zero asks only for a feasible point near the start.</summary>
    public int Iterations;

    /// <summary>Further iterations that seek feasibility alone, so that a solve cut short still gives a usable point.</summary>
    public int RestoringIterations;

    public static OptimiserSettings Default => new()
    {
        Feasibility = 1e-8,
        Optimality = 1e-10,
        MaxStep = 1,
        InverseCurvature = 1,
        Iterations = 300,
        RestoringIterations = 20,
    };
}

/// <summary>A problem that can be evaluated in one call. Sliced work drives <see cref="Optimiser.Step"/> itself.</summary>
internal interface IProblem
{
    /// <summary>A value that is not finite marks a point outside the problem's domain, and shortens the step.</summary>
    void Evaluate(ReadOnlySpan<double> point, Span<double> values);

    /// <summary>One row of derivatives for each value.</summary>
    void Differentiate(ReadOnlySpan<double> point, Span<double> rows);
}
