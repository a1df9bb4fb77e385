// Addresses and bits from Include/stm32h753xx.h of STMicroelectronics' cmsis_device_h7, under its names; the values of fields from
// stm32h7xx_hal_driver. Only what the drivers use.
namespace LowThrust.Boards.Nucleo;

internal static class Rcc
{
    private const uint Base = 0x58024400;

    public const uint Cr = Base, Pll1On = 1 << 24, Pll1Rdy = 1 << 25;
    public const uint Cfgr = Base + 0x10, SwMask = 7, SwPll1 = 3, SwsPll1 = 3 << 3;
    public const uint D1Cfgr = Base + 0x18, HpreDiv2 = 1 << 3, D1PpreDiv2 = 1 << 6;
    public const uint D2Cfgr = Base + 0x1C, D2Ppre1Div2 = 1 << 6, D2Ppre2Div2 = 1 << 10;
    public const uint D3Cfgr = Base + 0x20, D3PpreDiv2 = 1 << 6;
    public const uint PllCkSelr = Base + 0x28;
    public const uint PllCfgr = Base + 0x2C, Pll1Rge4To8MHz = 2 << 2, DivP1En = 1 << 16;
    public const uint Pll1Divr = Base + 0x30;
    public const int DivM1Shift = 4, P1Shift = 9, Q1Shift = 16, R1Shift = 24;
    public const uint D2Ccip2r = Base + 0x54, Usart28SelMask = 7, Usart28SelHsi = 3;
    public const uint D3Ccipr = Base + 0x58, AdcSelMask = 3 << 16, AdcSelPeripheralClock = 2 << 16;
    public const uint Bdcr = Base + 0x70, LseOn = 1 << 0, LseRdy = 1 << 1;
    public const uint Ahb1Enr = Base + 0xD8, Adc12En = 1 << 5;
    public const uint Ahb4Enr = Base + 0xE0, BkpRamEn = 1 << 28;
    public const uint Apb1LEnr = Base + 0xE8, Tim2En = 1 << 0, Usart3En = 1 << 18, Dac12En = 1 << 29;
}

internal static class Pwr
{
    private const uint Base = 0x58024800;

    public const uint Cr1 = Base, Dbp = 1 << 8;
    public const uint Cr2 = Base + 0x08, BrEn = 1 << 0, BrRdy = 1 << 16;
    public const uint D3Cr = Base + 0x18, VosScale1 = 3 << 14, VosRdy = 1 << 13;
}

internal static class Flash
{
    private const uint Base = 0x52002000;

    public const uint Bank2 = 0x08100000, SectorBytes = 0x20000, WordBytes = 32;
    public const uint Acr = Base, WrHighFreq2 = 2 << 4;
    public const uint Keyr2 = Base + 0x104, Key1 = 0x45670123, Key2 = 0xCDEF89AB;
    public const uint Cr2 = Base + 0x10C, Lock = 1 << 0, Pg = 1 << 1, Ser = 1 << 2, PSize32 = 2 << 4, Start = 1 << 7;
    public const int SnbShift = 8;
    public const uint Sr2 = Base + 0x110, Bsy = 1 << 0, Qw = 1 << 2;
    public const uint Ccr2 = Base + 0x114, ClearAllFlags = 0x1FEF0000;
}

internal static class Gpio
{
    public const uint PortA = 0x58020000, PortBytes = 0x400;
    public const uint Moder = 0x00, Pupdr = 0x0C, Idr = 0x10, Bsrr = 0x18, Afr = 0x20;
}

internal static class Usart3
{
    private const uint Base = 0x40004800;

    public const int Irq = 39;
    public const uint Cr1 = Base, Ue = 1 << 0, Re = 1 << 2, Te = 1 << 3, RxfneIe = 1 << 5, FifoEn = 1 << 29;
    public const uint Brr = Base + 0x0C;
    public const uint Isr = Base + 0x1C, Ore = 1 << 3, Rxfne = 1 << 5, Txfnf = 1 << 7;
    public const uint Icr = Base + 0x20, Rdr = Base + 0x24, Tdr = Base + 0x28;
}

internal static class Tim2
{
    private const uint Base = 0x40000000;

    public const uint Cr1 = Base, Cen = 1 << 0;
    public const uint Smcr = Base + 0x08, Ece = 1 << 14;
    public const uint Sr = Base + 0x10, Cc1If = 1 << 1;
    public const uint Ccmr1 = Base + 0x18, Cc1sInput1 = 1, Ic1fEightSamples = 3 << 4;
    public const uint Ccer = Base + 0x20, Cc1E = 1 << 0;
    public const uint Cnt = Base + 0x24, Arr = Base + 0x2C, Ccr1 = Base + 0x34;
    public const uint Af1 = Base + 0x60, EtrSelLse = 3 << 14;
}

internal static class Adc1
{
    private const uint Base = 0x40022000;

    public const uint Isr = Base, AdRdy = 1 << 0, Eoc = 1 << 2;
    public const uint Cr = Base + 0x08, AdEn = 1 << 0, AdStart = 1 << 2, AdCalLin = 1 << 16, AdVRegEn = 1 << 28, AdCal = 1u << 31;
    public const uint Smpr1 = Base + 0x14, Smpr2 = Base + 0x18, Pcsel = Base + 0x1C, Sqr1 = Base + 0x30, Dr = Base + 0x40;
    public const int Sq1Shift = 6;

    /// <summary>64.5 cycles in each of a register's ten fields.</summary>
    public const uint SampleAll64Cycles = 0b101_101_101_101_101_101_101_101_101_101;
    public const uint CommonCcr = Base + 0x308, PrescDiv16 = 7 << 18;
}

internal static class Dac1
{
    public const uint Cr = 0x40007400, En1 = 1 << 0, Dhr12R1 = Cr + 0x08;
}

internal static class Iwdg1
{
    public const uint Kr = 0x58004800, KeyReload = 0xAAAA, KeyStart = 0xCCCC, KeyUnlock = 0x5555;
    public const uint Pr = Kr + 0x04, Div32 = 3, Rlr = Kr + 0x08, Sr = Kr + 0x0C;
}

/// <summary>The processor's own registers, from the ARMv7-M memory map.</summary>
internal static class SystemControl
{
    public const uint Ccr = 0xE000ED14, InstructionCacheOn = 1 << 17, InvalidateInstructionCache = 0xE000EF50;
    public const uint Demcr = 0xE000EDFC, TraceOn = 1 << 24;
    public const uint DwtControl = 0xE0001000, CountCycles = 1, DwtCycles = 0xE0001004, DwtLock = 0xE0001FB0, DwtKey = 0xC5ACCE55;
}
