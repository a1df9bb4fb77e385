using System.Runtime;
using LowThrust.Boards;
using LowThrust.Boards.Mps2;

namespace LowThrust.Probe;

/// <summary>
/// Counts the instructions between each <see cref="Start"/> and <see cref="Stop"/>, to the nearest 40, and prints lines of "name value".
/// </summary>
internal static class Meter
{
    private static uint startCounts, longestCounts, laps;
    private static ulong totalCounts;

    public static void Start() => startCounts = InstructionCounter.Counts;

    public static void Stop()
    {
        uint counts = InstructionCounter.Counts - startCounts;
        longestCounts = Math.Max(longestCounts, counts);
        totalCounts += counts;
        laps++;
    }

    /// <summary>Prints the total, the longest and the number of the laps since the last report.</summary>
    public static void Report(ReadOnlySpan<byte> name)
    {
        Uart.Write(name);
        Print(".instructions"u8, (long)totalCounts * InstructionCounter.InstructionsPerCount);
        Uart.Write(name);
        Print(".longest"u8, (long)longestCounts * InstructionCounter.InstructionsPerCount);
        Uart.Write(name);
        Print(".laps"u8, laps);
        totalCounts = longestCounts = laps = 0;
    }

    public static void Print(ReadOnlySpan<byte> name, long value)
    {
        Span<byte> digits = stackalloc byte[20];
        int first = digits.Length;
        ulong rest = (ulong)(value < 0 ? -value : value);
        do
        {
            digits[--first] = (byte)('0' + rest % 10);
            rest /= 10;
        }
        while (rest > 0);

        Uart.Write(name);
        Uart.Write(value < 0 ? " -"u8 : " "u8);
        Uart.Write(digits[first..]);
        Uart.Write("\n"u8);
    }

    [RuntimeExport("board_main")]
    private static void Boot()
    {
        Processor.MaskInterrupts();
        Uart.Start();
        InstructionCounter.Start();
        Workload.Run();
        Print("stack_bytes"u8, Processor.StackHighWaterBytes);
        Processor.Reset();
    }

    [RuntimeExport("board_fault")]
    private static void OnFault(int code)
    {
        Print("fault"u8, code);
        Processor.Reset();
    }
}
