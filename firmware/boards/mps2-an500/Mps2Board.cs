using LowThrust.Flight;

namespace LowThrust.Boards.Mps2;

internal unsafe struct Mps2Board : IBoard
{
    private const int CountsPerUs = 25;

    private long _elapsedCounts;
    private uint _lastCounts, _waitedCounts;

    public long ClockUs
    {
        get
        {
            uint counts = InstructionCounter.Counts;
            _elapsedCounts += counts - _lastCounts;
            _lastCounts = counts;
            return _elapsedCounts / CountsPerUs;
        }
    }

    /// <summary>QEMU drives every timer from one count, so there is no second oscillator to read.</summary>
    public readonly long BackupClockUs => _elapsedCounts / CountsPerUs;

    public readonly long PulseClockUs => -1;

    public readonly bool IsOnBench => true;

    public readonly bool Enable
    {
        get => Bench(BenchLayout.EnableOffset) != 0;
        set => SetBench(BenchLayout.EnableOffset, value ? 1u : 0);
    }

    public readonly bool Permit
    {
        get => Bench(BenchLayout.PermitOffset) != 0;
        set => SetBench(BenchLayout.PermitOffset, value ? 1u : 0);
    }

    /// <summary>Instructions, less those spent waiting for the host to take a byte.</summary>
    public readonly uint WorkCount => (InstructionCounter.Counts - _waitedCounts) * InstructionCounter.InstructionsPerCount;

    public readonly int StackHighWaterBytes => Processor.StackHighWaterBytes;

    public static uint Bench(int offset) => default(MappedRegisters).Read(BenchLayout.Address + (uint)offset);

    public static void SetBench(int offset, uint value) => default(MappedRegisters).Write(BenchLayout.Address + (uint)offset, value);

    public static void MakeSafe()
    {
        SetBench(BenchLayout.EnableOffset, 0);
        SetBench(BenchLayout.PermitOffset, 0);
        SetBench(BenchLayout.ThrottleOffset, 0);
    }

    public readonly int ReadByte() => TakeByte();

    public void Write(ReadOnlySpan<byte> bytes) => _waitedCounts += Uart.Write(bytes);

    public readonly void SetThrottle(int thousandths) => SetBench(BenchLayout.ThrottleOffset, (uint)thousandths);

    public readonly void ReadSensors(ref SensorReadings readings)
    {
        // This machine has no sensors of its own.
    }

    public readonly void ReadSlot(int slot, Span<byte> bytes) => Slot(slot)[..bytes.Length].CopyTo(bytes);

    public readonly void WriteSlot(int slot, ReadOnlySpan<byte> bytes)
    {
        uint cutAtByte = Bench(BenchLayout.CutAtByteOffset);
        if (cutAtByte != 0 && cutAtByte <= bytes.Length)
        {
            bytes[..((int)cutAtByte - 1)].CopyTo(Slot(slot));
            LosePower();
        }

        bytes.CopyTo(Slot(slot));
        SetBench(BenchLayout.CutAtByteOffset, cutAtByte == 0 ? 0 : cutAtByte - (uint)bytes.Length);
    }

    public readonly void KickWatchdog() => Watchdog.Kick();

    private static int TakeByte()
    {
        int value = Uart.ReadByte();
        if (value >= 0)
        {
            SetBench(BenchLayout.BytesTakenOffset, Bench(BenchLayout.BytesTakenOffset) + 1);
        }

        return value;
    }

    private static Span<byte> Slot(int slot) =>
        new Span<byte>((void*)(BenchLayout.Address + BenchLayout.SlotsOffset), BoardLimits.Slots * BoardLimits.SlotBytes)
            .Slice(slot * BoardLimits.SlotBytes, BoardLimits.SlotBytes);

    /// <summary>Until the host resets the machine, bytes sent to it are lost.</summary>
    private static void LosePower()
    {
        MakeSafe();
        SetBench(BenchLayout.PowerIsCutOffset, 1);
        while (true)
        {
            Idle.Sleep();
            TakeByte();
        }
    }
}
