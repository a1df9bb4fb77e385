using System.Runtime.CompilerServices;

namespace LowThrust.Boards.Nucleo;

/// <summary>USART3, the ST-LINK's virtual port, at 115,200 baud. An interrupt takes bytes in; the main loop hands them out.</summary>
internal struct SerialLine<TBus>
    where TBus : struct, IRegisters
{
    private const uint Usart3Function = 7, KernelHz = 64_000_000, Baud = 115_200;
    private const int FifoBytes = 16;

    private ByteRing _received, _toSend;

    public static void Start(TBus bus)
    {
        bus.Change(Rcc.D2Ccip2r, Rcc.Usart28SelMask, Rcc.Usart28SelHsi);
        bus.Set(Rcc.Apb1LEnr, Rcc.Usart3En);
        bus.MakeAlternate(Pin.Transmit, Usart3Function, Pull.None);
        bus.MakeAlternate(Pin.Receive, Usart3Function, Pull.Up);
        bus.Write(Usart3.Brr, (KernelHz + Baud / 2) / Baud);
        bus.Write(Usart3.Cr1, Usart3.FifoEn);
        bus.Set(Usart3.Cr1, Usart3.Re | Usart3.Te | Usart3.RxfneIe | Usart3.Ue);
        bus.Write(Processor.NvicSetEnable + 4 * (Usart3.Irq / 32), 1u << (Usart3.Irq % 32));
    }

    /// <summary>A byte that finds no room is lost, and its frame then fails its check.</summary>
    public void OnInterrupt(TBus bus)
    {
        for (int count = 0; count < FifoBytes && (bus.Read(Usart3.Isr) & Usart3.Rxfne) != 0; count++)
        {
            _received.TryPut((byte)bus.Read(Usart3.Rdr));
        }

        // An overrun raises this interrupt too, and would raise it for ever.
        bus.Write(Usart3.Icr, Usart3.Ore);
    }

    public int ReadByte() => _received.Take();

    public void Write(TBus bus, ReadOnlySpan<byte> bytes)
    {
        foreach (byte value in bytes)
        {
            // If the transmitter has died, the watchdog ends this wait.
            while (!_toSend.TryPut(value))
            {
                Send(bus);
            }
        }

        Send(bus);
    }

    /// <summary>Fills the transmitter's FIFO and never waits.</summary>
    public void Send(TBus bus)
    {
        while (!_toSend.IsEmpty && (bus.Read(Usart3.Isr) & Usart3.Txfnf) != 0)
        {
            bus.Write(Usart3.Tdr, (uint)_toSend.Take());
        }
    }
}

/// <summary>Safe between one writer and one reader, either of which may be an interrupt.</summary>
internal struct ByteRing
{
    public const int Capacity = 1024;

    private Storage _bytes;
    private volatile uint _put, _taken;

    public readonly bool IsEmpty => _put == _taken;

    public bool TryPut(byte value)
    {
        if (_put - _taken == Capacity)
        {
            return false;
        }

        _bytes[(int)(_put & (Capacity - 1))] = value;
        _put++;
        return true;
    }

    /// <summary>The oldest byte, or -1.</summary>
    public int Take()
    {
        if (IsEmpty)
        {
            return -1;
        }

        byte value = _bytes[(int)(_taken & (Capacity - 1))];
        _taken++;
        return value;
    }

    [InlineArray(Capacity)]
    private struct Storage
    {
        private byte _first;
    }
}
