namespace LowThrust.Flight;

/// <summary>The standard counts the reports of each type for each destination. A pair too many displaces the oldest.</summary>
internal struct TypeCounters
{
    /// <summary>Every type of report for two destinations, with room to spare.</summary>
    private const int Capacity = 40;

    private Keys _keys;
    private Counts _counts;
    private int _oldest;

    /// <summary>How many such reports came before this one, modulo 65,536.</summary>
    public int Next(ReportId id, int destination)
    {
        // No report has the number zero, so an unused place matches nothing.
        int key = (int)id << 16 | destination;
        for (int index = 0; index < Capacity; index++)
        {
            if (_keys[index] == key)
            {
                return ++_counts[index];
            }
        }

        _keys[_oldest] = key;
        _counts[_oldest] = 0;
        _oldest = _oldest + 1 < Capacity ? _oldest + 1 : 0;
        return 0;
    }

    [InlineArray(Capacity)]
    private struct Keys
    {
        private int _first;
    }

    [InlineArray(Capacity)]
    private struct Counts
    {
        private ushort _first;
    }
}
