using LowThrust.Flight;
using LowThrust.Ground;

namespace LowThrust.Hil;

/// <summary>Something that the board reported, with the plant's time.</summary>
internal readonly record struct Reported<T>(double TimeS, T Data);

/// <summary>What the board said of itself. A verdict may judge it against the truth, but never takes it for the truth.</summary>
internal sealed class BoardWord
{
    private readonly List<Reported<FlightEvent>> events = [];
    private readonly List<Reported<object>> reports = [];
    private readonly Dictionary<EventId, Packet> firstOfKind = [];

    public IReadOnlyList<Reported<FlightEvent>> Events => events;

    public Flight.Timing? Timing { get; private set; }

    public double? ArrivalS { get; private set; }

    /// <summary>Its last estimate of the thrust, as a share of the rating.</summary>
    public double? ThrustScale => Of<FixAccepted>().Select(fix => (double?)fix.Data.ThrustScale).LastOrDefault();

    /// <summary>From the board's prediction to each fix that it accepted. A first fix has no prediction.</summary>
    public IEnumerable<Reported<double>> PredictionErrorsM =>
        Of<FixAccepted>().Where(fix => fix.Data.HadPrediction).Select(fix => new Reported<double>(fix.TimeS, 1e3 * fix.Data.ResidualKm));

    public IEnumerable<Reported<Core.Status>> ScheduleFailures =>
        Of<ScheduleFailed>().Select(failure => new Reported<Core.Status>(failure.TimeS, failure.Data.Status));

    public double? WorstPredictionErrorM => PredictionErrorsM.Max(error => (double?)error.Data);

    public IEnumerable<KeyValuePair<string, int>> EventCounts =>
        events.OrderBy(reported => reported.Data.Id).CountBy(reported => Spelling.Of(reported.Data.Id));

    /// <summary>The kinds of event that mean that the flight was not as asked, in words.</summary>
    public IEnumerable<string> Concerns => events
        .Where(reported => reported.Data.Id is >= EventId.ClockJumped or EventId.FixRejected or EventId.TankEmpty or EventId.ToleranceMissed
            or EventId.AvoidanceInsufficient or EventId.AvoidanceFailed or EventId.AvoidanceDisturbed
            or EventId.FixExpired or EventId.ParameterConflict or EventId.LeavingBox or EventId.ReserveReached or EventId.FloorReached)
        .GroupBy(reported => reported.Data.Id)
        .Select(kind => $"the board reported {Spelling.Of(kind.Key)}, first at {kind.First().TimeS:F0} s. "
            + (kind.Key == EventId.FixRejected
                ? $"It rejected {kind.Count()}, and coasts while in doubt. Check that [forces] and [thruster] come near the truth."
                : $"docs/link.md explains it: {firstOfKind[kind.Key].Arguments}."));

    /// <summary>The first reason that it gave for not firing, in words.</summary>
    public string? WhyCoasting => firstOfKind.GetValueOrDefault(EventId.Coasting)?.Arguments;

    public IEnumerable<Reported<FlightEvent>> Of(EventId id) => events.Where(reported => reported.Data.Id == id);

    public IEnumerable<Reported<T>> Of<T>()
        where T : struct, IEvent => Of(default(T).Id).Select(reported => new Reported<T>(reported.TimeS, (T)reported.Data.Typed()!));

    /// <summary>Every report of one layout, other than events, the ends of steps and the answers to commands.</summary>
    public IEnumerable<Reported<T>> All<T>() =>
        reports.Where(report => report.Data is T).Select(report => new Reported<T>(report.TimeS, (T)report.Data));

    public void Hear(Packet packet, double nowS)
    {
        if (packet.Data is { } data and not (StepDone or Verification or FlightEvent))
        {
            reports.Add(new(nowS, data));
        }

        switch (packet.Data)
        {
            case FlightEvent happened:
                events.Add(new(nowS, happened));
                firstOfKind.TryAdd(happened.Id, packet);
                ArrivalS ??= happened.Id == EventId.Arrived ? nowS : null;
                break;
            case Flight.Timing timing:
                Timing = timing;
                break;
        }
    }
}
