namespace LowThrust.Boards.Mps2;

/// <summary>
/// CMSDK timer 0 at 25 MHz. Under QEMU's <c>-icount shift=0</c> an instruction lasts 1 ns, so the timer counts them in forties.
/// </summary>
internal static class InstructionCounter
{
    public const uint InstructionsPerCount = 40;

    private const uint Control = 0x40000000, Value = Control + 0x04, Reload = Control + 0x08, On = 1;

    /// <summary>Rises, and wraps at 2³².</summary>
    public static uint Counts => ~Bus.Read(Value);

    private static MappedRegisters Bus => default;

    public static void Start()
    {
        Bus.Write(Reload, uint.MaxValue);
        Bus.Write(Value, uint.MaxValue);
        Bus.Write(Control, On);
    }
}
