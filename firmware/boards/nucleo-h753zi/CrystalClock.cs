namespace LowThrust.Boards.Nucleo;

/// <summary>
/// TIM2 counting the 32,768 Hz crystal, since the internal oscillator is only good to a percent. Its first channel stamps the pulse per
/// second in hardware. The counter wraps in 36 hours, and must be read more often than that.
/// </summary>
internal struct CrystalClock<TBus>
    where TBus : struct, IRegisters
{
    private const uint Tim2Function = 1;

    private long _ticks, _pulseTicks;

    public void Start(TBus bus)
    {
        _pulseTicks = -1;
        bus.Set(Rcc.Apb1LEnr, Rcc.Tim2En);
        bus.MakeAlternate(Pin.Pulse, Tim2Function, Pull.Down);
        bus.Write(Tim2.Af1, Tim2.EtrSelLse);
        bus.Write(Tim2.Smcr, Tim2.Ece);
        bus.Write(Tim2.Arr, uint.MaxValue);
        bus.Write(Tim2.Ccmr1, Tim2.Cc1sInput1 | Tim2.Ic1fEightSamples);
        bus.Write(Tim2.Ccer, Tim2.Cc1E);
        bus.Write(Tim2.Cr1, Tim2.Cen);
    }

    public long NowUs(TBus bus)
    {
        Update(bus);
        return ToUs(_ticks);
    }

    public long PulseUs(TBus bus)
    {
        Update(bus);
        return _pulseTicks < 0 ? -1 : ToUs(_pulseTicks);
    }

    private static long ToUs(long ticks) => ticks * 15_625 >> 9;

    private void Update(TBus bus)
    {
        // The capture is read first, so that it is never later than the count. Reading it clears its flag.
        bool pulsed = (bus.Read(Tim2.Sr) & Tim2.Cc1If) != 0;
        uint captured = pulsed ? bus.Read(Tim2.Ccr1) : 0, count = bus.Read(Tim2.Cnt);
        _ticks += count - (uint)_ticks;
        _pulseTicks = pulsed ? _ticks - (count - captured) : _pulseTicks;
    }
}
