using System.Buffers.Binary;
using System.Device.Gpio;
using System.Device.I2c;
using System.Device.Spi;

namespace LowThrust.Hil.Tests;

/// <summary>Pins behind the real <see cref="GpioController"/>.</summary>
internal sealed class VirtualPins : GpioDriver
{
    private readonly PinMode[] modes = new PinMode[28];
    private readonly PinValue[] values = new PinValue[28];
    private readonly PinChangeEventHandler?[] handlers = new PinChangeEventHandler?[28];

    /// <summary>The Pi has driven a pin to a level.</summary>
    public event Action<int, PinValue>? Driven;

    protected override int PinCount => modes.Length;

    public PinMode ModeOf(int pin) => modes[pin];

    public void DriveFromOutside(int pin, bool isHigh)
    {
        values[pin] = isHigh;
        handlers[pin]?.Invoke(this, new PinValueChangedEventArgs(isHigh ? PinEventTypes.Rising : PinEventTypes.Falling, pin));
    }

    protected override void Write(int pinNumber, PinValue value)
    {
        values[pinNumber] = value;
        if (modes[pinNumber] == PinMode.Output)
        {
            Driven?.Invoke(pinNumber, value);
        }
    }

    protected override PinValue Read(int pinNumber) => values[pinNumber];

    protected override void SetPinMode(int pinNumber, PinMode mode) => modes[pinNumber] = mode;

    protected override PinMode GetPinMode(int pinNumber) => modes[pinNumber];

    protected override bool IsPinModeSupported(int pinNumber, PinMode mode) => true;

    protected override void OpenPin(int pinNumber) => modes[pinNumber] = PinMode.Input;

    protected override void ClosePin(int pinNumber) => modes[pinNumber] = PinMode.Input;

    protected override void AddCallbackForPinValueChangedEvent(int pinNumber, PinEventTypes eventTypes, PinChangeEventHandler callback) =>
        handlers[pinNumber] += callback;

    protected override void RemoveCallbackForPinValueChangedEvent(int pinNumber, PinChangeEventHandler callback) =>
        handlers[pinNumber] -= callback;

    protected override WaitForEventResult WaitForEvent(int pinNumber, PinEventTypes eventTypes, CancellationToken cancellationToken) =>
        throw new NotSupportedException();
}

/// <summary>An AD5328 with a 3.3 V reference: each word is a zero, three bits of channel and twelve of level.</summary>
internal sealed class SimulatedDac : SpiDevice
{
    public double[] Volts { get; } = new double[8];

    public override SpiConnectionSettings ConnectionSettings { get; } = new(0);

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        int word = BinaryPrimitives.ReadUInt16BigEndian(buffer);
        Volts[word >> 12] = 3.3 * (word & 0xFFF) / 4096;
    }

    public override void Read(Span<byte> buffer) => throw new NotSupportedException();

    public override void TransferFullDuplex(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer) => throw new NotSupportedException();
}

/// <summary>An INA219 on a 0.1 Ω shunt: register 0 is its configuration, and 1 the shunt's voltage in signed counts of 10 µV.</summary>
internal sealed class SimulatedMonitor : I2cDevice
{
    private byte pointer;

    public double LoadA { get; set; }

    public override I2cConnectionSettings ConnectionSettings { get; } = new(1, 0x40);

    public override void Write(ReadOnlySpan<byte> buffer) => pointer = buffer[0];

    public override void Read(Span<byte> buffer) =>
        BinaryPrimitives.WriteInt16BigEndian(buffer, pointer == 0 ? (short)0x399F : (short)Math.Round(LoadA * 0.1 / 1e-5));

    public override void WriteRead(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer)
    {
        Write(writeBuffer);
        Read(readBuffer);
    }
}
