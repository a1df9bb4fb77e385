using LowThrust.Core.Conjunctions;
using LowThrust.Core.Navigation;

namespace LowThrust.Flight;

/// <summary>
/// A state carried through the thrust really flown, and never corrected by a fix. A conjunction that is given relative to the planned path
/// is judged again from here: this track leaves the path first predicted only as far as the thrust has, while a fix would also bring in
/// the prediction's own error, which can be many times the miss.
/// </summary>
internal struct DeadReckoning
{
    /// <summary>The track is moved on within a few ticks of each change of thrust, so no more changes are waiting at a reset.</summary>
    private const int StoredChanges = 3;

    private OrbitState _state;
    private ThrustLog _log;

    public readonly OrbitState State => _state;

    /// <summary>The estimate when the track began. A later one would move the path without the spacecraft having moved.</summary>
    public double ThrustScale { get; private set; }

    /// <summary>The latest change of thrust.</summary>
    public readonly double ChangedS => _log.Count > 0 ? _log.TimeOfS(_log.Count - 1) : _state.TimeS;

    public void Start(in OrbitState state, double thrustScale)
    {
        _state = state;
        _log.ForgetBefore(state.TimeS);
        ThrustScale = thrustScale;
    }

    /// <summary>Notes the thrust in force, and since when. True if that is a change.</summary>
    public bool Follow(in Thrust thrust, double sinceS)
    {
        bool changes = !ThrustLog.AreSame(thrust, _log.Latest);
        if (changes)
        {
            _log.Record(Max(sinceS, ChangedS), thrust);
        }

        return changes;
    }

    /// <summary>One tick's work toward a time.</summary>
    public Status Advance<TLanes>(in FlightPlan plan, double toS)
        where TLanes : struct, ILanes
    {
        Thrust thrust = _log.At(_state.TimeS, out double changeS);
        double endS = Min(Min(toS, changeS), _state.TimeS + _state.Orbit.PeriodS(plan.Forces.Body.MuKm3S2));
        Accuracy accuracy = AvoidanceRequest.AccuracyFor(plan.Forces);
        Status status = FlownPath.Leg<TLanes>(ref _state, plan.Forces, plan.Thruster.Scaled(ThrustScale), accuracy, thrust, endS);
        _log.ForgetBefore(_state.TimeS);
        return status;
    }

    public void Transfer(ref Wire wire)
    {
        wire.Field(ref _state);
        ThrustScale = wire.F64(ThrustScale);

        int count = wire.Count(Math.Min(_log.Count, StoredChanges), StoredChanges), first = _log.Count - count;
        for (int index = 0; index < count; index++)
        {
            double timeS = wire.F64(wire.IsReading ? 0 : _log.TimeOfS(first + index));
            Thrust thrust = _log.At(timeS, out _);
            wire.Field(ref thrust);
            if (wire.IsReading)
            {
                _log.Record(timeS, thrust);
            }
        }
    }
}
