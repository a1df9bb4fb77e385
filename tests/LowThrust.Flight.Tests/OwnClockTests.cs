using static LowThrust.Flight.Tests.Plans;

namespace LowThrust.Flight.Tests;

/// <summary>The application as it flies: on the board's clock, with one slice of work in each poll and no steps.</summary>
public class OwnClockTests
{
    private const long PollUs = 20_000;

    [Theory]
    [InlineData(1)]
    [InlineData(20)]
    public void It_fires_when_it_would_in_lockstep(int timeScale)
    {
        FlightPlan plan = Spiral();
        plan.Thruster.WarmUpS = 20;
        plan.Forces.ShadowPadKm = 50;
        var lockstep = new TestFlight(plan, LowOrbit);
        Bench bench = Start(plan, lockstep.Fix(), timeScale);
        lockstep.FlyTo(7000);

        var edgesS = new List<double>();
        for (long elapsedUs = PollUs; elapsedUs < 7_000_000_000; elapsedUs += PollUs)
        {
            bench.Hardware.ClockUs += PollUs / timeScale;
            if (elapsedUs % 1_000_000 == 0)
            {
                bench.Commands.Sensors(Bench.Healthy).ToList().ForEach(bench.Hardware.Input.Enqueue);
            }

            bench.PollOnce();
            edgesS.AddRange(bench.Hardware.Enable == (edgesS.Count % 2 == 1) ? [] : [elapsedUs / 1e6]);
        }

        Assert.Equal(3, edgesS.Count);
        Assert.Equal(lockstep.EdgesS, edgesS, (a, b) => Math.Abs(a - b) < 0.05);
        Assert.DoesNotContain(bench.Heard, packet => packet.Report is ReportId.Warning or ReportId.Fault);
        Assert.InRange(bench.Hardware.Kicks, 7_000_000_000 / PollUs, int.MaxValue);
    }

    [Fact]
    public void A_burn_of_fixed_length_starts_although_its_schedule_takes_time_to_make()
    {
        FlightPlan plan = Unshadowed();
        plan.Thruster.MinBurnS = plan.Thruster.MaxBurnS = 600;
        Bench bench = Start(plan, new TestFlight(plan, LowOrbit).Fix(), 1);
        bench.Do(bench.Commands.Disarm());
        bench.Hardware.ClockUs += 10;
        bench.Commands.Arm(CommandWriter.IdOf(plan)).ToList().ForEach(bench.Hardware.Input.Enqueue);
        for (int poll = 0; poll < 2000; poll++)
        {
            bench.Hardware.ClockUs += 900;
            bench.PollOnce();
        }

        Assert.True(bench.Hardware.Enable);
    }

    [Fact]
    public void Silent_sensors_stop_the_thruster()
    {
        Bench bench = Start(Unshadowed(), new TestFlight(Unshadowed(), LowOrbit).Fix(), 1);
        for (int poll = 0; poll < 10; poll++)
        {
            bench.Hardware.ClockUs += 500_000;
            bench.Send();
        }

        Assert.True(bench.Hardware.Enable);
        bench.Hardware.ClockUs++;
        bench.Send();
        Assert.False(bench.Hardware.Enable);
    }

    [Fact]
    public void A_jump_first_seen_with_a_sensor_packet_is_reported_only_once_the_thruster_is_off()
    {
        Bench bench = Start(Unshadowed(), new TestFlight(Unshadowed(), LowOrbit).Fix(), 1);
        Assert.True(bench.Hardware.Enable);
        bench.Hardware.ClockUs += 5_000_000;
        bench.Hardware.EnableAtReports.Clear();
        bench.Send(bench.Commands.Sensors(Bench.Healthy));
        Assert.Single(bench.Events(EventId.ClockJumped));
        Assert.DoesNotContain(true, bench.Hardware.EnableAtReports);
    }

    [Fact]
    public void A_clock_that_jumps_back_does_not_keep_old_sensor_readings_fresh()
    {
        NavigationFix fix = new TestFlight(Unshadowed(), LowOrbit).Fix();
        Bench bench = Start(Unshadowed(), fix, 1);
        bench.Hardware.ClockUs -= 100_000_000;
        bench.Do(bench.Commands.SetTime(fix.TimeUs + 1));
        for (int poll = 0; poll < 300; poll++)
        {
            bench.Hardware.ClockUs += 500_000;
            bench.Send();
            Assert.False(poll >= 10 && bench.Hardware.Enable);
        }
    }

    [Theory]
    [InlineData(1_000_000, Rejection.None)]
    [InlineData(1_000_001, Rejection.NoPulse)]
    public void A_time_is_pinned_to_the_pulse_however_late_its_packet(long delayUs, Rejection expected)
    {
        var bench = new Bench(new FakeHardware { PulseClockUs = 5_000_000, ClockUs = 5_000_000 + delayUs, IsOnBench = false });
        Assert.Equal(expected, bench.Answer(bench.Commands.SetTime(77_000_000, atPulse: true)));
        Assert.Equal(delayUs + (expected == Rejection.None ? 77_000_000 : 5_000_000), bench.Send(bench.Commands.Ping())[0].TimeUs);
    }

    private static Bench Start(in FlightPlan plan, in NavigationFix fix, int timeScale)
    {
        var bench = new Bench(new FakeHardware { ClockUs = 123_456_789, IsOnBench = timeScale > 1 });
        CommandWriter commands = bench.Commands;
        bench.Do(timeScale > 1 ? [commands.Restart(wipeStorage: true, timeScale)] : []);
        bench.Do([.. commands.Upload(plan), commands.SetTime(fix.TimeUs), commands.Fix(fix), commands.Sensors(Bench.Healthy),
            commands.Arm(CommandWriter.IdOf(plan))]);
        return bench;
    }
}
