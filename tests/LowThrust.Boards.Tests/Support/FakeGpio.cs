using System.Collections.Concurrent;
using System.Device.Gpio;

namespace LowThrust.Boards.Tests;

/// <summary>Output pins that remember their level.</summary>
internal sealed class FakeGpio : GpioDriver
{
    public ConcurrentDictionary<int, PinValue> Levels { get; } = [];

    protected override int PinCount => 28;

    protected override void OpenPin(int pinNumber) => Levels[pinNumber] = PinValue.High;

    protected override void ClosePin(int pinNumber) => Levels.TryRemove(pinNumber, out _);

    protected override void SetPinMode(int pinNumber, PinMode mode) => Assert.Equal(PinMode.Output, mode);

    protected override PinMode GetPinMode(int pinNumber) => PinMode.Output;

    protected override bool IsPinModeSupported(int pinNumber, PinMode mode) => true;

    protected override PinValue Read(int pinNumber) => Levels[pinNumber];

    protected override void Write(int pinNumber, PinValue value) => Levels[pinNumber] = value;

    protected override WaitForEventResult WaitForEvent(int pinNumber, PinEventTypes eventTypes, CancellationToken cancellationToken) =>
        throw new NotSupportedException();

    protected override void AddCallbackForPinValueChangedEvent(int pinNumber, PinEventTypes eventTypes, PinChangeEventHandler callback) =>
        throw new NotSupportedException();

    protected override void RemoveCallbackForPinValueChangedEvent(int pinNumber, PinChangeEventHandler callback) =>
        throw new NotSupportedException();
}
