namespace LowThrust.Core.Conjunctions;

/// <summary>Flies a plan and a detour to the encounter under the full model, then finds the closest approach again.</summary>
internal struct TrialFlight<TLanes>
    where TLanes : struct, ILanes
{
    public const int MaxEventsPerStep = 8;

    private const int MaxMoves = 12;

    /// <summary>The projection on the plane removes what is left.</summary>
    private const double CloseEnoughS = 1e-3;

    /// <summary>The spacecraft at the notice's time of closest approach.</summary>
    public OrbitState AtTca;

    private DetourScheduler<TLanes> _scheduler;
    private OrbitState _own, _other;
    private int _moves;

    public readonly double ClosestS => _own.TimeS;

    public double ReadyS => _scheduler.ReadyS;

    public double DeltaVKmS => _scheduler.DeltaVKmS;

    public void Begin(in AvoidanceRequest request) => _scheduler = new DetourScheduler<TLanes>(
        request.Forces, request.Thruster, AvoidanceRequest.AccuracyFor(request.Forces), request.Start, request.Notice.TcaS,
        request.History, request.PlanEndS);

    /// <summary>One leg.</summary>
    public Status Fly(in Steering plan, in Detour detour, Span<ScheduleEvent> events, out int count)
    {
        Status status = _scheduler.Next(plan, detour, events, out count, maxLegs: 1);
        AtTca = _scheduler.State;
        return status;
    }

    /// <summary>After the flight: puts both objects at the notice's time.</summary>
    public void Meet(in OrbitState otherAtTca)
    {
        _own = AtTca;
        _other = otherAtTca;
        _moves = 0;
    }

    /// <summary>
    /// One step of Newton's method on the range rate. A slow encounter may have no minimum nearby, and the bound ends that.
    /// </summary>
    public Status Approach(in AvoidanceRequest request)
    {
        double waitS = Conjunction(request).TimeToClosestS, longestS = _own.Orbit.PeriodS(request.MuKm3S2) / (4 * MaxMoves);
        if (!(Math.Abs(waitS) > CloseEnoughS) || _moves++ == MaxMoves)
        {
            return Status.Done;
        }

        double timeS = _own.TimeS + Clamp(waitS, -longestS, longestS);
        Status status = Coast.To<TLanes>(request.Forces, ref _own, timeS);
        status = status == Status.Done ? Coast.To<TLanes>(request.Forces, ref _other, timeS) : status;
        return status == Status.Done ? Status.InProgress : status;
    }

    public readonly EncounterPlane Plane(in AvoidanceRequest request) =>
        new(Conjunction(request), request.PathErrorRtnKm, request.BerthSigmas);

    /// <summary>Each covariance stays on its own object's axes, and so turns with them.</summary>
    public readonly Conjunction Conjunction(in AvoidanceRequest request) =>
        request.Notice.Between(_own.Orbit.ToCartesian(request.MuKm3S2), _other.Orbit.ToCartesian(request.MuKm3S2));
}
