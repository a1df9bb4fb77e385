namespace LowThrust.Boards.Mps2;

/// <summary>The CMSDK watchdog. It raises the non-maskable interrupt, which ends in the fault handler.</summary>
internal static class Watchdog
{
    private const uint Load = 0x40008000, Control = Load + 0x08, On = 1;

    /// <summary>A quarter of a second at 25 MHz: 250 million instructions in QEMU.</summary>
    private const uint TimeoutCounts = 6_250_000;

    private static MappedRegisters Bus => default;

    public static void Kick() => Bus.Write(Load, TimeoutCounts);

    public static void Start()
    {
        Kick();
        Bus.Write(Control, On);
    }

    /// <summary>While the processor sleeps QEMU's clock follows the host's, and a stalled host must not look like a hung board.</summary>
    public static void Pause() => Bus.Write(Load, uint.MaxValue);
}
