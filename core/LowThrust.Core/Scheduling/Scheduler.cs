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
    private readonly ThrusterHistory _history;
    private ShadowedPath<TLanes> _path;
    private ThrustWindow _window;
    private EventQueue _queue;
    private Phase _phase;
    private Status _outcome;
    private int _legs;
    private Readiness _readiness;
    private ShadowedPath<TLanes>.Bookmark _burnStart;

    /// <summary>Earlier than the start when the burn continues one from before the schedule.</summary>
    private double _firingSinceS;

    private bool _startReported;

    /// <summary>Starts a schedule that ends at <paramref name="endS"/>. Bad input shows as the status of the first call.</summary>
    public Scheduler(
        in ForceModel model, in Thruster thruster, in Accuracy accuracy, in OrbitState start, double endS,
        ThrusterHistory history = default)
    {
        _path.Path = new Rectifier<TLanes>(model, thruster, accuracy, start);
        _endS = endS;
        _history = history;
        Status status = Rectifier<TLanes>.Check(model, thruster, accuracy, start);
        _outcome = status != Status.Done || (endS >= start.TimeS && IsFinite(history.TimeS)) ? status : Status.InvalidInput;
        _phase = _outcome == Status.Done ? Phase.Beginning : Phase.Over;
    }

    private enum Phase
    {
        Beginning,
        Coasting,
        Burning,
        Over,
    }

    /// <summary>The final state once the schedule is done, or where it failed. Before that, as far as the search has flown.</summary>
    public readonly OrbitState State => _path.Path.State;

    /// <summary>No event before this time is still to come, so a burn that has started is safe until then.</summary>
    public readonly double SettledS => !_queue.IsEmpty ? _queue.FirstTimeS : _phase == Phase.Burning ? BurnSettledS : _path.TimeS;

    /// <summary>The speed gained in the burns that have ended.</summary>
    public double DeltaVKmS { readonly get; private set; }

    /// <summary>Whether the plan wanted thrust that the propellant could not give.</summary>
    public bool RanDry { readonly get; private set; }

    /// <inheritdoc cref="Propagator{TLanes}.KeptPromise"/>
    public readonly bool KeptPromise => _path.Path.KeptPromise;

    internal readonly long Arcs => _path.Path.Arcs;

    private readonly double MarginS => _path.Path.Dynamics.Model.CastsShadow ? _path.Path.Dynamics.Thruster.ShadowMarginS : 0;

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
            _window.Shift(_phase == Phase.Burning && !_startReported ? 0 : _path.KeepAxesRegular());
            Status status = ++_legs > Limits.MaxLegs ? Status.TooLong
                : _phase == Phase.Beginning ? Begin(steering)
                : _phase == Phase.Coasting ? Coast(steering)
                : Fire();
            if (status != Status.InProgress)
            {
                Finish(status);
            }

            _queue.Drain(events, ref count);
        }

        return _phase == Phase.Over && _queue.IsEmpty ? _outcome : Status.InProgress;
    }

    private Status Begin(in Steering steering)
    {
        Thruster thruster = _path.Path.Dynamics.Thruster;
        if (!steering.IsValid || (steering.Law != SteeringLaw.Coast && thruster.ThrustN + thruster.AccelerationMS2 == 0))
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
        _readiness = new Readiness(_history, thruster, nowS);
        _window.Begin(steering, State, _path.Path.Dynamics.Model.Body);
        if (State.Orbit.LongitudeRad >= _window.CloseRad || (steering.Law == SteeringLaw.Pattern && !_window.Thrust.IsOn))
        {
            _window.Advance(steering, State, _path.Path.Dynamics.Model.Body);
        }

        _path.Watch(1);
        if (_path.InShadow)
        {
            _queue.Add(ScheduleEventKind.ShadowEntry, nowS);
        }
        else if (_history.IsFiring && _window.Thrust.IsOn && State.Orbit.LongitudeRad >= _window.OpenRad && nowS < _endS)
        {
            StartBurn(sinceS: Min(_history.TimeS, nowS));
        }
        else if (steering.Law != SteeringLaw.Coast)
        {
            WaitOutRecentShadow();
        }

        return Status.InProgress;
    }

    /// <summary>The margin after an eclipse holds even if that eclipse ended just before the schedule began.</summary>
    private void WaitOutRecentShadow()
    {
        ref readonly Thruster thruster = ref _path.Path.Dynamics.Thruster;
        double lookBackS = _history.IsKnown && _path.Path.Dynamics.Model.CastsShadow ? Readiness.AfterShadowS(thruster, 0) : MarginS;
        if (lookBackS > 0 && TryFindShadow(_path.TimeS, -lookBackS, out double exitS))
        {
            _readiness.ShadowEnded(thruster, exitS);
        }
    }

    /// <summary>
    /// Coasts a copy from now, or from earlier in the burn, for a time that may be negative, and finds where it first meets shadow.
    /// </summary>
    private readonly bool TryFindShadow(double fromS, double durationS, out double edgeS)
    {
        ShadowedPath<TLanes> scout = _path;
        double sense = durationS > 0 ? 1 : -1, stopS = fromS + durationS;
        Status status = fromS == scout.TimeS || scout.TakeBack(fromS) == Status.Done ? Status.InProgress : Status.IterationLimit;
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

        if (longitudeRad >= _window.CloseRad
            || (steering.Law == SteeringLaw.Pattern && !_window.Thrust.IsOn && longitudeRad >= _window.OpenRad))
        {
            _window.Advance(steering, State, _path.Path.Dynamics.Model.Body);
            return Status.InProgress;
        }

        // Wait for the one thing that holds the next burn back; the shadow ends a leg by itself.
        bool wasDark = _path.InShadow, waitsForWindow = longitudeRad < _window.OpenRad;
        if (!wasDark && !waitsForWindow && nowS >= _readiness.ReadyS && !RanDry)
        {
            StartBurn(sinceS: nowS);
            return Status.InProgress;
        }

        double stopS = !wasDark && !waitsForWindow && !RanDry ? Min(_readiness.ReadyS, _endS) : _endS;
        Status status = _path.FlyLeg(stopS, RanDry ? double.PositiveInfinity : waitsForWindow ? _window.OpenRad : _window.CloseRad);
        if (_path.InShadow != wasDark)
        {
            NoteEdge();
        }

        return status == Status.Done ? Status.InProgress : status;
    }

    private void NoteEdge()
    {
        _queue.Add(_path.InShadow ? ScheduleEventKind.ShadowEntry : ScheduleEventKind.ShadowExit, _path.TimeS);
        if (!_path.InShadow)
        {
            _readiness.ShadowEnded(_path.Path.Dynamics.Thruster, _path.TimeS);
        }
    }

    private void Finish(Status outcome)
    {
        if (_phase == Phase.Burning)
        {
            Report(_path.TimeS);
        }
        else if (_path.InShadow)
        {
            _queue.Add(ScheduleEventKind.ShadowExit, _path.TimeS);
        }

        _phase = Phase.Over;
        _outcome = outcome;
    }
}
