namespace LowThrust.Boards.Nucleo;

/// <summary>A port in the high four bits, from A = 0, and a line in the low four.</summary>
internal enum Pin
{
    BusVoltage = 0x03,
    Throttle = 0x04,
    Pulse = 0x0F,
    SunSensor = 0x11,
    RedLed = 0x1E,
    ThrusterCurrent = 0x20,
    Transmit = 0x38,
    Receive = 0x39,
    Enable = 0x49,
    FlightStrap = 0x4B,
    Permit = 0x4E,
    AttitudeReady = 0x53,
    AnalogueStrap = 0x6C,
}

internal enum Pull
{
    None = 0,
    Up = 1,
    Down = 2,
}

/// <summary>What the drivers do to registers and pins.</summary>
internal static class Chip
{
    public const uint CyclesPerMs = 400_000;

    private const uint InputMode = 0, OutputMode = 1, AlternateMode = 2, AnalogueMode = 3;

    public static uint Cycles<TBus>(this TBus bus)
        where TBus : struct, IRegisters => bus.Read(SystemControl.DwtCycles);

    public static void Change<TBus>(this TBus bus, uint address, uint mask, uint value)
        where TBus : struct, IRegisters => bus.Write(address, (bus.Read(address) & ~mask) | value);

    /// <summary>Reads back too, which gives a peripheral whose clock this switches on the cycles it needs to wake.</summary>
    public static void Set<TBus>(this TBus bus, uint address, uint bits)
        where TBus : struct, IRegisters
    {
        bus.Change(address, bits, bits);
        bus.Read(address);
    }

    /// <summary>False if the bits have not taken the value in time. Before the PLL runs, the wait is six times as long.</summary>
    public static bool WaitFor<TBus>(this TBus bus, uint address, uint mask, uint value, uint timeoutMs = 100)
        where TBus : struct, IRegisters
    {
        uint startCycles = bus.Cycles();
        while ((bus.Read(address) & mask) != value)
        {
            if (bus.Cycles() - startCycles > timeoutMs * CyclesPerMs)
            {
                return false;
            }

            bus.Write(Iwdg1.Kr, Iwdg1.KeyReload);
        }

        return true;
    }

    public static void Pause<TBus>(this TBus bus, uint durationMs)
        where TBus : struct, IRegisters
    {
        uint startCycles = bus.Cycles();
        while (bus.Cycles() - startCycles < durationMs * CyclesPerMs)
        {
        }
    }

    public static bool IsHigh<TBus>(this TBus bus, Pin pin)
        where TBus : struct, IRegisters => (bus.Read(Port(pin) + Gpio.Idr) >> Line(pin) & 1) != 0;

    public static void Drive<TBus>(this TBus bus, Pin pin, bool high)
        where TBus : struct, IRegisters => bus.Write(Port(pin) + Gpio.Bsrr, (high ? 1u : 1u << 16) << Line(pin));

    /// <summary>The level is set before the pin is, so that it never glitches high.</summary>
    public static void MakeLowOutput<TBus>(this TBus bus, Pin pin)
        where TBus : struct, IRegisters
    {
        bus.ClockPort(pin);
        bus.Drive(pin, high: false);
        bus.Configure(pin, OutputMode, Pull.None);
    }

    public static void MakeInput<TBus>(this TBus bus, Pin pin, Pull pull)
        where TBus : struct, IRegisters => bus.Configure(pin, InputMode, pull);

    public static void MakeAnalogue<TBus>(this TBus bus, Pin pin)
        where TBus : struct, IRegisters => bus.Configure(pin, AnalogueMode, Pull.None);

    public static void MakeAlternate<TBus>(this TBus bus, Pin pin, uint function, Pull pull)
        where TBus : struct, IRegisters
    {
        bus.ClockPort(pin);
        int shift = 4 * (Line(pin) & 7);
        bus.Change(Port(pin) + Gpio.Afr + (Line(pin) < 8 ? 0u : 4), 15u << shift, function << shift);
        bus.Configure(pin, AlternateMode, pull);
    }

    private static void ClockPort<TBus>(this TBus bus, Pin pin)
        where TBus : struct, IRegisters => bus.Set(Rcc.Ahb4Enr, 1u << ((int)pin >> 4));

    private static void Configure<TBus>(this TBus bus, Pin pin, uint mode, Pull pull)
        where TBus : struct, IRegisters
    {
        bus.ClockPort(pin);
        int shift = 2 * Line(pin);
        bus.Change(Port(pin) + Gpio.Pupdr, 3u << shift, (uint)pull << shift);
        bus.Change(Port(pin) + Gpio.Moder, 3u << shift, mode << shift);
    }

    private static uint Port(Pin pin) => Gpio.PortA + ((uint)pin >> 4) * Gpio.PortBytes;

    private static int Line(Pin pin) => (int)pin & 15;
}
