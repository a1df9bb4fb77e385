namespace LowThrust.Flight;

/// <summary>In lockstep, the backup clock reads a step's clock plus this.</summary>
internal struct LagClockCommand : IWired
{
    public long LagUs;

    public void Transfer(ref Wire wire) => wire.Field(ref LagUs);
}

internal struct FlipBitCommand : IWired
{
    public GuardedRegion Region;
    public uint Bit;

    public void Transfer(ref Wire wire)
    {
        Region = (GuardedRegion)wire.U8((int)Region);
        wire.Field(ref Bit);
    }
}
