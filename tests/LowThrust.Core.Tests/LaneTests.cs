using CsCheck;
using LowThrust.Core.Simd;
using LowThrust.Ground;
using static LowThrust.Core.Tests.Flights;

namespace LowThrust.Core.Tests;

public class LaneTests
{
    /// <summary>A width that the processor lacks runs in software, so every machine checks all three.</summary>
    [Fact]
    public void Every_width_of_lane_gives_the_bits_of_the_scalar_one() =>
        Gen.Select(Gen.OneOf(Any, Any, RealFlights.Under(RealForces.All)), Thrusts).Check(60, sample =>
        {
            long[] expected = BitsOn<ScalarLanes>(sample.Item1, sample.Item2);
            Assert.Equal(expected, BitsOn<Only<Lane128>>(sample.Item1, sample.Item2));
            Assert.Equal(expected, BitsOn<Only<Lane256>>(sample.Item1, sample.Item2));
            Assert.Equal(expected, BitsOn<Only<Lane512>>(sample.Item1, sample.Item2));
            Assert.Equal(expected, BitsOn<VectorLanes>(sample.Item1, sample.Item2));
        });

    [Theory]
    [InlineData("gto-pattern", ArcKind.Refined)]
    [InlineData("gto-pattern", ArcKind.Analytic)]
    [InlineData("radiation-pressure", ArcKind.Refined)]
    [InlineData("inertial-thrust", ArcKind.Analytic)]
    [InlineData("gto-pattern", ArcKind.Refined, true)]
    public void Scheduling_and_propagating_allocate_nothing(string name, ArcKind kind, bool hasRealForces = false)
    {
        Scenario scenario = ScenarioFile.Read(Repository.Case(name));
        scenario = hasRealForces ? scenario with { Forces = RealFlights.Model(RealForces.All) } : scenario;
        var accuracy = new Accuracy(kind, 1000);
        long BytesOfOneRun()
        {
            Steering steering = scenario.Steering!.ToSteering();
            Span<ScheduleEvent> events = stackalloc ScheduleEvent[8];
            long before = GC.GetAllocatedBytesForCurrentThread();
            var scheduler = new Scheduler<VectorLanes>(scenario.Forces, scenario.Thruster, accuracy, scenario.Start, scenario.DurationS);
            while (scheduler.Next(steering, events, out _) == Status.InProgress)
            {
            }

            new Propagator<ScalarLanes>(scenario.Forces, scenario.Thruster, accuracy, scheduler.State).AdvanceTo(0, Thrust.Coast);
            long bytes = GC.GetAllocatedBytesForCurrentThread() - before;
            Assert.Equal(scenario.DurationS, scheduler.State.TimeS);
            return bytes;
        }

        // The first run loads types, which the runtime may charge to this thread.
        BytesOfOneRun();
        Assert.Equal(0, BytesOfOneRun());
    }

    private static long[] BitsOn<TLanes>(Flight flight, Thrust thrust)
        where TLanes : struct, ILanes
    {
        Schedule schedule = flight.Schedule<TLanes>(Steering.Constant(thrust));
        return [.. Bits(schedule.Final), .. schedule.Events.Select(e => BitConverter.DoubleToInt64Bits(e.TimeS))];
    }

    private readonly struct Only<T> : ILanes
        where T : struct, ILane<T>
    {
        static void ILanes.Run<TKernel>(ref TKernel kernel) => kernel.Run<T>();
    }
}
