using System.Diagnostics;
using LowThrust.Flight;
using LowThrust.Sequencer;

namespace LowThrust.Hil;

/// <param name="WipeStorage">Forget the plan, the parameters and the propellant used.</param>
/// <param name="TimeScale">Zero for lockstep, 1 for real time, more for scaled time.</param>
internal readonly record struct BootRequest(bool WipeStorage, int TimeScale)
{
    public const int Bytes = 3;

    public string Details => $"WipeStorage={WipeStorage} TimeScale={TimeScale}";

    public static BootRequest From(ReadOnlySpan<byte> bytes) => new(bytes[0] != 0, bytes[1] << 8 | bytes[2]);

    public byte[] ToBytes() => [WipeStorage ? (byte)1 : (byte)0, (byte)(TimeScale >> 8), (byte)TimeScale];
}

/// <summary>Packets to and from one board, recorded and hashed.</summary>
internal sealed class BoardSession(IBoardLink link, Recorder? recorder = null)
{
    private const int Hails = 8;

    private readonly PortableSha256 hash = new();
    private readonly Queue<Packet> arrived = [];
    private readonly byte[] buffer = new byte[4096];
    private readonly PacketReader reader = new();

    public IBoardLink Link => link;

    /// <summary>In the form that the board is known to speak.</summary>
    public CommandWriter Commands { get; } = new();

    /// <summary>The plant's time, for the recording.</summary>
    public double NowS { get; set; }

    /// <summary>How long a reply may take: a real board may be erasing flash, and an emulated one sharing a busy processor.</summary>
    public TimeSpan Patience => TimeSpan.FromSeconds(link.CanReset ? 30 : 12);

    /// <summary>A ping needs no such work, so a silent port is known quickly.</summary>
    private TimeSpan HailPatience => link.CanReset ? Patience : TimeSpan.FromSeconds(4);

    public string TelemetrySha256 => Convert.ToHexStringLower(hash.GetCurrentHash());

    public static bool IsBooted(Packet packet) => packet.Data is FlightEvent { Id: EventId.Booted };

    /// <summary>
    /// Restarts the board, through its reset line too if it keeps its storage and has one. How many calls it takes to be heard depends
    /// on timing, so nothing before the <see cref="EventId.Booted"/> event, which is the next packet, is recorded or hashed.
    /// </summary>
    /// <exception cref="BoardLinkException">The board does not answer, or is not on a bench.</exception>
    public void Boot(BootRequest request)
    {
        Note(LogKind.Boot, request.ToBytes());
        if (!request.WipeStorage && link.CanReset)
        {
            link.Reset();
        }

        var commands = new CommandWriter { Form = Commands.Form };
        Hail(commands);
        link.Write(commands.Restart(request.WipeStorage, request.TimeScale));
        while (!IsBooted(Peek(Patience) ?? throw Silent(Patience)))
        {
            if (arrived.Dequeue().Data is Verification { Command: CommandId.Restart, Rejection: not Rejection.None } refusal)
            {
                throw new BoardLinkException($"{link.Name}: the board refuses to restart ({refusal.Rejection}). Use a bench build.");
            }
        }
    }

    /// <summary>Pings until the latest ping is answered, and drops all that came before. Turns to the legacy form if it must.</summary>
    /// <exception cref="BoardLinkException">The board does not answer.</exception>
    public void Hail(CommandWriter commands)
    {
        for (int attempt = 0; attempt < Hails; attempt++)
        {
            byte[] frames = attempt == 0 ? commands.Ping() : commands.PingAgain();
            Packet ping = new PacketReader().Push(frames)[^1];
            link.Write(frames);
            long began = Stopwatch.GetTimestamp();
            while (HailPatience / Hails - Stopwatch.GetElapsedTime(began) is { Ticks: > 0 } left && Peek(left) is not null)
            {
                Packet heard = arrived.Dequeue();
                if (heard.Concludes(ping))
                {
                    return;
                }

                if (heard.IsApidRefusal && commands.Form == PacketForm.Pus)
                {
                    Commands.Form = commands.Form = PacketForm.Legacy;
                    break;
                }
            }
        }

        throw Silent(HailPatience);
    }

    public void Send(ReadOnlySpan<byte> bytes)
    {
        if (!bytes.IsEmpty)
        {
            Note(LogKind.ToBoard, bytes);
            link.Write(bytes);
        }
    }

    /// <summary>The next packet, or null if none is complete in time.</summary>
    public Packet? Receive(TimeSpan timeout)
    {
        if (Peek(timeout) is not { } packet)
        {
            return null;
        }

        Note(LogKind.FromBoard, packet.Bytes.Span);
        if (packet.IsDeterministic)
        {
            hash.AppendData(packet.Bytes.Span);
        }

        return arrived.Dequeue();
    }

    public void Note(LogKind kind, ReadOnlySpan<byte> bytes) => recorder?.Add(kind, NowS, bytes);

    private Packet? Peek(TimeSpan timeout)
    {
        long began = Stopwatch.GetTimestamp();
        for (TimeSpan left = timeout; arrived.Count == 0 && left >= TimeSpan.Zero; left = timeout - Stopwatch.GetElapsedTime(began))
        {
            int count = link.Read(buffer, left);
            if (count == 0)
            {
                break;
            }

            foreach (Packet packet in reader.Push(buffer.AsSpan(0, count)))
            {
                arrived.Enqueue(packet);
            }
        }

        return arrived.Count > 0 ? arrived.Peek() : null;
    }

    private BoardLinkException Silent(TimeSpan waited) => new(
        $"{link.Name}: the board did not answer within {waited.TotalSeconds} s. Check its power, its firmware and the wiring.");
}
