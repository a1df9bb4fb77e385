using LowThrust.Core;

namespace LowThrust.Design;

/// <summary>An optimised transfer.</summary>
/// <param name="Trajectory">One arc for each element.</param>
/// <param name="ShapeCost">Of the shape that gave the first guess; null if none exists, and the first guess was a coast.</param>
/// <param name="Steps">Of the optimiser.</param>
/// <param name="Corrections">How often the aim was moved.</param>
/// <param name="IsStationary">False if the optimiser was still gaining when it reached its limit of steps.</param>
internal sealed record TransferDesign(
    DesignedTrajectory Trajectory, TransferCost? ShapeCost, int Steps, int Corrections, bool IsStationary);

/// <summary>Direct transcription on finite perturbative elements (Palmas, 3.7), started from a shape.</summary>
internal static class TranscriptionSolver
{
    /// <summary>In the chain's units: 150 m at 1 au, and 7 mm in low orbit.</summary>
    private const double CorrectedTolerance = 1e-9;

    /// <summary>Moving the aim further than this moves the optimum enough to seek it again. The later corrections only settle.</summary>
    private const double ReoptimisedMiss = 1e-5;

    /// <summary>Samples of each element are at most this far apart, so that the exported path can be interpolated.</summary>
    private const double SampleRad = Math.Tau / 72;

    /// <summary>Null if no control within the thrust limit was found to reach the target.</summary>
    public static TransferDesign? Solve(TranscriptionProblem problem)
    {
        if (problem.MayArriveEarly && SolveExactly(problem with { DurationS = null }) is { } free
            && free.Trajectory.Cost.DurationS <= problem.DurationS)
        {
            return free;
        }

        return SolveExactly(problem);
    }

    private static TransferDesign? SolveExactly(TranscriptionProblem problem)
    {
        var chain = new ElementChain(problem);
        DesignedTrajectory? shape = Shape(problem, chain.SpanRad);
        int constraints = NodeState.TimeIndex + (problem.DurationS == null ? 0 : 1);
        double[] target = chain.ToState(chain.Orbits.To, problem.DurationS ?? 0, 0)[..constraints];
        ChainOutcome? start = (shape == null ? null : chain.Fly(Sample(shape.Arcs[0], problem))) ?? chain.Fly(new Vec3[problem.Elements]);
        if (start == null || !chain.Orbits.From.IsFinite || !chain.Orbits.To.IsFinite)
        {
            return null;
        }

        var optimizer = new ControlOptimizer(chain, start, FirstAim(chain, start, target));
        optimizer.Minimize();
        for (int corrections = 0; optimizer.Settle(); corrections++)
        {
            ChainOutcome planned = optimizer.Present;
            if ((problem.Corrections == 0 ? (planned.End, planned.Times) : RefinedFlight.Fly(chain, planned)) is not var (end, times))
            {
                break;
            }

            double[] miss = [.. target.Select((wanted, row) => end[row] - wanted)];
            if (corrections == problem.Corrections || miss.Max(Math.Abs) <= CorrectedTolerance)
            {
                DesignedTrajectory trajectory = Assemble(chain, planned.Control, times, end[NodeState.FiringIndex]);
                return new TransferDesign(trajectory, shape?.Cost, optimizer.Steps, corrections, optimizer.IsStationary);
            }

            optimizer.Aim = [.. optimizer.Aim.Select((aim, row) => aim - miss[row])];
            if (miss.Max(Math.Abs) > ReoptimisedMiss && corrections < problem.Corrections / 2)
            {
                optimizer.Minimize();
            }
        }

        return null;
    }

    /// <summary>J2 can outweigh the thrust, so what it does to the first guess is allowed for from the start.</summary>
    private static double[] FirstAim(ElementChain chain, ChainOutcome start, double[] target) =>
        chain.Problem is { Forces.Body.J2: not 0, Corrections: > 0 } && RefinedFlight.Fly(chain, start) is var (end, _)
            ? [.. target.Select((wanted, row) => wanted - (end[row] - start.End[row]))]
            : target;

    private static DesignedTrajectory? Shape(TranscriptionProblem problem, double spanRad)
    {
        // The shape would cancel J2, which is no guide to a cheap transfer.
        var model = new ShapeModel(
            problem.Forces with { Body = problem.Forces.Body.WithoutJ2 }, problem.Engine, new KnownMass(problem.StartMassKg, false))
        {
            Nodes = Math.Max(ShapeEvaluator.DefaultNodes, 2 * problem.Elements) | 1,
        };
        var free = new DirectShape(model, problem.From, problem.To) { Revolutions = spanRad / Math.Tau };
        return ((free with { DurationS = problem.DurationS }).Solve() ?? free.Solve())?.Trajectory;
    }

    /// <summary>The shape's thrust at the middle of each element, cut to the limit.</summary>
    private static Vec3[] Sample(ControlArc shape, TranscriptionProblem problem) =>
    [
        .. Enumerable.Range(0, problem.Elements)
            .Select(element => shape.ThrustRtnN[(int)Math.Round((element + 0.5) / problem.Elements * (shape.ThrustRtnN.Length - 1))])
            .Select(thrustN => thrustN / Math.Max(problem.Engine.MaxThrustN, thrustN.Length)),
    ];

    private static DesignedTrajectory Assemble(ElementChain chain, Vec3[] control, double[] times, double firing)
    {
        TranscriptionProblem problem = chain.Problem;
        Engine engine = problem.Engine;
        double[] timesS = [.. times.Select(time => time * chain.TimeUnitS)];
        timesS[^1] = problem.DurationS ?? timesS[^1];
        double impulseNS = engine.MaxThrustN * firing * chain.TimeUnitS, usedKg = engine.MassFlowKgS(impulseNS);
        double deltaVKmS = usedKg > 0
            ? -engine.ExhaustKmS * double.LogP1(-usedKg / problem.StartMassKg)
            : 1e-3 * impulseNS / problem.StartMassKg;
        var cost = new TransferCost(
            timesS[^1], deltaVKmS, problem.StartMassKg, problem.StartMassKg - usedKg, engine.MaxThrustN * control.Max(u => u.Length));
        int steps = (int)Math.Ceiling(chain.SpanRad / problem.Elements / SampleRad);
        return new DesignedTrajectory(
            problem.From,
            problem.To,
            cost,
            chain.SpanRad / Math.Tau,
            [.. control.Select((u, element) => ControlArc.Constant(timesS[element], timesS[element + 1], u * engine.MaxThrustN, steps))]);
    }
}
