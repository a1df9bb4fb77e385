namespace LowThrust.Boards.Tests;

internal sealed partial class FakeChip
{
    private bool _isCalibrated;
    private int _sending;

    /// <summary>Levels that something outside drives, by a pin's name such as "PE11".</summary>
    public Dictionary<string, bool> Driven { get; } = [];

    public Dictionary<string, double> Volts { get; } = [];

    public Queue<byte> Incoming { get; } = [];

    public List<byte> Sent { get; } = [];

    /// <summary>Every level that the enable pin has had as an output.</summary>
    public List<bool> EnableLevels { get; } = [];

    public double Baud => (this[Rcc + 0x54] & 7) == 3 ? 64e6 / this[Usart + 0x0C] : double.NaN;

    public bool SerialInterruptIsOn => Has(Usart, 5) && Has(0xE000E104, 39 - 32);

    public double ThrottleVolts => Has(Dac, 0) && Field("PA4", 0x00, 2) == 3 ? this[Dac + 8] * 3.3 / 4095 : double.NaN;

    /// <summary>Null unless the pin is an output.</summary>
    public bool? Output(string pin) => Field(pin, 0x00, 2) == 1 ? Field(pin, 0x14, 1) != 0 : null;

    public void TickCrystal(uint ticks)
    {
        bool counts = Has(Timer, 0) && Has(Timer + 0x08, 14) && this[Timer + 0x60] >> 14 == 3 && Has(Rcc + 0x70, 0);
        this[Timer + 0x24] += counts && this[Timer + 0x2C] == uint.MaxValue ? ticks : 0;
    }

    public void Pulse()
    {
        if (IsAlternate("PA15", 1) && (this[Timer + 0x18] & 3) == 1 && (this[Timer + 0x20] & 15) == 1)
        {
            this[Timer + 0x34] = this[Timer + 0x24];
            this[Timer + 0x10] |= 2;
        }
    }

    private uint Field(string pin, uint offset, int bits)
    {
        int shift = int.Parse(pin[2..], null) * bits;
        return this[Gpio + (uint)(pin[1] - 'A') * 0x400 + offset + (uint)(shift / 32 * 4)] >> shift % 32 & (1u << bits) - 1;
    }

    private bool IsAlternate(string pin, uint function) => Field(pin, 0x00, 2) == 2 && Field(pin, 0x20, 4) == function;

    private bool Level(string pin) =>
        Field(pin, 0x00, 2) != 3 && (Driven.TryGetValue(pin, out bool level) ? level : Output(pin) ?? Field(pin, 0x0C, 2) == 1);

    private uint ReadPeripheral(uint address)
    {
        switch (address)
        {
            case >= Gpio and < Gpio + 0x2C00 when address % 0x400 == 0x10:
                char port = (char)('A' + (address - Gpio) / 0x400);
                return (uint)Enumerable.Range(0, 16).Sum(line => Level($"P{port}{line}") ? 1 << line : 0);
            case Usart + 0x1C:
                // The transmitter takes a byte at every other look.
                _sending = Math.Max(_sending - 1, 0);
                bool hasByte = Incoming.Count > 0 && (this[Usart] & 5) == 5 && IsAlternate("PD9", 7);
                return (hasByte ? 1u << 5 : 0) | (_sending < 32 ? 1u << 7 : 0);
            case Usart + 0x24:
                return Incoming.Dequeue();
            case Timer + 0x34:
                this[Timer + 0x10] &= ~2u;
                return this[address];
            case Adc + 0x40:
                this[Adc] &= ~4u;
                return this[address];
            default:
                return ReadMemory(address);
        }
    }

    /// <returns>What the register then holds.</returns>
    private uint WritePeripheral(uint address, uint value)
    {
        switch (address)
        {
            case >= Gpio and < Gpio + 0x2C00:
                this[address] = value;
                uint output = address - address % 0x400 + 0x14;
                this[output] = address % 0x400 == 0x18 ? this[output] & ~(value >> 16) | value & 0xFFFF : this[output];
                EnableLevels.AddRange(Output("PE9") is { } level ? [level] : []);
                return value;
            case Usart or Usart + 0x0C:
                Assert.False(Has(Usart, 0), "The USART's settings are fixed while it is enabled.");
                return value;
            case Usart + 0x28:
                Assert.True((this[Usart] & 9) == 9 && IsAlternate("PD8", 7) && _sending < 32, "The transmitter is off or full.");
                _sending += 2;
                Sent.Add((byte)value);
                return value;
            case Adc + 0x08:
                return ControlAdc(value);
            default:
                return WriteMemory(address, value);
        }
    }

    private uint ControlAdc(uint value)
    {
        bool isPowered = Has(Adc + 0x08, 28) && !Has(Adc + 0x08, 29) && (this[Rcc + 0x58] >> 16 & 3) == 2;
        Assert.True((value & 0x80000005) == 0 || isPowered, "The converter has no power or no clock.");
        _isCalibrated |= value >> 31 != 0;
        if ((value & 1) != 0)
        {
            Assert.True(_isCalibrated, "The converter is not calibrated.");
            this[Adc] |= 1;
        }

        if ((value & 4) != 0)
        {
            int channel = (int)(this[Adc + 0x30] >> 6 & 31);
            string pin = channel switch { 15 => "PA3", 10 => "PC0", 5 => "PB1", _ => "PA0" };
            Assert.True(Has(Adc + 0x08, 0) && Has(Adc + 0x1C, channel) && Field(pin, 0x00, 2) == 3, $"Input {channel} is not connected.");
            this[Adc + 0x40] = (uint)Math.Round(Volts.GetValueOrDefault(pin) / 3.3 * 65535);
            this[Adc] |= 4;
        }

        return value & ~0x80000004;
    }
}
