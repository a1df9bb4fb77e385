namespace LowThrust.Flight;

/// <summary>Takes a plan in chunks, validates it and stores it, all without touching the one that is flying.</summary>
internal struct PlanUpload
{
    private Record _record;
    private SlotPair _slots;
    private int _length;
    private uint _validatedId;

    /// <summary>Reads the stored plan, and returns its identifier, or zero if there is none.</summary>
    public uint Boot<TBoard>(ref TBoard board, ref FlightPlan plan)
        where TBoard : struct, IBoard
    {
        _slots = new SlotPair(2);
        _length = _slots.Load(ref board, _record);
        uint id = _length < 0 ? 0 : ReadInto(ref plan);
        _length = 0;
        return id;
    }

    public Rejection TakeChunk(ReadOnlySpan<byte> data)
    {
        int offset = SpacePacket.Read16(data, 0);
        if (offset + data.Length - 2 > PlanImage.MaxBytes)
        {
            return Rejection.ChunkOutOfRange;
        }

        data.Slice(2).CopyTo(SlotPair.PayloadOf(_record).Slice(offset));
        return Rejection.None;
    }

    // Not inlined, so that the trial plan is on the stack only here.
    [MethodImpl(MethodImplOptions.NoInlining)]
    public Rejection Validate(in ValidateCommand command)
    {
        _validatedId = 0;
        if (command.Length > PlanImage.MaxBytes)
        {
            return Rejection.ChunkOutOfRange;
        }

        _length = command.Length;
        ReadOnlySpan<byte> image = SlotPair.PayloadOf(_record).Slice(0, _length);
        FlightPlan trial = default;
        Rejection rejection = PlanImage.IdOf(image) != command.PlanId ? Rejection.PlanChecksum : PlanImage.Read(image, ref trial);
        _validatedId = rejection == Rejection.None ? command.PlanId : 0;
        return rejection;
    }

    /// <summary>Whether this plan passed validation, and no chunk has changed it since.</summary>
    public bool IsValidated(uint planId) =>
        planId == _validatedId && planId == PlanImage.IdOf(SlotPair.PayloadOf(_record).Slice(0, _length));

    public bool Store<TBoard>(ref TBoard board, ref PowerCut cut)
        where TBoard : struct, IBoard => _slots.Save(ref board, _record, _length, ref cut);

    /// <summary>Returns the plan's identifier, or zero if it is not valid.</summary>
    public uint ReadInto(ref FlightPlan plan)
    {
        ReadOnlySpan<byte> image = SlotPair.PayloadOf(_record).Slice(0, _length);
        return PlanImage.Read(image, ref plan) == Rejection.None ? PlanImage.IdOf(image) : 0;
    }

    [InlineArray(PlanImage.MaxBytes + SlotPair.OverheadBytes)]
    private struct Record
    {
        private byte _first;
    }
}
