namespace LowThrust.Hil;

/// <summary>How late the rig's ticks were, in wall-clock milliseconds.</summary>
internal sealed record JitterSummary(long Ticks, double MedianMs, double P99Ms, double MaxMs);

/// <summary>A histogram of lateness, so that memory stays constant over a run of weeks.</summary>
internal sealed class Jitter
{
    private const double BinMs = 0.01;

    private readonly long[] bins = new long[100_000];
    private long ticks;
    private double maxMs;

    public JitterSummary Summary => new(ticks, PercentileMs(0.5), PercentileMs(0.99), maxMs);

    public void Add(double lateMs)
    {
        bins[(int)Math.Clamp(lateMs / BinMs, 0, bins.Length - 1)]++;
        ticks++;
        maxMs = Math.Max(maxMs, lateMs);
    }

    /// <summary>The upper edge of the bin, so that the figure is never flattering.</summary>
    private double PercentileMs(double share)
    {
        long below = 0;
        int bin = Array.FindIndex(bins, count => (below += count) >= share * ticks);
        return bin == bins.Length - 1 ? maxMs : Math.Min(maxMs, (bin + 1) * BinMs);
    }
}
