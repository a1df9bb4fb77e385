namespace LowThrust.Boards.Nucleo;

/// <summary>Flash bank 2, which can be erased and programmed while the program runs from bank 1.</summary>
internal static class FlashBank
{
    private const uint EraseMs = 8000;

    public static uint SectorAddress(int sector) => Flash.Bank2 + (uint)sector * Flash.SectorBytes;

    public static bool IsBusy<TBus>(TBus bus)
        where TBus : struct, IRegisters => (bus.Read(Flash.Sr2) & (Flash.Qw | Flash.Bsy)) != 0;

    /// <summary>False if an erase never ends.</summary>
    public static bool WaitUntilIdle<TBus>(TBus bus)
        where TBus : struct, IRegisters => bus.WaitFor(Flash.Sr2, Flash.Qw | Flash.Bsy, 0, EraseMs);

    /// <summary>Returns at once. The bank must be idle, and is then busy for a second or more.</summary>
    public static void StartErase<TBus>(TBus bus, int sector)
        where TBus : struct, IRegisters
    {
        Unlock(bus);
        bus.Write(Flash.Cr2, Flash.Ser | Flash.PSize32 | (uint)sector << Flash.SnbShift | Flash.Start);
        bus.Complete();
    }

    /// <summary>Programs whole flash words, which must be erased, and locks the bank. The bank must be idle.</summary>
    public static void Program<TBus>(TBus bus, uint address, ReadOnlySpan<byte> bytes)
        where TBus : struct, IRegisters
    {
        Unlock(bus);
        bus.Write(Flash.Cr2, Flash.Pg | Flash.PSize32);
        bool isReady = true;
        for (int offset = 0; offset < bytes.Length && isReady; offset += (int)Flash.WordBytes)
        {
            Words.Write(bus, address + (uint)offset, bytes[offset..], (int)Flash.WordBytes);
            isReady = bus.WaitFor(Flash.Sr2, Flash.Qw | Flash.Bsy, 0);
        }

        Lock(bus);
    }

    public static void Lock<TBus>(TBus bus)
        where TBus : struct, IRegisters
    {
        if (!IsLocked(bus))
        {
            bus.Write(Flash.Cr2, Flash.Lock);
        }
    }

    private static bool IsLocked<TBus>(TBus bus)
        where TBus : struct, IRegisters => (bus.Read(Flash.Cr2) & Flash.Lock) != 0;

    private static void Unlock<TBus>(TBus bus)
        where TBus : struct, IRegisters
    {
        // Unlocking twice locks the bank until reset.
        if (IsLocked(bus))
        {
            bus.Write(Flash.Keyr2, Flash.Key1);
            bus.Write(Flash.Keyr2, Flash.Key2);
        }

        bus.Write(Flash.Ccr2, Flash.ClearAllFlags);
    }
}
