using static LowThrust.Flight.Tests.Plans;

namespace LowThrust.Flight.Tests;

public class StorageTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Power_lost_at_any_byte_leaves_a_state_that_was_commanded(bool erases)
    {
        FlightPlan before = Spiral(), after = Pattern(nodes: 3);
        var commands = new CommandWriter();
        uint oldId = CommandWriter.IdOf(before), newId = CommandWriter.IdOf(after);
        byte[][] setUp = [.. commands.Upload(Unshadowed()), .. commands.Upload(before),
            commands.SetParameter(ParameterId.PropellantUsedKg, 3), commands.Arm(oldId)];
        byte[][] change = [commands.SetParameter(ParameterId.PropellantUsedKg, 4), .. commands.Upload(after), commands.Arm(newId)];
        var seen = new List<(uint, double, FlightMode)>();
        for (int bytes = 0; bytes < 10_000; bytes++)
        {
            var bench = Bench.InLockstep(new FakeHardware { ErasesBeforeWriting = erases });
            bench.Do(setUp);
            bench.Hardware.BytesUntilPowerLoss = bytes;
            bool finished = change.All(frame => bench.Answer(frame) == Rejection.None) && bench.Hardware.BytesUntilPowerLoss >= 0;
            bench.Hardware.BytesUntilPowerLoss = int.MaxValue;
            bench.Reset();
            Housekeeping found = bench.Housekeeping();
            (uint, double, FlightMode) state = (found.PlanId, found.PropellantUsedKg, found.Mode);
            seen.AddRange(seen.Count > 0 && seen[^1] == state ? [] : [state]);
            if (finished)
            {
                Assert.InRange(bytes, 1000, 10_000);
                break;
            }
        }

        Assert.Equal([(oldId, 3, FlightMode.NoTime), (oldId, 4, FlightMode.NoTime), (newId, 4, FlightMode.Disarmed),
            (newId, 4, FlightMode.NoTime)], seen);
    }

    [Fact]
    public void Any_damaged_byte_falls_back_to_the_other_slot()
    {
        var bench = Bench.InLockstep();
        bench.Set(ParameterId.MinBusV, 21);
        bench.Set(ParameterId.MinBusV, 22);
        byte[] newest = bench.Hardware.Slots[1];
        for (int index = 0; index < SpacePacket.Read16(newest, 1) + SlotPair.OverheadBytes; index++)
        {
            newest[index] ^= 0x10;
            Assert.Equal(21, new Bench(bench.Hardware).Parameter(ParameterId.MinBusV));
            newest[index] ^= 0x10;
        }

        Assert.Equal(22, new Bench(bench.Hardware).Parameter(ParameterId.MinBusV));
    }

    [Fact]
    public void Version_1_storage_still_opens()
    {
        // Written by a reset 30,000 s into a flight of this pattern, with a weak thruster and a conjunction two hours ahead.
        var hardware = new FakeHardware();
        string[] slots = File.ReadAllLines(Repository.PathOf("tests/LowThrust.Flight.Tests/Fixtures/storage-v1.hex"));
        for (int slot = 0; slot < BoardLimits.Slots; slot++)
        {
            Convert.FromHexString(slots[slot]).CopyTo(hardware.Slots[slot], 0);
        }

        var bench = Bench.InLockstep(hardware);
        Housekeeping found = bench.Housekeeping();
        Assert.Equal((CommandWriter.IdOf(Pattern()), FlightMode.NoTime), (found.PlanId, found.Mode));
        Assert.Equal(BoardTime.ToUs(EpochTtS, 28_800), found.FixTimeUs);
        Assert.Equal(0.97, found.ThrustScale, 0.01);
        Assert.Equal(0.27875485588059046, found.PropellantUsedKg);
        Assert.Equal(22.5, bench.Parameter(ParameterId.MinBusV));
        bench.Do(bench.Commands.Upload(Spiral()));
        Assert.Single(bench.Events(EventId.AvoidanceFailed));
    }

    [Fact]
    public void The_largest_plan_is_stored_whole()
    {
        FlightPlan plan = Pattern(nodes: FlightPlan.MaxNodes);
        Assert.InRange(CommandWriter.ImageOf(plan).Length, 4324, PlanImage.MaxBytes);
        var bench = Bench.InLockstep();
        bench.Do(bench.Commands.Upload(plan));
        Assert.Equal(CommandWriter.IdOf(plan), new Bench(bench.Hardware).Housekeeping().PlanId);
        Assert.False(plan.TrySetSteering(Steering.Pattern(ThrustFrame.Rtn, new PatternNode[FlightPlan.MaxNodes + 1])));
    }

    [Theory]
    [InlineData(0, false)]
    [InlineData(100, false)]
    [InlineData(60_000, true)]
    public void The_bench_can_cut_the_power_in_a_write(int afterBytes, bool isStored)
    {
        var bench = Bench.InLockstep();
        bench.Do([.. bench.Commands.Upload(Spiral()), bench.Commands.CutPower(afterBytes), .. bench.Commands.Upload(Pattern())]);
        Assert.Equal(2, bench.Events(EventId.Booted).Count);
        Assert.Equal(CommandWriter.IdOf(isStored ? Pattern() : Spiral()), bench.Housekeeping().PlanId);
    }

    [Fact]
    public void A_torn_write_cannot_bring_back_a_wiped_plan()
    {
        var bench = Bench.InLockstep();
        CommandWriter commands = bench.Commands;
        bench.Do([.. commands.Upload(Spiral(1)), .. commands.Upload(Spiral(2)), commands.Restart(wipeStorage: true),
            .. commands.Upload(Spiral(3))]);
        bench.Do([commands.CutPower(20), .. commands.Upload(Spiral(4))]);
        Assert.Equal(CommandWriter.IdOf(Spiral(3)), bench.Housekeeping().PlanId);
    }

    [Fact]
    public void A_restart_wipes_the_storage_only_when_asked()
    {
        var bench = Bench.InLockstep();
        bench.Do(
            [.. bench.Commands.Upload(Spiral()), bench.Commands.Restart(wipeStorage: false), bench.Commands.Restart(wipeStorage: true)]);
        Assert.Equal([0, 3, 0], bench.Events(EventId.Booted).Select(booted => booted.Code));
    }
}
