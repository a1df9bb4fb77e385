using CsCheck;
using static LowThrust.Flight.Tests.Plans;

namespace LowThrust.Flight.Tests;

public class LinkTests
{
    private static readonly Gen<(byte[], byte[])> NoiseAndData = Gen.Select(Gen.Byte.Array[0, 600], Gen.Byte[0x7B, 0x80].Array[0, 243]);

    [Fact]
    public void The_checksums_give_their_published_check_values()
    {
        Assert.Equal(0x29B1, SpacePacket.Crc16("123456789"u8, 9));
        Assert.Equal(0xCBF43926, Crc32.Of("123456789"u8));
    }

    [Fact]
    public void Any_packet_survives_framing_after_any_noise() => NoiseAndData.Check(500, pair =>
    {
        byte[] frame = new CommandWriter().Frame(CommandId.UploadPlan, pair.Item2);
        Packet packet = new PacketReader().Push([.. pair.Item1, .. frame])[^1];
        Assert.Equal(Rejection.None, packet.Damage);
        Assert.Equal(pair.Item2, packet.Bytes[11..^2].ToArray());
        Assert.DoesNotContain(Framing.Flag, frame[1..^1]);
    });

    [Fact]
    public void A_command_is_accepted_then_answered_then_completed()
    {
        var bench = Bench.InLockstep();
        bench.Commands.NextCount = 0x3FFF;
        IReadOnlyList<Packet> heard = bench.Send(bench.Commands.Ping());
        Assert.Equal(
            ["Accepted SequenceCount=16383 Rejection=None", "Pong", "Completed SequenceCount=16383 Rejection=None"],
            heard.Select(packet => packet.ToString()));
        Assert.Equal(Enumerable.Range(0, bench.Heard.Count), bench.Heard.Select(packet => packet.SequenceCount));
        Assert.Equal(0, bench.Commands.NextCount);
    }

    [Fact]
    public void The_board_is_silent_until_it_hears_a_good_packet()
    {
        var bench = new Bench();
        Assert.Empty(bench.Send([1, 2, 3, Framing.Flag]));
        Assert.Equal(EventId.Booted, Assert.IsType<FlightEvent>(bench.Send(bench.Commands.Ping())[0].Data).Id);
    }

    [Fact]
    public void A_million_damaged_frames_cause_no_fault_and_no_thrust_and_the_next_good_one_is_taken()
    {
        // All is ready but the arming, so one frame that got through could fire the thruster.
        FlightPlan plan = Unshadowed();
        var flight = new TestFlight(plan, LowOrbit);
        (Bench bench, CommandWriter commands) = (flight.Bench, flight.Bench.Commands);
        bench.Do(commands.Disarm());
        flight.FlyTo(1);
        byte[] arm = commands.Arm(CommandWriter.IdOf(plan));
        byte[][] good = [arm, arm, commands.Restart(true), commands.Fix(flight.Fix()), commands.SetParameter(ParameterId.MinBusV, 1),
            .. commands.Upload(Spiral())];
        byte[][] packets = [.. good.Select(Frames.Unwrap)];
        var random = new Random(2026);
        var causes = new HashSet<int>();
        for (int index = 1; index <= 1_000_000; index++)
        {
            bench.Send(Damage(packets[random.Next(packets.Length)], random));
            if (index % 20 == 0)
            {
                Assert.Contains(bench.Send(commands.Ping()), packet => packet.Report == ReportId.Pong);
                bench.Step(flight.ClockUs + index);
                Assert.DoesNotContain(bench.Heard, packet => packet.Report == ReportId.Fault);
                causes.UnionWith(bench.Events(EventId.BadFrame).Select(bad => bad.Code));
                bench.Heard.Clear();
            }
        }

        Assert.False(bench.Hardware.WasEverEnabled);
        Assert.Superset(new HashSet<int> { 1, 2, 3, 4 }, causes);
        Housekeeping housekeeping = bench.Housekeeping();
        Assert.Equal(CommandWriter.IdOf(plan), housekeeping.PlanId);
        Assert.InRange(housekeeping.BadFrames, 990_000u, 2_000_000u);
        bench.Do(arm);
        Assert.True(bench.Step(flight.ClockUs + 2_000_000).Enable);
    }

