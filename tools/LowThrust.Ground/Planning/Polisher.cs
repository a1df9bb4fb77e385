using LowThrust.Core;
using LowThrust.Core.Guidance;
using LowThrust.Core.Simd;

namespace LowThrust.Ground;

/// <summary>A pattern, the time at which it ends, and by how many tolerances the real schedule then misses.</summary>
internal sealed record PolishedPattern(SteeringPlan Steering, double EndS, double Miss);

/// <summary>
/// Turns an averaged profile into a pattern whose real schedule arrives. Mending an early node would shift the phase of every later
/// revolution, and with it the error to be mended. So this works forward, as the board does: fix part of the pattern, fly it, solve
/// again for the rest, and solve the last few revolutions on the schedule itself.
/// </summary>
internal sealed class Polisher(TransferProblem whole, ProfileSearch search)
{
    /// <summary>The share of the remaining time that each stage leaves to the next.</summary>
    private const double LeftShare = 0.35;

    private const int StageIterations = 10, TrimIterations = 10, TrimNodes = 4, MaxJoins = 3;

    private readonly List<PatternNode> kept = [];

    /// <param name="profile">Solved from its own start. The spacecraft coasts until then.</param>
    /// <param name="endS">When a transfer of given time arrives. The profile may end sooner, which leaves the trim time to spare.</param>
    /// <param name="trimRevolutions">How many revolutions are solved on the real schedule.</param>
    public PolishedPattern? Polish(ThrustProfile profile, double endS, double trimRevolutions)
    {
        kept.Clear();
        TransferProblem? rest = whole;
        if (profile.StartS > whole.Start.TimeS)
        {
            kept.Add(profile.ToPatternNode(0, default, dropsSlivers: true) with { TimeS = profile.StartS - 1 });
            kept[0] = kept[0] with { Perigee = kept[0].Perigee with { WidthRad = 0 }, Apogee = kept[0].Apogee with { WidthRad = 0 } };
            rest = Fly(Pattern(profile, []), profile.StartS);
        }

        bool isJoined = false;
        while (rest is { } problem && problem.Revolutions(profile.SpanS) > 1.4 * trimRevolutions)
        {
            double leftS = profile.SpanS * Math.Max(1 - StageShare(problem, profile), trimRevolutions / problem.Revolutions(profile.SpanS));
            double cutS = profile.EndS - leftS, arrivalS = profile.MinimisesTime ? profile.EndS : endS;
            if (Math.Abs(arrivalS - profile.EndS) < 1e-3 && IsFine(problem)
                && Rate(profile, Sample(problem, profile, profile.EndS), arrivalS) is { Miss: <= 2 * ProfileSearch.Aim } early)
            {
                return early;
            }

            kept.AddRange(Sample(problem, profile, cutS));
            rest = Fly(Pattern(profile, []), cutS);
            isJoined = true;
            profile = profile.From(cutS, rest is { } next ? Math.Min(profile.NodeCount, search.NodesFor(next, leftS)) : profile.NodeCount);
            if (rest is { } later && later.Revolutions(leftS) > 1.4 * trimRevolutions)
            {
                SolvedProfile solved = search.Solve(later, profile, new SolveSettings { Iterations = StageIterations });
                profile = solved.Shortfall < 0.05 ? solved.Profile : profile;
            }
        }

        profile = profile.From(profile.StartS, isJoined ? TrimNodes : TrimNodes + 2);
        profile.SpanS = profile.MinimisesTime ? profile.SpanS : endS - profile.StartS;
        return rest is { } last ? Trim(last, profile, isJoined) : null;
    }

    /// <summary>The problem that remains after flying a steering from the very start, or null if that flight fails.</summary>
    public TransferProblem? Fly(SteeringPlan plan, double untilS)
    {
        var scheduler = new Scheduler<VectorLanes>(whole.Forces, whole.Thruster, whole.Accuracy, whole.Start, untilS, whole.History);
        Span<ScheduleEvent> events = stackalloc ScheduleEvent[64];
        ThrusterHistory history = ThrusterHistory.ReadyAt(Readiness.FromColdS(whole.Thruster, whole.Start.TimeS));
        Status status;
        do
        {
            status = scheduler.Next(plan.ToSteering(), events, out int count);
            foreach (ScheduleEvent next in events[..count])
            {
                history = next.Kind == ScheduleEventKind.BurnStart ? ThrusterHistory.FiringSince(next.TimeS)
                    : next.Kind == ScheduleEventKind.BurnEnd && next.TimeS < untilS
                        ? ThrusterHistory.ReadyAt(Readiness.AfterBurnS(whole.Thruster, next.TimeS))
                        : history;
            }
        }
        while (status == Status.InProgress);

        return status == Status.Done ? whole with { Start = scheduler.State, History = history } : null;
    }

