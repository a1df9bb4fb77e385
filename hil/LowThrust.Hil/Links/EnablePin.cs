using System.Device.Gpio;

namespace LowThrust.Hil;

/// <summary>A stand-in board's enable line on a GPIO pin. It starts low and ends low.</summary>
public sealed class EnablePin : IDisposable
{
    private readonly GpioController _controller;
    private readonly int _number;

    /// <param name="number">The pin's logical (BCM) number.</param>
    /// <param name="controller">Null for this machine's own.</param>
    public EnablePin(int number, GpioController? controller = null)
    {
        _number = number;
        try
        {
            _controller = controller ?? OwnPins.Open();
            _controller.OpenPin(number, PinMode.Output, PinValue.Low);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            throw new BoardLinkException(
                $"GPIO pin {number} cannot be opened ({error.Message.TrimEnd('.')}). Leave --enable-pin out.", error);
        }
    }

    public void Drive(bool high) => _controller.Write(_number, high);

    public void Dispose()
    {
        Drive(high: false);
        _controller.Dispose();
    }
}