    [Fact]
    public void Commands_with_a_good_checksum_and_any_content_never_fault() => Gen.Int.Check(150, seed =>
    {
        var random = new Random(seed);
        FlightPlan plan = seed % 2 == 0 ? Spiral() : Pattern();
        var flight = new TestFlight(plan, LowOrbit);
        (Bench bench, CommandWriter commands) = (flight.Bench, flight.Bench.Commands);
        flight.FlyTo(100);
        for (int round = 1; round <= 30; round++)
        {
            byte[] image = CommandWriter.ImageOf(plan);
            image[random.Next(image.Length)] ^= (byte)(1 << random.Next(8));
            NavigationFix fix = flight.Fix() with { TimeUs = flight.NowUs + round };
            byte[] parameter = commands.SetParameter((ParameterId)random.Next(Parameters.Count), Math.Pow(10, random.Next(-9, 10)));
            byte[][] frames = random.Next(4) switch
            {
                0 => [.. commands.Upload(image), commands.Arm(PlanImage.IdOf(image)), commands.Fix(fix)],
                1 => [Frames.Flip(commands.Fix(fix), random.Next(7, 83), 1 << random.Next(8))],
                2 => [Frames.Flip(commands.SetTime(fix.TimeUs), random.Next(11, 19), 1 << random.Next(8))],
                _ => [parameter],
            };
            frames.ToList().ForEach(frame => bench.Send(frame));
            long clockUs = flight.ClockUs + round * 60_000_000L;
            Assert.True(bench.Step(clockUs, maxTicks: 20).WakeClockUs > clockUs);
        }

        Assert.Equal(0u, bench.Housekeeping().LostReports);
    });

    [Fact]
    public void Repeating_every_command_changes_nothing()
    {
        List<double> Fly(int copies)
        {
            FlightPlan plan = Spiral();
            var flight = new TestFlight(plan, LowOrbit) { FixIntervalS = DayS };
            CommandWriter commands = flight.Bench.Commands;
            flight.FlyTo(50);
            byte[][] frames = [.. commands.Upload(plan), commands.Arm(CommandWriter.IdOf(plan)), commands.SetTime(flight.NowUs),
                commands.Fix(flight.Fix())];
            for (int copy = 0; copy < copies; copy++)
            {
                frames.ToList().ForEach(frame => flight.Bench.Send(frame));
                flight.FlyTo(flight.TimeS + 700);
            }

            flight.FlyTo(20_000);
            return flight.EdgesS;
        }

        Assert.Equal(Fly(1), Fly(5));
    }

    [Fact]
    public void Lockstep_gives_the_same_bytes_however_the_input_is_split_and_whatever_came_before()
    {
        FlightPlan plan = Spiral();
        var commands = new CommandWriter();
        NavigationFix fix = new TestFlight(plan, LowOrbit).Fix();
        byte[][] frames =
        [
            commands.Restart(wipeStorage: true), .. commands.Upload(plan), commands.SetTime(fix.TimeUs), commands.Fix(fix),
            commands.Arm(CommandWriter.IdOf(plan)),
            .. Enumerable.Range(0, 30).Select(
                index => commands.Step(new StepCommand { ClockUs = index * 500_000_000L, Sensors = Bench.Healthy })),
        ];
        byte[] script = [.. frames.SelectMany(frame => frame)];
        var bench = new Bench();
        string[] whole = [.. bench.Send(script).Select(packet => Convert.ToHexString(packet.Bytes.Span))];
        bench.Send(commands.Restart(wipeStorage: false, timeScale: 1));
        bench.Heard.Clear();
        foreach (byte value in script)
        {
            bench.Send([value]);
            bench.Hardware.ClockUs += 13;
        }

        Assert.Equal(whole, bench.Heard.Select(packet => Convert.ToHexString(packet.Bytes.Span)));
        Assert.NotEmpty(bench.Events(EventId.BurnEnded));
    }

    private static byte[] Damage(byte[] packet, Random random)
    {
        byte[] bytes = [.. packet];
        switch (random.Next(20))
        {
            case 0:
                bytes = [.. packet, .. new byte[SpacePacket.MaxBytes]];
                return Frames.Wrap(bytes);
            case < 6:
                return Frames.Wrap(bytes.AsSpan(0, random.Next(1, bytes.Length)));
            case < 9:
                bytes = Frames.Wrap(bytes);
                return bytes[..random.Next(2, bytes.Length - 2)];
            case < 12:
                random.NextBytes(bytes);
                return [Framing.Flag, .. bytes];
            default:
                foreach (int index in Enumerable.Range(0, random.Next(1, 5)).Select(_ => random.Next(bytes.Length)).Distinct())
                {
                    bytes[index] ^= (byte)random.Next(1, 256);
                }

                return Frames.Wrap(bytes);
        }
    }
}
