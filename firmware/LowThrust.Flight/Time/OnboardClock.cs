namespace LowThrust.Flight;

/// <summary>Turns the board's free-running clock into time, and learns its drift from the times that it is given.</summary>
internal struct OnboardClock
{
    /// <summary>Over less than this, a millisecond of jitter would pass for drift.</summary>
    private const long BaselineUs = 600_000_000;

    /// <summary>Any crystal is this good. A larger error may be a jump, so it is believed only when it is measured twice.</summary>
    private const double PlausibleRate = 200e-6, MaxRate = 0.02;

    /// <summary>An ordinary crystal is within the first of its rating, and wanders by the second with its temperature.</summary>
    private const double UnmeasuredRate = 50e-6, WanderingRate = 5e-6;

    /// <summary>So many rising times in a row outvote a later one that was accepted before them.</summary>
    private const int OutvotingRun = 3;

    private long _clockUs, _timeUs, _baseClockUs, _baseTimeUs, _lastGivenUs, _lastStaleUs, _doubtedClockUs, _doubtedTimeUs;
    private double _rate, _doubtedRate;
    private int _staleRun;
    private bool _wasEverSet, _hasRate;

    public bool IsSet { get; private set; }

    /// <summary>The latest time given was too far from the clock's, and either may be right.</summary>
    public bool IsInDoubt { get; private set; }

    public readonly long LastGivenUs => _wasEverSet ? _lastGivenUs : long.MinValue;

    /// <summary>Positive when the board's clock runs fast.</summary>
    public readonly double DriftPpm => 0 - 1e6 * _rate / (1 + _rate);

    /// <summary>The share by which the time may go wrong after it is set.</summary>
    public readonly double RateError(double tolerancePpm) => Max(1e-6 * tolerancePpm, _hasRate ? WanderingRate : UnmeasuredRate);

    public readonly long TimeAt(long clockUs) => _timeUs + (clockUs - _clockUs) + (long)Round((clockUs - _clockUs) * _rate);

    /// <summary>A reading of the clock at which a time has just been reached.</summary>
    public readonly long ClockAt(long timeUs)
    {
        long clockUs = _clockUs + (timeUs - _timeUs) - (long)Round((timeUs - _timeUs) * _rate / (1 + _rate));
        for (int attempt = 0; attempt < 4 && TimeAt(clockUs) < timeUs; attempt++)
        {
            clockUs++;
        }

        return clockUs;
    }

    /// <summary>
    /// Refuses a time no later than the last, which is a repeated or delayed packet, and one that neither drift nor the slack explains.
    /// </summary>
    public Rejection Set(long clockUs, long timeUs, double tolerancePpm, double slackUs)
    {
        bool isStale = _wasEverSet && timeUs <= _lastGivenUs;
        if (isStale && !Outvotes(timeUs))
        {
            return Rejection.StaleTime;
        }

        IsInDoubt = IsSet && !isStale && !IsCredible(clockUs, timeUs, tolerancePpm, slackUs);
        if (IsInDoubt)
        {
            _doubtedClockUs = clockUs;
            _doubtedTimeUs = timeUs;
            return Rejection.TimeInDoubt;
        }

        if (!IsSet || clockUs - _baseClockUs >= BaselineUs)
        {
            if (IsSet)
            {
                LearnRate((double)(timeUs - _baseTimeUs) / (clockUs - _baseClockUs) - 1, tolerancePpm);
            }

            _baseClockUs = clockUs;
            _baseTimeUs = timeUs;
        }

        _clockUs = clockUs;
        _lastGivenUs = _timeUs = timeUs;
        _staleRun = 0;
        _wasEverSet = IsSet = true;
        return Rejection.None;
    }

    /// <summary>
    /// Nobody can tell how long a jump took. It is counted as no time, which can only lengthen a coast, and the time is unknown.
    /// </summary>
    public void BridgeJump(long fromClockUs, long toClockUs)
    {
        _timeUs = TimeAt(fromClockUs);
        _clockUs = toClockUs;
        IsSet = false;
    }

    /// <summary>The last time given survives a reset, so that an old packet repeated afterwards is still known to be old.</summary>
    public void Transfer(ref Wire wire)
    {
        wire.Field(ref _wasEverSet);
        wire.Field(ref _lastGivenUs);
    }

    private static double WorstRate(double tolerancePpm) => Max(PlausibleRate, 1.1e-6 * tolerancePpm);

    /// <summary>It agrees with the clock, whose drift may have swung from one limit to the other, or with the time in doubt.</summary>
    private readonly bool IsCredible(long clockUs, long timeUs, double tolerancePpm, double slackUs)
    {
        double sinceDoubtUs = clockUs - _doubtedClockUs;
        return Math.Abs((double)(timeUs - TimeAt(clockUs))) <= slackUs + 2 * WorstRate(tolerancePpm) * (clockUs - _clockUs)
            || (IsInDoubt && timeUs > _doubtedTimeUs
                && Math.Abs(timeUs - _doubtedTimeUs - sinceDoubtUs) <= slackUs + MaxRate * sinceDoubtUs);
    }

    private bool Outvotes(long timeUs)
    {
        _staleRun = _staleRun > 0 && timeUs > _lastStaleUs ? _staleRun + 1 : 1;
        _lastStaleUs = timeUs;
        return _staleRun >= OutvotingRun && timeUs < _lastGivenUs;
    }

    private void LearnRate(double rate, double tolerancePpm)
    {
        bool isPlausible = Math.Abs(rate) <= WorstRate(tolerancePpm);
        if (isPlausible || (Math.Abs(rate) <= MaxRate && Math.Abs(rate - _doubtedRate) <= 0.1 * Math.Abs(rate)))
        {
            _rate = rate;
            _hasRate = true;
        }

        _doubtedRate = rate;
    }
}
