using System.Text.RegularExpressions;
using LowThrust.FirmwareTool;

namespace LowThrust.Boards.Tests;

public class ImageTests
{
    public static TheoryData<string> FlightImages => ["mps2-an500", "nucleo-h753zi"];

    /// <summary>ilc targets ARMv7-A, and QEMU runs some instructions that a real Cortex-M7 lacks.</summary>
    [Theory]
    [InlineData("mps2-an500")]
    [InlineData("nucleo-h753zi")]
    [InlineData("core")]
    public void Every_instruction_is_one_that_a_Cortex_M7_has_and_none_fuses_a_multiply(string name)
    {
        List<MachineInstruction> code = [.. Disassembly.Of(Tool.Artifact($"firmware/{name}.elf"))];
        Assert.True(code.Count > 10_000);
        Assert.DoesNotContain(code, each => each.Mnemonic.Length == 0 || Regex.IsMatch(each.Mnemonic, @"^(vfn?m[as]|\.inst)"));

        // The assembler puts back the IT before each conditional instruction.
        code.RemoveAll(each => Regex.IsMatch(each.Mnemonic, "^it[te]*$"));
        string complaints = Assemble(code.Select(each => $"{each.Mnemonic} {each.Operands}"));
        Assert.True(complaints.Length == 0, complaints);
    }

    [Theory]
    [InlineData("vadd.f64 d16, d0, d1")]
    [InlineData("vadd.i32 q0, q0, q1")]
    [InlineData("ldrexd r0, r1, [r2]")]
    public void The_assembler_refuses_what_only_larger_processors_have(string instruction) =>
        Assert.Contains("Error", Assemble([instruction]));

    [Theory]
    [MemberData(nameof(FlightImages))]
    public void Flash_and_RAM_are_within_budget(string name)
    {
        string sizes = Tool.Run("arm-none-eabi-size", Tool.Artifact($"firmware/{name}.elf")).Split('\n')[1];
        int[] bytes = [.. sizes.Split('\t')[..3].Select(text => int.Parse(text, null))];
        Assert.InRange(bytes[0] + bytes[1], 50_000, 384 * 1024);
        Assert.InRange(bytes[1] + bytes[2], 16 * 1024, 128 * 1024);
    }

    [Theory]
    [MemberData(nameof(FlightImages))]
    public void No_allocator_or_C_library_is_linked(string name) =>
        Assert.DoesNotMatch(
            @"(?m) (RhpNew\w*|malloc|_sbrk|sin|cos|exp|log|pow|fmod)$",
            Tool.Run("arm-none-eabi-nm", Tool.Artifact($"firmware/{name}.elf")));

    [Fact]
    public void The_Nucleos_binary_opens_with_its_stack_reset_and_serial_vectors()
    {
        byte[] binary = File.ReadAllBytes(Tool.Artifact("firmware/nucleo-h753zi.bin"));
        string symbols = Tool.Run("arm-none-eabi-nm", Tool.Artifact("firmware/nucleo-h753zi.elf"));
        Assert.Equal(0x20008000u, Vector(0));
        Assert.InRange(Vector(1), 0x08000000u, 0x08000000u + (uint)binary.Length);
        Assert.Equal([Thumb("reset"), Thumb("processor_fault"), Thumb("board_interrupt")], [Vector(1), Vector(3), Vector(16 + 39)]);
        Assert.NotEqual(Vector(3), Vector(16 + 39));

        uint Vector(int number) => BitConverter.ToUInt32(binary, 4 * number);

        uint Thumb(string symbol) => Convert.ToUInt32(Regex.Match(symbols, $"(?m)^(\\w+) . {symbol}$").Groups[1].Value, 16) | 1;
    }

    [Fact]
    public void The_Nucleo_waits_for_its_supply_before_it_touches_RAM()
    {
        ILookup<string, MachineInstruction> code =
            Disassembly.Of(Tool.Artifact("firmware/nucleo-h753zi.elf")).ToLookup(each => each.Function);
        Assert.Equal(code["board_early"].First().Address, code["reset"].First().Target);
        Assert.Equal(0, StackFrames.Of([.. code["board_early"]]).Bytes);
        Assert.Contains(code["board_early"], each => each.Operands == "0x5802480c");
    }

    /// <returns>The assembler's complaints.</returns>
    private static string Assemble(IEnumerable<string> instructions)
    {
        using var folder = new ScratchFolder();
        string source = folder.Write("all.s", $".syntax unified\n.thumb\n.align 2\n{string.Join('\n', instructions.Distinct())}\n");
        using var assembler = new Tool(
            "arm-none-eabi-as", "-mcpu=cortex-m7", "-mfpu=fpv5-d16", "-mimplicit-it=always", source, "-o", folder.PathOf("all.o"));
        return assembler.Finish().Error;
    }
}
