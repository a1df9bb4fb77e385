using LowThrust.FirmwareTool;

namespace LowThrust.Boards.Tests;

public class StackBoundTests
{
    private const int ExceptionBytes = 108;

    [Fact]
    public void The_bound_is_the_deepest_chain_and_one_interrupt()
    {
        StackBound bound = Bound("""
            reset: bl shallow; bl deep; b reset
            shallow: push {r4, lr}; sub sp, #200; add sp, #200; pop {r4, pc}
            deep: push {r4-r7, lr}; vpush {d8-d10}; bl zeroing; pop {r4-r7, pc}
            zeroing: mov r3, #256; 1: push {r2}; push {r2}; subs r3, #8; bne 1b; bx lr
            board_interrupt: push {lr}; pop {pc}
            """);
        Assert.Equal(["reset", "deep", "zeroing"], bound.Chain.Select(frame => frame.Name));
        Assert.InRange(bound.Bytes - ExceptionBytes - 4, 20 + 24 + 256, 20 + 24 + 256 + 8);
    }

    [Theory]
    [InlineData("reset: bl one; b reset\none: push {lr}; bl two; pop {pc}\ntwo: push {lr}; bl one; pop {pc}", "can call itself")]
    [InlineData("reset: ldr r3, [r0]; blx r3; b reset", "calls through a pointer")]
    [InlineData("reset: ldr r3, [r0]; sub sp, sp, r3; b reset", "takes an unknown amount")]
    [InlineData("reset: ldr r3, [r0]; 1: push {r2}; subs r3, #4; bne 1b; b reset", "takes an unknown amount")]
    public void What_has_no_bound_is_refused(string source, string cause) =>
        Assert.Contains(cause, Assert.Throws<UnboundedStackException>(() => Bound(source)).Message);

    [Fact]
    public void No_flight_on_the_M7_goes_deeper_than_the_bound()
    {
        string image = Tool.Artifact("firmware/mps2-an500.elf");
        using IBoardLink link = BoardLinks.Open("qemu", image);
        FlightResult flight = FlightRun.Fly(new FlightSetup(Bench.LowOrbit with { DurationS = 7200 }), link);
        Assert.InRange(flight.Board.Timing!.Value.StackHighWaterBytes, 4096, new StackBound([.. Disassembly.Of(image)]).Bytes);
    }

    private static StackBound Bound(string source)
    {
        using var folder = new ScratchFolder();
        string path = folder.Write("code.s", $".syntax unified\n.thumb\n{source}\n"), code = folder.PathOf("code.o");
        Tool.Run("arm-none-eabi-as", "-mcpu=cortex-m7", "-mfpu=fpv5-d16", path, "-o", code);
        return new StackBound([.. Disassembly.Of(code)]);
    }
}
