namespace LowThrust.Flight.Tests;

/// <summary>The flight application on a fake board, with the ground's end of its link.</summary>
internal sealed class Bench
{
    private readonly PacketReader _reader = new();
    private FlightApplication<FakeBoard, ScalarLanes> _application;
    private FakeBoard _board;

    public Bench(FakeHardware? hardware = null)
    {
        Hardware = hardware ?? new FakeHardware();
        _board = new FakeBoard(Hardware);
        Reset();
    }

    public static SensorReadings Healthy => new() { BusMv = 28_000, CurrentMa = 2000, Sunlit = true, AttitudeReady = true };

    public FakeHardware Hardware { get; }

    public CommandWriter Commands { get; } = new();

    public List<Packet> Heard { get; } = [];

    public static Bench InLockstep(FakeHardware? hardware = null)
    {
        var bench = new Bench(hardware);
        bench.Step(0);
        return bench;
    }

    public void Reset()
    {
        Hardware.Input.Clear();
        _application.Boot(ref _board);
    }

    /// <summary>Polls until the board is idle, and returns what it said.</summary>
    public IReadOnlyList<Packet> Send(ReadOnlySpan<byte> bytes = default)
    {
        foreach (byte value in bytes)
        {
            Hardware.Input.Enqueue(value);
        }

        for (int polls = 0; _application.Poll(ref _board); polls++)
        {
            Assert.True(polls < 1_000_000, "The board never became idle.");
        }

        return Listen();
    }

    /// <summary>One poll, as a board on its own clock has between two readings of it.</summary>
    public IReadOnlyList<Packet> PollOnce()
    {
        _application.Poll(ref _board);
        return Listen();
    }

    public Rejection Answer(byte[] command) => Send(command).Select(packet => packet.Data).OfType<Verification>().LastOrDefault().Rejection;

    public void Do(params IEnumerable<byte[]> commands)
    {
        foreach (byte[] command in commands)
        {
            Assert.Equal(Rejection.None, Answer(command));
        }
    }

    public void Set(ParameterId id, double value) => Do(Commands.SetParameter(id, value));

    public StepDone Step(long clockUs, SensorReadings? sensors = null, bool isNextTick = false, int maxTicks = 0)
    {
        sensors ??= Hardware.Enable ? Healthy : Healthy with { CurrentMa = 0 };
        var step = new StepCommand { ClockUs = clockUs, Sensors = sensors.Value, IsNextTick = isNextTick, MaxTicks = maxTicks };
        return Assert.IsType<StepDone>(Send(Commands.Step(step))[^1].Data);
    }

    public Housekeeping Housekeeping() => Send(Commands.ReportHousekeeping()).Select(packet => packet.Data).OfType<Housekeeping>().First();

    public double Parameter(ParameterId id) =>
        Send(Commands.GetParameter(id)).Select(packet => packet.Data).OfType<ParameterValue>().Single().Value;

    public List<FlightEvent> Events(EventId id) => [.. Heard.Select(packet => packet.Data).OfType<FlightEvent>().Where(e => e.Id == id)];

    public List<T> Events<T>()
        where T : struct, IEvent => [.. Events(default(T).Id).Select(slots => (T)slots.Typed()!)];

    private IReadOnlyList<Packet> Listen()
    {
        if (Hardware.Output.Count == 0)
        {
            return [];
        }

        IReadOnlyList<Packet> packets = _reader.Push([.. Hardware.Output]);
        Hardware.Output.Clear();
        Assert.All(packets, packet => Assert.Equal(Rejection.None, packet.Damage));
        Heard.AddRange(packets);
        return packets;
    }
}
