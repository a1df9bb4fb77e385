namespace LowThrust.Boards.Nucleo;

/// <summary>Watchdog, supply and clocks. Each step that waits on the chip returns false if it never answers.</summary>
internal static class Startup
{
    /// <summary>The watchdog counts its own 32 kHz oscillator, divided by 32.</summary>
    private const uint WatchdogMs = 1000;

    /// <summary>64 MHz from the internal oscillator / 8 × 100 / 2 = 400 MHz, which needs no signal from the ST-LINK.</summary>
    private const uint PllM = 8, PllN = 100, PllP = 2;
    private const uint FlashWaitStates = 4, CrystalStartMs = 5000;

    public static bool StartWatchdog<TBus>(TBus bus)
        where TBus : struct, IRegisters
    {
        bus.Write(Iwdg1.Kr, Iwdg1.KeyStart);
        bus.Write(Iwdg1.Kr, Iwdg1.KeyUnlock);
        bus.Write(Iwdg1.Pr, Iwdg1.Div32);
        bus.Write(Iwdg1.Rlr, WatchdogMs - 1);
        bus.Set(SystemControl.Demcr, SystemControl.TraceOn);
        bus.Write(SystemControl.DwtLock, SystemControl.DwtKey);
        bus.Set(SystemControl.DwtControl, SystemControl.CountCycles);
        return bus.WaitFor(Iwdg1.Sr, uint.MaxValue, 0);
    }

    /// <summary>early.S has configured the supply.</summary>
    public static bool RaiseCoreVoltage<TBus>(TBus bus)
        where TBus : struct, IRegisters
    {
        bus.Set(Pwr.D3Cr, Pwr.VosScale1);
        return bus.WaitFor(Pwr.D3Cr, Pwr.VosRdy, Pwr.VosRdy);
    }

    /// <summary>The processor at 400 MHz, the AHB at 200 and every APB at 100.</summary>
    public static bool StartPll<TBus>(TBus bus)
        where TBus : struct, IRegisters
    {
        bus.Write(Rcc.PllCkSelr, PllM << Rcc.DivM1Shift);
        bus.Write(Rcc.PllCfgr, Rcc.Pll1Rge4To8MHz | Rcc.DivP1En);
        bus.Write(Rcc.Pll1Divr, (PllN - 1) | (PllP - 1) << Rcc.P1Shift | 1 << Rcc.Q1Shift | 1 << Rcc.R1Shift);
        bus.Set(Rcc.Cr, Rcc.Pll1On);
        if (!bus.WaitFor(Rcc.Cr, Rcc.Pll1Rdy, Rcc.Pll1Rdy))
        {
            return false;
        }

        bus.Write(Flash.Acr, FlashWaitStates | Flash.WrHighFreq2);
        bus.Write(Rcc.D1Cfgr, Rcc.HpreDiv2 | Rcc.D1PpreDiv2);
        bus.Write(Rcc.D2Cfgr, Rcc.D2Ppre1Div2 | Rcc.D2Ppre2Div2);
        bus.Write(Rcc.D3Cfgr, Rcc.D3PpreDiv2);
        bus.Change(Rcc.Cfgr, Rcc.SwMask, Rcc.SwPll1);
        return bus.WaitFor(Rcc.Cfgr, Rcc.SwMask << 3, Rcc.SwsPll1);
    }

    /// <summary>The backup SRAM with its battery regulator, and the 32,768 Hz crystal.</summary>
    public static bool OpenBackupDomain<TBus>(TBus bus)
        where TBus : struct, IRegisters
    {
        bus.Set(Pwr.Cr1, Pwr.Dbp);
        bus.Set(Rcc.Ahb4Enr, Rcc.BkpRamEn);
        bus.Set(Pwr.Cr2, Pwr.BrEn);
        bus.Set(Rcc.Bdcr, Rcc.LseOn);
        return bus.WaitFor(Pwr.Cr2, Pwr.BrRdy, Pwr.BrRdy) && bus.WaitFor(Rcc.Bdcr, Rcc.LseRdy, Rcc.LseRdy, CrystalStartMs);
    }
}
