using LowThrust.Core;
using LowThrust.Core.Averaging;
using LowThrust.Core.Guidance;

namespace LowThrust.Ground;

/// <summary>Finds the pattern that takes a scenario to its target. It returns only what the numerical reference has seen arrive.</summary>
public sealed class TransferPlanner
{
    /// <summary>Burns are flown by the clock, so their times must stay in phase with the orbit for months.</summary>
    public const double ToleranceM = 0.05;

    /// <summary>Within this share of the tolerance, nothing better is sought.</summary>
    private const double GoodMiss = 0.5;

    private readonly Scenario scenario;
    private readonly TransferProblem problem;
    private readonly ProfileSearch search;
    private readonly Polisher polisher;
    private readonly Action advance;

    private TransferPlanner(Scenario scenario, in TransferProblem problem, ProfileSearch search, Action advance)
    {
        this.scenario = scenario;
        this.advance = advance;
        this.problem = problem;
        this.search = search;
        polisher = new Polisher(problem, search);
    }

    private double TankS => problem.Thruster.EnduranceS(problem.Start.MassKg);

    /// <exception cref="NoAnswerException">No plan was found. The message says what would reach the target.</exception>
    public static TransferPlan Plan(
        Scenario scenario, PlanOptions? options = null, Action<double>? progress = null, CancellationToken cancellation = default)
    {
        TransferProblem problem = PlanChecks.ProblemOf(scenario, options ??= new PlanOptions());
        var search = new ProfileSearch(options, cancellation);

        // How many tries there will be is not known, so each takes a share of what is left.
        double shareDone = 0;
        void Advance() => progress?.Invoke(shareDone += 0.4 * (1 - shareDone));

        TransferPlan best = new TransferPlanner(scenario, problem, search, Advance).Find();
        foreach (double growths in (double[])[8, 4, 1.5])
        {
            if (!best.IsSteady && best.Trajectory.Burns is [var first, ..])
            {
                problem.PhaseGrowthS = (best.Scenario.DurationS - first.StartS) / growths;
                TransferPlan? steadier = new TransferPlanner(scenario, problem, search, Advance).TryFind();
                best = steadier is not null && (steadier.IsSteady || steadier.Miss < best.Miss) ? steadier : best;
            }
        }

        const string Unsteady =
            "these burns arrive, but flown by the clock they magnify the least error; fly the pattern, which follows the orbit.";
        return !(best.Miss <= 1) ? throw Unreachable.OutOfStep(scenario)
            : best.IsSteady ? best
            : best with { Trajectory = best.Trajectory with { Warnings = [.. best.Trajectory.Warnings, Unsteady] } };
    }

    private TransferPlan Find() => problem.Target.Minimize == Objective.Time ? Quickest() : Cheapest();

    private TransferPlan? TryFind()
    {
        try
        {
            return Find();
        }
        catch (NoAnswerException)
        {
            return null;
        }
    }

    private TransferPlan Cheapest()
    {
        if (InTime(scenario.DurationS, out SolvedProfile? solved) is { } plan)
        {
            return plan;
        }

        SolvedProfile quickest = Search(problem, 0);
        if (solved is not { Arrives: true } && quickest.Arrives && quickest.Profile.SpanS < scenario.DurationS)
        {
            solved = search.Refine(problem, quickest.Profile.Stretched(scenario.DurationS));
            if (Polish(problem, solved, scenario.DurationS) is { } stretched)
            {
                return stretched;
            }
        }

        throw Unreachable.Explain(scenario, problem, quickest, solved);
    }

    private TransferPlan Quickest()
    {
        // A scenario cannot last no time at all.
        if (problem.Miss <= GoodMiss)
        {
            return Verify(SteeringPlan.Coast, Math.Min(1, scenario.DurationS));
        }

        SolvedProfile quickest = Search(problem, 0);
        double spanS = quickest.Profile.SpanS, periodS = problem.FinalPeriodS;
        if (quickest.Arrives && spanS > scenario.DurationS + periodS)
        {
            throw Unreachable.Explain(scenario, problem, quickest, null);
        }

        if (Polish(problem, quickest, scenario.DurationS) is { } plan)
        {
            return plan;
        }

        // Full thrust would empty the tank, or leaves nothing to steer with: try ever longer times that allow coasts.
        SolvedProfile? solved = null;
        spanS = quickest.Arrives && quickest.FiringS > TankS ? ShortestSpanWithinTank(spanS) : Math.Min(spanS, scenario.DurationS);
        for (double extraS = 0.005 * spanS + 0.5 * periodS; ; extraS *= 2.5)
        {
            if (InTime(Math.Min(spanS + extraS, scenario.DurationS), out solved) is { } slower)
            {
                return slower;
            }

            if (spanS + extraS >= scenario.DurationS)
            {
                throw Unreachable.Explain(scenario, problem, quickest, solved);
            }
        }
    }

