using CsCheck;
using LowThrust.Core;
using LowThrust.Core.Optimisation;
using LowThrust.Testing;
using MathNet.Numerics.LinearAlgebra;
using static System.Math;

namespace LowThrust.Guidance.Tests;

/// <summary>The numbered problems are Hock and Schittkowski's, from their usual starts.</summary>
public class OptimiserTests
{
    private const double Free = double.PositiveInfinity;

    private static readonly Dictionary<string, (Problem Problem, double Minimum)> Standard = new()
    {
        ["Rosenbrock"] = (new([-1.2, 1], 0, x => [Rosenbrock(x)]), 0),
        ["Wood, 38"] = (new([-3, -1, -3, -1], 0, x => [Wood(x)], [-10, -10, -10, -10], [10, 10, 10, 10]), 0),
        ["4"] = (new([1.125, 0.125], 0, x => [Pow(x[0] + 1, 3) / 3 + x[1]], [1, 0], [Free, Free]), 8.0 / 3),
        ["6"] = (new([-1.2, 1], 1, x => [Sq(1 - x[0]), 10 * (x[1] - Sq(x[0]))]), 0),
        ["7"] = (new([2, 2], 1, x => [Log(1 + Sq(x[0])) - x[1], Sq(1 + Sq(x[0])) + Sq(x[1]) - 4]), -Sqrt(3)),
        ["14"] = (
            new([2, 2], 1, x => [Sq(x[0] - 2) + Sq(x[1] - 1), x[0] - 2 * x[1] + 1, 1 - Sq(x[0]) / 4 - Sq(x[1])]), 9 - 2.875 * Sqrt(7)),
        ["35"] = (new([0.5, 0.5, 0.5], 0, x => [Beale(x), 3 - x[0] - x[1] - 2 * x[2]], [0, 0, 0], [Free, Free, Free]), 1.0 / 9),
        ["39"] = (new([2, 2, 2, 2], 2, x => [-x[0], x[1] - Pow(x[0], 3) - Sq(x[2]), Sq(x[0]) - x[1] - Sq(x[3])]), -1),
        ["40"] = (
            new([0.8, 0.8, 0.8, 0.8], 3, x => [-Product(x), Pow(x[0], 3) + Sq(x[1]) - 1, Sq(x[0]) * x[3] - x[2], Sq(x[3]) - x[1]]), -0.25),
        ["Rosen and Suzuki, 43"] = (new([0, 0, 0, 0], 0, RosenSuzuki), -44),
        ["71"] = (
            new([1, 5, 5, 1], 1, SeventyOne, [1, 1, 1, 1], [5, 5, 5, 5]), 17.0140173),
        ["78"] = (
            new([-2, 1.5, 2, -1, -1], 3, x => [Product(x), x.Sum(Sq) - 10, x[1] * x[2] - 5 * x[3] * x[4], Pow(x[0], 3) + Pow(x[1], 3) + 1]),
            -2.91970041),
        ["Maratos"] = (new([Cos(1), Sin(1)], 1, x => [2 * (x.Sum(Sq) - 1) - x[0], x.Sum(Sq) - 1]), -1),
        ["a repeated constraint"] = (new([3, -2], 2, x => [x.Sum(Sq), x[0] + x[1] - 2, 2 * x[0] + 2 * x[1] - 4]), 2),
        ["a step outside the domain"] = (new([0.4], 0, x => [10 * x[0] - Log(x[0])]), 1 + Log(10)),
    };

