using LowThrust.Core;

namespace LowThrust.Probe;

/// <summary>
/// A day of burns between eclipses at 500 km, a leg at a time as the flight application asks for it, with each kind of arc:
/// under constant thrust, and with two arcs a revolution, a margin and a warm-up.
/// </summary>
internal static class Workload
{
    private const double Deg = PortableMath.RadPerDeg;

    public static void Run()
    {
        Steering constant = Steering.Constant(new Thrust(ThrustFrame.Tnh, new Vec3(1, 0, 0)));
        var thruster = new Thruster { ThrustN = 0.02, IspS = 1500, DryMassKg = 140, ShadowMarginS = 10 };
        Schedule(constant, thruster, Accuracy.Refined, "refined"u8);
        Schedule(constant, thruster, Accuracy.Analytic, "analytic"u8);

        // The eclipse falls on a different part of the pattern for each of its centres.
        thruster.ShadowMarginS = thruster.WarmUpS = 30;
        Span<PatternNode> nodes = stackalloc PatternNode[1];
        for (int centreDeg = 0; centreDeg < 180; centreDeg += 45)
        {
            nodes[0] = new PatternNode(0, new PatternArc(120 * Deg, 0, 0), new PatternArc(120 * Deg, 0, 15 * Deg), centreDeg * Deg);
            Schedule(Steering.Pattern(ThrustFrame.Tnh, nodes, hasCenter: centreDeg > 0), thruster, Accuracy.Refined, "two_arcs"u8);
            Schedule(Steering.Pattern(ThrustFrame.Tnh, nodes, hasCenter: centreDeg > 0), thruster, Accuracy.Analytic, "two_arcs"u8);
        }

        RealForces.Run();
    }

    private static void Schedule(in Steering steering, in Thruster thruster, Accuracy accuracy, ReadOnlySpan<byte> name)
    {
        var forces = new ForceModel { Body = Body.Earth, EpochTtS = 827_280_069.184, Shadow = ShadowModel.Cylinder };
        var start = new OrbitState(0, Orbit.From(new KeplerianElements(6878, 0.002, 51.6 * Deg, 100 * Deg, 20 * Deg, 0)), 150);
        var scheduler = new Scheduler<ScalarLanes>(forces, thruster, accuracy, start, 86400);
        Span<ScheduleEvent> events = stackalloc ScheduleEvent[8];
        Status status = Status.InProgress;
        int total = 0;
        while (status == Status.InProgress)
        {
            Meter.Start();
            status = scheduler.Next(steering, events, out int count, maxLegs: 1);
            Meter.Stop();
            total += count;
        }

        Meter.Report(name);
        Meter.Print("status"u8, (int)status);
        Meter.Print("events"u8, total);
    }
}
