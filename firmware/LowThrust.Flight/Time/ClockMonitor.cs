namespace LowThrust.Flight;

/// <summary>Compares the clock with an independent backup clock, since a burn that is timed by a stopped clock would never end.</summary>
internal struct ClockMonitor
{
    /// <summary>The clocks are compared over this long, so a stopped one is found within twice as long.</summary>
    private const long WindowUs = 1_000_000;

    /// <summary>The backup may be an RC oscillator, good to a few percent.</summary>
    private const double ToleratedLagShare = 0.1;

    private long _clockUs, _backupUs;

    /// <summary>The clock fell behind in the last window.</summary>
    public bool IsStopped { get; private set; }

    public void Restart(in ClockReading reading)
    {
        _clockUs = reading.ClockUs;
        _backupUs = reading.BackupUs;
    }

    /// <summary>True at the end of each window in which the clock fell behind. Only the first of a run is reported.</summary>
    public bool FindsLag(in ClockReading reading, ref Outbox outbox)
    {
        long elapsedUs = reading.BackupUs - _backupUs, lagUs = elapsedUs - (reading.ClockUs - _clockUs);
        if (elapsedUs >= 0 && elapsedUs < WindowUs * reading.TimeScale)
        {
            return false;
        }

        bool wasStopped = IsStopped;
        IsStopped = elapsedUs > 0 && lagUs > ToleratedLagShare * elapsedUs;
        Restart(reading);
        if (IsStopped && !wasStopped)
        {
            outbox.Raise(new ClockStopped { LagS = lagUs / 1e6 });
        }

        return IsStopped;
    }
}

/// <summary>The board's two clocks at one moment, both multiplied by the scale of time.</summary>
internal readonly struct ClockReading(long clockUs, long backupUs, int timeScale)
{
    public readonly long ClockUs = clockUs, BackupUs = backupUs;
    public readonly int TimeScale = timeScale;
}
