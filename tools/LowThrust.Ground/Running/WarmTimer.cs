using System.Diagnostics;
using System.Runtime;

namespace LowThrust.Ground;

/// <summary>The best run, the most bytes that any run allocated, and how many runs were timed.</summary>
public readonly record struct Timing(double SecondsPerRun, long AllocatedBytes, long Runs);

/// <summary>Times work once the just-in-time compiler has finished with it.</summary>
public static class WarmTimer
{
    /// <summary>The runtime promotes hot code a tenth of a second after it last compiled anything, in up to two stages.</summary>
    private const double QuietS = 0.35;

    private const double MaxWarmUpS = 5;

    /// <param name="work">Run again and again on this thread.</param>
    /// <param name="measureS">How long to go on timing after the warm-up. At least one run is timed.</param>
    public static Timing Measure(Action work, double measureS = 0.5)
    {
        var clock = Stopwatch.StartNew();
        for (long compiled = -1; compiled != JitInfo.GetCompiledMethodCount() && clock.Elapsed.TotalSeconds < MaxWarmUpS;)
        {
            compiled = JitInfo.GetCompiledMethodCount();
            Repeat(work, QuietS);
        }

        return Repeat(work, measureS);
    }

    internal static Timing Repeat(Action work, double durationS)
    {
        long stop = Stopwatch.GetTimestamp() + (long)(durationS * Stopwatch.Frequency);
        long bestTicks = long.MaxValue, mostBytes = 0, runs = 0, end;
        do
        {
            long bytes = GC.GetAllocatedBytesForCurrentThread(), start = Stopwatch.GetTimestamp();
            work();
            end = Stopwatch.GetTimestamp();
            mostBytes = Math.Max(mostBytes, GC.GetAllocatedBytesForCurrentThread() - bytes);
            bestTicks = Math.Min(bestTicks, end - start);
            runs++;
        }
        while (end < stop);

        return new Timing(bestTicks / (double)Stopwatch.Frequency, mostBytes, runs);
    }
}
