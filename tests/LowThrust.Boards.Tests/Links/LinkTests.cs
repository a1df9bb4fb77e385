using LowThrust.Core;

namespace LowThrust.Boards.Tests;

/// <summary>What every board with a reset line must do alike.</summary>
public class LinkTests
{
    [Theory]
    [InlineData("emulator")]
    [InlineData("qemu")]
    [InlineData("qemu:pty")]
    public void A_reset_in_mid_burn_drops_the_pin_and_keeps_the_plan(string target)
    {
        using IBoardLink link = Bench.Open(target);
        var bench = new Bench(link);
        Assert.False(link.EnableLine);
        bench.StepUntil(bench.Launch(Bench.LowOrbit, Accuracy.Refined), step => step.Enable);
        Assert.True(link.EnableLine);

        link.Reset();

        Assert.False(link.EnableLine);
        Assert.False(bench.Step(0).Enable);
        Assert.Equal(CommandWriter.IdOf(Bench.PlanOf(Bench.LowOrbit, Accuracy.Refined)), bench.ActivePlanId());
    }

    [Theory]
    [InlineData("emulator")]
    [InlineData("qemu")]
    public void Power_lost_while_a_plan_is_stored_silences_the_board_and_leaves_the_old_plan(string target)
    {
        using IBoardLink link = Bench.Open(target);
        var bench = new Bench(link);
        bench.Launch(Bench.LowOrbit, Accuracy.Refined);
        uint oldId = bench.ActivePlanId();
        foreach (int storageBytes in (int[])[0, 1, 60])
        {
            link.CutPowerAfter(storageBytes);
            link.Write(bench.Commands.Disarm());
            bench.Upload(Bench.PlanOf(Bench.LowOrbit, Accuracy.Analytic));
            link.Write(bench.Commands.Ping());
            var reader = new PacketReader();
            byte[] buffer = new byte[4096];
            while (link.Read(buffer, TimeSpan.FromSeconds(60)) is > 0 and int count)
            {
                Assert.DoesNotContain(reader.Push(buffer.AsSpan(0, count)), packet => packet.Report == ReportId.Pong);
            }

            Assert.True(link.PowerIsCut);
            Assert.False(link.EnableLine);
            link.Reset();
            Assert.False(link.PowerIsCut);
            bench.Step(0);
            Assert.Equal(oldId, bench.ActivePlanId());
        }
    }

    [Fact]
    public void The_emulator_on_its_own_clock_waits_for_what_it_will_say()
    {
        using IBoardLink link = BoardLinks.Open("emulator", realTime: true);
        var bench = new Bench(link);
        link.Write(bench.Commands.Restart(wipeStorage: true, timeScale: 1000));
        bench.Ask<Housekeeping>(bench.Commands.SetParameter(ParameterId.HousekeepingPeriodS, 20));
        long firstUs = bench.Heard[^1].TimeUs;
        bench.Ask<Housekeeping>([]);
        Assert.True(bench.Heard[^1].TimeUs > firstUs);
    }

    [Theory]
    [InlineData("serial:")]
    [InlineData("/dev/ttyACM0")]
    [InlineData("quemu")]
    public void An_unknown_target_lists_the_known_ones(string target) =>
        Assert.Contains("serial:PORT", Assert.Throws<Ground.InputException>(() => BoardLinks.Open(target)).Message);
}
