using System.Diagnostics;

namespace LowThrust.Hil;

/// <summary>The hardware that an <see cref="EmulatorLink"/> stands on. The defaults suit lockstep.</summary>
public sealed record EmulatorOptions
{
    /// <summary>One double at a time, as on the board, in place of the processor's vectors. The bits are the same.</summary>
    public bool ScalarLanes { get; init; }

    /// <summary>The board's own clock. Without one the clock stands still, and a read never waits.</summary>
    public Func<long>? ClockUs { get; init; }

    /// <summary>Null for blank storage in memory.</summary>
    public BoardStorage? Storage { get; init; }

    /// <summary>Told of every change of the enable line.</summary>
    public Action<bool>? OnEnable { get; init; }

    public static Func<long> StartWallClock()
    {
        long start = Stopwatch.GetTimestamp();
        return () => Stopwatch.GetElapsedTime(start).Ticks / TimeSpan.TicksPerMicrosecond;
    }
}
