using LowThrust.Core;

namespace LowThrust.Probe;

/// <summary>
/// A day of burns between eclipses at 500 km, a leg at a time as the flight application asks for it, with each kind of arc.
/// </summary>
internal static class Workload
{
    public static void Run()
    {
        Schedule(Accuracy.Refined, "refined"u8);
        Schedule(Accuracy.Analytic, "analytic"u8);
        RealForces.Run();
    }

    private static void Schedule(Accuracy accuracy, ReadOnlySpan<byte> name)
    {
        const double Deg = PortableMath.RadPerDeg;
        var forces = new ForceModel { Body = Body.Earth, EpochTtS = 827_280_069.184, Shadow = ShadowModel.Cylinder };
        var thruster = new Thruster { ThrustN = 0.02, IspS = 1500, DryMassKg = 140, ShadowMarginS = 10 };
        var start = new OrbitState(0, Orbit.From(new KeplerianElements(6878, 0.002, 51.6 * Deg, 100 * Deg, 20 * Deg, 0)), 150);
        var scheduler = new Scheduler<ScalarLanes>(forces, thruster, accuracy, start, 86400);
        Span<ScheduleEvent> events = stackalloc ScheduleEvent[8];
        Status status = Status.InProgress;
        int total = 0;
        while (status == Status.InProgress)
        {
            Meter.Start();
            status = scheduler.Next(Steering.Constant(new Thrust(ThrustFrame.Tnh, new Vec3(1, 0, 0))), events, out int count, maxLegs: 1);
            Meter.Stop();
            total += count;
        }

        Meter.Report(name);
        Meter.Print("status"u8, (int)status);
        Meter.Print("events"u8, total);
    }
}
