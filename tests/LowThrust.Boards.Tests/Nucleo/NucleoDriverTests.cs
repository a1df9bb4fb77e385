using CsCheck;
using LowThrust.Boards.Nucleo;

namespace LowThrust.Boards.Tests;

public class NucleoDriverTests
{
    private readonly FakeChip _chip = new();
    private NucleoBoard<FakeBus> _board;

    public NucleoDriverTests() => _board = new NucleoBoard<FakeBus>(_chip.Bus);

    [Fact]
    public void It_starts_at_400_MHz_with_the_watchdog_on_and_the_enable_pin_never_high()
    {
        Assert.True(_board.Start());
        Assert.Equal(400e6, _chip.CoreHz);
        Assert.Equal(1, _chip.WatchdogS);
        Assert.InRange(_chip.Baud, 115_200 * 0.998, 115_200 * 1.002);
        Assert.True(_chip.SerialInterruptIsOn);
        Assert.False(Assert.Single(_chip.EnableLevels.Distinct()));
        Assert.Equal(0, _chip.ThrottleVolts);
    }

    [Theory]
    [InlineData(FakeChip.Pwr + 0x18, 13)]
    [InlineData(FakeChip.Rcc, 25)]
    [InlineData(FakeChip.Pwr + 0x08, 16)]
    [InlineData(FakeChip.Rcc + 0x70, 1)]
    [InlineData(FakeChip.Adc, 0)]
    public void A_part_that_never_becomes_ready_stops_the_start_with_the_thruster_off(uint address, int bit)
    {
        _chip.Dead = (address, 1u << bit);
        Assert.False(_board.Start());
        Assert.False(_chip.Output("PE9"));
        Assert.True(_chip.Output("PB14"));
    }

