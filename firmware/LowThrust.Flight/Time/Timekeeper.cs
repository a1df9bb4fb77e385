namespace LowThrust.Flight;

/// <summary>Owns the present: follows the board's clock, notices if it jumps or stops, and takes the times that are sent.</summary>
internal struct Timekeeper
{
    /// <summary>A thousand years either side of J2000, which keeps every sum of times far from overflow.</summary>
    private const long MaxTimeUs = 31_557_600_000_000_000;

    /// <summary>A pulse older than this is not the one that a time refers to.</summary>
    private const long PulseAgeUs = 1_000_000;

    private OnboardClock _clock;
    private ClockMonitor _monitor;
    private long _clockUs, _startClockUs;

    public long NowUs { get; private set; }

    /// <summary>The first tick since the reset has come.</summary>
    public bool HasStarted { get; private set; }

    /// <summary>A time has been given since the last reset or jump.</summary>
    public readonly bool IsSet => _clock.IsSet;

    public readonly bool IsTrusted => _clock.IsSet && !_clock.IsInDoubt && !_monitor.IsStopped;

    public readonly double DriftPpm => _clock.DriftPpm;

    /// <summary>By the board's clock since the first tick, jumps left out.</summary>
    public readonly long UptimeUs => _clockUs - _startClockUs;

    /// <summary>The time of the first tick, as it is now known.</summary>
    public readonly long RestartUs => _clock.TimeAt(HasStarted ? _startClockUs : _clockUs);

    /// <summary>The latest time that was given and believed, before the last reset too.</summary>
    public readonly long LastGivenUs => _clock.LastGivenUs;

    /// <inheritdoc cref="OnboardClock.RateError"/>
    public readonly double RateError(double tolerancePpm) => _clock.RateError(tolerancePpm);

    /// <inheritdoc cref="OnboardClock.UnconfirmedUs"/>
    public readonly double UnconfirmedS => _clock.UnconfirmedUs / 1e6;

    public readonly long ClockAtUptime(long uptimeUs) => uptimeUs == BurnSequencer.Never ? uptimeUs : _startClockUs + uptimeUs;

    public readonly long ClockAt(long timeUs) => timeUs == BurnSequencer.Never ? timeUs : _clock.ClockAt(timeUs);

    public void Start()
    {
        HasStarted = true;
        _startClockUs = _clockUs;
    }

    /// <summary>Moves the clock on. After a change that is backward or over the limit, and after a stop, the time is unknown.</summary>
    public Outcome Advance(in ClockReading reading, double longestChangeUs, ref Outbox outbox)
    {
        long changeUs = reading.ClockUs - _clockUs;
        bool jumped = HasStarted && (changeUs < 0 || changeUs > longestChangeUs);
        if (jumped)
        {
            _clock.BridgeJump(_clockUs, reading.ClockUs);
            _startClockUs += changeUs;
            outbox.Raise(new ClockJumped { JumpS = changeUs / 1e6 });
        }

        _clockUs = reading.ClockUs;
        Synchronise(ref outbox);
        if (jumped || !HasStarted)
        {
            _monitor.Restart(reading);
        }

        bool hasStopped = _monitor.FindsLag(reading, ref outbox);
        if (hasStopped)
        {
            _clock.BridgeJump(_clockUs, _clockUs);
        }

        return Outcome.Unsafe.If(jumped || hasStopped);
    }

    /// <summary>Takes a time. The present moves by the correction only at <see cref="Synchronise"/>, so a burn can end first.</summary>
    /// <param name="command">The time.</param>
    /// <param name="pulse">The latest pulse.</param>
    /// <param name="tolerancePpm">The oscillator's worst drift.</param>
    /// <param name="slackS">A correction beyond this and the drift puts the time in doubt.</param>
    /// <param name="correctionUs">How far the present is to move.</param>
    public Rejection Set(in TimeCommand command, in Pulse pulse, double tolerancePpm, double slackS, out long correctionUs)
    {
        bool hasPulse = pulse.AgeUs >= 0 && pulse.AgeUs <= PulseAgeUs * pulse.TimeScale;
        Rejection rejection = command.TimeUs is > MaxTimeUs or < -MaxTimeUs ? Rejection.TimeOutOfRange
            : command.AtPulse && !hasPulse ? Rejection.NoPulse
            : _clock.Set(_clockUs - (command.AtPulse ? pulse.AgeUs : 0), command.TimeUs, tolerancePpm, 1e6 * slackS);
        correctionUs = _clock.TimeAt(_clockUs) - NowUs;
        return rejection;
    }

    public void Synchronise(ref Outbox outbox) => outbox.TimeUs = NowUs = _clock.TimeAt(_clockUs);

    public void Transfer(ref Wire wire) => _clock.Transfer(ref wire);
}

/// <summary>The latest edge of the pulse-per-second line.</summary>
/// <param name="ageUs">How long ago it came, or a negative number if none did.</param>
/// <param name="timeScale">How much faster than the pulses' own second the clock runs.</param>
internal readonly struct Pulse(long ageUs, int timeScale)
{
    public readonly long AgeUs = ageUs;
    public readonly int TimeScale = timeScale;
}
