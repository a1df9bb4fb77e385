using LowThrust.Core;
using LowThrust.Core.Simd;

namespace LowThrust.Boards.Tests;

/// <summary>What flight code costs on the emulated Cortex-M7. Run with -showLiveOutput to see the figures.</summary>
public class BudgetTests(ITestOutputHelper output)
{
    private const int MaxDayInstructions = 5_000_000, MaxTickInstructions = 1_000_000, StackBytes = 32 * 1024;

    private const int MaxRealDayInstructions = 25_000_000;

    /// <summary>For the Nucleo's interrupt, and for paths that these flights do not take.</summary>
    private const int SpareStackBytes = 1024;

    [Fact]
    public void A_day_of_low_orbit_schedule_with_eclipses_keeps_to_its_budgets()
    {
        using var probe = new ProbeImage("firmware/probe", "LowThrust.Probe");
        ILookup<string, long> printed = probe.Run();
        output.WriteLine(string.Join(", ", printed.Select(values => $"{values.Key} {values.First()}")));
        Assert.Equal(Enumerable.Repeat((long)Status.Done, 10), printed["status"]);
        Assert.All(printed["events"], events => Assert.True(events >= 60));
        Assert.InRange(printed["refined.instructions"].Single(), 100_000, MaxDayInstructions);
        Assert.InRange(printed["analytic.instructions"].Single(), 100_000, MaxDayInstructions);
        Assert.Equal(8, printed["two_arcs.instructions"].Count(count => count is > 100_000 and <= MaxDayInstructions));

        Assert.Equal((long)Status.Done, printed["real.status"].Single());
        Assert.InRange(printed["real.instructions"].Single(), MaxDayInstructions, MaxRealDayInstructions);
        Assert.All(["real", "coast", "mean_elements"], work => Assert.InRange(printed[$"{work}.longest"].Single(), 1, MaxTickInstructions));
        Assert.Equal(BitConverter.DoubleToInt64Bits(RealDayOnTheHost().SemiMajorAxisKm), printed["real.axis_bits"].Single());
    }

    internal static void Check(long worstTickInstructions, int stackBytes)
    {
        Assert.InRange(worstTickInstructions, 10_000, MaxTickInstructions);
        Assert.InRange(stackBytes, 1024, StackBytes - SpareStackBytes);
    }

    /// <summary>The day of firmware/probe/Workloads/RealForces.cs, on vector lanes.</summary>
    private static Orbit RealDayOnTheHost()
    {
        const double Deg = Math.PI / 180;
        var forces = new ForceModel { Body = Body.Earth, EpochTtS = 827_280_069.184, Shadow = ShadowModel.Cone, RadiationAreaM2 = 2 };
        var thruster = new Thruster { ThrustN = 0.02, IspS = 1500, DryMassKg = 140, ShadowMarginS = 10 };
        var start = new OrbitState(0, Orbit.From(new KeplerianElements(6878, 0.002, 51.6 * Deg, 100 * Deg, 20 * Deg, 0)), 150);
        var scheduler = new Scheduler<VectorLanes>(
            forces with { GravityDegree = 20, ThirdBodies = true, DragAreaM2 = 3 }, thruster, Accuracy.Refined, start, 86400);
        scheduler.Next(Steering.Constant(new Thrust(ThrustFrame.Tnh, new Vec3(1, 0, 0))), new ScheduleEvent[100], out _);
        return scheduler.State.Orbit;
    }
}
