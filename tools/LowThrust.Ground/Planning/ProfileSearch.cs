using LowThrust.Core;
using LowThrust.Core.Guidance;
using LowThrust.Core.Simd;

namespace LowThrust.Ground;

/// <summary>A profile, and how the model that solved it rates it.</summary>
internal sealed record SolvedProfile(ThrustProfile Profile, bool Arrives, double Shortfall, double FiringS, double Cost);

/// <summary>Runs the core's solver to its end, and finds the best averaged transfer among the frames and the places for the arcs.</summary>
internal sealed class ProfileSearch(PlanOptions options, CancellationToken cancellation)
{
    /// <summary>The share of the tolerance to aim within. The rest is for whoever flies the burns with another model.</summary>
    public const double Aim = 0.1;

    private const int ScoutNodes = 5, ScoutIterations = 20, FinalIterations = 50;

    private readonly double[] memory = new double[TransferSolver<VectorLanes>.MemoryLength(ThrustProfile.MaxNodes)];

    public SolvedProfile Solve(in TransferProblem problem, in ThrustProfile guess, SolveSettings settings)
    {
        var solver = new TransferSolver<VectorLanes> { Problem = problem, Profile = guess };
        solver.Start(settings with { Aim = Aim }, memory);
        while (solver.Step(memory))
        {
            cancellation.ThrowIfCancellationRequested();
        }

        return new SolvedProfile(solver.Profile, solver.Arrives, solver.Shortfall, solver.FiringS, solver.Cost);
    }

    /// <summary>Enough nodes to follow the Sun and the apse line round the orbit.</summary>
    public int NodesFor(in TransferProblem problem, double spanS) =>
        options.Nodes ?? (
            SpiralModel.Turns(problem, spanS) > 2 ? ThrustProfile.MaxNodes : problem.Revolutions(spanS) > 40 ? 9 : ScoutNodes);

    /// <summary>The best transfer over a span, or the quickest if that is zero. If none arrives, the one that comes nearest.</summary>
    public SolvedProfile Best(TransferProblem problem, double spanS)
    {
        var guess = new FirstGuess(problem);
        int scoutNodes = options.Nodes ?? (SpiralModel.Turns(problem, spanS == 0 ? guess.FiringS(problem) : spanS) > 1 ? 9 : ScoutNodes);
        List<SolvedProfile> scouts = [];
        foreach (ThrustProfile start in Starts(problem, guess, spanS, scoutNodes))
        {
            scouts.Add(Solve(problem, start, new SolveSettings { Iterations = ScoutIterations }));
        }

        List<SolvedProfile> refined = [];
        foreach (SolvedProfile scout in Ranked(scouts))
        {
            refined.AddRange(Refine(problem, scout.Profile), scout);
            if (refined.Any(solved => solved.Arrives))
            {
                break;
            }
        }

        return Ranked(refined).First();
    }

    public SolvedProfile Refine(in TransferProblem problem, in ThrustProfile profile) =>
        Solve(problem, profile.From(profile.StartS, NodesFor(problem, profile.SpanS)), new SolveSettings { Iterations = FinalIterations });

    private static IEnumerable<SolvedProfile> Ranked(IEnumerable<SolvedProfile> solutions) =>
        solutions.OrderBy(solved => !solved.Arrives).ThenBy(solved => solved.Arrives ? solved.Cost : solved.Shortfall);

    private IEnumerable<ThrustProfile> Starts(TransferProblem problem, FirstGuess guess, double spanS, int nodes) =>
        from choice in Enumerable.Range(0, FirstGuess.Choices)
        where options.Frame is { } frame
            ? FirstGuess.FrameOf(choice) == frame && guess.HasDistinctLine(problem, choice)
            : guess.IsDistinct(problem, choice)
        select guess.Profile(problem, spanS, nodes, choice, options.HoldsAzimuth);
}
