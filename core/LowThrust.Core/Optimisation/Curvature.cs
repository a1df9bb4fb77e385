namespace LowThrust.Core.Optimisation;

/// <summary>The BFGS update of the inverse Hessian of the Lagrangian.</summary>
internal static class Curvature
{
    /// <summary>
    /// Learns from the share of the step that was taken, given the derivatives at its end. It spends the step and the pull.
    /// </summary>
    public static void Learn(in OptimiserWorkspace work, double share)
    {
        // The change y in the Lagrangian's gradient over the step s; the old gradient was minus the pull.
        Span<double> change = work.Scratch, step = work.Step, pull = work.Pull;
        work.Gradient.CopyTo(change);
        PackedMatrix.AddScaled(change, pull, 1);
        QuadraticStep.AddReactions(work, work.Multipliers, change, -1);
        double expected = share * PackedMatrix.Dot(step, pull), seen = PackedMatrix.Dot(step, change);
        if (!(expected > 1e-200))
        {
            return;
        }

        // Powell's damping keeps the matrix positive definite.
        double trust = seen >= 0.2 * expected ? 1 : 0.8 * expected / (expected - seen);
        for (int index = 0; index < step.Length; index++)
        {
            change[index] = trust * change[index] + (1 - trust) * share * pull[index];
            step[index] *= share;
        }

        Span<double> image = pull;
        PackedMatrix.Multiply(work.InverseHessian, change, image);
        double inverse = 1 / PackedMatrix.Dot(step, change), weight = inverse * (1 + inverse * PackedMatrix.Dot(change, image));
        for (int row = 0; row < step.Length; row++)
        {
            Span<double> entries = work.InverseHessian.Slice(PackedMatrix.Length(row), row + 1);
            PackedMatrix.AddScaled(entries, step, weight * step[row] - inverse * image[row]);
            PackedMatrix.AddScaled(entries, image, -inverse * step[row]);
        }
    }
}
