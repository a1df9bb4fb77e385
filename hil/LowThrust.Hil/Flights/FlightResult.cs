using LowThrust.Core;
using LowThrust.Ground;
using LowThrust.Reference;

namespace LowThrust.Hil;

internal enum FlightEnd
{
    /// <summary>The scenario's end, or the arrival of a least-time transfer.</summary>
    Done,
    Impact,
    Escape,

    /// <summary>The board stopped answering, or would not let time pass.</summary>
    Hang,

    /// <summary>The board would not take the plan.</summary>
    PlanRefused,
}

/// <summary>A flight as the plant saw it, and apart from that what the board said.</summary>
internal sealed record FlightResult(FlightSetup Setup, FlightEnd End, Plant Plant, FaultTimeline Faults, BoardWord Board)
{
    public required string TelemetrySha256 { get; init; }

    /// <summary>Null in lockstep.</summary>
    public JitterSummary? Jitter { get; init; }

    /// <summary>How far the rig itself may be wrong about the time of an edge.</summary>
    public double TimingSlackS { get; init; } = 1e-5;

    /// <summary>Commands that the board refused.</summary>
    public IReadOnlyList<string> Refusals { get; init; } = [];

    public Scenario Scenario => Setup.Scenario;

    public OrbitState Final => Plant.Orbit.ToOrbitState();

    public IReadOnlyList<Burn> Burns =>
        [.. Plant.Burns.Select(burn => new Burn(burn.StartS, burn.EndS, new Thrust((ThrustFrame)burn.Frame, burn.Direction.ToCore())))];

    public IReadOnlyList<Interval> Eclipses => [.. Plant.Orbit.Eclipses.Select(eclipse => new Interval(eclipse.StartS, eclipse.EndS))];

    public double ThrustS => Plant.Burns.Sum(burn => burn.EndS - burn.StartS);

    /// <summary>The phases that the flight reached, each cut at its end.</summary>
    public IEnumerable<(Target Target, Interval Span)> Phases => Scenario.AllPhases
        .Select((phase, index) => (phase.Target, Span: new Interval(
            index == 0 ? 0 : Scenario.AllPhases[index - 1].UntilS, Math.Min(phase.UntilS, Plant.NowS))))
        .Where(phase => phase.Span.StartS <= Plant.NowS);

    public IReadOnlyList<HoldRecord> Holds => field ??= HoldRecord.Of(this);

    public ReferenceState TruthAt(double timeS) => new TruePath(this).At(timeS);

    /// <summary>The truth in the shape that the ground tools write and draw.</summary>
    public Trajectory ToTrajectory() => new()
    {
        Scenario = Scenario,
        Method = Method.Numerical,
        Final = Final,
        DeltaVKmS = Plant.Orbit.DeltaVKmS,
        Burns = Burns,
        Eclipses = Eclipses,
        RanDry = Plant.TankIsEmpty,
        StatesAt = StatesAt,
    };

    private List<OrbitState> StatesAt(IReadOnlyList<double> timesS)
    {
        var path = new TruePath(this);
        return [.. timesS.Select(timeS => path.At(timeS).ToCore(Scenario.MuKm3S2))];
    }
}
