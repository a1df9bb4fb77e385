using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace LowThrust.Hil;

/// <summary>
/// The advisory lock that terminal programs take on a Linux port. SerialPort's own exclusion does not bind root, and a FileStream, which
/// would lock, could make the port this process's controlling terminal.
/// </summary>
internal static class PortLock
{
    private const int NoControllingTerminal = 0x100, NonBlocking = 0x800, CloseOnExec = 0x80000;
    private const int Exclusive = 2, DoNotWait = 4;

    /// <returns>Null if there is nothing to hold: SerialPort then says why the port cannot be opened.</returns>
    /// <exception cref="IOException">Another holds the lock.</exception>
    public static SafeFileHandle? Take(string path)
    {
        int descriptor = OperatingSystem.IsLinux()
            ? Open(Encoding.UTF8.GetBytes(path + '\0'), NoControllingTerminal | NonBlocking | CloseOnExec)
            : -1;
        if (descriptor < 0)
        {
            return null;
        }

        var handle = new SafeFileHandle(descriptor, ownsHandle: true);
        if (Lock(descriptor, Exclusive | DoNotWait) != 0)
        {
            handle.Dispose();
            throw new IOException("The port is busy.");
        }

        return handle;
    }

    [DllImport("libc", EntryPoint = "open")]
    private static extern int Open(byte[] path, int flags);

    [DllImport("libc", EntryPoint = "flock")]
    private static extern int Lock(int descriptor, int operation);
}