    public static TheoryData<string> Names => [.. Standard.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Finds_the_known_minimum(string name)
    {
        (Problem problem, double minimum) = Standard[name];
        (OptimiserStatus status, _, double[] values) = Solve(problem, OptimiserSettings.Default);
        Assert.Equal(OptimiserStatus.Optimal, status);
        Assert.Equal(minimum, values[0], 1e-6);
        Assert.All(values[1..(1 + problem.Equalities)], value => Assert.Equal(0, value, 1e-8));
        Assert.All(values[(1 + problem.Equalities)..], value => Assert.True(value >= -1e-8));
    }

    [Fact]
    public void Contradictory_constraints_are_infeasible()
    {
        Assert.Equal(OptimiserStatus.Infeasible, Solve(new([1, 2], 1, x => [x[0], x.Sum(Sq) + 1]), OptimiserSettings.Default).Status);
        Assert.Equal(OptimiserStatus.Infeasible, Solve(new([0], 1, x => [x[0], x[0] - 3], [0], [1]), OptimiserSettings.Default).Status);
    }

    [Fact]
    public void A_start_outside_the_domain_is_reported() =>
        Assert.Equal(OptimiserStatus.NotFinite, Solve(new([-1], 0, x => [Log(x[0])]), OptimiserSettings.Default).Status);

    [Fact]
    public void A_solve_cut_short_still_ends_feasible()
    {
        (OptimiserStatus status, _, double[] values) = Solve(Standard["39"].Problem, OptimiserSettings.Default with { Iterations = 2 });
        Assert.Equal(OptimiserStatus.Feasible, status);
        Assert.True(Abs(values[1]) + Abs(values[2]) < 2e-8);
    }

    [Fact]
    public void The_shortest_solution_of_a_linear_system_matches_the_pseudo_inverse() => Gen.Double[-1, 1].Array[27].Check(50, numbers =>
    {
        Matrix<double> a = Matrix<double>.Build.Dense(3, 8, numbers[..24]) + Matrix<double>.Build.DenseDiagonal(3, 8, 3);
        Vector<double> b = Vector<double>.Build.Dense(numbers[24..]);
        var problem = new Problem(new double[8], 3, x => [x.Sum(Sq), .. a * Vector<double>.Build.Dense(x) - b]);
        Assert.True((Vector<double>.Build.Dense(Solve(problem, OptimiserSettings.Default).Point) - a.PseudoInverse() * b).L2Norm() < 1e-5);
    });

    [Fact]
    public void The_nearest_point_of_a_box_is_the_clamped_one() => Gen.Double[-3, 3].Array[30].Check(20, aim =>
    {
        double[] ones = [.. aim.Select(_ => 1.0)];
        var problem =
            new Problem(new double[30], 0, x => [x.Select((xi, i) => (1 + i) * Sq(xi - aim[i])).Sum()], [.. ones.Select(o => -o)], ones);
        Assert.All(Solve(problem, OptimiserSettings.Default).Point, (xi, i) => Assert.Equal(Clamp(aim[i], -1, 1), xi, 1e-4));
    });

    [Fact]
    public void Slices_over_moved_memory_give_the_same_bits_and_allocate_nothing()
    {
        Problem problem = Standard["71"].Problem;
        double[] memory = problem.NewWorkspace();
        Optimiser optimiser = default;
        OptimiserStatus status = optimiser.Start(new OptimiserWorkspace(problem.Size, memory), OptimiserSettings.Default);
        while (status is OptimiserStatus.NeedValues or OptimiserStatus.NeedDerivatives)
        {
            memory = [.. memory];
            var work = new OptimiserWorkspace(problem.Size, memory);
            if (status == OptimiserStatus.NeedValues)
            {
                problem.Evaluate(work.Point, work.Values);
            }
            else
            {
                problem.Differentiate(work.Point, work.Derivatives);
            }

            long before = GC.GetAllocatedBytesForCurrentThread();
            status = optimiser.Step(work);
            Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        }

        Assert.Equal(Solve(problem, OptimiserSettings.Default).Point, memory[..4]);
    }

    private static (OptimiserStatus Status, double[] Point, double[] Values) Solve(Problem problem, OptimiserSettings settings)
    {
        var work = new OptimiserWorkspace(problem.Size, problem.NewWorkspace());
        return (Optimiser.Minimise(ref problem, work, settings), work.Point.ToArray(), work.Values.ToArray());
    }

    private static double Sq(double x) => x * x;

    private static double Product(double[] x) => x.Aggregate((a, b) => a * b);

    private static double Rosenbrock(double[] x) => 100 * Sq(x[1] - Sq(x[0])) + Sq(1 - x[0]);

    private static double Wood(double[] x) =>
        Rosenbrock(x) + 90 * Sq(x[3] - Sq(x[2])) + Sq(1 - x[2]) + 10.1 * (Sq(x[1] - 1) + Sq(x[3] - 1)) + 19.8 * (x[1] - 1) * (x[3] - 1);

    private static double Beale(double[] x) =>
        9 - 8 * x[0] - 6 * x[1] - 4 * x[2] + 2 * Sq(x[0]) + 2 * Sq(x[1]) + Sq(x[2]) + 2 * x[0] * (x[1] + x[2]);

    private static double[] SeventyOne(double[] x) => [x[0] * x[3] * (x[0] + x[1] + x[2]) + x[2], x.Sum(Sq) - 40, Product(x) - 25];

    private static double[] RosenSuzuki(double[] x) =>
    [
        x.Sum(Sq) + Sq(x[2]) - 5 * x[0] - 5 * x[1] - 21 * x[2] + 7 * x[3],
        8 - x.Sum(Sq) - x[0] + x[1] - x[2] + x[3],
        10 - x.Sum(Sq) - Sq(x[1]) - Sq(x[3]) + x[0] + x[3],
        5 - 2 * Sq(x[0]) - Sq(x[1]) - Sq(x[2]) - 2 * x[0] + x[1] + x[3],
    ];

    private sealed record Problem(
        double[] Start, int Equalities, Func<double[], double[]> Values, double[]? Lower = null, double[]? Upper = null)
        : IProblem
    {
        public ProblemSize Size => new(Start.Length, Equalities, Values(Start).Length - 1 - Equalities, Lower?.Length ?? 0);

        public double[] NewWorkspace()
        {
            double[] memory = new double[Size.WorkspaceLength];
            var work = new OptimiserWorkspace(Size, memory);
            Start.CopyTo(work.Point);
            Lower.CopyTo(work.Lower);
            Upper.CopyTo(work.Upper);
            return memory;
        }

        public void Evaluate(ReadOnlySpan<double> point, Span<double> values) => Values(point.ToArray()).CopyTo(values);

        public void Differentiate(ReadOnlySpan<double> point, Span<double> rows)
        {
            for (int column = 0; column < point.Length; column++)
            {
                double[] ahead = point.ToArray(), behind = point.ToArray();
                ahead[column] += 1e-6;
                behind[column] -= 1e-6;
                int row = 0;
                foreach ((double high, double low) in Values(ahead).Zip(Values(behind)))
                {
                    rows[row++ * point.Length + column] = (high - low) / 2e-6;
                }
            }
        }
    }
}
