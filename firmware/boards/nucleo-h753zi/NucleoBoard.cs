using LowThrust.Flight;

namespace LowThrust.Boards.Nucleo;

/// <summary>The NUCLEO-H753ZI. docs/boards.md has its pins.</summary>
internal struct NucleoBoard<TBus>(TBus bus) : IBoard
    where TBus : struct, IRegisters
{
    private const int BusMvPerMv = 20, CurrentMaPerMv = 2, SunlitMv = Analogue.ReferenceMv / 2;

    private CrystalClock<TBus> _clock;
    private CycleClock<TBus> _backupClock;
    private SerialLine<TBus> _line;
    private Slots<TBus> _slots;
    private bool _hasAnalogueSensors;

    public long ClockUs => _clock.NowUs(bus);

    public long BackupClockUs => _backupClock.NowUs(bus);

    public long PulseClockUs => _clock.PulseUs(bus);

    public bool IsOnBench { get; private set; }

    public readonly bool Enable
    {
        get => bus.IsHigh(Pin.Enable);
        set
        {
            bus.Drive(Pin.Enable, value);

            // The input register trails the pin by a few bus cycles.
            for (int reads = 0; reads < 16 && Enable != value; reads++)
            {
            }
        }
    }

    public readonly bool Permit
    {
        get => bus.IsHigh(Pin.Permit);
        set => bus.Drive(Pin.Permit, value);
    }

    public readonly uint WorkCount => bus.Cycles();

    public readonly int StackHighWaterBytes => Processor.StackHighWaterBytes;

    /// <summary>Works whatever state the drivers are in. The reset that follows a fault clears the throttle.</summary>
    public static void MakeSafe(TBus bus)
    {
        bus.MakeLowOutput(Pin.Enable);
        bus.MakeLowOutput(Pin.Permit);
    }

    /// <summary>False, with the red light on and the thruster off, if a clock, a regulator or the converter does not start.</summary>
    public bool Start()
    {
        MakeSafe(bus);
        bus.MakeLowOutput(Pin.RedLed);
        bus.MakeInput(Pin.FlightStrap, Pull.Down);
        bus.MakeInput(Pin.AnalogueStrap, Pull.Down);
        bus.MakeInput(Pin.AttitudeReady, Pull.Up);
        if (!(Startup.StartWatchdog(bus) && Startup.RaiseCoreVoltage(bus) && Startup.StartPll(bus) && Startup.OpenBackupDomain(bus)
            && Analogue.Start(bus)))
        {
            bus.Drive(Pin.RedLed, high: true);
            return false;
        }

        IsOnBench = !bus.IsHigh(Pin.FlightStrap);
        _hasAnalogueSensors = bus.IsHigh(Pin.AnalogueStrap);
        _slots.Start(bus);
        _clock.Start(bus);
        SerialLine<TBus>.Start(bus);
        return true;
    }

    public void OnSerialInterrupt() => _line.OnInterrupt(bus);

    /// <summary>Call between polls.</summary>
    public void Service()
    {
        _line.Send(bus);
        _slots.Service(bus);
        _clock.NowUs(bus);
        _backupClock.NowUs(bus);
    }

    public int ReadByte() => _line.ReadByte();

    public void Write(ReadOnlySpan<byte> bytes) => _line.Write(bus, bytes);

    public readonly void SetThrottle(int thousandths) => Analogue.SetThrottle(bus, thousandths);

    public readonly void ReadSensors(ref SensorReadings readings)
    {
        readings.AttitudeReady &= bus.IsHigh(Pin.AttitudeReady);
        if (_hasAnalogueSensors)
        {
            readings.BusMv = Analogue.ReadMv(bus, Analogue.BusChannel) * BusMvPerMv;
            readings.CurrentMa = Analogue.ReadMv(bus, Analogue.CurrentChannel) * CurrentMaPerMv;
            readings.Sunlit = Analogue.ReadMv(bus, Analogue.SunChannel) > SunlitMv;
        }
    }

    public readonly void ReadSlot(int slot, Span<byte> bytes) => Slots<TBus>.Read(bus, slot, bytes);

    public void WriteSlot(int slot, ReadOnlySpan<byte> bytes) => _slots.Write(bus, slot, bytes);

    public readonly void KickWatchdog() => bus.Write(Iwdg1.Kr, Iwdg1.KeyReload);
}
