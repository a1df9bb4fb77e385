using LowThrust.Core;

namespace LowThrust.Boards.Tests;

/// <summary>What the flight image costs on the emulated Cortex-M7. Run with -showLiveOutput to see the figures.</summary>
public class BudgetTests(ITestOutputHelper output)
{
    private const int MaxTickInstructions = 1_000_000, StackBytes = 16 * 1024;

    /// <summary>For the Nucleo's interrupt, and for paths that these flights do not take.</summary>
    private const int SpareStackBytes = 1024;

    [Theory]
    [InlineData(ArcKind.Refined)]
    [InlineData(ArcKind.Analytic)]
    public void A_day_of_low_orbit_with_eclipses_takes_under_five_million_instructions(ArcKind kind)
    {
        using IBoardLink link = Bench.Open("qemu");
        var bench = new Bench(link);
        StepDone first = bench.Launch(Bench.LowOrbit, kind == ArcKind.Refined ? Accuracy.Refined : Accuracy.Analytic);
        bench.StepUntil(first, step => step.WakeClockUs > 86_400_000_000);
        Timing timing = bench.Ask<Timing>(bench.Commands.ReportTiming());
        output.WriteLine($"{kind}: {timing.TotalWork} instructions, worst tick {timing.WorstTickWork}, stack {timing.StackHighWaterBytes}");

        Assert.Equal(15, bench.Heard.Count(packet => packet.Data is FlightEvent { Id: EventId.BurnStarted }));
        Assert.InRange(timing.TotalWork, 100_000, 5_000_000);
        Check(timing.WorstTickWork, timing.StackHighWaterBytes);
    }

    internal static void Check(long worstTickInstructions, int stackBytes)
    {
        Assert.InRange(worstTickInstructions, 10_000, MaxTickInstructions);
        Assert.InRange(stackBytes, 1024, StackBytes - SpareStackBytes);
    }
}