    /// <summary>
    /// Near i = 180° a centre given as Ω + ω + ν swings with the line of nodes, and an error in that line grows as the tilt does.
    /// So there a stage ends once the tilt has doubled.
    /// </summary>
    private double StageShare(in TransferProblem problem, in ThrustProfile profile)
    {
        double tiltRad = Math.PI - problem.Start.Orbit.InclinationRad, growthRad = problem.FinalTiltRad(retrograde: true) - tiltRad;
        return profile.Retrograde && problem.Target.Constrains(TargetElement.InclinationRad) && growthRad > 0 && kept.Count < 60
            ? Math.Min(1 - LeftShare, Math.Max(tiltRad / growthRad, 2 / problem.Revolutions(profile.SpanS)))
            : 1 - LeftShare;
    }

    /// <summary>Whether one revolution changes so little that the pattern may arrive untrimmed.</summary>
    private static bool IsFine(in TransferProblem problem) =>
        problem.AccelerationKmS2 * problem.FinalPeriodS < Constraint.EccentricityTolerance * problem.CircularSpeedKmS(problem.FinalAxisKm);

    /// <summary>Even nodes up to a time, close enough together to follow the profile's drift and its turns of direction.</summary>
    private List<PatternNode> Sample(in TransferProblem problem, in ThrustProfile profile, double untilS)
    {
        double endShare = (untilS - profile.StartS) / profile.SpanS, revolutions = problem.Revolutions(profile.SpanS);
        double wanted = Math.Max((kept.Count > 1 ? 1.5 : 3) * (profile.NodeCount - 1), 8 * SpiralModel.Turns(problem, profile.SpanS));
        int intervals = (int)Math.Ceiling(endShare * Math.Min(wanted, Math.Min(revolutions / 2, 200)));

        // After a stage, the first node leaves the pattern half a revolution in which to change.
        double firstShare = kept.Count > 1 ? Math.Min(0.5 / revolutions, 0.5 * endShare / intervals) : 0;
        List<PatternNode> nodes = [];
        for (int index = 0; index <= intervals; index++)
        {
            double share = index == 0 ? firstShare : endShare * index / intervals;
            nodes.Add(profile.ToPatternNode(share, index == 0 ? kept.LastOrDefault() : nodes[^1], dropsSlivers: true));
        }

        return nodes;
    }

    /// <summary>
    /// A schedule begun afresh differs a little from one that runs through, so the trim aims off by what the whole one missed.
    /// </summary>
    private PolishedPattern? Trim(TransferProblem problem, ThrustProfile profile, bool isJoined)
    {
        var settings =
            new SolveSettings { Trims = true, HoldsFirstNode = isJoined, Iterations = TrimIterations, Before = kept.LastOrDefault() };
        PolishedPattern? best = null;
        for (int join = 0; join < MaxJoins; join++)
        {
            SolvedProfile solved = search.Solve(problem, profile, settings);
            if (!solved.Arrives && join == 0 && problem.Thruster.MinBurnS > 0)
            {
                solved = search.Solve(problem, profile, settings with { WakesArcs = true, Iterations = 0 });
            }

            profile = solved.Profile;
            var nodes = new PatternNode[TrimModel<VectorLanes>.PatternNodes];
            profile.ToPattern(nodes, settings.Before);
            SteeringPlan plan = Pattern(profile, nodes.Skip(isJoined ? 1 : 0));
            if (Fly(plan, profile.EndS) is not { } flown)
            {
                break;
            }

            var polished = new PolishedPattern(plan, profile.EndS, flown.Miss);
            best = best is null || polished.Miss < best.Miss ? polished : best;
            if (polished.Miss <= 2 * ProfileSearch.Aim)
            {
                break;
            }

            settings = settings with { Iterations = 0, Reached = whole.MeanOrbit(flown.Start.Orbit, profile.Retrograde) };
        }

        return best;
    }

    private PolishedPattern? Rate(in ThrustProfile profile, IEnumerable<PatternNode> nodes, double endS)
    {
        SteeringPlan plan = Pattern(profile, nodes);
        return Fly(plan, endS) is { } flown ? new PolishedPattern(plan, endS, flown.Miss) : null;
    }

    private SteeringPlan Pattern(in ThrustProfile profile, IEnumerable<PatternNode> more) =>
        SteeringPlan.Pattern(profile.Frame, [.. kept, .. more], hasCenter: true);
}
