namespace LowThrust.Core.Optimisation;

/// <summary>
/// Names the parts of the caller's <see cref="ProblemSize.WorkspaceLength"/> doubles. The view holds nothing itself,
/// so sliced work makes a new one over the same memory at each call.
/// </summary>
internal readonly ref struct OptimiserWorkspace
{
    public readonly ProblemSize Size;

    /// <summary>The start, then each point to evaluate, then the answer.</summary>
    public readonly Span<double> Point;

    /// <summary>The objective and the constraints at <see cref="Point"/>.</summary>
    public readonly Span<double> Values;

    /// <summary>One row for each value.</summary>
    public readonly Span<double> Derivatives;

    /// <summary>Set before the start, for the bounded variables. Either may be infinite.</summary>
    public readonly Span<double> Lower, Upper;

    /// <summary>For each constraint and bound, the objective's gain from relaxing it.</summary>
    public readonly Span<double> Multipliers;

    internal readonly Span<double> Accepted, AcceptedValues, InverseHessian, Step, Correction, Scratch;

    /// <summary>The Hessian times <see cref="Step"/>: minus the Lagrangian's gradient.</summary>
    internal readonly Span<double> Pull;

    internal readonly Span<double> Gram, Factor, Wanted, Sides, Solution, Descent;

    public OptimiserWorkspace(in ProblemSize size, Span<double> memory)
    {
        Size = size;
        int used = 0, variables = size.Variables, rows = size.Rows;
        Point = Take(memory, ref used, variables);
        Values = Take(memory, ref used, size.Values);
        Derivatives = Take(memory, ref used, size.Values * variables);
        Lower = Take(memory, ref used, size.Bounded);
        Upper = Take(memory, ref used, size.Bounded);
        Multipliers = Take(memory, ref used, rows);
        Accepted = Take(memory, ref used, variables);
        AcceptedValues = Take(memory, ref used, size.Values);
        InverseHessian = Take(memory, ref used, PackedMatrix.Length(variables));
        Step = Take(memory, ref used, variables);
        Correction = Take(memory, ref used, variables);
        Scratch = Take(memory, ref used, variables);
        Pull = Take(memory, ref used, variables);
        Gram = Take(memory, ref used, PackedMatrix.Length(rows));
        Factor = Take(memory, ref used, PackedMatrix.Length(rows));
        Wanted = Take(memory, ref used, rows);
        Sides = Take(memory, ref used, rows);
        Solution = Take(memory, ref used, rows);
        Descent = Take(memory, ref used, rows);
    }

    internal Span<double> Gradient => Derivatives.Slice(0, Size.Variables);

    internal Span<double> Normal(int constraint) => Derivatives.Slice((1 + constraint) * Size.Variables, Size.Variables);

    /// <summary>How much a step changes a constraint, to first order, or a bounded variable.</summary>
    internal double Along(int row, ReadOnlySpan<double> step) =>
        row < Size.Constraints ? PackedMatrix.Dot(Normal(row), step) : step[row - Size.Constraints];

    /// <summary>The length of the vector of violations, after a share of <see cref="Step"/> taken to first order.</summary>
    internal double Violation(ReadOnlySpan<double> values, double share = 0)
    {
        double sum = 0;
        for (int row = 0; row < Size.Constraints; row++)
        {
            double value = values[1 + row] + (share == 0 ? 0 : share * Along(row, Step));
            sum += row >= Size.Equalities && value > 0 ? 0 : value * value;
        }

        return Math.Sqrt(sum);
    }

    private static Span<double> Take(Span<double> memory, scoped ref int used, int length)
    {
        used += length;
        return memory.Slice(used - length, length);
    }
}
