using LowThrust.Core.Guidance;

namespace LowThrust.Flight;

/// <summary>
/// Flies the plan's phases with the <see cref="Pilot"/>: starts each decision from a fresh state, works on it between control ticks while
/// the last burns fly on, hands its burn to the mission, and says when the spacecraft has arrived. It stores nothing. The phase follows
/// from the time, so after a reset it simply decides again.
/// </summary>
internal struct OnboardGuidance
{
    /// <summary>The share of the tolerance to aim within. Any nearer would chase the fixes' noise.</summary>
    private const double Aim = 0.2;

    /// <summary>
    /// An error above this share of the tolerance is mended while there is time, since the estimate has errors of its own.
    /// </summary>
    private const double ComfortableMiss = 0.5;

    /// <summary>After this many arrivals that the next fix undid, the whole tolerance will do.</summary>
    private const int MaxRepairs = 3;

    /// <summary>With drag above this share of the thrust, waiting for a fix to confirm an arrival would lose it.</summary>
    private const double RestlessDragShare = 0.02;

    /// <summary>The share of the time left that is kept for a thruster weaker than it is believed to be.</summary>
    private const double ReserveShare = 0.01;

    /// <summary>The density varies by about this share from week to week.</summary>
    private const double AirDoubt = 0.4;

    /// <summary>The pilot's formula for J3 holds under this eccentricity.</summary>
    private const double NearlyCircular = 0.1;

    /// <summary>A decision starts from a state no older than this, and the next comes no sooner.</summary>
    private const double FreshS = 1;

    /// <summary>A decision is given this long to work out, or twice as long as the last one took, up to a share of a revolution.</summary>
    private const double LeastLatencyS = 10, MostLatencyRevolutions = 1.0 / 16;

    /// <summary>The last look comes this long before the deadline, so that its verdict is heard.</summary>
    private const double LastLookS = 60;

    private Pilot _pilot;
    private GuidanceWatch _watch;
    private Stage _stage;
    private int _phase, _fixCount, _repairs;
    private double _wakeS, _latencyS;

    /// <summary>The least time would empty the tank, so the phase takes all its time.</summary>
    private bool _isThrifty;

    private bool _hasBegun, _hasArrivedEarly, _awaitsFix, _hasFired, _hasFeltAir, _wasTooSlow;

    private enum Stage
    {
        Due,
        Looking,
        Deciding,
        Waiting,
    }

    public void Reset()
    {
        _stage = Stage.Due;
        _hasBegun = false;
    }

    /// <summary>What it expects to fly after the burn that it has decided on.</summary>
    public ThrustForecast Forecast(double nowS) => _stage == Stage.Waiting && _pilot.IsSolved
        ? ThrustForecast.Along(
            ref _pilot.Solver.Course,
            Max(nowS, _pilot.NextLookS),
            _pilot.Problem.Target.Holds ? Min(1, _pilot.Floor.DragShare) * _pilot.FiringLimits.FiringShare() : 0)
        : ThrustForecast.Unknown(_stage == Stage.Waiting ? _wakeS : nowS);

    public Turn Step(ref Mission mission, in Belief belief, in ScheduleOrigin origin, in NavigationSummary navigation, ref Outbox outbox)
    {
        double nowS = belief.Time.NowS;
        if (_stage == Stage.Waiting && nowS < _wakeS && !(_awaitsFix && navigation.FixCount != _fixCount))
        {
            return new Turn(Outcome.None, _wakeS);
        }

        if (_stage == Stage.Deciding)
        {
            return new Turn(Outcome.Worked | (Work() ? Outcome.None : Adopt(ref mission, nowS, ref outbox)));
        }

        // A new schedule brings its origin up to the present.
        if (_stage != Stage.Looking && nowS - origin.State.TimeS > FreshS)
        {
            _stage = Stage.Looking;
            return new Turn(Outcome.Worked | Outcome.PathChanged);
        }

        _fixCount = navigation.FixCount;
        Look(mission.Plan, belief, origin, navigation.ZonalScale, ref outbox);
        return new Turn(Outcome.Worked | Judge(ref mission, navigation, nowS, ref outbox));
    }

    /// <summary>One tick's share of the decision. False once it is made.</summary>
    private bool Work()
    {
        for (int cost = _pilot.StepCost; cost <= Pilot.HeavyStep; cost += _pilot.StepCost)
        {
            if (!_pilot.Step())
            {
                return false;
            }
        }

        return true;
    }

