namespace LowThrust.Boards.Mps2;

/// <summary>
/// Sleeps between polls, so that a waiting board costs the host no processor time. Interrupts stay masked and only wake it.
/// </summary>
internal static class Idle
{
    private const uint SysTickControl = 0xE000E010, SysTickReload = 0xE000E014, OnWithInterruptFromCoreClock = 7;
    private const uint Icsr = 0xE000ED04, ClearPendingSysTick = 1 << 25;

    /// <summary>5 ms at 25 MHz.</summary>
    private const uint LongestSleepCounts = 125_000;

    private static MappedRegisters Bus => default;

    public static void Start()
    {
        Processor.MaskInterrupts();
        Bus.Write(SysTickReload, LongestSleepCounts - 1);
        Bus.Write(SysTickControl, OnWithInterruptFromCoreClock);
    }

    public static void Sleep()
    {
        Uart.ClearInterrupt();
        if (!Uart.HasByte)
        {
            Watchdog.Pause();
            Bus.Write(Icsr, ClearPendingSysTick);
            Processor.WaitForInterrupt();
            Watchdog.Kick();
        }
    }
}
