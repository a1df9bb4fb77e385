using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace LowThrust.Design;

/// <summary>Nelder and Mead's search, for scores with corners and with holes where no shape exists.</summary>
internal static class Simplex
{
    /// <summary>Stands for an infinite score, which the library's convergence test cannot take.</summary>
    private const double Hole = 1e30, Tolerance = 1e-9;

    /// <summary>The best point seen within about this many evaluations. It is never worse than the start.</summary>
    public static double[] Minimize(Func<double[], double> score, double[] start, double[] steps, int evaluations)
    {
        (double[] Point, double Score) best = (start, double.PositiveInfinity);
        if (start.Length == 0)
        {
            return start;
        }

        try
        {
            NelderMeadSimplex.Minimum(
                ObjectiveFunction.Value(Record), Vector<double>.Build.Dense(start), Vector<double>.Build.Dense(steps), Tolerance,
                evaluations);
        }
        catch (MaximumIterationsException)
        {
            // The budget is the usual way to stop, and the best point is already recorded.
        }

        return best.Point;

        double Record(Vector<double> vertex)
        {
            double[] point = vertex.ToArray();
            double value = score(point);
            best = value < best.Score ? (point, value) : best;
            return value < Hole ? value : Hole;
        }
    }
}
