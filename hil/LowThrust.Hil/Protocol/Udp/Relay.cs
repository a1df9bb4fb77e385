using LowThrust.Sequencer;

namespace LowThrust.Hil;

/// <summary>Carries bytes between a board and whoever commands it: a serial line, UDP, or both.</summary>
internal sealed class Relay(ByteChannel? serial, UdpGateway? udp)
{
    /// <summary>The longest that an emulated board goes without a tick.</summary>
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(1);

    private readonly List<byte> fromSerial = [];

    public delegate int BoardReader(Span<byte> buffer, TimeSpan timeout);

    public long BytesToBoard { get; private set; }

    public long BytesFromBoard { get; private set; }

    /// <exception cref="BoardLinkException">A port has gone away.</exception>
    public void Run(Action<ReadOnlySpan<byte>> writeBoard, BoardReader readBoard, CancellationToken cancellation)
    {
        Span<byte> buffer = stackalloc byte[4096];
        while (!cancellation.IsCancellationRequested)
        {
            int count = serial?.Read(buffer, Pause) ?? 0;
            byte[] commands = [.. WholeFrames(buffer[..count]), .. udp?.Receive(serial is null ? Pause : TimeSpan.Zero) ?? []];
            writeBoard(commands);
            BytesToBoard += commands.Length;
            count = readBoard(buffer, TimeSpan.Zero);
            serial?.Write(buffer[..count]);
            udp?.Send(buffer[..count]);
            BytesFromBoard += count;
        }
    }

    /// <summary>Holds back the start of a frame, so that a datagram never lands inside it. A frame too long is let through.</summary>
    private byte[] WholeFrames(ReadOnlySpan<byte> arrived)
    {
        fromSerial.AddRange(arrived);
        int count = fromSerial.Count > Framing.MaxFrameBytes && !fromSerial.Contains(Framing.Flag)
            ? fromSerial.Count
            : fromSerial.LastIndexOf(Framing.Flag) + 1;
        byte[] whole = [.. fromSerial[..count]];
        fromSerial.RemoveRange(0, count);
        return whole;
    }
}
