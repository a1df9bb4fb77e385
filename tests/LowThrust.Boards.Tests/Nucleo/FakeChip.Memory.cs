namespace LowThrust.Boards.Tests;

internal sealed class PowerLostException : Exception;

internal sealed partial class FakeChip
{
    private const uint BackupSram = 0x38800000, Bank2 = 0x08100000, SectorBytes = 0x20000;

    /// <summary>An erase takes longer than the watchdog allows, as on the chip.</summary>
    private const int EraseLooks = 15_000;

    private readonly Dictionary<uint, uint> _memory = [];
    private readonly HashSet<uint> _tornWords = [];
    private readonly List<(uint Address, uint Value)> _flashWord = [];
    private int _busyLooks;

    public int Erases { get; private set; }

    /// <summary>Power fails in the middle of a flash word, after this many whole ones.</summary>
    public int? FlashWordsUntilCut { get; set; }

    public bool FlashIsLocked => Has(FlashControl + 0x10C, 0);

    public bool FlashIsBusy => _busyLooks > 0;

    public void LoseBackupSram() =>
        _memory.Keys.Where(address => address - BackupSram < 4096).ToList().ForEach(address => _memory.Remove(address));

    public bool FailsEcc(uint address) => _tornWords.Contains(address & ~31u);

    private uint ReadMemory(uint address) => address switch
    {
        FlashControl + 0x110 => (_busyLooks = Math.Max(_busyLooks - 1, 0)) > 0 ? 5u : 0,
        >= Bank2 and < Bank2 + 0x100000 when FlashIsBusy => throw new InvalidOperationException("A read would stall until the erase ends."),
        >= Bank2 and < Bank2 + 0x100000 => _memory.GetValueOrDefault(address, uint.MaxValue),
        >= BackupSram and < BackupSram + 4096 => _memory.GetValueOrDefault(address, address * 2654435761),
        _ => this[address],
    };

    private uint WriteMemory(uint address, uint value)
    {
        switch (address)
        {
            case >= BackupSram and < BackupSram + 4096:
                Assert.True(Has(Pwr, 8), "The backup domain is write-protected.");
                _memory[address] = value;
                break;
            case FlashControl + 0x104:
                Assert.True(FlashIsLocked && value == (this[address] == 0x45670123 ? 0xCDEF89AB : 0x45670123), "A wrong key.");
                this[FlashControl + 0x10C] &= value == 0xCDEF89AB ? ~1u : ~0u;
                break;
            case FlashControl + 0x10C:
                Assert.True(!FlashIsLocked && _busyLooks == 0 && _flashWord.Count == 0, "The bank is locked or busy.");
                if ((value & 0x84) == 0x84)
                {
                    Erase(Bank2 + (value >> 8 & 7) * SectorBytes);
                }

                break;
            case >= Bank2 and < Bank2 + 0x100000:
                Program(address, value);
                break;
        }

        return value;
    }

    private void Erase(uint sector)
    {
        _memory.Keys.Where(address => address - sector < SectorBytes).ToList().ForEach(address => _memory.Remove(address));
        _tornWords.RemoveWhere(address => address - sector < SectorBytes);
        _busyLooks = EraseLooks;
        Erases++;
    }

    private void Program(uint address, uint value)
    {
        Assert.True((this[FlashControl + 0x10C] & 7) == 2 && _busyLooks == 0, "The bank is not ready to program.");
        Assert.True(address % 32 == 4 * _flashWord.Count && !_memory.ContainsKey(address), "Flash takes whole, erased words of 32 bytes.");
        _flashWord.Add((address, value));
        if (_flashWord.Count < 8)
        {
            return;
        }

        if (FlashWordsUntilCut-- == 0)
        {
            _tornWords.Add(address & ~31u);
            throw new PowerLostException();
        }

        _flashWord.ForEach(part => _memory[part.Address] = part.Value);
        _flashWord.Clear();
        _busyLooks = 3;
    }
}
