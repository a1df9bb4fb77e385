namespace LowThrust.Flight;

/// <summary>Owns the stored record of the parameters and the progress: whether it is up to date, and how it is made safe.</summary>
internal struct StateStore
{
    public const int RecordBytes = BoardLimits.StateSlotBytes;

    private SlotPair _slots;

    /// <summary>A slot may still hold an armed state, which damage to the other would bring back.</summary>
    private bool _mayHoldArmed;

    public bool IsStale { get; private set; }

    public static Wire Writer(Span<byte> record) => Wire.Writing(SlotPair.PayloadOf(record));

    public void Invalidate() => IsStale = true;

    /// <summary>After a failure, the next attempt waits for the next change.</summary>
    public void Abandon() => IsStale = false;

    /// <summary>Reads the newest whole record into the buffer. False if there is none.</summary>
    public bool TryLoad<TBoard>(ref TBoard board, Span<byte> record, out Wire reader)
        where TBoard : struct, IBoard
    {
        _slots = new SlotPair(0);
        int payloadBytes = _slots.Load(ref board, record);
        _mayHoldArmed = payloadBytes >= 0;
        reader = Wire.Reading(SlotPair.PayloadOf(record).Slice(0, _mayHoldArmed ? payloadBytes : 0));
        return _mayHoldArmed;
    }

    /// <summary>Stores what a <see cref="Writer"/> has put in the record. The first disarmed record goes into both slots.</summary>
    public bool TrySave<TBoard>(ref TBoard board, Span<byte> record, in Wire writer, bool isArmed, ref PowerCut cut)
        where TBoard : struct, IBoard
    {
        bool isSaved = !writer.Failed && _slots.Save(ref board, record, writer.Position, ref cut)
            && (isArmed || !_mayHoldArmed || _slots.Save(ref board, record, writer.Position, ref cut));
        _mayHoldArmed = isArmed || !isSaved;
        IsStale = false;
        return isSaved;
    }
}
