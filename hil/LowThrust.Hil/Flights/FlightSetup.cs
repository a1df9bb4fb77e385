using LowThrust.Core;
using LowThrust.Flight;
using LowThrust.Ground;

namespace LowThrust.Hil;

/// <summary>Commands that the operator sends from a time on, one by one, each until the board has answered it.</summary>
internal sealed record TimedCommands(double AtS, Func<CommandWriter, IEnumerable<byte[]>> Frames);

/// <summary>All that decides a flight. The same setup gives the same bits on every board.</summary>
internal sealed record FlightSetup(Scenario Scenario)
{
    public long Seed { get; init; } = 1;

    public Accuracy Accuracy { get; init; } = Accuracy.Refined;

    public PlantSettings Plant { get; init; } = new();

    /// <summary>The board's parameters that the scenario sets.</summary>
    public IReadOnlyDictionary<ParameterId, double> Parameters { get; init; } = new Dictionary<ParameterId, double>();

    public IReadOnlyList<Fault> Faults { get; init; } = [];

    public IReadOnlyList<TimedCommands> Commands { get; init; } = [];

    /// <summary>Whatever an <see cref="ICaseExtension"/> must remember from preparing this flight to judging it.</summary>
    public object? Notes { get; init; }

    /// <summary>The most that the board's clock ever gains or loses.</summary>
    public double WorstDriftPpm =>
        Math.Abs(Plant.ClockDriftPpm) + Faults.Where(fault => fault.Kind == FaultKind.ClockDrift).Sum(fault => Math.Abs(fault.Value));

    /// <summary>As the scenario sets it, or else the board's default.</summary>
    public double Parameter(ParameterId id) => Parameters.GetValueOrDefault(id, Flight.Parameters.Default(id));
}
