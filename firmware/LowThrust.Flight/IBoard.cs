namespace LowThrust.Flight;

/// <summary>
/// All that the flight application asks of a board. After a reset the enable and permit lines must be low before any of this is called.
/// </summary>
public interface IBoard
{
    /// <summary>A free-running count of microseconds.</summary>
    long ClockUs { get; }

    /// <summary>A second count of microseconds, from another oscillator than <see cref="ClockUs"/>. It may be a few percent off.</summary>
    long BackupClockUs { get; }

    /// <summary><see cref="ClockUs"/> at the latest edge of the pulse-per-second line, or -1 if there has been none.</summary>
    long PulseClockUs { get; }

    /// <summary>Whether the link may restart the board and take over its clock. False on a spacecraft.</summary>
    bool IsOnBench { get; }

    /// <summary>The thruster's enable line. Reading gives the level on the pin.</summary>
    bool Enable { get; set; }

    /// <summary>A second line, to a switch in the thruster's supply. It is high only while the board is armed and has a time and a fix.</summary>
    bool Permit { get; set; }

    /// <summary>A wrapping count of instructions or cycles, for timing figures only. Zero if the board has none.</summary>
    uint WorkCount { get; }

    /// <summary>The deepest that the stack has been, for timing figures only. Zero if unknown.</summary>
    int StackHighWaterBytes { get; }

    /// <summary>The next byte from the link, or -1. It never waits.</summary>
    int ReadByte();

    /// <summary>Sends every byte, waiting if it must.</summary>
    void Write(ReadOnlySpan<byte> bytes);

    /// <summary>Sets the throttle, in thousandths.</summary>
    void SetThrottle(int thousandths);

    /// <summary>Replaces those readings from the link, such as the thruster's current, that the board measures itself.</summary>
    void ReadSensors(ref SensorReadings readings);

    /// <summary>Fills the span from the start of one of the slots that <see cref="BoardLimits"/> describes.</summary>
    void ReadSlot(int slot, Span<byte> bytes);

    /// <summary>Replaces the start of a slot, leaving the others alone even if power fails meanwhile. The rest of it may be lost.</summary>
    void WriteSlot(int slot, ReadOnlySpan<byte> bytes);

    /// <summary>Called once in every poll.</summary>
    void KickWatchdog();
}

/// <summary>What a board must provide.</summary>
public static class BoardLimits
{
    public const int Slots = 4;

    /// <summary>Slots 0 and 1 hold the parameters and the progress. One is written at each fix and each edge of a burn.</summary>
    public const int StateSlotBytes = 2000;

    /// <summary>Slots 2 and 3 hold the plan. One is written when a plan is activated, with the thruster off, so it may be slow.</summary>
    public const int PlanSlotBytes = 4608;

    /// <summary>Room enough for any slot.</summary>
    public const int SlotBytes = PlanSlotBytes;
}