    private double ShortestSpanWithinTank(double tooShortS)
    {
        double enoughS = scenario.DurationS;
        bool Fits(double spanS) => Search(problem, spanS) is { Arrives: true } solved && solved.FiringS < 0.998 * TankS;
        for (bool isPossible = Fits(enoughS); isPossible && enoughS > 1.01 * tooShortS;)
        {
            double middleS = Math.Sqrt(tooShortS * enoughS);
            (tooShortS, enoughS) = Fits(middleS) ? (tooShortS, middleS) : (middleS, enoughS);
        }

        return enoughS;
    }

    /// <summary>The least propellant that arrives at a time. A small transfer coasts first, so that its burns are worth lighting.</summary>
    private TransferPlan? InTime(double endS, out SolvedProfile? solved)
    {
        solved = null;
        TransferProblem? coasted = polisher.Fly(SteeringPlan.Coast, endS);
        if (coasted?.Miss <= GoodMiss)
        {
            return Verify(SteeringPlan.Coast, endS);
        }

        // What a coast leaves to do at the end counts too: sunlight may push the orbit off a target on which it starts.
        TransferProblem drifted = coasted ?? problem;
        double usefulS = new[] { problem, drifted }.Max(from => new FirstGuess(from).UsefulSpanS(from, from.Thruster.MinBurnS));
        foreach (double spanS in new[] { usefulS, 0.4 * usefulS, endS }.Select(spanS => spanS > 0.8 * endS ? endS : spanS).Distinct())
        {
            if ((spanS == endS ? problem : polisher.Fly(SteeringPlan.Coast, endS - spanS)) is { } late)
            {
                SolvedProfile found = Search(late, spanS);
                solved = solved is null || (found.Arrives && (!solved.Arrives || found.Cost < solved.Cost)) ? found : solved;
                if (Polish(late, found, endS) is { } plan)
                {
                    return plan;
                }
            }
        }

        return null;
    }

    private SolvedProfile Search(in TransferProblem from, double spanS)
    {
        SolvedProfile best = search.Best(from, spanS);
        advance();
        return best;
    }

    /// <summary>Each try gives the trim more revolutions, and more of them to spare.</summary>
    private TransferPlan? Polish(in TransferProblem from, SolvedProfile solved, double endS)
    {
        bool isShort = from.Revolutions(solved.Profile.SpanS) < 7;
        if (!(solved.Arrives || (isShort && solved.Shortfall < 0.3)) || solved.FiringS > 1.01 * TankS)
        {
            return null;
        }

        PolishedPattern? best = null;
        (double, double)[] tries = isShort ? [(5, 0)] : [(5, 0), (8, 0.7), (12, 2)];
        foreach ((double trimRevolutions, double spareRevolutions) in tries)
        {
            ThrustProfile profile = solved.Profile;
            profile.SpanS -= profile.MinimisesTime ? 0 : spareRevolutions * Math.Min(from.FinalPeriodS, 0.05 * profile.SpanS);
            profile = profile.SpanS < solved.Profile.SpanS ? search.Refine(from, profile).Profile : profile;
            PolishedPattern? polished = polisher.Polish(profile, endS, trimRevolutions);
            advance();
            best = polished is not null && polished.EndS <= endS * (1 + 1e-12) && polished.Miss < (best?.Miss ?? 1) ? polished : best;
            if (best?.Miss <= GoodMiss)
            {
                break;
            }
        }

        return best is null ? null : Verify(best.Steering, solved.Profile.MinimisesTime ? Math.Min(best.EndS, endS) : endS);
    }

    private TransferPlan Verify(SteeringPlan steering, double endS)
    {
        Scenario planned = scenario with { Steering = steering, Target = null, DurationS = endS };
        Trajectory trajectory = ScenarioRunner.Run(planned, Method.Refined, ToleranceM);
        OrbitState nudged = problem.Start;
        nudged.Orbit.SemiLatusKm *= 1 + 1e-8;
        double miss = Replay(problem.Start, trajectory, out Orbit reached);
        bool isSteady = miss <= 1 && Replay(nudged, trajectory, out _) <= 1;
        return new TransferPlan(planned, trajectory, reached) { Miss = miss, IsSteady = isSteady };
    }

    private double Replay(in OrbitState start, Trajectory trajectory, out Orbit reached)
    {
        var replay = ReferenceBridge.Replay(problem.Forces, problem.Thruster, start, trajectory.Burns, trajectory.Final.TimeS);
        reached = MeanElements.FromOsculating(replay.ToOrbitState().Orbit, problem.Forces.Body);
        return replay.Outcome.ToCore() == Status.Done ? problem.Target.Miss(reached, problem.Forces.Body) : double.PositiveInfinity;
    }
}
