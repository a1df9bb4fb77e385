using System.Reflection;

namespace LowThrust.Boards.Tests;

/// <summary>Runs the nanoFramework assembly itself, on .NET, and talks to it with the ground's codec.</summary>
public class NanoPlayerTests
{
    private const CommandId AddBurn = (CommandId)(133 << 8 | 1), SetLimits = (CommandId)(133 << 8 | 2);
    private const long SecondUs = 1_000_000, EpochUs = 800_000_000 * SecondUs;

    private readonly CommandWriter _commands = new() { Form = PacketForm.Legacy };
    private readonly FakeHardware _hardware;
    private readonly Action _tick;

    public NanoPlayerTests()
    {
        var program = Assembly.LoadFile(Tool.Artifact("firmware/nanoframework.exe"));
        _hardware = (FakeHardware)DispatchProxy.Create(program.GetType("LowThrust.Boards.Nano.IHardware", true)!, typeof(FakeHardware));
        object player = Activator.CreateInstance(program.GetType("LowThrust.Boards.Nano.BurnPlayer", true)!, _hardware)!;
        _tick = player.GetType().GetMethod("Tick")!.CreateDelegate<Action>(player);
    }

    [Fact]
    public void It_warms_up_fires_and_stops_on_time()
    {
        ArmWithBurn(startS: 100, endS: 200);
        Assert.Equal(
            [(false, 0), (true, 0), (true, 0), (true, 1000), (true, 1000), (false, 0)],
            new[] { 89, 90, 99, 100, 199, 200 }.Select(OutputsAt));
    }

    [Fact]
    public void Darkness_and_disarming_each_drop_the_line()
    {
        ArmWithBurn(startS: 100, endS: 900);
        Assert.True(OutputsAt(90).Enable);
        _hardware.Sunlit = false;
        Assert.False(OutputsAt(95).Enable);
        _hardware.Sunlit = true;
        Assert.True(OutputsAt(200).Enable);
        Assert.Equal(Rejection.None, Send(_commands.Disarm()));
        Assert.False(_hardware.Outputs.Enable || OutputsAt(400).Enable);
    }

    [Fact]
    public void Each_bad_command_has_its_code_and_the_next_good_one_is_obeyed()
    {
        byte[] damaged = _commands.Ping();
        damaged[4] ^= 1;
        Assert.Equal(Rejection.BadCrc, Send(damaged));
        Assert.Equal(Rejection.WrongApid, Send(new CommandWriter { Form = PacketForm.Pus }.Ping()));
        Assert.Equal(Rejection.UnknownCommand, Send(_commands.ReportHousekeeping()));
        Assert.Equal(Rejection.NoTime, Send(_commands.Arm(0)));
        Assert.Equal(Rejection.None, Send(_commands.SetTime(EpochUs)));
        Assert.Equal(Rejection.StaleTime, Send(_commands.SetTime(EpochUs)));
        Assert.Equal(Rejection.NoPlan, Send(_commands.Arm(0)));
        Assert.Equal(Rejection.WrongKey, Send(Frame(CommandId.Arm, 0)));
        Assert.Equal(Rejection.WrongDataLength, Send(Frame(AddBurn, 1)));
        Assert.Equal(Rejection.BadArgument, Send(Frame(AddBurn, 2, 1)));
        Assert.Equal(Rejection.BadArgument, Send(Frame(SetLimits, 0, 0, 0, -1, 0, 0, 0, 0)));
        Assert.Equal(Rejection.None, Send(_commands.Ping()));
    }

    private static byte[] Frame(CommandId id, params long[] values)
    {
        byte[] packet = new byte[SpacePacket.MaxBytes], frame = new byte[Framing.MaxFrameBytes];
        for (int index = 0; index < values.Length; index++)
        {
            SpacePacket.Write64(packet, SpacePacket.CommandHeaderBytes + 8 * index, values[index]);
        }

        return frame[..Framing.Encode(packet, SpacePacket.SealCommand(packet, id, 0, 0, 8 * values.Length), frame, 0)];
    }

    private void ArmWithBurn(int startS, int endS) => Assert.All(
        [
            _commands.SetTime(EpochUs),
            Frame(SetLimits, 10 * SecondUs, 0, 0, 30 * SecondUs, SecondUs, 0, 1L << 32 | 100, 24_000L << 32 | 1000),
            Frame(AddBurn, EpochUs + startS * SecondUs, EpochUs + endS * SecondUs),
            _commands.Arm(0),
        ],
        frame => Assert.Equal(Rejection.None, Send(frame)));

    private (bool Enable, int Throttle) OutputsAt(int timeS)
    {
        _hardware.ClockUs = timeS * SecondUs;
        _tick();
        return _hardware.Outputs;
    }

    private Rejection Send(byte[] frame)
    {
        _hardware.Sent.Clear();
        Array.ForEach(frame, _hardware.Incoming.Enqueue);
        _tick();
        return new PacketReader().Push([.. _hardware.Sent]).Select(packet => packet.Data).OfType<Verification>().Single().Rejection;
    }

    public class FakeHardware : DispatchProxy
    {
        public long ClockUs { get; set; }

        public bool Sunlit { get; set; } = true;

        public (bool Enable, int Throttle) Outputs { get; private set; }

        internal Queue<byte> Incoming { get; } = [];

        internal List<byte> Sent { get; } = [];

        protected override object? Invoke(MethodInfo? targetMethod, object?[]? args)
        {
            switch (args)
            {
                case [byte[] bytes, int length]:
                    Sent.AddRange(bytes[..length]);
                    return null;
                case [bool enable, int throttle]:
                    Outputs = (enable, throttle);
                    return null;
                default:
                    return Get(targetMethod!.Name);
            }
        }

        private object Get(string name) => name switch
        {
            "get_ClockUs" => ClockUs,
            "get_BusMv" => 28_000,
            "get_CurrentMa" => 1000,
            "get_AttitudeReady" => true,
            "get_Sunlit" => Sunlit,
            _ => Incoming.TryDequeue(out byte value) ? value : -1,
        };
    }
}
