using LowThrust.Core;

namespace LowThrust.Boards.Tests;

/// <summary>What flight code costs on the emulated Cortex-M7. Run with -showLiveOutput to see the figures.</summary>
public class BudgetTests(ITestOutputHelper output)
{
    private const int MaxDayInstructions = 5_000_000, MaxTickInstructions = 1_000_000, StackBytes = 32 * 1024;

    /// <summary>For the Nucleo's interrupt, and for paths that these flights do not take.</summary>
    private const int SpareStackBytes = 1024;

    [Fact]
    public void A_day_of_low_orbit_schedule_with_eclipses_takes_under_five_million_instructions()
    {
        using var probe = new ProbeImage("firmware/probe", "LowThrust.Probe");
        ILookup<string, long> printed = probe.Run();
        output.WriteLine(string.Join(", ", printed.Select(values => $"{values.Key} {values.First()}")));
        Assert.Equal([(long)Status.Done, (long)Status.Done], printed["status"]);
        Assert.All(printed["events"], events => Assert.True(events >= 60));
        Assert.InRange(printed["refined.instructions"].Single(), 100_000, MaxDayInstructions);
        Assert.InRange(printed["analytic.instructions"].Single(), 100_000, MaxDayInstructions);
    }

    internal static void Check(long worstTickInstructions, int stackBytes)
    {
        Assert.InRange(worstTickInstructions, 10_000, MaxTickInstructions);
        Assert.InRange(stackBytes, 1024, StackBytes - SpareStackBytes);
    }
}
