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

    /// <summary>The codes of <see cref="EventId.TargetUnreachable"/>. The numbers never change.</summary>
    private enum Lack
    {
        Time = 1,
        Propellant = 2,
        DeadlinePassed = 3,
    }

    public void Reset()
    {
        _stage = Stage.Starting;
        _repairs = 0;
        _replanner.HasProfile = false;
    }

    public void Step(ref FlightState state, ref TaskTurn turn)
    {
        if (_stage == Stage.Waiting && !IsDue(state))
        {
            turn.WakeS = Min(turn.WakeS, _latestS);
            return;
        }

        turn.Worked = true;
        if (_stage == Stage.Solving)
        {
            Solve(ref state);
        }
        else if (_stage == Stage.Rehearsing)
        {
            Rehearse(ref state);
        }
        else if (_stage != Stage.Looking && state.NowS - state.Origin.TimeS > FreshS)
        {
            _stage = Stage.Looking;
            state.Reschedule();
        }
        else
        {
            Look(ref state);
        }
    }

    private static TransferProblem ProblemOf(in FlightState state) => new()
    {
        Forces = state.Plan.Forces,
        Thruster = state.Thruster,
        Target = state.Plan.Target,
        Start = state.Origin,
        History = state.OriginHistory,
        Accuracy = Accuracy.Refined,
    };

    private bool IsDue(in FlightState state)
    {
        bool hasNewFix = state.FixCount != _fixCount;
        _fixCount = state.FixCount;
        bool thrustMoved = Math.Abs(state.Parameters[ParameterId.ThrustScale] - _thrustScale) > ThrustChange && !_replanner.IsTrimmed;
        return state.NowS >= _latestS || (hasNewFix && (state.NowS >= _earliestS || thrustMoved));
    }

    /// <summary>Decides from the present state whether to stop, to wait or to plan.</summary>
    private void Look(ref FlightState state)
    {
        TransferProblem problem = ProblemOf(state);
        _fixCount = state.FixCount;
        _thrustScale = state.Parameters[ParameterId.ThrustScale];
        double nowS = state.NowS, deadlineS = state.Plan.EndS, leftS = deadlineS - nowS, periodS = problem.FinalPeriodS;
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
                state.TryReplaceSteering(Steering.Coast, deadlineS);
                Wait(state, nowS + ReplanShare * idleS, nowS + idleS);
                return;
            }

            if (HasEnded(ref state, problem, isLastLook: leftS <= Max(2 * FreshS, _replanner.HasProfile ? 0.05 * periodS : 0)))
            {
                return;
            }

            _repairs += _replanner.HasProfile ? 1 : 0;
        }

        _replanner.Begin(problem, spanS, deadlineS);
        _stage = Stage.Solving;
    }

    private readonly bool HasEnded(ref FlightState state, in TransferProblem problem, bool isLastLook)
    {
        double miss = problem.Miss;
        bool hasArrived = miss <= (isLastLook || _repairs >= MaxRepairs ? 1 : ComfortableMiss);
        if (hasArrived || isLastLook)
        {
            state.Outbox.Raise(hasArrived ? EventId.Arrived : EventId.TargetUnreachable, hasArrived ? 0 : (int)Lack.DeadlinePassed, miss);
            state.Finish();
        }

        return hasArrived || isLastLook;
    }

    private void Solve(ref FlightState state)
    {
        if (_replanner.Step())
        {
            return;
        }

        if (!_replanner.HasProfile)
        {
            Fail(ref state);
            return;
        }

        _replanner.Rehearsal.Begin(_replanner.Problem, _replanner.Profile, _replanner.IsTrimmed);
        _stage = Stage.Rehearsing;
    }

    private void Rehearse(ref FlightState state)
    {
        ref readonly ThrustProfile profile = ref _replanner.Profile;
        Status status = _replanner.Rehearsal.Step();
        if (status == Status.InProgress)
        {
            return;
        }

        if (status != Status.Done || !state.TryReplaceSteering(_replanner.Rehearsal.Steering, profile.EndS))
        {
            _replanner.HasProfile = false;
            Fail(ref state);
            return;
        }

        ref readonly TransferProblem problem = ref _replanner.Problem;
        double deltaVKmS = problem.Thruster.DeltaVKmS(problem.Start.MassKg, _replanner.FiringS);
        state.Outbox.Raise(EventId.Replanned, _replanner.IsTrimmed ? 1 : 0, profile.EndS, deltaVKmS);

        // Look again in time to trim; once trimmed, give a fix one revolution to confirm the arrival.
        double periodS = profile.SpanS / problem.Revolutions(profile.SpanS), leftS = profile.EndS - state.NowS;
        double earliestS = state.NowS + Max(ReplanShare * leftS, 0.25 * periodS);
        double trimS = profile.EndS - (Replanner<TLanes>.TrimRevolutions - 1) * periodS;
        earliestS = earliestS > profile.EndS - 0.25 * periodS ? profile.EndS : earliestS;
        Wait(state, earliestS, _replanner.IsTrimmed ? profile.EndS + periodS : Min(trimS, state.NowS + 0.5 * leftS));
    }

    private void Fail(ref FlightState state)
    {
        if (IsFinite(_replanner.ThirstyS))
        {
            state.Outbox.Raise(EventId.TargetUnreachable, (int)Lack.Propellant, _replanner.ThirstyS * state.Thruster.MassFlowKgS);
        }
        else if (IsFinite(_replanner.LateS))
        {
            state.Outbox.Raise(EventId.TargetUnreachable, (int)Lack.Time, _replanner.LateS);
        }
        else
        {
            state.Outbox.Raise(EventId.ReplanFailed, 0, Min(_replanner.LeastMiss, double.MaxValue));
        }

        double leftS = Max(0, state.Plan.EndS - state.NowS), periodS = _replanner.Problem.FinalPeriodS;
        double latestS = state.NowS + Max(0.5 * leftS, periodS);

        // Only a better thrust estimate can bring a target within reach, and that starts a re-plan by itself.
        bool isUnreachable = IsFinite(Min(_replanner.ThirstyS, _replanner.LateS));
        Wait(state, isUnreachable ? latestS : state.NowS + Max(ReplanShare * leftS, 0.25 * periodS), latestS);
    }

    /// <summary>The last look comes just before the deadline, so that its verdict is heard.</summary>
    private void Wait(in FlightState state, double earliestS, double latestS)
    {
        _stage = Stage.Waiting;
        _earliestS = earliestS;
        bool isFlying = _replanner.HasProfile && state.NowS < state.SteeringEndS;
        _latestS = Min(latestS, Max(state.Plan.EndS - FreshS, isFlying ? state.SteeringEndS : 0));
    }
}
