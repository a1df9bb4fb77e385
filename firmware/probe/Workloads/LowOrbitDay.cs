using LowThrust.Core;

namespace LowThrust.Probe;

/// <summary>The scheduler alone: a day of thrust in low orbit, cut by an eclipse in every revolution, one leg to a lap.</summary>
internal static class Workload
{
    public static void Run()
    {
        Schedule(Accuracy.Refined);
        Meter.Report("refined"u8);
        Schedule(Accuracy.Analytic);
        Meter.Report("analytic"u8);
    }

    private static void Schedule(Accuracy accuracy)
    {
        var forces = new ForceModel { Body = Body.Earth, EpochTtS = 827_280_069, Shadow = ShadowModel.Cylinder };
        var thruster = new Thruster { ThrustN = 0.02, IspS = 1500, DryMassKg = 150, ShadowMarginS = 10 };
        var start = new OrbitState(0, Orbit.From(new KeplerianElements(6878, 0.002, 0.9006, 1.7453, 0.3491, 0)), 200);
        var scheduler = new Scheduler<ScalarLanes>(forces, thruster, accuracy, start, 86_400);
        Steering steering = Steering.Constant(new Thrust(ThrustFrame.Tnh, new Vec3(1, 0, 0)));
        Span<ScheduleEvent> events = stackalloc ScheduleEvent[8];
        Status status;
        do
        {
            Meter.Start();
            status = scheduler.Next(steering, events, out _, maxLegs: 1);
            Meter.Stop();
        }
        while (status == Status.InProgress);

        Meter.Print("status"u8, (int)status);
    }
}
