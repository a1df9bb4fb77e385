using System.IO.Ports;
using Microsoft.Win32.SafeHandles;

namespace LowThrust.Hil;

internal static class SerialPorts
{
    public const int Baud = 115_200;

    /// <summary>Opens a port at 115,200 baud, 8N1. DTR is left alone, since a pseudo-terminal has none.</summary>
    /// <exception cref="BoardLinkException">The port is missing, busy or not a port.</exception>
    public static ByteChannel Open(string name)
    {
        if (!OperatingSystem.IsWindows() && !File.Exists(name))
        {
            string[] ports = SerialPort.GetPortNames();
            string others = ports.Length == 0 ? "This machine has none." : $"This machine has {string.Join(", ", ports.Take(8))}.";
            throw new BoardLinkException($"{name}: there is no such serial port. Check the cable and the name. {others}");
        }

        var port = new SerialPort(name, Baud, Parity.None, 8, StopBits.One) { WriteTimeout = 3000 };
        SafeFileHandle? portLock = null;
        try
        {
            portLock = PortLock.Take(name);
            port.Open();
            return new ByteChannel(port.BaseStream, name, portLock);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            port.Dispose();
            portLock?.Dispose();
            throw new BoardLinkException($"{name}: {Explain(error)}", error);
        }
    }

    private static string Explain(Exception error) => (error.InnerException ?? error).Message switch
    {
        var cause when cause.Contains("busy", StringComparison.OrdinalIgnoreCase) => "the port is busy. Close the program that holds it.",
        var cause when cause.Contains("denied", StringComparison.OrdinalIgnoreCase) =>
            "access is denied. Close any program that holds the port; on Linux, join the dialout group.",
        var cause => $"this cannot be opened as a serial port ({cause.TrimEnd('.')}). Check the name.",
    };
}
