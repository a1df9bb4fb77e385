namespace LowThrust.Core.Optimisation;

/// <summary>
/// The step that minimises the quadratic model within the linearised constraints and the bounds. It works on the dual, whose size
/// is the number of rows, by the active-set method of Lawson and Hanson; so the Hessian is only ever needed as its inverse.
/// </summary>
internal static class QuadraticStep
{
    /// <summary>Keeps dependent rows solvable.</summary>
    private const double Regularisation = 1e-11;

    /// <summary>Forms A H Aᵀ and -A H g, which every solve at this point shares.</summary>
    public static void Prepare(in OptimiserWorkspace work)
    {
        int constraints = work.Size.Constraints;
        for (int row = 0; row < work.Size.Rows; row++)
        {
            if (row < constraints)
            {
                PackedMatrix.Multiply(work.InverseHessian, work.Normal(row), work.Scratch);
            }
            else
            {
                for (int index = 0; index < work.Size.Variables; index++)
                {
                    work.Scratch[index] = work.InverseHessian[PackedMatrix.Index(row - constraints, index)];
                }
            }

            work.Descent[row] = -PackedMatrix.Dot(work.Gradient, work.Scratch);
            for (int column = 0; column <= row; column++)
            {
                work.Gram[PackedMatrix.Index(row, column)] = work.Along(column, work.Scratch);
            }
        }
    }

    /// <summary>
    /// Finds the step that changes each constraint by <see cref="OptimiserWorkspace.Wanted"/> (an inequality, by at least that).
    /// </summary>
    /// <param name="work">Receives the step, its pull and the multipliers.</param>
    /// <param name="objectiveWeight">Zero gives the shortest such step.</param>
    /// <param name="damping">Trades the constraints against the step's length, as in Levenberg and Marquardt's method.</param>
    public static void Solve(in OptimiserWorkspace work, double objectiveWeight, double damping)
    {
        for (int change = 0; change < 10 + 3 * work.Size.Rows; change++)
        {
            for (int row = 0; row < work.Size.Rows; row++)
            {
                work.Solution[row] = work.Sides[row] == 0 ? 0 : Limit(work, row, work.Sides[row]) - objectiveWeight * work.Descent[row];
            }

            SolveActiveRows(work, damping);
            if (!DropBlockingRow(work) && !AddMostViolatedRow(work, objectiveWeight))
            {
                break;
            }
        }

        work.Pull.Clear();
        PackedMatrix.AddScaled(work.Pull, work.Gradient, -objectiveWeight);
        AddReactions(work, work.Multipliers, work.Pull, 1);
        PackedMatrix.Multiply(work.InverseHessian, work.Pull, work.Step);
    }

    /// <summary>Moves the point by the shortest step that changes the active constraints by what is wanted, cut to a length.</summary>
    public static void Correct(in OptimiserWorkspace work, double maxLength)
    {
        for (int row = 0; row < work.Size.Rows; row++)
        {
            work.Solution[row] = row < work.Size.Constraints ? work.Wanted[row] : 0;
        }

        SolveActiveRows(work, 0);
        work.Scratch.Clear();
        AddReactions(work, work.Solution, work.Scratch, 1);
        PackedMatrix.Multiply(work.InverseHessian, work.Scratch, work.Correction);
        PackedMatrix.AddScaled(
            work.Point, work.Correction, maxLength / Max(maxLength, PackedMatrix.LargestMagnitude(work.Correction) + 1e-300));
    }

    /// <summary>Adds a multiple of Aᵀμ.</summary>
    public static void AddReactions(in OptimiserWorkspace work, ReadOnlySpan<double> multipliers, Span<double> sum, double scale)
    {
        for (int row = 0; row < work.Size.Rows; row++)
        {
            if (row < work.Size.Constraints)
            {
                PackedMatrix.AddScaled(sum, work.Normal(row), scale * multipliers[row]);
            }
            else
            {
                sum[row - work.Size.Constraints] += scale * multipliers[row];
            }
        }
    }

    /// <summary>A row's side is 1 when it rests on its lower limit, -1 on its upper, and 0 when it is free.</summary>
    private static double Limit(in OptimiserWorkspace work, int row, double side)
    {
        int variable = row - work.Size.Constraints;
        return variable >= 0 ? (side > 0 ? work.Lower : work.Upper)[variable] - work.Accepted[variable]
            : side > 0 ? work.Wanted[row] : double.PositiveInfinity;
    }

    /// <summary>Turns the changes wanted of the active rows into their multipliers, in place.</summary>
    private static void SolveActiveRows(in OptimiserWorkspace work, double damping)
    {
        int count = 0, entry = 0;
        for (int row = 0; row < work.Size.Rows; row++)
        {
            if (work.Sides[row] == 0)
            {
                continue;
            }

            for (int column = 0; column <= row; column++)
            {
                if (work.Sides[column] != 0)
                {
                    work.Factor[entry++] = work.Gram[PackedMatrix.Length(row) + column];
                }
            }

            work.Factor[entry - 1] += Regularisation * work.Factor[entry - 1] + (row < work.Size.Constraints ? damping : 0);
            work.Solution[count++] = work.Solution[row];
        }

        PackedMatrix.Solve(work.Factor, work.Solution.Slice(0, count));
        for (int row = work.Size.Rows - 1; row >= 0; row--)
        {
            work.Solution[row] = work.Sides[row] == 0 ? 0 : work.Solution[--count];
        }
    }

    /// <summary>Moves the multipliers toward the solution until one would change sign, and frees that row.</summary>
    private static bool DropBlockingRow(in OptimiserWorkspace work)
    {
        int blocking = -1;
        double share = 1;
        for (int row = work.Size.Equalities; row < work.Size.Rows; row++)
        {
            double reach = work.Solution[row] * work.Sides[row] < 0
                ? work.Multipliers[row] / (work.Multipliers[row] - work.Solution[row])
                : 2;
            if (reach <= share)
            {
                share = reach;
                blocking = row;
            }
        }

        for (int row = 0; row < work.Size.Rows; row++)
        {
            work.Multipliers[row] = blocking < 0 ? work.Solution[row] : work.Multipliers[row] * (1 - share) + work.Solution[row] * share;
        }

        if (blocking >= 0)
        {
            work.Multipliers[blocking] = work.Sides[blocking] = 0;
        }

        return blocking >= 0;
    }

    private static bool AddMostViolatedRow(in OptimiserWorkspace work, double objectiveWeight)
    {
        int worstRow = -1;
        double worst = 1e-13, worstSide = 0;
        for (int row = work.Size.Equalities; row < work.Size.Rows; row++)
        {
            if (work.Sides[row] != 0)
            {
                continue;
            }

            double change = objectiveWeight * work.Descent[row];
            for (int column = 0; column < work.Size.Rows; column++)
            {
                change += work.Gram[PackedMatrix.Index(row, column)] * work.Multipliers[column];
            }

            double below = Limit(work, row, 1) - change, above = change - Limit(work, row, -1);
            if (Max(below, above) > worst)
            {
                worst = Max(below, above);
                worstRow = row;
                worstSide = below > above ? 1 : -1;
            }
        }

        if (worstRow >= 0)
        {
            work.Sides[worstRow] = worstSide;
        }

        return worstRow >= 0;
    }
}