    [Fact]
    public void Enable_drives_PE9_and_reads_the_pin_itself()
    {
        _board.Start();
        _board.Enable = true;
        Assert.True(_chip.Output("PE9") == true && _board.Enable);
        _chip.Driven["PE9"] = false;
        Assert.False(_board.Enable);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_fault_drives_the_pin_low_whether_or_not_the_board_had_started(bool started)
    {
        if (started)
        {
            _board.Start();
            _board.Enable = _board.Permit = true;
        }

        NucleoBoard<FakeBus>.MakeSafe(_chip.Bus);
        Assert.False(_chip.Output("PE9"));
        Assert.False(_chip.Output("PE14"));
    }

    [Theory]
    [InlineData(-5, 0)]
    [InlineData(500, 1.65)]
    [InlineData(1000, 3.3)]
    [InlineData(2000, 3.3)]
    public void The_throttle_is_a_voltage(int thousandths, double volts)
    {
        _board.Start();
        _board.SetThrottle(thousandths);
        Assert.Equal(volts, _chip.ThrottleVolts, 0.001);
    }

    [Fact]
    public void The_clock_and_the_pulse_carry_on_through_the_counters_wrap()
    {
        _board.Start();
        Assert.Equal(-1, _board.PulseClockUs);
        _chip.TickCrystal(131_071u * 32_768);
        Assert.Equal(131_071_000_000, _board.ClockUs);
        _chip.TickCrystal(16_384);
        _chip.Pulse();
        _chip.TickCrystal(3 * 16_384);
        Assert.Equal(131_073_000_000, _board.ClockUs);
        Assert.Equal(131_071_500_000, _board.PulseClockUs);
    }

    [Fact]
    public void The_backup_clock_runs_while_the_crystal_is_stopped()
    {
        _board.Start();
        long clockUs = _board.ClockUs, backupUs = _board.BackupClockUs;
        _chip.Bus.Pause(50);
        Assert.Equal(clockUs, _board.ClockUs);
        Assert.InRange(_board.BackupClockUs - backupUs, 50_000, 51_000);
    }

    [Fact]
    public void Sensors_come_from_the_link_unless_the_strap_says_that_they_are_wired()
    {
        var fromLink = new SensorReadings { BusMv = 1, CurrentMa = 2, AttitudeReady = true };
        (_chip.Volts["PA3"], _chip.Volts["PC0"], _chip.Volts["PB1"]) = (1.4, 0.75, 1.7);
        _board.Start();
        Assert.Equal(fromLink, Sense(fromLink));

        (_chip.Driven["PG12"], _chip.Driven["PF3"]) = (true, false);
        _chip.Reset();
        _board.Start();
        Assert.Equal(new SensorReadings { BusMv = 28_000, CurrentMa = 1500, Sunlit = true }, Sense(fromLink));
        _chip.Volts["PB1"] = 1.6;
        Assert.False(Sense(fromLink).Sunlit);

        _chip.Dead = (FakeChip.Adc, 4);
        Assert.Equal(default, Sense(fromLink));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_flight_strap_takes_the_board_off_the_bench(bool strapped)
    {
        _chip.Driven["PE11"] = strapped;
        _board.Start();
        Assert.Equal(!strapped, _board.IsOnBench);
    }

    [Fact]
    public void Bytes_go_out_in_order_through_a_slow_transmitter()
    {
        _board.Start();
        byte[] bytes = [.. Enumerable.Range(0, 3000).Select(index => (byte)(index * 7))];
        _board.Write(bytes);
        Assert.InRange(_chip.Sent.Count, 1, bytes.Length - 1);
        for (int polls = 0; polls < 5000; polls++)
        {
            _board.Service();
        }

        Assert.Equal(bytes, _chip.Sent);
    }

    [Fact]
    public void A_flood_loses_the_newest_bytes_and_keeps_the_first_kilobyte()
    {
        _board.Start();
        byte[] bytes = [.. Enumerable.Range(0, 1500).Select(index => (byte)(index % 251))];
        Array.ForEach(bytes, _chip.Incoming.Enqueue);
        for (int interrupts = 0; interrupts < bytes.Length; interrupts++)
        {
            _board.OnSerialInterrupt();
        }

        Assert.Equal(bytes[..1024].Select(value => (int)value).Append(-1), Enumerable.Range(0, 1025).Select(_ => _board.ReadByte()));
    }

    [Fact]
    public void Each_slot_keeps_its_own_bytes_through_a_reset()
    {
        Gen<byte[]> state = Gen.Byte.Array[0, BoardLimits.StateSlotBytes], plan = Gen.Byte.Array[0, BoardLimits.PlanSlotBytes];
        _board.Start();
        Gen.Select(state, state, plan, plan, (a, b, c, d) => new[] { a, b, c, d }).Check(8, RoundTrip);
        RoundTrip([.. new[] { 0, 1, 2, 3 }.Select(slot =>
            Enumerable.Repeat((byte)slot, slot < 2 ? BoardLimits.StateSlotBytes : BoardLimits.PlanSlotBytes).ToArray())]);
    }

    [Fact]
    public void Writing_what_flash_already_holds_does_not_erase_it()
    {
        _board.Start();
        _board.WriteSlot(2, new byte[8]);
        _board.WriteSlot(2, new byte[8]);
        Assert.Equal(1, _chip.Erases);
    }

    private void RoundTrip(byte[][] slots)
    {
        for (int slot = 0; slot < slots.Length; slot++)
        {
            _board.WriteSlot(slot, slots[slot]);
        }

        Assert.True(_chip.FlashIsLocked);
        _chip.Reset();
        _board.Start();
        for (int slot = 0; slot < slots.Length; slot++)
        {
            byte[] read = new byte[slots[slot].Length];
            _board.ReadSlot(slot, read);
            Assert.Equal(slots[slot], read);
        }
    }

    private SensorReadings Sense(SensorReadings readings)
    {
        _board.ReadSensors(ref readings);
        return readings;
    }
}
