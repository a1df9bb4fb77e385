namespace LowThrust.Flight;

/// <summary>
/// One record kept in two slots. A save overwrites the older, so power lost at any byte leaves the newer whole.
/// A slot holds a version (1 byte), the payload's length (2), a generation (4), the payload, and the CRC-32 of all that.
/// </summary>
internal struct SlotPair(int firstSlot)
{
    public const int Version = 1, HeaderBytes = 7, OverheadBytes = HeaderBytes + 4;

    private readonly int _firstSlot = firstSlot;
    private int _next;
    private uint _generation;

    public static Span<byte> PayloadOf(Span<byte> record) => record.Slice(HeaderBytes, record.Length - OverheadBytes);

    /// <summary>Blanks every byte. With only the headers gone, a torn write of the same header would bring an old record back.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Wipe<TBoard>(ref TBoard board)
        where TBoard : struct, IBoard
    {
        Span<byte> blank = stackalloc byte[BoardLimits.PlanSlotBytes];
        blank.Clear();
        for (int slot = 0; slot < BoardLimits.Slots; slot++)
        {
            board.WriteSlot(slot, slot < 2 ? blank.Slice(0, BoardLimits.StateSlotBytes) : blank);
        }
    }

    /// <summary>Reads the newest whole record, and returns its payload's length, or -1 if there is none.</summary>
    public int Load<TBoard>(ref TBoard board, Span<byte> record)
        where TBoard : struct, IBoard
    {
        int first = Read(ref board, 0, record, out uint firstGeneration), second = Read(ref board, 1, record, out uint secondGeneration);
        if (first < 0 && second < 0)
        {
            return -1;
        }

        bool secondIsNewer = first < 0 || (second >= 0 && (int)(secondGeneration - firstGeneration) > 0);
        _next = secondIsNewer ? 0 : 1;
        _generation = secondIsNewer ? secondGeneration : firstGeneration;
        return secondIsNewer ? second : Read(ref board, 0, record, out _);
    }

    /// <summary>Writes the payload that is in place in the record, and reads it back. False if it did not hold.</summary>
    public bool Save<TBoard>(ref TBoard board, Span<byte> record, int payloadBytes, ref PowerCut cut)
        where TBoard : struct, IBoard
    {
        int crcOffset = HeaderBytes + payloadBytes;
        record = record.Slice(0, payloadBytes + OverheadBytes);
        record[0] = Version;
        SpacePacket.Write16(record, 1, payloadBytes);
        SpacePacket.Write32(record, 3, (int)(_generation + 1));
        SpacePacket.Write32(record, crcOffset, (int)Crc32.Of(record.Slice(0, crcOffset)));
        if (!cut.HasHappened)
        {
            board.WriteSlot(_firstSlot + _next, record.Slice(0, cut.Allow(record.Length)));
        }

        if (Read(ref board, _next, record, out uint generation) != payloadBytes || generation != _generation + 1)
        {
            return false;
        }

        _generation = generation;
        _next = 1 - _next;
        return true;
    }

    private readonly int Read<TBoard>(ref TBoard board, int which, Span<byte> record, out uint generation)
        where TBoard : struct, IBoard
    {
        board.ReadSlot(_firstSlot + which, record);
        generation = (uint)SpacePacket.Read32(record, 3);
        int length = SpacePacket.Read16(record, 1);
        bool isWhole = record[0] == Version && length + OverheadBytes <= record.Length
            && (uint)SpacePacket.Read32(record, HeaderBytes + length) == Crc32.Of(record.Slice(0, HeaderBytes + length));
        return isWhole ? length : -1;
    }
}

/// <summary>A loss of power in the middle of a write, ordered by the bench.</summary>
internal struct PowerCut
{
    private bool _isDue;
    private int _afterBytes;

    public bool HasHappened { get; private set; }

    public static PowerCut After(int bytes) => new() { _isDue = true, _afterBytes = bytes };

    public int Allow(int bytes)
    {
        HasHappened = _isDue;
        return _isDue && _afterBytes < bytes ? _afterBytes : bytes;
    }
}
