using LowThrust.FirmwareTool;
using LowThrust.RuntimeCheck;

namespace LowThrust.Boards.Tests;

/// <summary>firmware/runtime, on the emulated Cortex-M7.</summary>
public class RuntimeTests(RuntimeTests.LinkedImage image) : IClassFixture<RuntimeTests.LinkedImage>
{
    [Fact]
    public void Integers_conversions_and_spans_give_what_they_give_on_dotnet()
    {
        ILookup<string, long> printed = image.Run("a");
        Assert.Equal([Digests.Integers()], printed["integers"]);
        Assert.Equal([Digests.Conversions()], printed["conversions"]);
        Assert.Equal([Digests.Spans()], printed["spans"]);
    }

    [Theory]
    [InlineData('i', 1)]
    [InlineData('r', 2)]
    [InlineData('d', 3)]
    [InlineData('o', 4)]
    [InlineData('s', 0x103)]
    public void A_bad_index_range_division_sum_or_stack_ends_in_the_fault_handler(char choice, int code) =>
        Assert.Equal([code], image.Run($"{choice}")["fault"]);

    [Fact]
    public void The_meter_counts_the_instructions_of_a_known_loop()
    {
        // A hundred thousand rounds, each from the target of the backward branch to the branch itself.
        List<MachineInstruction> spin =
            [.. Disassembly.Of(image.Path).Where(each => each.Function.EndsWith("__Spin", StringComparison.Ordinal))];
        MachineInstruction branch = spin.Single(each => each.Target < each.Address);
        long expected = 100_000L * spin.Count(each => each.Address >= branch.Target && each.Address <= branch.Address);
        Assert.InRange(image.Run("c")["spin.instructions"].Single(), expected - 40, expected + 120);
    }

    public sealed class LinkedImage() : ProbeImage("tests/LowThrust.RuntimeCheck", "LowThrust.RuntimeCheck");
}
