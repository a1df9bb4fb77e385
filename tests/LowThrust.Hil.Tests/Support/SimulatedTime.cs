namespace LowThrust.Hil.Tests;

/// <summary>A wall clock on which a wait is over at once. Each reading takes a little time, so that a loop that polls it ends.</summary>
internal sealed class SimulatedTime : TimeProvider
{
    private const long ReadingUs = 5;

    public long NowUs { get; private set; }

    public override long TimestampFrequency => 1_000_000;

    public override long GetTimestamp() => NowUs += ReadingUs;

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
    {
        NowUs += (long)dueTime.TotalMicroseconds;
        callback(state);
        return base.CreateTimer(callback, state, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
    }
}
