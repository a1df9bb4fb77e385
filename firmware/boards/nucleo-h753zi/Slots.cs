using LowThrust.Flight;

namespace LowThrust.Boards.Nucleo;

/// <summary>
/// The state's slots are in backup SRAM, since a write at every burn would wear flash out. The plan's are the first two sectors of flash
/// bank 2, which can be erased while the program runs from bank 1. A failed write is not reported: the application reads each one back.
/// </summary>
internal static class Slots
{
    private const uint BackupSram = 0x38800000;
    private const int FirstPlanSlot = 2;
    private const uint EraseMs = 8000;

    public static void Read<TBus>(TBus bus, int slot, Span<byte> bytes)
        where TBus : struct, IRegisters
    {
        uint word = 0;
        for (int index = 0; index < Math.Min(bytes.Length, Capacity(slot)); index++)
        {
            // Flash that lost power in mid-write fails its ECC. A plain read of it would fault at every boot.
            word = (index & 3) == 0 ? bus.ReadIgnoringFault(Address(slot) + (uint)index) : word >> 8;
            bytes[index] = (byte)word;
        }
    }

    public static void Write<TBus>(TBus bus, int slot, ReadOnlySpan<byte> bytes)
        where TBus : struct, IRegisters
    {
        bytes = bytes[..Math.Min(bytes.Length, Capacity(slot))];
        if (slot < FirstPlanSlot)
        {
            // Only whole words: a smaller write waits in the memory's ECC cache and is lost at a reset
            // (ST, "FAQ: STM32 SRAM/Backup SRAM content is not preserved after reset").
            WriteWords(bus, slot, bytes, 0, bytes.Length);
        }
        else if (!Holds(bus, slot, bytes))
        {
            WriteFlash(bus, slot, bytes);
        }
    }

    private static int Capacity(int slot) => slot < FirstPlanSlot ? BoardLimits.StateSlotBytes : BoardLimits.PlanSlotBytes;

    private static uint Address(int slot) =>
        slot < FirstPlanSlot
            ? BackupSram + (uint)(slot & 1) * BoardLimits.StateSlotBytes
            : Flash.Bank2 + (uint)(slot & 1) * Flash.SectorBytes;

    /// <summary>Little-endian, and like erased flash beyond the end.</summary>
    private static uint WordAt(ReadOnlySpan<byte> bytes, int offset)
    {
        uint word = 0;
        for (int index = offset + 3; index >= offset; index--)
        {
            word = word << 8 | (index < bytes.Length ? bytes[index] : 0xFFu);
        }

        return word;
    }

    private static void WriteWords<TBus>(TBus bus, int slot, ReadOnlySpan<byte> bytes, int from, int to)
        where TBus : struct, IRegisters
    {
        bus.Complete();
        for (int offset = from; offset < to; offset += 4)
        {
            bus.Write(Address(slot) + (uint)offset, WordAt(bytes, offset));
        }

        bus.Complete();
    }

    /// <summary>Spares the flash an erase, and the bench its seconds, when a slot is wiped again.</summary>
    private static bool Holds<TBus>(TBus bus, int slot, ReadOnlySpan<byte> bytes)
        where TBus : struct, IRegisters
    {
        for (int offset = 0; offset < bytes.Length; offset += 4)
        {
            if (bus.ReadIgnoringFault(Address(slot) + (uint)offset) != WordAt(bytes, offset))
            {
                return false;
            }
        }

        return true;
    }

    private static void WriteFlash<TBus>(TBus bus, int slot, ReadOnlySpan<byte> bytes)
        where TBus : struct, IRegisters
    {
        // Unlocking twice locks the bank until reset.
        if ((bus.Read(Flash.Cr2) & Flash.Lock) != 0)
        {
            bus.Write(Flash.Keyr2, Flash.Key1);
            bus.Write(Flash.Keyr2, Flash.Key2);
        }

        bus.Write(Flash.Ccr2, Flash.ClearAllFlags);
        bus.Write(Flash.Cr2, Flash.Ser | Flash.PSize32 | (uint)(slot & 1) << Flash.SnbShift | Flash.Start);
        bus.Complete();
        bool isReady = bus.WaitFor(Flash.Sr2, Flash.Qw | Flash.Bsy, 0, EraseMs);
        bus.Write(Flash.Cr2, Flash.Pg | Flash.PSize32);
        for (int offset = 0; offset < bytes.Length && isReady; offset += (int)Flash.WordBytes)
        {
            WriteWords(bus, slot, bytes, offset, offset + (int)Flash.WordBytes);
            isReady = bus.WaitFor(Flash.Sr2, Flash.Qw | Flash.Bsy, 0);
        }

        bus.Write(Flash.Cr2, Flash.Lock);
    }
}
