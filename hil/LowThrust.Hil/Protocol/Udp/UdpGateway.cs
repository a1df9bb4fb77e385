using System.Net;

namespace LowThrust.Hil;

/// <summary>A board's link as ground systems expect it: one plain packet in each datagram.</summary>
/// <param name="listen">Where commands arrive.</param>
/// <param name="subscriber">Gets every report, as does the sender of the latest command.</param>
/// <param name="warn">Told once if a report cannot be sent. That is no reason to stop a board.</param>
internal sealed class UdpGateway(IPEndPoint listen, IPEndPoint? subscriber, Action<string> warn) : IDisposable
{
    private readonly PacketSocket socket = new(listen);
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

        receivers = subscriber is null || subscriber.Equals(sender) ? [sender] : [subscriber, sender];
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
