using LowThrust.Core.Conjunctions;
using LowThrust.Core.Navigation;

namespace LowThrust.Flight;

/// <summary>
/// Publishes the path ahead, for screening against other objects. A scheduler of its own finds the burns that the mission would fly, and a
/// copy of the filter flies them. Each tick does one step of either, or sends one point.
/// </summary>
internal struct PathPublisher<TLanes>
    where TLanes : struct, ILanes
{
    /// <summary>Over a month at the default step. A longer path gets a longer step.</summary>
    private const int MostPoints = 50_000;

    private const int EventsPerLeg = 4;

    private DetourScheduler<TLanes> _scheduler;
    private OrbitFilter _filter;
    private ThrustLog _burns;
    private ThrustForecast _forecast;
    private Stage _stage;
    private double _startS, _stepS, _settledS;
    private int _index, _count;
    private bool _hasPublished;

    private enum Stage
    {
        Idle,
        Requested,
        CatchingUp,
        Predicting,
    }

    public readonly bool IsInProgress => _stage is Stage.CatchingUp or Stage.Predicting;

    private readonly double PointS => _startS + _index * _stepS;

    /// <summary>A path in progress is finished first, and serves the request.</summary>
    public void Request() => _stage = _stage == Stage.Idle ? Stage.Requested : _stage;

    /// <summary>The plan or the time on which the path rests is gone.</summary>
    public void Cancel(ref Outbox outbox)
    {
        if (_stage != Stage.Idle)
        {
            outbox.Raise(new PathCutShort { Points = _stage == Stage.Requested ? 0 : _index });
        }

        _stage = Stage.Idle;
        _hasPublished = false;
    }

    /// <summary>When the next path is due. A time that has passed means that there is work to do.</summary>
    public readonly double DueS(in Settings settings) =>
        _stage != Stage.Idle ? double.MinValue
        : settings.PathPeriodS == 0 ? double.MaxValue
        : _hasPublished ? _startS + settings.PathPeriodS : double.MinValue;

    /// <summary>Starts a path that is due.</summary>
    public void Begin(in OrbitFilter estimate, in ThrustLog flown, in ThrustForecast forecast, double nowS, in Settings settings)
    {
        _filter = estimate;
        _burns = flown;
        _forecast = forecast;
        _startS = _settledS = Max(nowS, estimate.State.TimeS);
        _stepS = Max(settings.PathStepS, settings.PathSpanS / MostPoints);
        _count = 1 + (int)Ceiling(settings.PathSpanS / _stepS);
        _index = 0;
        _hasPublished = true;
        _stage = Stage.CatchingUp;
    }

    /// <summary>Does one tick's work on the path in progress.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Step(in Mission mission, in Belief belief, in ThrusterHistory history, ref Outbox outbox)
    {
        Status status = Status.Done;
        if (_filter.State.TimeS < Min(PointS, _settledS))
        {
            status = Fly(Navigator<TLanes>.ModelOf(mission.Plan));
        }
        else if (_stage == Stage.CatchingUp)
        {
            StartSchedule(mission, new ShadowAllowance(belief).Widen(belief), history);
        }
        else if (_filter.State.TimeS < PointS)
        {
            status = Extend(mission);
        }
        else
        {
            Send(belief, ref outbox);
        }

        if (status is not (Status.Done or Status.InProgress))
        {
            outbox.Raise(new PathCutShort { Status = status, Points = _index });
            _stage = Stage.Idle;
        }
    }

    private Status Fly(in NavigationModel model)
    {
        double fromS = _filter.State.TimeS;
        Thrust thrust = _burns.At(fromS, out double changeS);
        Status status = _filter.Advance<TLanes>(model, thrust, Min(changeS, Min(PointS, _settledS)));
        _burns.ForgetBefore(_filter.State.TimeS);
        if (status == Status.Done)
        {
            _forecast.Apply(ref _filter, model, fromS);
        }

        return status;
    }

    private void StartSchedule(in Mission mission, in Belief belief, in ThrusterHistory history)
    {
        double steeringEndS = mission.SteeringEndFromS(_startS), endS = _startS + (_count - 1) * _stepS;
        OrbitState start = _filter.State with { MassKg = belief.MassKg };
        _scheduler = new DetourScheduler<TLanes>(belief.Forces, belief.Thruster, mission.Plan.Accuracy, start, endS, history, steeringEndS);
        _burns = default;
        _stage = Stage.Predicting;
    }

    private Status Extend(in Mission mission)
    {
        Span<ScheduleEvent> events = stackalloc ScheduleEvent[EventsPerLeg];
        Status status = _scheduler.Next(mission.Plan.Steering, mission.Detour, events, out int count, maxLegs: 1);
        for (int index = 0; index < count; index++)
        {
            ref readonly ScheduleEvent next = ref events[index];
            if (next.Kind is ScheduleEventKind.BurnStart or ScheduleEventKind.BurnEnd)
            {
                _burns.Record(next.TimeS, next.Kind == ScheduleEventKind.BurnStart ? next.Thrust : Thrust.Coast);
            }
        }

        _settledS = status == Status.Done ? double.MaxValue : _scheduler.SettledS;
        return status;
    }

    private void Send(in Belief belief, ref Outbox outbox)
    {
        ref readonly Body body = ref belief.Forces.Body;
        CartesianState state = _filter.Whereabouts(body).Orbit.ToCartesian(body.MuKm3S2);
        var point = new PathPoint
        {
            Index = _index,
            Count = _count,
            Body = body.Name,
            TimeUs = belief.Time.ToUs(PointS),
            PositionKm = state.PositionKm,
            VelocityKmS = state.VelocityKmS,
        };
        Span<double> covariance = stackalloc double[OrbitFilter.CartesianTerms];
        _filter.GetCartesianCovariance(body, covariance);
        point.SetCovariance(covariance);
        outbox.Send(ReportId.PathPoint, point);
        _stage = ++_index < _count ? _stage : Stage.Idle;
    }
}
