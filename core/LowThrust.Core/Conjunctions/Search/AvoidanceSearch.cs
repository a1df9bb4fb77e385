namespace LowThrust.Core;

/// <summary>What the spacecraft should do about a conjunction. The numbers appear in packets and never change.</summary>
internal enum AvoidanceKind
{
    /// <summary>Keep to the plan.</summary>
    None = 0,

    /// <summary>Leave out one planned burn.</summary>
    SkipBurn = 1,

    /// <summary>Hold the plan until the encounter, and fly the avoidance burns, if any.</summary>
    Hold = 2,
}

/// <summary>The answer of the search, as flown by the propagator.</summary>
internal struct AvoidanceResult
{
    public AvoidanceKind Kind;
    public double FromS, UntilS;
    public int BurnCount;

    /// <summary>Of the avoidance burns alone.</summary>
    public double ThrustingS;

    /// <summary>The logarithms of the probability on the plan and on the detour.</summary>
    public double LogBefore, LogAfter;

    public double ClosestS;

    public readonly Detour Detour(ReadOnlySpan<Burn> burns, double thrustShortfall = 0) =>
        new(FromS, UntilS, burns.Slice(0, BurnCount), thrustShortfall);
}

/// <summary>
/// The least Δv that brings a conjunction under its limit. It tries the plan as it stands, then skipping one of its burns, then holding it
/// until the encounter, and last of all burns of its own. If none suffices, the result is the best that can be done.
/// The caller owns the slots and the burns, whose lengths bound the search, and passes the same ones and the same plan to every step.
/// </summary>
internal partial struct AvoidanceSearch<TLanes>
    where TLanes : struct, ILanes
{
    /// <summary>A step's work, and upper bounds on the jobs that share one, in thousands of instructions on the board.</summary>
    private const int Slice = 480, PackingCost = 30, ProbabilityCost = 160;

    public AvoidanceResult Result;

    private AvoidanceRequest request;
    private Status status;
    private Job job;
    private Stage stage;
    private TrialFlight<TLanes> flight;
    private OrbitState other;

    /// <summary>The detour being flown.</summary>
    private AvoidanceResult trial;

    private int plannedCount, nextSkip;
    private double plannedStartS, skippedS;

    private EncounterPlane plane;
    private SmallThrustModel model;
    private SlotCutter cutter;
    private SlotSurvey<TLanes> survey;
    private BurnPacker packer;
    private ExitSearch exits;
    private DistanceTrim trim;

    private enum Job
    {
        Fly,
        Approach,
        Judge,
        Survey,
        Explore,
        Pack,
    }

    /// <summary>What the trial flight is for.</summary>
    private enum Stage
    {
        Plan,
        Skip,
        Hold,
        Burns,
    }

    public readonly bool MeetsLimit => Result.LogAfter <= LogLimit;

    private readonly double LogLimit => Log(request.Notice.MaxProbability);

    /// <summary>Starts a search, in place because the struct is large.</summary>
    public void Begin(in AvoidanceRequest request)
    {
        this.request = request;
        status = request.IsValid ? Status.InProgress : Status.InvalidInput;
        Result = default;
        plannedCount = nextSkip = 0;
        skippedS = double.PositiveInfinity;
        StartFlight(Stage.Plan, AvoidanceKind.None, 0, 0);
    }

    /// <summary>At most half a million instructions on the board. <see cref="Result"/> holds once this returns Done.</summary>
    public Status Step(in Steering plan, Span<BurnSlot> slots, Span<Burn> burns)
    {
        for (int spent = NextCost(); status == Status.InProgress && spent <= Slice; spent += NextCost())
        {
            Status jobStatus = RunJob(plan, slots, burns);
            status = jobStatus is Status.Done or Status.InProgress ? status : jobStatus;
        }

        return status;
    }

    private readonly int NextCost() => job switch
    {
        Job.Pack => PackingCost,
        Job.Explore => exits.IsPacking ? PackingCost : ProbabilityCost,
        _ => Slice,
    };

    private Status RunJob(in Steering plan, Span<BurnSlot> slots, Span<Burn> burns)
    {
        Status jobStatus = Status.InProgress;
        switch (job)
        {
            case Job.Fly:
                return Fly(plan, slots, burns);
            case Job.Approach:
                jobStatus = flight.Approach(request);
                job = jobStatus == Status.Done ? Job.Judge : job;
                break;
            case Job.Judge:
                Judge(slots, burns);
                break;
            case Job.Survey:
                jobStatus = survey.Step(request.Forces, slots);
                job = jobStatus == Status.Done ? Job.Explore : job;
                break;
            case Job.Explore:
                Explore(slots.Slice(0, cutter.Count));
                break;
            default:
                Pack(slots.Slice(0, cutter.Count), burns);
                break;
        }

        return jobStatus;
    }

    private void StartFlight(Stage purpose, AvoidanceKind kind, double fromS, double untilS)
    {
        trial = new AvoidanceResult { Kind = kind, FromS = fromS, UntilS = untilS, LogBefore = Result.LogBefore };
        stage = purpose;
        job = Job.Fly;
        flight.Begin(request);
    }

    private Status Fly(in Steering plan, Span<BurnSlot> slots, Span<Burn> burns)
    {
        Span<ScheduleEvent> events = stackalloc ScheduleEvent[TrialFlight<TLanes>.MaxEventsPerStep];
        Status flown = flight.Fly(plan, trial.Detour(burns, request.ThrustReserve), events, out int count);
        foreach (ref readonly ScheduleEvent happening in events.Slice(0, count))
        {
            if (stage == Stage.Plan)
            {
                NotePlanned(happening, burns);
            }
            else if (stage == Stage.Hold)
            {
                cutter.NotBefore(flight.ReadyS);
                cutter.Note(happening, slots);
            }
        }

        if (flown == Status.Done)
        {
            other = stage == Stage.Plan ? request.OtherNear(flight.AtTca.Orbit.ToCartesian(request.MuKm3S2)) : other;

            // An unchanged path is judged at the notice's own time, as whoever sent the notice judged it.
            flight.Meet(other);
            job = stage == Stage.Plan || (stage == Stage.Hold && plannedCount == 0) ? Job.Judge : Job.Approach;
        }

        return flown;
    }

    private void Judge(Span<BurnSlot> slots, Span<Burn> burns)
    {
        var flownPlane = new EncounterPlane(flight.Conjunction(request));
        trial.LogAfter = flownPlane.ProbabilityAt(flownPlane.MissKm).Logarithm;
        trial.ClosestS = flight.ClosestS;
        switch (stage)
        {
            case Stage.Plan:
                trial.LogBefore = trial.LogAfter;
                Result = trial;
                status = MeetsLimit ? Status.Done : status;
                TryNextSkip(slots.Length, burns);
                break;
            case Stage.Skip:
                JudgeSkip(slots.Length, burns);
                break;
            case Stage.Hold:
                JudgeHold(flownPlane, slots, burns.Length);
                break;
            default:
                JudgeBurns(slots.Slice(0, cutter.Count));
                break;
        }
    }
}
