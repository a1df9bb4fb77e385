using LowThrust.Core;
using LowThrust.Flight;
using LowThrust.Ground;
using LowThrust.Sequencer;

namespace LowThrust.Hil;

/// <summary>Commands that the operator sends from a time on, one by one, each until the board has answered it.</summary>
internal sealed record TimedCommands(double AtS, Func<CommandWriter, IEnumerable<byte[]>> Frames);

/// <summary>All that decides a flight. The same setup gives the same bits on every board.</summary>
internal sealed record FlightSetup(Scenario Scenario)
{
    public long Seed { get; init; } = 1;

    public Accuracy Accuracy { get; init; } = Accuracy.Refined;

    public PlantSettings Plant { get; init; } = new() { Power = PowerSettings.Of(Scenario.Thruster) };

    /// <summary>The board's parameters that the scenario sets.</summary>
    public IReadOnlyDictionary<ParameterId, double> Parameters { get; init; } = new Dictionary<ParameterId, double>();

    public IReadOnlyList<Fault> Faults { get; init; } = [];

    public IReadOnlyList<TimedCommands> Commands { get; init; } = [];

    /// <summary>Null without a conjunction.</summary>
    public Rehearsal? Rehearsal { get; init; }

    /// <summary>The most that the board's clock ever gains or loses.</summary>
    public double WorstDriftPpm =>
        Math.Abs(Plant.ClockDriftPpm) + Faults.Where(fault => fault.Kind == FaultKind.ClockDrift).Sum(fault => Math.Abs(fault.Value));

    /// <summary>
    /// Whether the plan keeps a margin from every shadow that the plant has. A plan that does not relies on the sun sensor to stop it.
    /// </summary>
    public bool ForeseesShadow => Scenario.Thruster.ShadowMarginS > 0 && !FiresInShadow && Scenario.Simulation.Forces switch
    {
        TruthForces.Matched => true,
        TruthForces.Full => Scenario.Forces.Shadow == ShadowModel.Cone,
        _ => Scenario.Forces.Shadow == ShadowModel.Cone && Scenario.Forces.ToReference().ThirdBodies,
    };

    /// <summary>By default up to a second, which holds no burn that keeps its margin. A plan that relies on the sensor gets none.</summary>
    public double SunSensorDelayS => Plant.SunSensorDelayS ?? (ForeseesShadow ? Math.Min(1, Scenario.Thruster.ShadowMarginS / 2) : 0);

    /// <summary>After a fault: a fix that it may have spoiled, a run of good ones to outvote that, and the thruster's rest.</summary>
    public double RecoveryS =>
        (1 + Parameter(ParameterId.FixRunLength)) * Scenario.Simulation.FixIntervalS + Plant.FixLatencyS + Scenario.Thruster.MinCoastS;

    public bool FiresInShadow => Scenario.Thruster.Power.FiresInShadow;

    public double SlewDegS =>
        Scenario.Thruster.SlewRadS > 0 ? Scenario.Thruster.SlewRadS / PortableMath.RadPerDeg : double.PositiveInfinity;

    public Interlocks IgnoredInterlocks =>
        (Interlocks)(int)Parameter(ParameterId.IgnoredInterlocks) | (FiresInShadow ? Interlocks.SunDark : 0);

    /// <summary>As the operator sets it, or else the board's default.</summary>
    public double Parameter(ParameterId id) => FlightPlans.ParametersOf(this).GetValueOrDefault(id, Flight.Parameters.Default(id));

    /// <summary>When a sound board is flying its plan again after a fault, if the fault ends.</summary>
    public double RecoveredS(Fault fault) => fault.EndS + RecoveryS + (fault.IsElectrical ? Operator.RearmS : 0);
}
