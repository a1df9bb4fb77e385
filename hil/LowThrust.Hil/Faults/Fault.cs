using LowThrust.Flight;

namespace LowThrust.Hil;

/// <summary>What can go wrong. The comments say what <see cref="Fault.Value"/> means.</summary>
internal enum FaultKind
{
    /// <summary>The board restarts: its memory is lost and its storage kept.</summary>
    Reset,

    /// <summary>The plan is uploaded again, and power fails after this many bytes have reached storage.</summary>
    PowerLoss,

    /// <summary>This share of the packets has a bit flipped.</summary>
    CorruptPackets,

    /// <summary>This share of the packets is lost.</summary>
    DropPackets,

    /// <summary>This share of the packets arrives twice.</summary>
    RepeatPackets,

    /// <summary>No command, fix or time gets through.</summary>
    DeadLink,

    /// <summary>The receiver gives no fixes.</summary>
    FixOutage,

    /// <summary>The next fix is wrong by this many kilometres.</summary>
    WildFix,

    /// <summary>The board's clock gains this many parts per million.</summary>
    ClockDrift,

    /// <summary>The board's clock jumps by this many seconds.</summary>
    ClockJump,

    /// <summary>The discharge goes out, and will not relight while the fault lasts.</summary>
    FlameOut,

    /// <summary>The bus is held at this voltage.</summary>
    LowBus,

    SunSensorStuckLit,
    SunSensorStuckDark,
    AttitudeLost,

    /// <summary>The tank loses all its propellant, and the board is not told.</summary>
    EmptyTank,

    /// <summary>No fault: the operator sends the plan again, so that other faults have an upload to spoil.</summary>
    Upload,

    /// <summary>The air swells to this many times its density.</summary>
    Storm,

    /// <summary>The receiver's time, and the time on its fixes, is out by this many seconds.</summary>
    WrongTime,

    /// <summary>Fixes state this error in metres, whatever their real one.</summary>
    MisstatedFix,

    /// <summary>The board's crystal stops. Its backup clock runs on.</summary>
    StoppedClock,

    /// <summary>The thruster runs whatever the enable line says, for as long as the permit line lets it have power.</summary>
    ThrusterStuckOn,

    /// <summary>The thruster draws this many times its rated current.</summary>
    OverCurrent,

    /// <summary>The bus is held at this voltage, which is too high.</summary>
    OverVoltage,

    /// <summary>This bit of <see cref="Fault.Region"/> is flipped in the board's memory.</summary>
    BitFlip,
}

/// <param name="Kind">What goes wrong.</param>
/// <param name="AtS">When, from the epoch.</param>
/// <param name="DurationS">How long, for the kinds that last.</param>
/// <param name="Value">Its size.</param>
/// <param name="InBurn">From <paramref name="AtS"/>, wait until a burn has run for <see cref="FaultTimeline.IntoBurnS"/>.</param>
internal sealed record Fault(FaultKind Kind, double AtS, double DurationS = 0, double Value = 0, bool InBurn = false)
{
    public GuardedRegion Region { get; init; }

    /// <summary>Whether a sound board answers it by disarming, so that the operator must arm it again.</summary>
    public bool IsElectrical => Kind is FaultKind.ThrusterStuckOn or FaultKind.OverCurrent or FaultKind.OverVoltage;

    /// <summary>Whether the board may lose the thread of its burn, and what it had not yet stored.</summary>
    public bool Restarts => Kind is FaultKind.Reset or FaultKind.PowerLoss or FaultKind.BitFlip;

    public double EndS => AtS + DurationS;

    /// <summary>Whether a sound board may answer it by coasting.</summary>
    public bool CanStopThrust => Kind is not (FaultKind.SunSensorStuckLit or FaultKind.RepeatPackets or FaultKind.Storm);
}
