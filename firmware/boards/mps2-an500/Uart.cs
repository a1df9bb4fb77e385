namespace LowThrust.Boards.Mps2;

/// <summary>CMSDK APB UART 0, which QEMU connects to its first serial port. It holds one byte each way.</summary>
internal static class Uart
{
    private const uint Data = 0x40004000, State = Data + 0x04, Control = Data + 0x08, InterruptClear = Data + 0x0C, Divider = Data + 0x10;
    private const uint TransmitFull = 1 << 0, ReceiveFull = 1 << 1;
    private const uint TransmitOn = 1 << 0, ReceiveOn = 1 << 1, ReceiveInterruptOn = 1 << 3, ReceiveInterrupt = 1 << 1;
    private const uint ReceiveIrq = 0, ClockHz = 25_000_000, Baud = 115_200;

    /// <summary>A host that has stopped reading loses bytes after this many looks at the flag.</summary>
    private const int MaxWaits = 10_000_000;

    private static MappedRegisters Bus => default;

    public static bool HasByte => (Bus.Read(State) & ReceiveFull) != 0;

    private static bool IsSending => (Bus.Read(State) & TransmitFull) != 0;

    public static void Start()
    {
        Bus.Write(Divider, ClockHz / Baud);
        Bus.Write(Control, TransmitOn | ReceiveOn | ReceiveInterruptOn);
        Bus.Write(Processor.NvicSetEnable, 1 << (int)ReceiveIrq);

        // Reading the data register is what tells QEMU that there is room for a byte.
        if (!HasByte)
        {
            Bus.Read(Data);
        }
    }

    public static int ReadByte() => HasByte ? (int)Bus.Read(Data) & 0xFF : -1;

    /// <returns>The <see cref="InstructionCounter.Counts"/> spent waiting for the host.</returns>
    public static uint Write(ReadOnlySpan<byte> bytes)
    {
        uint waitedCounts = 0;
        foreach (byte value in bytes)
        {
            if (IsSending)
            {
                uint startCounts = InstructionCounter.Counts;
                for (int waits = 0; waits < MaxWaits && IsSending; waits++)
                {
                }

                waitedCounts += InstructionCounter.Counts - startCounts;
            }

            Bus.Write(Data, value);
        }

        return waitedCounts;
    }

    /// <summary>Lets the next byte wake the processor.</summary>
    public static void ClearInterrupt()
    {
        Bus.Write(InterruptClear, ReceiveInterrupt);
        Bus.Write(Processor.NvicClearPending, 1 << (int)ReceiveIrq);
    }
}
