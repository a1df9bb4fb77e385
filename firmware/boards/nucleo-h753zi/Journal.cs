using System.Runtime.InteropServices;
using LowThrust.Flight;

namespace LowThrust.Boards.Nucleo;

/// <summary>
/// Keeps the state's two slots through a loss of power. They live in backup SRAM, and each write is appended to a ring of cells in flash,
/// which spreads the wear. The sector ahead is erased in the background, and a write that meets an erase is appended after it.
/// A cell is a header of one flash word, which is programmed last, and the slot's bytes.
/// </summary>
internal struct Journal<TBus>
    where TBus : struct, IRegisters
{
    public const int FirstSector = 2, Sectors = 6, CellBytes = 2048;
    public const int CellsPerSector = (int)Flash.SectorBytes / CellBytes, Cells = Sectors * CellsPerSector;

    private const uint BackupSram = 0x38800000;

    /// <summary>After the slots, a word for each: this mark plus the length while the flash lacks its latest write.</summary>
    private const uint PendingWords = BackupSram + 2 * BoardLimits.StateSlotBytes, PendingMark = 0x4A520000;

    /// <summary>"LTJ" and the version of the cell's format.</summary>
    private const uint Format = 0x4C544A01;

    private int _next;
    private uint _sequence;
    private bool _nextIsErased;

    public static uint SlotAddress(int slot) => BackupSram + (uint)slot * BoardLimits.StateSlotBytes;

    /// <summary>Finds the end of the ring, and fills each slot from its newest cell unless the SRAM has kept a newer write.</summary>
    public void Start(TBus bus)
    {
        Span<int> newestCells = [-1, -1];
        Span<uint> newestSequences = [0, 0];
        for (int cell = 0; cell < Cells; cell++)
        {
            if (TryReadHeader(bus, cell, out uint sequence, out int slot, out _) && sequence > newestSequences[slot])
            {
                newestCells[slot] = cell;
                newestSequences[slot] = sequence;
            }
        }

        int last = newestSequences[1] > newestSequences[0] ? 1 : 0;
        _next = (newestCells[last] + 1) % Cells;
        _sequence = newestSequences[last];

        Span<byte> bytes = stackalloc byte[BoardLimits.StateSlotBytes];
        for (int slot = 0; slot < 2; slot++)
        {
            int cell = newestCells[slot];
            if (PendingLength(bus, slot) < 0 && cell >= 0 && TryReadHeader(bus, cell, out _, out _, out int length))
            {
                Words.Read(bus, CellAddress(cell) + Flash.WordBytes, bytes[..length]);
                Words.Write(bus, SlotAddress(slot), bytes[..length], BoardLimits.StateSlotBytes);
            }
        }
    }

    public void Write(TBus bus, int slot, ReadOnlySpan<byte> bytes)
    {
        Words.Write(bus, SlotAddress(slot), bytes, bytes.Length);
        bus.Write(PendingWords + 4 * (uint)slot, PendingMark + (uint)bytes.Length);
        Service(bus);
    }

    /// <summary>Appends what is pending and prepares the next cell, as far as that needs no wait for an erase.</summary>
    public void Service(TBus bus)
    {
        for (int slot = 0; slot < 2 && TryPrepare(bus); slot++)
        {
            int length = PendingLength(bus, slot);
            if (length >= 0)
            {
                Append(bus, slot, length);
            }
        }
    }

    private static uint CellAddress(int cell) => FlashBank.SectorAddress(FirstSector) + (uint)cell * CellBytes;

    /// <summary>Negative if nothing is pending.</summary>
    private static int PendingLength(TBus bus, int slot)
    {
        uint length = bus.ReadIgnoringFault(PendingWords + 4 * (uint)slot) - PendingMark;
        return length <= BoardLimits.StateSlotBytes ? (int)length : -1;
    }

    private static bool TryReadHeader(TBus bus, int cell, out uint sequence, out int slot, out int length)
    {
        Span<uint> header = stackalloc uint[5];
        Words.Read(bus, CellAddress(cell), MemoryMarshal.AsBytes(header));
        sequence = header[1];
        slot = (int)header[2];
        length = (int)header[3];
        return header[0] == Format && header[2] < 2 && header[3] <= BoardLimits.StateSlotBytes && header[4] == ~(header[1] + header[3]);
    }

    /// <summary>A half-written cell is passed over, and a sector is erased as the ring comes round to it.</summary>
    private bool TryPrepare(TBus bus)
    {
        if (FlashBank.IsBusy(bus))
        {
            return false;
        }

        for (int tried = 0; tried < CellsPerSector && !_nextIsErased; tried++)
        {
            FlashBank.Lock(bus);
            _nextIsErased = Words.Match(bus, CellAddress(_next), default, CellBytes);
            if (!_nextIsErased && _next % CellsPerSector == 0)
            {
                FlashBank.StartErase(bus, FirstSector + _next / CellsPerSector);
                return false;
            }

            _next = _nextIsErased ? _next : (_next + 1) % Cells;
        }

        return _nextIsErased;
    }

    private void Append(TBus bus, int slot, int length)
    {
        Span<byte> bytes = stackalloc byte[BoardLimits.StateSlotBytes];
        Words.Read(bus, SlotAddress(slot), bytes[..length]);
        FlashBank.Program(bus, CellAddress(_next) + Flash.WordBytes, bytes[..length]);
        _sequence++;
        ReadOnlySpan<uint> header = [Format, _sequence, (uint)slot, (uint)length, ~(_sequence + (uint)length)];
        FlashBank.Program(bus, CellAddress(_next), MemoryMarshal.AsBytes(header));
        bus.Write(PendingWords + 4 * (uint)slot, 0);
        _next = (_next + 1) % Cells;
        _nextIsErased = false;
    }
}
