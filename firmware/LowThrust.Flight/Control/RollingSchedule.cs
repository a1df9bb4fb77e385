using System.Diagnostics.CodeAnalysis;
using LowThrust.Core.Conjunctions;

namespace LowThrust.Flight;

/// <summary>Keeps the burns scheduled a little way ahead of the clock, a leg in each tick, and starts afresh when it is stale.</summary>
internal struct RollingSchedule<TLanes>
    where TLanes : struct, ILanes
{
    /// <summary>
    /// A new schedule replaces the old only once it reaches this far ahead, so that no burn ends for want of the next leg.
    /// </summary>
    private const double HandOverS = 30;

    private const int LeastRoom = 2;

    private DetourScheduler<TLanes> _scheduler;
    private Track _track;
    private ScheduleOrigin _origin;
    private BurnQueue _burns;
    private NightQueue _nights;
    private Stage _stage;
    private bool _saidTankEmpty, _saidToleranceMissed;

    private enum Stage
    {
        Idle,
        FindingOrigin,
        Drafting,
        Rolling,
        Complete,
        Failed,
    }

    /// <summary>What it rests on has changed. The old burns play until the new schedule is ready, so a burn has no gap.</summary>
    public bool IsStale { get; private set; }

    /// <summary>The burns being played come from <see cref="Origin"/>.</summary>
    public readonly bool IsCurrent => _stage is Stage.Rolling or Stage.Complete;

    public readonly bool HasFailed => _stage == Stage.Failed;

    [UnscopedRef]
    public readonly ref readonly ScheduleOrigin Origin => ref _origin;

    /// <summary>A schedule that has no burns left needs no wider margin.</summary>
    private readonly double RenewAtS => _stage is Stage.Rolling or Stage.Drafting || (_stage == Stage.Complete && _burns.Count > 0)
        ? _origin.Allowance.RenewAtS
        : double.PositiveInfinity;

    private readonly bool HasRoom => _burns.Room >= LeastRoom;

    /// <summary>For a thruster that is not firing.</summary>
    public IdleReason WhyIdle(in ThrusterControl thruster, long nowUs)
    {
        Holds holds = (_burns.Count > 0 ? _burns[0].Holds : _scheduler.Holds) | thruster.HoldsAt(nowUs);
        long nextUs = _burns.Count > 0 ? BoardTime.Later(_burns[0].StartUs, nowUs) : 0;
        return IsCurrent ? new IdleReason(holds, thruster.Holding, nextUs) : default;
    }

    public void Invalidate() => IsStale = true;

    /// <summary>The thruster has dropped these burns.</summary>
    public void Withdraw()
    {
        _stage = Stage.Idle;
        IsStale = true;
    }

    public void Restart(in Track fix)
    {
        _track = fix;
        _stage = Stage.FindingOrigin;
        IsStale = false;
    }

    /// <summary>
    /// When the schedule must next be extended. It is extended earlier if a tick comes anyway. A full queue waits for a burn to end.
    /// </summary>
    public long WakeUs(in Thruster rated, in Settings settings, in MissionTime time, in ThrusterControl thruster) => BoardTime.Sooner(
        IsFinite(RenewAtS) ? time.ToUs(RenewAtS) + 1 : BurnSequencer.Never,
        _stage is Stage.Rolling or Stage.Drafting && HasRoom
            ? time.ToUs(_scheduler.SettledS - LeadS(rated, settings) + 0.5 * settings.ScheduleHorizonS)
        : _stage == Stage.FindingOrigin && OriginDueUs(time, thruster) > time.NowUs ? OriginDueUs(time, thruster)
        : BurnSequencer.Never);

    /// <summary>Does one tick's work, if there is any, and hands the burns to the thruster.</summary>
    public Outcome Step(
        in Mission mission, in Belief belief, in Settings settings, in ThrustLog log, ref ThrusterControl thruster, ref Outbox outbox)
    {
        ref readonly MissionTime time = ref belief.Time;
        ref readonly Thruster rated = ref mission.Plan.Thruster;
        if (_stage == Stage.FindingOrigin)
        {
            return time.NowUs < OriginDueUs(time, thruster)
                ? Outcome.None
                : FindOrigin(mission, belief, log, thruster.History(time), ref outbox);
        }

        if (time.NowS >= RenewAtS)
        {
            return Outcome.Worked | Outcome.PathChanged;
        }

        _burns.DropUntil(time.NowUs);
        _nights.DropUntil(time.NowUs);
        if (_stage is not (Stage.Drafting or Stage.Rolling) || !HasRoom || _scheduler.SettledS >= time.NowS + LeadS(rated, settings))
        {
            return Outcome.None;
        }

        Status status = Extend(mission, time, ref outbox, out long shadowUs);
        if (status is not (Status.Done or Status.InProgress))
        {
            return Fail(status, ref outbox);
        }

        // The sequencer would skip a burn that looks too short because its later pieces or eclipses are still to be reported.
        bool isFiring = thruster.Phase == ThrusterPhase.Firing;
        bool isWhole = !_burns.EndsInStub(BoardTime.Microseconds(belief.Thruster.MinBurnS), isFiring ? time.NowUs : long.MinValue);
        if (status == Status.Done || !HasRoom || (isWhole && _scheduler.SettledS >= Readiness.FromColdS(rated, time.NowS) + HandOverS))
        {
            _stage = status == Status.Done ? Stage.Complete : Stage.Rolling;
            thruster.Load(_burns, time.NowUs);
            thruster.Foresee(_nights);
        }

        // A new fix can bring the shadow inside the minimum length of the burn in progress. The shadow wins.
        bool firesIntoShadow = !rated.Power.FiresInShadow
            && shadowUs != BurnSequencer.Never && shadowUs + BurnSequencer.LateStartUs < thruster.HeldOnUntilUs;
        return Outcome.Worked | Outcome.Unsafe.If(firesIntoShadow);
    }

    /// <summary>A burn must be known from its turn and its warm-up to its minimum length before it can begin.</summary>
    private static double LeadS(in Thruster rated, in Settings settings) =>
        Readiness.FromColdS(rated, settings.ScheduleHorizonS) + Readiness.TurnS(rated, Pi) + rated.MinBurnS;

    private readonly long OriginDueUs(in MissionTime time, in ThrusterControl thruster) =>
        BoardTime.Later(thruster.LightingUntilUs, _track.State.TimeS > time.NowS ? time.ToUs(_track.State.TimeS) + 1 : time.NowUs);

    private Outcome FindOrigin(
        in Mission mission, in Belief belief, in ThrustLog log, in ThrusterHistory history, ref Outbox outbox)
    {
        ref readonly FlightPlan plan = ref mission.Plan;
        double nowS = belief.Time.NowS;
        Status status = _track.IsBehind(nowS) ? _track.Advance<TLanes>(belief, plan.Accuracy, log, nowS) : Status.Done;
        if (status != Status.Done || _track.IsBehind(nowS))
        {
            return status == Status.Done ? Outcome.Worked : Fail(status, ref outbox);
        }

        _origin = new ScheduleOrigin(new OrbitState(nowS, _track.State.Orbit, belief.MassKg), history, new ShadowAllowance(belief));
        double steeringEndS = mission.SteeringEndFromS(nowS);
        double wantedEndS = mission.HasDetourAt(nowS) ? Max(steeringEndS, mission.Detour.UntilS) : steeringEndS;

        // Ending the schedule where the fix expires lets the last burn keep to the thruster's limits.
        double endS = Max(nowS, Min(wantedEndS, belief.FixExpiryS));
        Belief wary = _origin.Allowance.Widen(belief);
        _scheduler = new DetourScheduler<TLanes>(wary.Forces, wary.Thruster, plan.Accuracy, _origin.State, endS, history, steeringEndS);
        _burns = default;
        _nights = new NightQueue { PeriodS = _origin.State.Orbit.PeriodS(wary.Forces.Body.MuKm3S2) };
        _stage = Stage.Drafting;
        return Outcome.Worked;
    }

    /// <summary>Schedules one more leg, and gives the first entry into shadow on it.</summary>
    private Status Extend(in Mission mission, in MissionTime time, ref Outbox outbox, out long shadowUs)
    {
        Span<ScheduleEvent> events = stackalloc ScheduleEvent[BurnSequencer.Capacity];
        Status status = _scheduler.Next(
            mission.Plan.Steering, mission.Detour, events.Slice(0, _burns.Room), out int count, maxLegs: 1);
        shadowUs = BurnSequencer.Never;
        for (int index = 0; index < count; index++)
        {
            ref readonly ScheduleEvent next = ref events[index];
            if (next.Kind == ScheduleEventKind.BurnStart)
            {
                _burns.Open(time.ToUs(next.TimeS), next.Thrust, _scheduler.HoldsBeforeBurn);
            }
            else if (next.Kind == ScheduleEventKind.BurnEnd)
            {
                _burns.Close(time.ToUs(next.TimeS));
            }
            else if (next.Kind == ScheduleEventKind.ShadowEntry)
            {
                shadowUs = BoardTime.Sooner(shadowUs, time.ToUs(next.TimeS));
                _nights.Enter(time.ToUs(next.TimeS));
            }
            else if (next.Kind == ScheduleEventKind.ShadowExit)
            {
                _nights.Exit(time.ToUs(next.TimeS));
            }
            else if (next.Kind == ScheduleEventKind.RanDry && !_saidTankEmpty)
            {
                _saidTankEmpty = true;
                outbox.Raise(new TankEmpty { AtS = next.TimeS });
            }
        }

        _burns.Settle(time.ToUs(_scheduler.SettledS), isPartial: status == Status.InProgress);
        _nights.Settle(_burns.SettledUs);
        if (!_scheduler.KeptPromise && !_saidToleranceMissed)
        {
            _saidToleranceMissed = true;
            outbox.Raise(default(ToleranceMissed));
        }

        return status;
    }

    private Outcome Fail(Status status, ref Outbox outbox)
    {
        _stage = Stage.Failed;
        outbox.Raise(new ScheduleFailed { Status = status });
        return Outcome.Worked | Outcome.Unsafe;
    }
}
