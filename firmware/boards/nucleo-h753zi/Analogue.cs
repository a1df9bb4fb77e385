namespace LowThrust.Boards.Nucleo;

/// <summary>Three inputs on ADC1 and the throttle on DAC1, all against the 3.3 V supply.</summary>
internal static class Analogue
{
    /// <summary>ADC1's inputs on PA3, PC0 and PB1.</summary>
    public const int BusChannel = 15, CurrentChannel = 10, SunChannel = 5;

    public const int ReferenceMv = 3300;

    public static bool Start<TBus>(TBus bus)
        where TBus : struct, IRegisters
    {
        bus.MakeAnalogue(Pin.Throttle);
        bus.Set(Rcc.Apb1LEnr, Rcc.Dac12En);
        SetThrottle(bus, 0);
        bus.Write(Dac1.Cr, Dac1.En1);

        bus.MakeAnalogue(Pin.BusVoltage);
        bus.MakeAnalogue(Pin.ThrusterCurrent);
        bus.MakeAnalogue(Pin.SunSensor);

        // 64 MHz / 16 is slow enough to need no boost on either revision of the chip.
        bus.Change(Rcc.D3Ccipr, Rcc.AdcSelMask, Rcc.AdcSelPeripheralClock);
        bus.Set(Rcc.Ahb1Enr, Rcc.Adc12En);
        bus.Write(Adc1.CommonCcr, Adc1.PrescDiv16);
        bus.Write(Adc1.Cr, 0);
        bus.Write(Adc1.Cr, Adc1.AdVRegEn);
        bus.Pause(1);
        bus.Write(Adc1.Cr, Adc1.AdVRegEn | Adc1.AdCalLin | Adc1.AdCal);
        if (!bus.WaitFor(Adc1.Cr, Adc1.AdCal, 0, timeoutMs: 1000))
        {
            return false;
        }

        bus.Pause(1);
        bus.Write(Adc1.Pcsel, 1u << BusChannel | 1u << CurrentChannel | 1u << SunChannel);
        bus.Write(Adc1.Smpr1, Adc1.SampleAll64Cycles);
        bus.Write(Adc1.Smpr2, Adc1.SampleAll64Cycles);
        bus.Set(Adc1.Cr, Adc1.AdEn);
        return bus.WaitFor(Adc1.Isr, Adc1.AdRdy, Adc1.AdRdy);
    }

    /// <summary>A conversion that never ends reads zero, which every interlock takes as a reason to stop.</summary>
    public static int ReadMv<TBus>(TBus bus, int channel)
        where TBus : struct, IRegisters
    {
        bus.Write(Adc1.Sqr1, (uint)channel << Adc1.Sq1Shift);
        bus.Set(Adc1.Cr, Adc1.AdStart);
        return bus.WaitFor(Adc1.Isr, Adc1.Eoc, Adc1.Eoc, timeoutMs: 1) ? (int)((bus.Read(Adc1.Dr) * ReferenceMv + 0x8000) >> 16) : 0;
    }

    public static void SetThrottle<TBus>(TBus bus, int thousandths)
        where TBus : struct, IRegisters => bus.Write(Dac1.Dhr12R1, (uint)(Math.Clamp(thousandths, 0, 1000) * 4095 / 1000));
}
