using LowThrust.Core.Guidance;

namespace LowThrust.Flight;

/// <summary>
/// Takes the spacecraft to the plan's target: decides when to re-plan, rehearses each new pattern before it flies, and says when it has
/// arrived. Until a new pattern has passed, the old one flies on.
/// </summary>
internal struct OnboardGuidance<TLanes>
    where TLanes : struct, ILanes
{
    /// <summary>
    /// A fix starts a re-plan once this share of the time that was left has passed, or the thrust estimate has moved this much.
    /// </summary>
    private const double ReplanShare = 0.08, ThrustChange = 0.005;

    /// <summary>
    /// A transfer of given time aims early by the larger of these, which leaves time for a fix to confirm it and for a repair.
    /// </summary>
    private const double ReserveRevolutions = 1.25, ReserveShare = 0.01;

    /// <summary>The share gives no more than this, since nothing holds the orbit once it has arrived.</summary>
    private const double MaxReserveS = 108_000;

    /// <summary>
    /// While there is time, an error above this share of the tolerance is repaired, since the fixes have errors of their own.
    /// </summary>
    private const double ComfortableMiss = 0.6;

    private const double FreshS = 60;
    private const int MaxRepairs = 3;

    private Replanner<TLanes> _replanner;
    private Rehearsal<TLanes> _rehearsal;
    private Stage _stage;
    private int _fixCount, _repairs;

    /// <summary>The next look comes with the first fix after the earlier time, and at the later one without.</summary>
    private double _earliestS, _latestS;
    private double _thrustScale;

    private enum Stage
    {
        Starting,
        Waiting,
        Looking,
        Solving,
        Rehearsing,
    }

    public void Reset()
    {
        _stage = Stage.Starting;
        _repairs = 0;
        _replanner.HasProfile = false;
    }

    public Turn Step(ref Mission mission, in Belief belief, in ScheduleOrigin origin, in NavigationSummary navigation, ref Outbox outbox)
    {
        double nowS = belief.Time.NowS;
        if (_stage == Stage.Waiting && !IsDue(nowS, navigation))
        {
            return new Turn(Outcome.None, _latestS);
        }

        if (_stage is Stage.Solving or Stage.Rehearsing)
        {
            Outcome outcome = _stage == Stage.Solving ? Solve(mission, belief, ref outbox) : Rehearse(ref mission, belief, ref outbox);
            return new Turn(Outcome.Worked | outcome);
        }

        // A new schedule brings its origin up to the present.
        if (_stage != Stage.Looking && nowS - origin.State.TimeS > FreshS)
        {
            _stage = Stage.Looking;
            return new Turn(Outcome.Worked | Outcome.PathChanged);
        }

        _fixCount = navigation.FixCount;
        _thrustScale = navigation.ThrustScale;
        var problem = new TransferProblem
        {
            Forces = mission.Plan.Forces,
            Thruster = belief.Thruster,
            Target = mission.Plan.Target,
            Start = origin.State,
            History = origin.History,
            Accuracy = Accuracy.Refined,
        };
        return new Turn(Outcome.Worked | Look(ref mission, problem, nowS, ref outbox));
    }

    private bool IsDue(double nowS, in NavigationSummary navigation)
    {
        bool hasNewFix = navigation.FixCount != _fixCount;
        _fixCount = navigation.FixCount;
        bool thrustMoved = Math.Abs(navigation.ThrustScale - _thrustScale) > ThrustChange && !_replanner.IsTrimmed;
        return nowS >= _latestS || (hasNewFix && (nowS >= _earliestS || thrustMoved));
    }

    /// <summary>Decides from the present state whether to stop, to wait or to plan.</summary>
    private Outcome Look(ref Mission mission, in TransferProblem problem, double nowS, ref Outbox outbox)
    {
        double deadlineS = mission.Plan.EndS, leftS = deadlineS - nowS, periodS = problem.FinalPeriodS;
        double reserveS = Max(ReserveRevolutions * periodS, Min(ReserveShare * leftS, MaxReserveS));
        double spanS = leftS - Min(reserveS, 0.15 * leftS);
        if (!_replanner.HasProfile || nowS >= _replanner.Profile.EndS)
        {
            double idleS = problem.Target.Minimize == Objective.Time
                ? 0
                : spanS - new FirstGuess(problem).UsefulSpanS(problem, minBurnS: 0);
            if (idleS > Max(0.2 * spanS, periodS))
            {
                // A small transfer waits, so that its burns mend whatever drifts meanwhile. Arcs too short to light widen by themselves.
                _replanner.HasProfile = false;
                Outcome coasting = mission.ReplaceSteering(Steering.Coast, deadlineS);
                Wait(mission, nowS, nowS + ReplanShare * idleS, nowS + idleS);
                return coasting;
            }

            if (HasEnded(problem.Miss, isLastLook: leftS <= Max(2 * FreshS, _replanner.HasProfile ? 0.05 * periodS : 0), ref outbox))
            {
                return mission.Finish();
            }

            _repairs += _replanner.HasProfile ? 1 : 0;
        }

        _replanner.Begin(problem, spanS, deadlineS);
        _stage = Stage.Solving;
        return Outcome.None;
    }

    private readonly bool HasEnded(double miss, bool isLastLook, ref Outbox outbox)
    {
        bool hasArrived = miss <= (isLastLook || _repairs >= MaxRepairs ? 1 : ComfortableMiss);
        if (hasArrived)
        {
            outbox.Raise(new Arrived { Miss = miss });
        }
        else if (isLastLook)
        {
            outbox.Raise(new TargetUnreachable { Shortage = Shortage.DeadlinePassed, Needed = miss });
        }

        return hasArrived || isLastLook;
    }

    private Outcome Solve(in Mission mission, in Belief belief, ref Outbox outbox)
    {
        if (_replanner.Step())
        {
            return Outcome.None;
        }

        if (!_replanner.HasProfile)
        {
            return Fail(mission, belief, ref outbox);
        }

        _rehearsal.Begin(_replanner.Problem, _replanner.Profile, _replanner.IsTrimmed);
        _stage = Stage.Rehearsing;
        return Outcome.None;
    }

    private Outcome Rehearse(ref Mission mission, in Belief belief, ref Outbox outbox)
    {
        ref readonly ThrustProfile profile = ref _replanner.Profile;
        Status status = _rehearsal.Step();
        if (status == Status.InProgress)
        {
            return Outcome.None;
        }

        Outcome adopted = status == Status.Done ? mission.ReplaceSteering(_rehearsal.Steering, profile.EndS) : Outcome.None;
        if (adopted == Outcome.None)
        {
            _replanner.HasProfile = false;
            return Fail(mission, belief, ref outbox);
        }

        ref readonly TransferProblem problem = ref _replanner.Problem;
        double deltaVKmS = problem.Thruster.DeltaVKmS(problem.Start.MassKg, _replanner.FiringS);
        outbox.Raise(new Replanned { IsTrimmed = _replanner.IsTrimmed, ArrivalS = profile.EndS, DeltaVKmS = deltaVKmS });

        // Look again in time to trim; once trimmed, give a fix one revolution to confirm the arrival.
        double nowS = belief.Time.NowS, periodS = profile.SpanS / problem.Revolutions(profile.SpanS), leftS = profile.EndS - nowS;
        double earliestS = nowS + Max(ReplanShare * leftS, 0.25 * periodS);
        double trimS = profile.EndS - (Replanner<TLanes>.TrimRevolutions - 1) * periodS;
        earliestS = earliestS > profile.EndS - 0.25 * periodS ? profile.EndS : earliestS;
        Wait(mission, nowS, earliestS, _replanner.IsTrimmed ? profile.EndS + periodS : Min(trimS, nowS + 0.5 * leftS));
        return adopted;
    }

    private Outcome Fail(in Mission mission, in Belief belief, ref Outbox outbox)
    {
        if (IsFinite(_replanner.ExcessFiringS))
        {
            double neededKg = _replanner.ExcessFiringS * belief.Thruster.MassFlowKgS;
            outbox.Raise(new TargetUnreachable { Shortage = Shortage.Propellant, Needed = neededKg });
        }
        else if (IsFinite(_replanner.LateS))
        {
            outbox.Raise(new TargetUnreachable { Shortage = Shortage.Time, Needed = _replanner.LateS });
        }
        else
        {
            outbox.Raise(new ReplanFailed { Miss = Min(_replanner.LeastMiss, double.MaxValue) });
        }

        double nowS = belief.Time.NowS, leftS = Max(0, mission.Plan.EndS - nowS), periodS = _replanner.Problem.FinalPeriodS;
        double latestS = nowS + Max(0.5 * leftS, periodS);

        // Only a better thrust estimate can bring a target within reach, and that starts a re-plan by itself.
        bool isUnreachable = IsFinite(Min(_replanner.ExcessFiringS, _replanner.LateS));
        Wait(mission, nowS, isUnreachable ? latestS : nowS + Max(ReplanShare * leftS, 0.25 * periodS), latestS);
        return Outcome.None;
    }

    /// <summary>The last look comes just before the deadline, so that its verdict is heard.</summary>
    private void Wait(in Mission mission, double nowS, double earliestS, double latestS)
    {
        _stage = Stage.Waiting;
        _earliestS = earliestS;
        bool isFlying = _replanner.HasProfile && nowS < mission.SteeringEndS;
        _latestS = Min(latestS, Max(mission.Plan.EndS - FreshS, isFlying ? mission.SteeringEndS : 0));
    }
}
