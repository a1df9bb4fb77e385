using LowThrust.Flight;

namespace LowThrust.Boards.Nucleo;

/// <summary>
/// The state's slots are the journal's. The plan's are the first two sectors of flash bank 2. A failed write is not reported: the
/// application reads each one back.
/// </summary>
internal struct Slots<TBus>
    where TBus : struct, IRegisters
{
    private const int FirstPlanSlot = 2;

    private Journal<TBus> _journal;

    public static void Read(TBus bus, int slot, Span<byte> bytes)
    {
        bytes = bytes[..Math.Min(bytes.Length, Capacity(slot))];
        if (slot < FirstPlanSlot)
        {
            Words.Read(bus, Journal<TBus>.SlotAddress(slot), bytes);
        }
        else if (FlashBank.WaitUntilIdle(bus))
        {
            Words.Read(bus, FlashBank.SectorAddress(slot - FirstPlanSlot), bytes);
        }
    }

    public void Start(TBus bus) => _journal.Start(bus);

    public void Service(TBus bus) => _journal.Service(bus);

    public void Write(TBus bus, int slot, ReadOnlySpan<byte> bytes)
    {
        bytes = bytes[..Math.Min(bytes.Length, Capacity(slot))];
        if (slot < FirstPlanSlot)
        {
            _journal.Write(bus, slot, bytes);
            return;
        }

        // A slot that is wiped again needs no erase, which spares the flash its wear and the bench its seconds.
        uint address = FlashBank.SectorAddress(slot - FirstPlanSlot);
        if (FlashBank.WaitUntilIdle(bus) && !Words.Match(bus, address, bytes, bytes.Length))
        {
            FlashBank.StartErase(bus, slot - FirstPlanSlot);
            if (FlashBank.WaitUntilIdle(bus))
            {
                FlashBank.Program(bus, address, bytes);
            }
        }
    }

    private static int Capacity(int slot) => slot < FirstPlanSlot ? BoardLimits.StateSlotBytes : BoardLimits.PlanSlotBytes;
}
