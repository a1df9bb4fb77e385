using System.Globalization;
using LowThrust.RuntimeCheck;

namespace LowThrust.Boards.Tests;

/// <summary>firmware/runtime, on the emulated Cortex-M7.</summary>
public class RuntimeTests(RuntimeTests.LinkedImage image) : IClassFixture<RuntimeTests.LinkedImage>
{
    [Fact]
    public void Integers_conversions_and_spans_give_what_they_give_on_dotnet()
    {
        Dictionary<string, long> printed = Run('a');
        Assert.Equal((Digests.Integers(), Digests.Conversions(), Digests.Spans()), (printed["integers"], printed["conversions"], printed["spans"]));
    }

    [Theory]
    [InlineData('i', 1)]
    [InlineData('r', 2)]
    [InlineData('d', 3)]
    [InlineData('o', 4)]
    [InlineData('s', 0x103)]
    public void A_bad_index_range_division_sum_or_stack_ends_in_the_fault_handler(char choice, int code) =>
        Assert.Equal(new KeyValuePair<string, long>("fault", code), Assert.Single(Run(choice)));

    [Fact]
    public void The_meter_counts_the_instructions_of_a_known_loop()
    {
        // A hundred thousand rounds, each from the target of the backward branch to the branch itself.
        List<MachineInstruction> spin = [.. Disassembly.Of(image.Path).Where(each => each.Function.EndsWith("__Spin", StringComparison.Ordinal))];
        MachineInstruction branch = spin.Single(each => each.Target < each.Address);
        long expected = 100_000L * spin.Count(each => each.Address >= branch.Target && each.Address <= branch.Address);
        Assert.InRange(Run('c')["spin.instructions"], expected - 40, expected + 120);
    }

    private Dictionary<string, long> Run(char choice)
    {
        using var qemu = new Tool(
            "qemu-system-arm", "-M", "mps2-an500", "-display", "none", "-monitor", "none", "-serial", "stdio", "-no-reboot",
            "-icount", "shift=0", "-kernel", image.Path);
        return qemu.Finish($"{choice}").Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(' '))
            .ToDictionary(words => words[0], words => long.Parse(words[1], CultureInfo.InvariantCulture));
    }

    public sealed class LinkedImage : IDisposable
    {
        private readonly ScratchFolder _folder = new();

        public LinkedImage()
        {
            foreach (string name in (string[])["LowThrust.RuntimeCheck.dll", "LowThrust.Boards.CortexM7.dll"])
            {
                File.Copy(System.IO.Path.Combine(AppContext.BaseDirectory, name), _folder.PathOf(name));
            }

            Tool.Run(Repository.PathOf("firmware/link.sh"), _folder.PathOf("LowThrust.RuntimeCheck.dll"), "firmware/runtime/cortex-m7/unlimited.ld", Path);
        }

        public string Path => _folder.PathOf("check.elf");

        public void Dispose() => _folder.Dispose();
    }
}
