namespace LowThrust.Boards.Nucleo;

/// <summary>
/// Moves bytes to and from a memory in whole words. A smaller write waits in the memory's ECC cache and is lost at a reset
/// (ST, "FAQ: STM32 SRAM/Backup SRAM content is not preserved after reset").
/// </summary>
internal static class Words
{
    public static void Read<TBus>(TBus bus, uint address, Span<byte> bytes)
        where TBus : struct, IRegisters
    {
        uint word = 0;
        for (int index = 0; index < bytes.Length; index++)
        {
            // Flash that lost power in mid-write fails its ECC. A plain read of it would fault at every boot.
            word = (index & 3) == 0 ? bus.ReadIgnoringFault(address + (uint)index) : word >> 8;
            bytes[index] = (byte)word;
        }
    }

    public static void Write<TBus>(TBus bus, uint address, ReadOnlySpan<byte> bytes, int length)
        where TBus : struct, IRegisters
    {
        bus.Complete();
        for (int offset = 0; offset < length; offset += 4)
        {
            bus.Write(address + (uint)offset, At(bytes, offset));
        }

        bus.Complete();
    }

    /// <summary>Whether the memory holds these bytes, and is erased from their end to the length.</summary>
    public static bool Match<TBus>(TBus bus, uint address, ReadOnlySpan<byte> bytes, int length)
        where TBus : struct, IRegisters
    {
        for (int offset = 0; offset < length; offset += 4)
        {
            if (bus.ReadIgnoringFault(address + (uint)offset) != At(bytes, offset))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Little-endian, and like erased flash beyond the end.</summary>
    private static uint At(ReadOnlySpan<byte> bytes, int offset)
    {
        uint word = 0;
        for (int index = offset + 3; index >= offset; index--)
        {
            word = word << 8 | (index < bytes.Length ? bytes[index] : 0xFFu);
        }

        return word;
    }
}
