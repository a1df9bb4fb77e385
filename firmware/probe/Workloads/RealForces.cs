using LowThrust.Core;
using LowThrust.Core.Averaging;

namespace LowThrust.Probe;

/// <summary>A day of burns between eclipses at 500 km under every force, a leg at a time, and the other uses of those forces.</summary>
internal static class RealForces
{
    private const double Deg = PortableMath.RadPerDeg;

    private static ForceModel Forces => new()
    {
        Body = Body.Earth,
        EpochTtS = 827_280_069.184,
        Shadow = ShadowModel.Cone,
        RadiationAreaM2 = 2,
        GravityDegree = 20,
        ThirdBodies = true,
        DragAreaM2 = 3,
    };

    private static Thruster Thruster => new() { ThrustN = 0.02, IspS = 1500, DryMassKg = 140, ShadowMarginS = 10 };

    private static OrbitState Start => new(0, Orbit.From(new KeplerianElements(6878, 0.002, 51.6 * Deg, 100 * Deg, 20 * Deg, 0)), 150);

    public static void Run()
    {
        Schedule();
        Coast();
        Average();
    }

    private static void Schedule()
    {
        var scheduler = new Scheduler<ScalarLanes>(Forces, Thruster, Accuracy.Refined, Start, 86400);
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

        Meter.Report("real"u8);
        Meter.Print("real.status"u8, (int)status);
        Meter.Print("real.events"u8, total);
        Meter.Print("real.axis_bits"u8, BitConverter.DoubleToInt64Bits(scheduler.State.Orbit.SemiMajorAxisKm));
    }

    private static void Coast()
    {
        var propagator = new Propagator<ScalarLanes>(Forces with { RadiationAreaM2 = 0 }, Thruster, Accuracy.Refined, Start);
        for (Status status = Status.InProgress; status == Status.InProgress;)
        {
            Meter.Start();
            status = propagator.AdvanceTo(86400, Thrust.Coast, pauseAtArcs: 0);
            Meter.Stop();
        }

        Meter.Report("coast"u8);
    }

    private static void Average()
    {
        Meter.Start();
        var mean = new OrbitState(0, MeanElements.OnEquator(Forces, Start), Start.MassKg);
        Meter.Stop();
        Meter.Report("mean_elements"u8);
        Meter.Start();
        SampledAverage.Rates(Forces, mean, withResonance: true, onEquator: true);
        Meter.Stop();
        Meter.Report("mean_rates"u8);
    }
}
