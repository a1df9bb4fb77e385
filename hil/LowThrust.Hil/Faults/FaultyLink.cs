namespace LowThrust.Hil;

/// <summary>What the link's faults do to commands, times and fixes on their way up, and to acknowledgements on their way down.</summary>
internal sealed class FaultyLink(FaultTimeline faults, long seed)
{
    private readonly Dice dice = new(seed, Dice.Purpose.Link);

    /// <summary>The bytes that reach the board.</summary>
    public byte[] Carry(byte[] frame)
    {
        if (faults.Has(FaultKind.DeadLink) || Strikes(FaultKind.DropPackets))
        {
            return [];
        }

        byte[] carried = [.. frame];
        if (Strikes(FaultKind.CorruptPackets))
        {
            carried[dice.Below(carried.Length)] ^= (byte)(1 << dice.Below(8));
        }

        return Strikes(FaultKind.RepeatPackets) ? [.. carried, .. frame] : carried;
    }

    public bool LosesReply() => faults.Has(FaultKind.DeadLink) || Strikes(FaultKind.DropPackets) || Strikes(FaultKind.CorruptPackets);

    private bool Strikes(FaultKind kind) => faults[kind] is { } fault && dice.Uniform() < fault.Value;
}
