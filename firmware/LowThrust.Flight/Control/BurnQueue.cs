namespace LowThrust.Flight;

internal struct TimedBurn
{
    public long StartUs, EndUs;
    public Thrust Thrust;

    /// <summary>What it has had to wait for.</summary>
    public Holds Holds;
}

/// <summary>The next few burns, in order. Those that touch are pieces of one, which the sequencer holds as one.</summary>
internal struct BurnQueue
{
    /// <summary>A whole burn of guidance's must fit, since it may be no longer than the least.</summary>
    public const int Capacity = 26;

    /// <summary>A burn's edge this far from its scheduled time calls for a new schedule, or a new pointing report.</summary>
    public const long DepartureUs = 1_000_000;

    /// <summary>A burn shorter than this is left over from rounding.</summary>
    private const long SliverUs = 1000;

    /// <summary>The schedule goes on, but has got only so far.</summary>
    public bool IsPartial;
    public long SettledUs;

    private Burns _burns;

    public int Count { get; private set; }

    /// <summary>The last burn's end is not yet scheduled. It ends for now where the schedule does.</summary>
    public bool LastIsOpen { get; private set; }

    public readonly TimedBurn this[int index] => _burns[index];

    /// <summary>How many more entries would surely fit, here and in the sequencer.</summary>
    public readonly int Room
    {
        get
        {
            int room = BurnSequencer.Capacity;
            for (int index = 0; index < Count; index++)
            {
                room -= index > 0 && _burns[index].StartUs == _burns[index - 1].EndUs ? 0 : 1;
            }

            return Math.Min(room, Capacity - Count);
        }
    }

    /// <summary>
    /// Whether the last burn is so far scheduled for less than a length, although it goes on. One that is already firing does not count.
    /// </summary>
    public readonly bool EndsInStub(long leastUs, long firingAtUs)
    {
        int first = Count - 1;
        while (first > 0 && _burns[first].StartUs == _burns[first - 1].EndUs)
        {
            first--;
        }

        return LastIsOpen && _burns[first].StartUs > firingAtUs && _burns[Count - 1].EndUs - _burns[first].StartUs < leastUs;
    }

    public void Open(long startUs, in Thrust thrust, Holds holds)
    {
        _burns[Count++] = new TimedBurn { StartUs = startUs, EndUs = startUs, Thrust = thrust, Holds = holds };
        LastIsOpen = true;
    }

    public void Settle(long settledUs, bool isPartial)
    {
        SettledUs = settledUs;
        IsPartial = isPartial;
        if (LastIsOpen && settledUs > _burns[Count - 1].EndUs)
        {
            _burns[Count - 1].EndUs = settledUs;
        }
    }

    public void Close(long endUs)
    {
        LastIsOpen = false;
        _burns[Count - 1].EndUs = endUs;
        if (endUs - _burns[Count - 1].StartUs >= SliverUs)
        {
            return;
        }

        Count--;
        if (Count > 0 && _burns[Count - 1].EndUs == _burns[Count].StartUs)
        {
            _burns[Count - 1].EndUs = endUs;
        }
    }

    public void RedirectFirst(in Thrust thrust) => _burns[0].Thrust = thrust;

    /// <summary>Drops the burns that end by a time.</summary>
    public void DropUntil(long timeUs)
    {
        while (Count > (LastIsOpen ? 1 : 0) && _burns[0].EndUs <= timeUs)
        {
            Count--;
            for (int index = 0; index < Count; index++)
            {
                _burns[index] = _burns[index + 1];
            }
        }
    }

    [InlineArray(Capacity)]
    private struct Burns
    {
        private TimedBurn _first;
    }
}
