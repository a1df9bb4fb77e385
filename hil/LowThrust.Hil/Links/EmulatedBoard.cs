using LowThrust.Flight;

namespace LowThrust.Hil;

/// <summary>The emulator's pins, wires and storage. Once the power is cut, nothing that the application does reaches them.</summary>
internal sealed class EmulatedHardware(EmulatorOptions options)
{
    public ByteQueue ToBoard { get; } = new();

    public ByteQueue FromBoard { get; } = new();

    public BoardStorage Storage { get; } = options.Storage ?? new BoardStorage();

    public long ClockUs => options.ClockUs?.Invoke() ?? 0;

    public long PulseClockUs { get; set; } = -1;

    public long? BytesUntilCut { get; set; }

    public bool PowerIsCut { get; set; }

    public bool Permit
    {
        get => field && !PowerIsCut;
        set;
    }

    public bool Enable
    {
        get;
        set
        {
            if (field != (value && !PowerIsCut))
            {
                field = !field;
                options.OnEnable?.Invoke(field);
            }
        }
    }

    public void Send(ReadOnlySpan<byte> bytes) => FromBoard.Put(PowerIsCut ? [] : bytes);

    public void WriteSlot(int slot, ReadOnlySpan<byte> bytes)
    {
        if (PowerIsCut)
        {
            return;
        }

        PowerIsCut = BytesUntilCut < bytes.Length;
        Storage.Write(slot, PowerIsCut ? bytes[..(int)BytesUntilCut!] : bytes);
        BytesUntilCut -= bytes.Length;
        Enable &= !PowerIsCut;
    }
}

/// <summary>The hardware as the struct that the flight application is compiled for.</summary>
internal readonly struct EmulatedBoard(EmulatedHardware hardware) : IBoard
{
    public long ClockUs => hardware.ClockUs;

    public long BackupClockUs => hardware.ClockUs;

    public long PulseClockUs => hardware.PulseClockUs;

    public bool IsOnBench => true;

    public bool Enable
    {
        get => hardware.Enable;
        set => hardware.Enable = value;
    }

    public bool Permit
    {
        get => hardware.Permit;
        set => hardware.Permit = value;
    }

    public uint WorkCount => 0;

    public int StackHighWaterBytes => 0;

    public int ReadByte() => hardware.ToBoard.Take();

    public void Write(ReadOnlySpan<byte> bytes) => hardware.Send(bytes);

    public void ReadSlot(int slot, Span<byte> bytes) => hardware.Storage.Read(slot, bytes);

    public void WriteSlot(int slot, ReadOnlySpan<byte> bytes) => hardware.WriteSlot(slot, bytes);

    // The emulator has no throttle pin, sensors or watchdog.
    public void SetThrottle(int thousandths)
    {
    }

    public void ReadSensors(ref SensorReadings readings)
    {
    }

    public void KickWatchdog()
    {
    }
}
