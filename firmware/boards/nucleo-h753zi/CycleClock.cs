namespace LowThrust.Boards.Nucleo;

/// <summary>
/// The backup clock: the processor's cycles, which come from the internal oscillator and owe nothing to the crystal. The counter wraps in
/// 10.7 s, and must be read more often than that.
/// </summary>
internal struct CycleClock<TBus>
    where TBus : struct, IRegisters
{
    private const uint CyclesPerUs = Chip.CyclesPerMs / 1000;

    private long _elapsedUs;
    private uint _countedCycles;

    public long NowUs(TBus bus)
    {
        uint wholeUs = (bus.Cycles() - _countedCycles) / CyclesPerUs;
        _countedCycles += wholeUs * CyclesPerUs;
        return _elapsedUs += wholeUs;
    }
}
