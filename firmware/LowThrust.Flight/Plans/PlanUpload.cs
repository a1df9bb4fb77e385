using System.Diagnostics.CodeAnalysis;

namespace LowThrust.Flight;

/// <summary>Takes a plan in chunks, validates it and stores it, all without touching the one that is flying.</summary>
internal struct PlanUpload
{
    private Record _record;
    private SlotPair _slots;
    private int _length;
    private uint _validatedId;

    /// <summary>The plan last validated.</summary>
    [UnscopedRef]
    public ReadOnlySpan<byte> Image => SlotPair.PayloadOf(_record).Slice(0, _length);

    /// <summary>Reads the stored plan, and returns its image, which is empty if there is none.</summary>
    [UnscopedRef]
    public ReadOnlySpan<byte> Boot<TBoard>(scoped ref TBoard board)
        where TBoard : struct, IBoard
    {
        _slots = new SlotPair(2);
        int length = _slots.Load(ref board, _record);
        return SlotPair.PayloadOf(_record).Slice(0, length < 0 ? 0 : length);
    }

    public Rejection TakeChunk(ReadOnlySpan<byte> data)
    {
        int offset = Wire.Read<ChunkHeader>(data).Offset;
        ReadOnlySpan<byte> chunk = data.Slice(LayoutSize.Of<ChunkHeader>());
        if (offset + chunk.Length > PlanImage.MaxBytes)
        {
            return Rejection.ChunkOutOfRange;
        }

        chunk.CopyTo(SlotPair.PayloadOf(_record).Slice(offset));
        return Rejection.None;
    }

    // Not inlined, so that the trial plan is on the stack only here.
    [MethodImpl(MethodImplOptions.NoInlining)]
    public Rejection Validate(in ValidateCommand command, ref Outbox outbox)
    {
        _validatedId = 0;
        if (command.Length > PlanImage.MaxBytes)
        {
            return Rejection.ChunkOutOfRange;
        }

        _length = command.Length;
        FlightPlan trial = default;
        Rejection rejection = PlanImage.IdOf(Image) != command.PlanId ? Rejection.PlanChecksum : PlanImage.Read(Image, ref trial);
        if (rejection is >= Rejection.PlanForces and <= Rejection.PlanEnd)
        {
            _ = trial.Validate(out InvalidValue invalid);
            outbox.Raise(new PlanRejected { Quantity = invalid.Quantity, Value = invalid.Value, Index = invalid.Index });
        }

        _validatedId = rejection == Rejection.None ? command.PlanId : 0;
        return rejection;
    }

    /// <summary>Whether this plan passed validation, and no chunk has changed it since.</summary>
    public bool IsValidated(uint planId) => planId == _validatedId && planId == PlanImage.IdOf(Image);

    public bool Store<TBoard>(ref TBoard board, ref PowerCut cut)
        where TBoard : struct, IBoard => _slots.Save(ref board, _record, _length, ref cut);

    [InlineArray(BoardLimits.PlanSlotBytes)]
    private struct Record
    {
        private byte _first;
    }
}
