namespace LowThrust.Core.Conjunctions;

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

    private AvoidanceRequest _request;
    private Status _status;
    private Job _job;
    private Stage _stage;
    private TrialFlight<TLanes> _flight;
    private OrbitState _other;

    /// <summary>The detour being flown.</summary>
    private AvoidanceResult _trial;

    private int _plannedCount, _nextSkip;
    private double _plannedStartS;

    /// <summary>The encounter, and the spacecraft's position at the notice's time, with the plan held and no burn.</summary>
    private EncounterPlane _plane;
    private Vec3 _heldKm;

    private SmallThrustModel _model;
    private SlotCutter _cutter;
    private SlotSurvey<TLanes> _survey;
    private BurnPacker _packer;
    private ExitSearch _exits;
    private DistanceTrim _trim;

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

    public readonly double EarliestS => _request.EarliestS;

    public readonly bool MeetsLimit => Result.LogAfter <= LogLimit;

    private readonly double LogLimit => Log(_request.Notice.MaxProbability);

    /// <summary>Starts a search, in place because the struct is large.</summary>
    public void Begin(in AvoidanceRequest request)
    {
        _request = request;
        _status = _request.IsValid ? Status.InProgress : Status.InvalidInput;
        Result = default;
        _plannedCount = _nextSkip = 0;
        StartFlight(Stage.Plan, AvoidanceKind.None, 0, 0);
    }

    /// <summary>At most half a million instructions on the board. <see cref="Result"/> holds once this returns Done.</summary>
    public Status Step(in Steering plan, Span<BurnSlot> slots, Span<Burn> burns)
    {
        for (int spent = NextCost(); _status == Status.InProgress && spent <= Slice; spent += NextCost())
        {
            Status jobStatus = RunJob(plan, slots, burns);
            _status = jobStatus is Status.Done or Status.InProgress ? _status : jobStatus;
        }

        return _status;
    }

    private readonly int NextCost() => _job switch
    {
        Job.Pack => PackingCost,
        Job.Explore => _exits.IsPacking ? PackingCost : ProbabilityCost,
        _ => Slice,
    };

    private Status RunJob(in Steering plan, Span<BurnSlot> slots, Span<Burn> burns)
    {
        Status jobStatus = Status.InProgress;
        switch (_job)
        {
            case Job.Fly:
                return Fly(plan, slots, burns);
            case Job.Approach:
                jobStatus = _flight.Approach(_request);
                _job = jobStatus == Status.Done ? Job.Judge : _job;
                break;
            case Job.Judge:
                Judge(slots, burns);
                break;
            case Job.Survey:
                jobStatus = _survey.Step(_request.Forces, slots);
                _job = jobStatus == Status.Done ? Job.Explore : _job;
                break;
            case Job.Explore:
                Explore(slots.Slice(0, _cutter.Count));
                break;
            default:
                Pack(slots.Slice(0, _cutter.Count), burns);
                break;
        }

        return jobStatus;
    }

    private void StartFlight(Stage purpose, AvoidanceKind kind, double fromS, double untilS)
    {
        _trial = new AvoidanceResult { Kind = kind, FromS = fromS, UntilS = untilS, LogBefore = Result.LogBefore };
        _stage = purpose;
        _job = Job.Fly;
        _flight.Begin(_request);
    }

    private Status Fly(in Steering plan, Span<BurnSlot> slots, Span<Burn> burns)
    {
        Span<ScheduleEvent> events = stackalloc ScheduleEvent[TrialFlight<TLanes>.MaxEventsPerStep];
        Status flown = _flight.Fly(plan, _trial.Detour(burns, _request.ThrustReserve), events, out int count);
        foreach (ref readonly ScheduleEvent happening in events.Slice(0, count))
        {
            if (_stage == Stage.Plan)
            {
                NotePlanned(happening, burns);
            }
            else if (_stage == Stage.Hold)
            {
                _cutter.NotBefore(_flight.ReadyS);
                _cutter.Note(happening, slots);
            }
        }

        if (flown == Status.Done)
        {
            _other = _stage == Stage.Plan ? _request.OtherNear(_flight.AtTca.Orbit.ToCartesian(_request.MuKm3S2)) : _other;

            // An unchanged path is judged at the notice's own time, as whoever sent the notice judged it.
            _flight.Meet(_other);
            bool isUnchanged = _stage == Stage.Plan || (_stage == Stage.Hold && _plannedCount == 0);
            _job = isUnchanged && !_request.Notice.IsLocated ? Job.Judge : Job.Approach;
        }

        return flown;
    }

    private void Judge(Span<BurnSlot> slots, Span<Burn> burns)
    {
        EncounterPlane flownPlane = _flight.Plane(_request);
        _trial.LogAfter = flownPlane.ProbabilityAt(flownPlane.MissKm).Logarithm;
        _trial.ClosestS = _flight.ClosestS;
        switch (_stage)
        {
            case Stage.Plan:
                _trial.LogBefore = _trial.LogAfter;
                Result = _trial;
                TryNextSkip(slots.Length, burns);
                break;
            case Stage.Skip:
                KeepIfBetter();
                TryNextSkip(slots.Length, burns);
                break;
            case Stage.Hold:
                JudgeHold(flownPlane, slots, burns.Length);
                break;
            default:
                JudgeBurns(slots.Slice(0, _cutter.Count));
                break;
        }
    }
}
