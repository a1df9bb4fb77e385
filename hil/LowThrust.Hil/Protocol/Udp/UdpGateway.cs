using System.Net;

namespace LowThrust.Hil;

/// <summary>A board's link as ground systems expect it: one plain packet in each datagram.</summary>
/// <param name="listen">Where commands arrive.</param>
/// <param name="subscriber">Gets every report, as do the senders of the latest commands.</param>
/// <param name="warn">Told once if a report cannot be sent. That is no reason to stop a board.</param>
internal sealed class UdpGateway(IPEndPoint listen, IPEndPoint? subscriber, Action<string> warn) : IDisposable
{
    /// <summary>Longer than any answer takes, so that two programs that command at once each hear theirs.</summary>
    private const long SenderLifeMs = 15_000;

    /// <summary>Bounds the copies of each report.</summary>
    private const int MaxSenders = 8;

    private readonly PacketSocket socket = new(listen);
    private readonly List<(IPEndPoint Address, long HeardMs)> senders = [];
    private IPEndPoint[] receivers = subscriber is null ? [] : [subscriber];
    private bool hasWarned;

    public IPEndPoint Local => socket.Local;

    /// <summary>The next command as a frame, or nothing.</summary>
    public byte[] Receive(TimeSpan timeout)
    {
        if (socket.Receive(timeout) is not var (frame, sender))
        {
            return [];
        }

        long nowMs = Environment.TickCount64;
        senders.RemoveAll(known => known.Address.Equals(sender) || nowMs - known.HeardMs > SenderLifeMs);
        senders.Insert(0, (sender, nowMs));
        if (senders.Count > MaxSenders)
        {
            senders.RemoveAt(MaxSenders);
        }

        receivers = [.. senders.Select(known => known.Address).Append(subscriber).OfType<IPEndPoint>().Distinct()];
        return frame;
    }

    public void Send(ReadOnlySpan<byte> fromBoard)
    {
        if (socket.Send(fromBoard, receivers) is { } failure && !hasWarned)
        {
            hasWarned = true;
            warn($"{failure}, so reports are being lost.");
        }
    }

    public void Dispose() => socket.Dispose();
}
