using System.Runtime.CompilerServices;

namespace LowThrust.Core;

/// <summary>Holds the events of one leg until the caller has room for them.</summary>
internal struct EventQueue
{
    /// <summary>The most that one leg makes: a burn's two ends, a turn between pieces, an empty tank, and two edges of shadow.</summary>
    private const int Capacity = 7;

    private Slots _slots;
    private int _first, _end;

    public readonly bool IsEmpty => _first == _end;

    public readonly double FirstTimeS => _slots[_first].TimeS;

    public void Add(ScheduleEventKind kind, double timeS, in Thrust thrust = default) =>
        _slots[_end++] = new ScheduleEvent(kind, timeS, thrust);

    /// <summary>Moves what fits into the span from <paramref name="count"/> on.</summary>
    public void Drain(Span<ScheduleEvent> events, ref int count)
    {
        while (_first < _end && count < events.Length)
        {
            events[count++] = _slots[_first++];
        }

        if (IsEmpty)
        {
            _first = _end = 0;
        }
    }

    [InlineArray(Capacity)]
    private struct Slots
    {
        private ScheduleEvent _first;
    }
}
