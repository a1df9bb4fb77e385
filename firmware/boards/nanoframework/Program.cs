using System.Reflection;
using System.Threading;

[assembly: AssemblyVersion("0.1.0.0")]

namespace LowThrust.Boards.Nano;

internal static class Program
{
    private const int TickMs = 10;

    private static void Main()
    {
        var hardware = new UnwiredHardware();
        try
        {
            var player = new BurnPlayer(hardware);
            while (true)
            {
                player.Tick();
                Thread.Sleep(TickMs);
            }
        }
        finally
        {
            hardware.Drive(enable: false, 0);
        }
    }
}

/// <summary>A device with nothing attached, so that every interlock holds. Put your own clock, pins and port in its place.</summary>
internal sealed class UnwiredHardware : IHardware
{
    public long ClockUs => 0;

    public int BusMv => 0;

    public int CurrentMa => 0;

    public bool AttitudeReady => false;

    public bool Sunlit => false;

    public int ReadByte() => -1;

    public void Write(byte[] bytes, int length)
    {
    }

    public void Drive(bool enable, int throttle)
    {
    }
}
