using System.Runtime.CompilerServices;

namespace LowThrust.Core;

/// <summary>
/// Turns a steering plan into burns, cut by eclipses and held to the thruster's limits, a few events at a time and in constant memory.
/// Thrust moves the eclipses that cut it, so each burn is flown on trial until something ends it, and then taken back by the margin,
/// or altogether if it came out too short.
/// </summary>
/// <typeparam name="TLanes"><see cref="ScalarLanes"/>, or vector lanes on a host.</typeparam>
public partial struct Scheduler<TLanes>
    where TLanes : struct, ILanes
{
    private readonly double _endS;
    private readonly bool _knowsHistory;
    private ShadowedPath<TLanes> _path;
    private ThrustWindow _window;
    private EventQueue _queue;
    private Phase _phase;
    private Status _outcome;
    private int _legs;
    private Readiness _readiness;
    private Trial _burn;

    /// <summary>No burn is tried before this, because an earlier trial was cut here.</summary>
    private double _retryS;

    /// <summary>A burn reaches the start or the end of the schedule, and may go on across it.</summary>
    private bool _continues;

    /// <summary>Starts a schedule that ends at <paramref name="endS"/>. Bad input shows as the status of the first call.</summary>
    public Scheduler(
        in ForceModel model, in Thruster thruster, in Accuracy accuracy, in OrbitState start, double endS,
        ThrusterHistory history = default)
    {
        _path.Path = new Rectifier<TLanes>(model, thruster, accuracy, start);
        _endS = endS;
        _knowsHistory = history.IsKnown;
        _readiness = new Readiness(history, thruster, start.TimeS);
        _continues = history.IsFiring;
        _burn.SinceS = Min(history.TimeS, start.TimeS);
        _retryS = start.TimeS;
        Status status = Rectifier<TLanes>.Check(model, thruster, accuracy, start);
        _outcome = status != Status.Done || (endS >= start.TimeS && IsFinite(history.TimeS)) ? status : Status.InvalidInput;
        _phase = _outcome == Status.Done ? Phase.Beginning : Phase.Over;
    }

    private enum Phase
    {
        Beginning,
        Coasting,
        Burning,
        Ending,
        Over,
    }

    /// <summary>The final state once the schedule is done, or where it failed. Before that, as far as the search has flown.</summary>
    public readonly OrbitState State => _path.Path.State;

    /// <summary>No event before this time is still to come, so a burn that has started is safe until then.</summary>
    public readonly double SettledS => !_queue.IsEmpty ? _queue.FirstTimeS : IsBurning ? _burn.SettledS : _path.TimeS;

    /// <summary>The speed gained in the burns that have ended.</summary>
    public double DeltaVKmS { readonly get; private set; }

    /// <summary>Whether the plan wanted thrust that the propellant could not give.</summary>
    public bool RanDry { readonly get; private set; }

    /// <inheritdoc cref="Propagator{TLanes}.KeptPromise"/>
    public readonly bool KeptPromise => _path.Path.KeptPromise;

    internal readonly long Arcs => _path.Path.Arcs;

    /// <summary>Once the schedule is done: what the next one starts from.</summary>
    internal readonly ThrusterHistory History => new(_continues, _continues ? _burn.SinceS : _readiness.ReadyS, _readiness.Usage);

    /// <summary>Since the last burn that was kept.</summary>
    internal Holds Holds { readonly get; private set; }

    /// <summary>Between the last two burns that were kept.</summary>
    internal Holds HoldsBeforeBurn { readonly get; private set; }

    private readonly bool IsBurning => _phase is Phase.Burning or Phase.Ending;

    private readonly bool FiresInShadow => _path.Path.Dynamics.Thruster.Power.FiresInShadow;

    private readonly bool AvoidsShadow => _path.Path.Dynamics.Model.CastsShadow && !FiresInShadow;

    private readonly bool IsBlocked => _path.InShadow && !FiresInShadow;

    private readonly double MarginS => AvoidsShadow ? _path.Path.Dynamics.Thruster.ShadowMarginS : 0;

    /// <summary>Writes the next events. How the work is split over calls changes no bit of them.</summary>
    /// <param name="steering">The same plan in every call.</param>
    /// <param name="events">Room for at least one event.</param>
    /// <param name="count">How many were written.</param>
    /// <param name="maxLegs">Bounds the work of this call. A leg is about one revolution, or a few arcs, at most.</param>
    /// <returns>InProgress while there is more to come; then Done, or why the schedule ended early.</returns>
    public Status Next(in Steering steering, Span<ScheduleEvent> events, out int count, int maxLegs = int.MaxValue)
    {
        count = 0;
        if (events.Length == 0 || maxLegs < 1)
        {
            return Status.InvalidInput;
        }

        _queue.Drain(events, ref count);
        for (int legs = 0; legs < maxLegs && _phase != Phase.Over && count < events.Length; legs++)
        {
            // A burn on trial may yet be dropped, and its bookmark is in the present axes.
            _window.Shift(_phase == Phase.Burning && !_burn.IsReported ? 0 : _path.KeepAxesRegular());
            Status status = ++_legs > Limits.MaxLegs ? Status.TooLong
                : _phase == Phase.Beginning ? Begin(steering)
                : _phase == Phase.Coasting ? Coast(steering)
                : _phase == Phase.Burning ? Fire(steering)
                : EndBurn(steering);
            if (status != Status.InProgress)
            {
                Finish(steering, status);
            }

            _queue.Drain(events, ref count);
        }

        return _phase == Phase.Over && _queue.IsEmpty ? _outcome : Status.InProgress;
    }

    private Status Begin(in Steering steering)
    {
        ref readonly Thruster thruster = ref _path.Path.Dynamics.Thruster;
        bool wantsThrust = steering.Law == Steering.ListLaw ? steering.List.Length > 0 : steering.Law != SteeringLaw.Coast;
        if (!steering.IsValid || (wantsThrust && thruster.ThrustN + thruster.AccelerationMS2 == 0))
        {
            return Status.InvalidInput;
        }

        Status reach = _path.Path.CheckReach(_endS);
        if (reach != Status.Done)
        {
            return reach;
        }

        double nowS = _path.TimeS;
        _phase = Phase.Coasting;
        _path.Path.PrepareToFlyUntil(_endS);
        _window.Begin(steering, State, _path.Path.Dynamics.Model.Body);
        if (State.Orbit.LongitudeRad >= _window.CloseRad || (steering.Law == SteeringLaw.Pattern && !_window.Thrust.IsOn))
        {
            _window.Advance(steering, State, _path.Path.Dynamics.Model.Body);
        }

        _path.Watch(1);
        _readiness.LightChanged(thruster, nowS, _path.InShadow);
        if (_path.InShadow)
        {
            _queue.Add(ScheduleEventKind.ShadowEntry, nowS);
        }

        if (_continues && nowS < _endS && CanContinue())
        {
            StartBurn(steering, _burn.SinceS);
        }

        if (_phase == Phase.Coasting && nowS < _endS)
        {
            EndEarlierBurn();
        }

        if (_phase == Phase.Coasting && wantsThrust && !_path.InShadow)
        {
            WaitOutRecentShadow(steering);
        }

        return Status.InProgress;
    }

    private readonly bool CanContinue()
    {
        return !IsBlocked && _window.Thrust.IsOn
            && State.Orbit.LongitudeRad >= _window.OpenRad && _path.TimeS >= _window.OpenS - Readiness.RoundingS
            && IsFinite(Attitude.StepS(_path.Path.Dynamics.Thruster, _readiness.Usage.Attitude.Thrust, _window.Thrust));
    }

    /// <summary>The margin after an eclipse holds even if that eclipse ended just before the schedule began.</summary>
    private void WaitOutRecentShadow(in Steering steering)
    {
        ref readonly Thruster thruster = ref _path.Path.Dynamics.Thruster;
        double lookBackS = _knowsHistory && AvoidsShadow ? Readiness.AfterShadowS(thruster, 0) : MarginS;
        if (lookBackS > 0 && TryFindShadow(steering, _path.TimeS, -lookBackS, out double exitS))
        {
            _readiness.ShadowEnded(thruster, exitS);
        }
    }

    /// <summary>
    /// Coasts a copy from now, or from earlier in the burn, for a time that may be negative, and finds where it first meets shadow.
    /// </summary>
    private readonly bool TryFindShadow(in Steering steering, double fromS, double durationS, out double edgeS)
    {
        edgeS = _path.TimeS;
        return !(fromS == _path.TimeS && _path.IsClearFor(Math.Abs(durationS))) && Scout(steering, fromS, durationS, out edgeS);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private readonly bool Scout(in Steering steering, double fromS, double durationS, out double edgeS)
    {
        ShadowedPath<TLanes> scout = _path;
        double sense = durationS > 0 ? 1 : -1, stopS = fromS + durationS;
        Status status = TakeBack(ref scout, steering, fromS) == Status.Done ? Status.InProgress : Status.IterationLimit;
        scout.Path.Dynamics.Thrust = Thrust.Coast;
        scout.Watch(sense);
        for (int legs = 0; legs < Limits.MaxLegs && status == Status.InProgress && !scout.InShadow; legs++)
        {
            status = scout.FlyLeg(stopS, sense * double.PositiveInfinity);
        }

        edgeS = scout.TimeS;
        return scout.InShadow;
    }

    private Status Coast(in Steering steering)
    {
        double nowS = _path.TimeS, longitudeRad = State.Orbit.LongitudeRad;
        if (nowS >= _endS)
        {
            return Status.Done;
        }

        if (longitudeRad >= _window.CloseRad || nowS >= _window.CloseS
            || (steering.Law == SteeringLaw.Pattern && !_window.Thrust.IsOn && longitudeRad >= _window.OpenRad))
        {
            _window.Advance(steering, State, _path.Path.Dynamics.Model.Body);
            return Status.InProgress;
        }

        // Wait for the one thing that holds the next burn back; the shadow ends a leg by itself.
        bool wasDark = _path.InShadow, waitsForWindow = longitudeRad < _window.OpenRad;
        double readyS = IsBlocked || waitsForWindow || RanDry ? double.PositiveInfinity : NextStartS(steering);
        if (nowS >= readyS)
        {
            StartBurn(steering, sinceS: nowS);
            return Status.InProgress;
        }

        double stopS = Min(_endS, IsBlocked || RanDry ? _endS : Min(readyS, _window.CloseS));
        bool stopsAtOpening = waitsForWindow && !(IsBlocked && _window.Thrust.IsOn);
        Status status = _path.FlyLeg(stopS, RanDry ? double.PositiveInfinity : stopsAtOpening ? _window.OpenRad : _window.CloseRad);
        bool wasWanted = !stopsAtOpening && State.Orbit.LongitudeRad > _window.OpenRad && _path.TimeS > _window.OpenS;
        Holds |= !wasWanted ? Holds.None : RanDry ? Holds.EmptyTank : wasDark && !FiresInShadow ? Holds.Shadow : Holds.None;
        if (_path.InShadow != wasDark)
        {
            NoteEdge();
        }

        return status == Status.Done ? Status.InProgress : status;
    }

    /// <summary>Now, or a later time at which to ask again.</summary>
    private double NextStartS(in Steering steering)
    {
        ref readonly Dynamics dynamics = ref _path.Path.Dynamics;
        ref readonly Thruster thruster = ref dynamics.Thruster;
        double nowS = _path.TimeS;
        if (nowS < _window.OpenS)
        {
            return _window.OpenS;
        }

        double wantedS = thruster.HasDutyLimit || thruster.Power.HasBattery ? _window.WantedS(steering, State.Orbit, dynamics) : 0;
        double readyS = Max(_retryS, Noted(_readiness.ReadyS, Holds.Rest));
        readyS = Max(readyS, Noted(_readiness.Usage.Attitude.SettledS(thruster, _window.Thrust), Holds.Turn));
        readyS = Max(readyS, Noted(_readiness.CooledS(thruster, wantedS), Holds.Duty));
        if (readyS > nowS + (nowS == _window.OpenS ? Readiness.RoundingS : 0))
        {
            return readyS;
        }

        // A piece that has begun late may have too little left for the turn into the next.
        if (steering.Law == Steering.ListLaw && BurnPieces.Joins(steering.List, _window.Index + 1, thruster)
            && _window.CloseS - nowS < BurnPieces.TurnS(steering.List, _window.Index + 1, thruster) - Readiness.RoundingS)
        {
            return _window.CloseS;
        }

        double chargedS = thruster.Power.HasBattery
            ? Readiness.ChargedS(thruster, _readiness.Usage.Battery, new NextNight(dynamics, State), nowS, wantedS)
            : nowS;
        bool isCharged = Noted(chargedS, Holds.Battery) <= nowS + Readiness.RoundingS;
        return isCharged ? nowS : Max(chargedS + LeastBurnS, nowS + Readiness.LeastCoastS);
    }

    private double Noted(double readyS, Holds reason)
    {
        Holds |= readyS > _path.TimeS + Readiness.RoundingS ? reason : Holds.None;
        return readyS;
    }

    private void NoteEdge()
    {
        _queue.Add(_path.InShadow ? ScheduleEventKind.ShadowEntry : ScheduleEventKind.ShadowExit, _path.TimeS);
        _readiness.LightChanged(_path.Path.Dynamics.Thruster, _path.TimeS, _path.InShadow);
        if (!_path.InShadow)
        {
            _readiness.ShadowEnded(_path.Path.Dynamics.Thruster, _path.TimeS);
        }
    }

    private void Finish(in Steering steering, Status outcome)
    {
        bool reportedShadow = !IsBurning ? _path.InShadow : _burn.IsReported ? _burn.Battery.IsDark : _burn.Start.InShadow;
        if (IsBurning)
        {
            BreakOff(steering);
        }

        if (reportedShadow)
        {
            _queue.Add(ScheduleEventKind.ShadowExit, _path.TimeS);
        }

        _phase = Phase.Over;
        _outcome = outcome;
    }
}