    private void Look(in FlightPlan plan, in Belief belief, in ScheduleOrigin origin, double zonalScale, ref Outbox outbox)
    {
        int index = plan.PhaseAt(belief.Time.NowS + LastLookS);
        if (!_hasBegun || index != _phase)
        {
            BeginPhase(plan, index, ref outbox);
        }

        MissionPhase phase = plan.Phase(index);
        _hasFeltAir |= _pilot.Floor.IsFelt && index == plan.EarlierPhaseCount;
        if (_hasFeltAir)
        {
            Orbit start = _pilot.Solver.Origin.ToOrbit(belief.Forces.Body.MuKm3S2, retrograde: false);
            phase.Target = Disposal.InAir(phase.Target, start, belief.Forces.Body);
        }

        phase = _hasArrivedEarly ? phase.Held : _isThrifty ? phase.Minimising(Objective.Propellant) : phase;
        var problem = new TransferProblem
        {
            Forces = belief.Forces,
            Thruster = belief.Thruster,
            Target = phase.Target,
            Start = origin.State,
            History = origin.History,
            DeadlineS = phase.UntilS,
            ThirdZonalShare = origin.State.Orbit.Eccentricity < NearlyCircular ? zonalScale : 0,
            Style = new PilotStyle
            {
                Frame = ThrustFrame.Tnh,
                Stages = Course.MaxStages,
                Aim = Aim,
                ReserveShare = ReserveShare,
                AirDoubt = AirDoubt,
                LatencyS = Max(_latencyS, LeastLatencyS),
            },
        };
        _pilot.Begin(problem, skipsSolve: _wasTooSlow);
    }

    private void BeginPhase(in FlightPlan plan, int index, ref Outbox outbox)
    {
        if (_hasBegun && _pilot.Miss > 1)
        {
            outbox.Raise(new TargetUnreachable { Shortage = Shortage.DeadlinePassed, Needed = _pilot.Miss });
        }

        if (plan.EarlierPhaseCount > 0)
        {
            outbox.Raise(new PhaseBegan { Phase = index, UntilS = plan.Phase(index).UntilS });
        }

        _pilot = default;
        _watch = default;
        _phase = index;
        _repairs = 0;
        _hasBegun = true;
        _isThrifty = _hasArrivedEarly = _awaitsFix = _hasFired = _hasFeltAir = _wasTooSlow = false;
    }

    /// <summary>Decides from the present miss whether to stop, to wait for a fix, or to go on to a burn.</summary>
    private Outcome Judge(ref Mission mission, in NavigationSummary navigation, double nowS, ref Outbox outbox)
    {
        bool isLast = _phase == mission.Plan.EarlierPhaseCount, wasAwaited = _awaitsFix;
        bool isHurried = (mission.Plan.Phase(_phase).IsHurried && !_hasArrivedEarly) || _pilot.Problem.Target.Disposes;
        bool isThere = isHurried && _pilot.Miss <= (_repairs < MaxRepairs ? ComfortableMiss : 1);
        bool isSure = navigation.IsConfirmed && (wasAwaited || _pilot.Floor.DragShare > RestlessDragShare);
        _repairs += wasAwaited && !isThere ? 1 : 0;
        _awaitsFix = false;
        if (isLast && (nowS >= mission.Plan.EndS - LastLookS || (isThere && isSure)))
        {
            GuidanceWatch.SayVerdict(_pilot.Miss, ref outbox);
            return mission.Finish();
        }

        if (isThere && !isLast)
        {
            _hasArrivedEarly = true;
            _pilot = default;
            _stage = Stage.Looking;
            return Outcome.None;
        }

        if (isThere)
        {
            _awaitsFix = true;
            Wait(nowS, nowS + _pilot.PeriodS);
            return mission.Fly(default);
        }

        _stage = Stage.Deciding;
        return Outcome.None;
    }

    /// <summary>A decision that took too long is about an orbit that has moved on. The feedback law then gives the next burn.</summary>
    private Outcome Adopt(ref Mission mission, double nowS, ref Outbox outbox)
    {
        ref readonly TransferProblem problem = ref _pilot.Problem;
        double tookS = nowS - problem.Start.TimeS, mostS = MostLatencyRevolutions * _pilot.PeriodS;
        _latencyS = Min(2 * tookS, mostS);
        _wasTooSlow = tookS > mostS && !_wasTooSlow;
        bool isShort = _pilot.IsSolved && !problem.Target.Holds
            && _pilot.Solver.Search.FiringS > problem.Thruster.EnduranceS(problem.Start.MassKg);
        if (_wasTooSlow || (isShort && problem.Target.Minimize == Objective.Time))
        {
            _isThrifty |= !_wasTooSlow;
            _stage = Stage.Due;
            return Outcome.None;
        }

        _watch.Report(_pilot, mission.Plan, _phase, isShort, ref outbox);
        Wait(nowS, _pilot.NextLookS);

        // A transfer that the tank cannot finish is not begun, unless drag would spend the orbit meanwhile.
        bool holdsBack = isShort && !_hasFired && _pilot.Floor.DragShare < RestlessDragShare;
        _hasFired |= !holdsBack && _pilot.Burns.Length > 0;
        return mission.Fly(holdsBack ? default : _pilot.Burns);
    }

    private void Wait(double nowS, double untilS)
    {
        _stage = Stage.Waiting;
        _wakeS = Max(nowS + FreshS, Min(untilS + FreshS, _pilot.Problem.DeadlineS - LastLookS));
    }
}
