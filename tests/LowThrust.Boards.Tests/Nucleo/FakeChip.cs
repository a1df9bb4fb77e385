namespace LowThrust.Boards.Tests;

/// <summary>
/// As much of an STM32H753 as the drivers touch, with its own copy of ST's addresses and bits. It fails the test on what the chip would
/// punish: an unclocked peripheral, a step out of order, a clock too fast for its voltage, a starved watchdog.
/// </summary>
internal sealed partial class FakeChip
{
    public const uint Rcc = 0x58024400, Pwr = 0x58024800, Gpio = 0x58020000, Usart = 0x40004800, Timer = 0x40000000;
    public const uint Adc = 0x40022000, Dac = 0x40007400, Watchdog = 0x58004800, FlashControl = 0x52002000;

    private const uint CycleCounter = 0xE0001004, CyclesPerLook = 40_000;

    private readonly Dictionary<uint, uint> _registers = [];
    private long _cycles, _kickedCycles;
    private bool _watchdogRuns, _watchdogUnlocked;

    public FakeChip() => Reset();

    /// <summary>Bits that never rise, as when a crystal is missing.</summary>
    public (uint Address, uint Bits) Dead { get; set; }

    public FakeBus Bus => new(this);

    public double CoreHz => (this[Rcc + 0x10] & 7) == 3 ? PllHz : 64e6;

    public double WatchdogS => _watchdogRuns ? (4 << (int)this[Watchdog + 4]) * (this[Watchdog + 8] + 1) / 32e3 : double.PositiveInfinity;

    private double PllInputHz => 64e6 / (this[Rcc + 0x28] >> 4 & 63);

    private double PllHz => PllInputHz * ((this[Rcc + 0x30] & 511) + 1) / ((this[Rcc + 0x30] >> 9 & 127) + 1);

    public uint this[uint address]
    {
        get => _registers.GetValueOrDefault(address);
        private set => _registers[address] = value;
    }

    /// <summary>Clears all but the flash and the backup SRAM.</summary>
    public void Reset()
    {
        _registers.Clear();
        _flashWord.Clear();
        _watchdogRuns = _watchdogUnlocked = _isCalibrated = false;
        _busyLooks = 0;
        this[Pwr + 0x0C] = 0x2; // as early.S leaves it
        this[Pwr + 0x18] = 0x4000;
        this[Adc + 0x08] = 1 << 29;
        this[FlashControl] = 0x37;
        this[FlashControl + 0x10C] = 0x31;
        for (uint port = 0; port < 7; port++)
        {
            this[Gpio + port * 0x400] = uint.MaxValue;
        }
    }

    public uint Read(uint address)
    {
        CheckClock(address);
        uint value = address switch
        {
            CycleCounter => CountCycles(),
            Rcc => this[Rcc] | (this[Rcc] & 1 << 24) << 1,
            Rcc + 0x10 => this[address] & ~0x38u | (this[address] & 7) << 3,
            Rcc + 0x70 => this[address] | (this[address] & 1) << 1,
            Pwr + 0x04 => (this[Pwr + 0x0C] & 7) == 2 ? 1u << 13 : 0,
            Pwr + 0x08 => this[address] | (this[address] & 1) << 16,
            Pwr + 0x18 => this[address] | Read(Pwr + 0x04),
            _ => ReadPeripheral(address),
        };
        return address == Dead.Address ? value & ~Dead.Bits : value;
    }

    public void Write(uint address, uint value)
    {
        CheckClock(address);
        switch (address)
        {
            case Rcc + 0x70 or Pwr + 0x08:
                Assert.True(Has(Pwr, 8), "The backup domain is write-protected.");
                break;
            case Rcc + 0x28 or Rcc + 0x2C or Rcc + 0x30:
                Assert.False(Has(Rcc, 24), "The PLL cannot be changed while it runs.");
                break;
            case Rcc + 0x10 when (value & 7) == 3:
                CheckPll();
                break;
            case Watchdog:
                _kickedCycles = value is 0xAAAA or 0xCCCC ? _cycles : _kickedCycles;
                _watchdogRuns |= value == 0xCCCC;
                _watchdogUnlocked = value == 0x5555;
                break;
            case Watchdog + 4 or Watchdog + 8:
                Assert.True(_watchdogUnlocked, "The watchdog is locked.");
                break;
            default:
                value = WritePeripheral(address, value);
                break;
        }

        this[address] = value;
    }

    private bool Has(uint address, int bit) => (this[address] >> bit & 1) != 0;

    private uint CountCycles()
    {
        Assert.True(Has(0xE000EDFC, 24) && Has(0xE0001000, 0), "The cycle counter is off.");
        _cycles += CyclesPerLook;
        Assert.True((_cycles - _kickedCycles) / CoreHz < WatchdogS, "The watchdog bit.");
        return (uint)_cycles;
    }

    private void CheckClock(uint address)
    {
        bool isClocked = address switch
        {
            >= Gpio and < Gpio + 11 * 0x400 => Has(Rcc + 0xE0, (int)(address - Gpio) / 0x400),
            >= Timer and < Timer + 0x400 => Has(Rcc + 0xE8, 0),
            >= Usart and < Usart + 0x400 => Has(Rcc + 0xE8, 18),
            >= Dac and < Dac + 0x400 => Has(Rcc + 0xE8, 29),
            >= Adc and < Adc + 0x400 => Has(Rcc + 0xD8, 5),
            >= BackupSram and < BackupSram + 4096 => Has(Rcc + 0xE0, 28),
            >= Rcc and < Pwr + 0x400 or >= Watchdog and < Watchdog + 0x14 or >= FlashControl and < FlashControl + 0x200 => true,
            >= Bank2 and < Bank2 + 0x100000 or >= 0xE0000000 => true,
            _ => false,
        };
        Assert.True(isClocked && address % 4 == 0, $"0x{address:X8} is unmapped, unaligned or unclocked.");
    }

    private void CheckPll()
    {
        uint range = this[Rcc + 0x2C] >> 2 & 3;
        Assert.True((Read(Rcc) >> 25 & 1) != 0 && Has(Rcc + 0x2C, 16) && (this[Rcc + 0x28] & 3) == 0, "The PLL gives no clock.");
        Assert.InRange(PllInputHz, 1e6 * (1 << (int)range), 2e6 * (1 << (int)range));
        Assert.True((Read(Pwr + 0x18) >> 13 & 7) == 7, "Voltage scale 1 is not ready.");
        Assert.InRange(PllHz, 0, 400e6);
        Assert.True((this[Rcc + 0x18] & 15) >= 8 && (this[FlashControl] & 15) >= 2, "The AHB or the flash is overclocked.");
        Assert.True(Has(Rcc + 0x18, 6) && Has(Rcc + 0x1C, 6) && Has(Rcc + 0x1C, 10) && Has(Rcc + 0x20, 6), "An APB is overclocked.");
    }
}

internal readonly struct FakeBus(FakeChip chip) : IRegisters
{
    public uint Read(uint address)
    {
        Assert.False(chip.FailsEcc(address), "A bus fault.");
        return chip.Read(address);
    }

    public uint ReadIgnoringFault(uint address) => chip.FailsEcc(address) ? 0xDEADBEEF : chip.Read(address);

    public void Write(uint address, uint value) => chip.Write(address, value);

    public void Complete()
    {
    }
}
