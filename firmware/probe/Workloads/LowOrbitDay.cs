using LowThrust.Core;

namespace LowThrust.Probe;

internal static class Workload
{
    public static void Run()
    {
        Meter.Start();
        Vec3 sunKm = Sun.PositionKm(BodyName.Earth, 8e8);
        Meter.Stop();
        Meter.Report("sun"u8);
        Meter.Print("sun.x_bits"u8, BitConverter.DoubleToInt64Bits(sunKm.X));
    }
}
