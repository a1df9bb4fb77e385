namespace LowThrust.Flight;

/// <summary>
/// Turns the board's free-running clock into time, and learns its drift from the times that it is given. Any one of those may be wrong,
/// and the clock may jump unseen, so what only one reading shows is counted as an error that the time may have.
/// </summary>
internal struct OnboardClock
{
    /// <summary>Over less than this, a millisecond of jitter would pass for drift.</summary>
    private const long BaselineUs = 600_000_000;

    /// <summary>Any crystal is this good. A larger error is believed only when it is measured twice alike.</summary>
    private const double PlausibleRate = 200e-6, MaxRate = 0.02;

    /// <summary>An ordinary crystal is within the first of its rating, and wanders by the second with its temperature.</summary>
    private const double UnmeasuredRate = 50e-6, WanderingRate = 5e-6;

    /// <summary>After a longer silence the stored orbit may be too old to show that a time and its fix are both wrong.</summary>
    private const long LongestSilenceUs = 30 * 86_400_000_000;

    /// <summary>So many rising times in a row outvote a later one that was accepted before them.</summary>
    private const int OutvotingRun = 3;

    private long _clockUs, _timeUs, _baseClockUs, _baseTimeUs, _lastGivenUs, _lastStaleUs, _doubtedClockUs, _doubtedTimeUs;
    private double _rate, _measuredRate;
    private int _staleRun;
    private bool _wasEverSet, _hasRate;

    public bool IsSet { get; private set; }

    /// <summary>The latest time given was too far from the clock's, and either may be right.</summary>
    public bool IsInDoubt { get; private set; }

    /// <summary>How far the latest time moved the clock, with no other reading to bear it out.</summary>
    public double UnconfirmedUs { get; private set; }

    public readonly long LastGivenUs => _wasEverSet ? _lastGivenUs : long.MinValue;

    /// <summary>Positive when the board's clock runs fast.</summary>
    public readonly double DriftPpm => 0 - 1e6 * _rate / (1 + _rate);

    /// <summary>The share by which the time may go wrong after it is set. A drift that was learnt may swing to the other limit.</summary>
    public readonly double RateError(double tolerancePpm) => Max(
        tolerancePpm > 0 ? 1e-6 * tolerancePpm + Math.Abs(_rate) : 0,
        (_hasRate ? WanderingRate : UnmeasuredRate) + Min(Math.Abs(_measuredRate - _rate), 2 * WorstRate(tolerancePpm)));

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

        // The clock's drift may have swung from one limit to the other.
        double stepUs = IsSet ? Math.Abs((double)(timeUs - TimeAt(clockUs))) : 0;
        bool isExpected = IsSet
            ? stepUs <= slackUs + 2 * WorstRate(tolerancePpm) * (clockUs - _clockUs)
            : !_wasEverSet || timeUs - _lastGivenUs <= LongestSilenceUs;
        IsInDoubt = !isStale && !isExpected && !BearsOutDoubted(clockUs, timeUs, slackUs);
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

        UnconfirmedUs = isExpected ? stepUs : 0;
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

    private readonly bool BearsOutDoubted(long clockUs, long timeUs, double slackUs)
    {
        double sinceDoubtUs = clockUs - _doubtedClockUs;
        return IsInDoubt && timeUs > _doubtedTimeUs && Math.Abs(timeUs - _doubtedTimeUs - sinceDoubtUs) <= slackUs + MaxRate * sinceDoubtUs;
    }

    private bool Outvotes(long timeUs)
    {
        _staleRun = _staleRun > 0 && timeUs > _lastStaleUs ? _staleRun + 1 : 1;
        _lastStaleUs = timeUs;
        return _staleRun >= OutvotingRun && timeUs < _lastGivenUs;
    }

    /// <summary>
    /// The rate times the thruster's limits too, so it moves only as far as two measurements in a row both ask. A jump spoils one, and a
    /// wrong time spoils two in opposite senses.
    /// </summary>
    private void LearnRate(double measured, double tolerancePpm)
    {
        double rate = Clamp(_rate, Min(measured, _measuredRate), Max(measured, _measuredRate)), size = Math.Abs(rate);
        if (size <= WorstRate(tolerancePpm) || (size <= MaxRate && Math.Abs(measured - _measuredRate) <= 0.1 * size))
        {
            _rate = rate;
            _hasRate = true;
        }

        _measuredRate = measured;
    }
}
