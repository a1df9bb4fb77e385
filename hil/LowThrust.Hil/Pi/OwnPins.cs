using System.Device.Gpio;
using System.Device.Gpio.Drivers;

namespace LowThrust.Hil;

internal static class OwnPins
{
    /// <summary>This machine's pins. On a first-revision Pi 5 the library tries only libgpiod 1, which newer systems lack.</summary>
    public static GpioController Open()
    {
        try
        {
            return new GpioController();
        }
        catch (Exception error) when (error is NotSupportedException or DllNotFoundException && OperatingSystem.IsLinux())
        {
            return new GpioController(UnixDriver.Create());
        }
    }
}
