namespace LowThrust.Flight;

/// <summary>The next few eclipses, as the schedule foresees them.</summary>
internal struct NightQueue
{
    /// <summary>Bounds the stretches of one light that the queue can cut a time into.</summary>
    public const int MaxChanges = 2 * Capacity + 2;

    private const int Capacity = 4;

    private Nights _nights;
    private int _count;

    /// <summary>An eclipse did not fit, so nothing after it is foreseen.</summary>
    private bool _isCutOff;

    /// <summary>Every eclipse that begins before this is in the queue.</summary>
    public long KnownUntilUs { get; private set; }

    /// <summary>Of the orbit, or zero if there has been no schedule.</summary>
    public double PeriodS { get; init; }

    /// <summary>For when the time that they were foreseen by is no longer the board's.</summary>
    public void Forget() => KnownUntilUs = long.MinValue;

    public void Enter(long timeUs)
    {
        _isCutOff |= _count == Capacity;
        if (!_isCutOff)
        {
            _nights[_count++] = new Night { EntryUs = timeUs, ExitUs = BurnSequencer.Never };
        }
    }

    public void Exit(long timeUs)
    {
        if (!_isCutOff && _count > 0)
        {
            _nights[_count - 1].ExitUs = timeUs;
        }
    }

    public void Settle(long settledUs) => KnownUntilUs = _isCutOff ? KnownUntilUs : settledUs;

    /// <summary>Whether a time is foreseen to be dark, and when that is next foreseen to change.</summary>
    public readonly bool IsDark(long timeUs, out long changeUs)
    {
        changeUs = timeUs < KnownUntilUs ? KnownUntilUs : BurnSequencer.Never;
        for (int index = 0; index < _count && timeUs < KnownUntilUs; index++)
        {
            if (timeUs < _nights[index].ExitUs)
            {
                bool isDark = timeUs >= _nights[index].EntryUs;
                changeUs = BoardTime.Sooner(changeUs, isDark ? _nights[index].ExitUs : _nights[index].EntryUs);
                return isDark;
            }
        }

        return false;
    }

    public void DropUntil(long timeUs)
    {
        while (_count > 0 && _nights[0].ExitUs <= timeUs)
        {
            _count--;
            for (int index = 0; index < _count; index++)
            {
                _nights[index] = _nights[index + 1];
            }
        }
    }

    private struct Night
    {
        public long EntryUs, ExitUs;
    }

    [InlineArray(Capacity)]
    private struct Nights
    {
        private Night _first;
    }
}
