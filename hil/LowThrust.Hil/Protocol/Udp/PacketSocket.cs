using System.Net;
using System.Net.Sockets;
using LowThrust.Sequencer;

namespace LowThrust.Hil;

/// <summary>Turns the link's frames into datagrams of one plain packet each, and back.</summary>
internal sealed class PacketSocket : IDisposable
{
    private const int MaxDatagramBytes = 65_536;

    /// <summary>Room for a whole predicted path, where the system allows it.</summary>
    private const int ReceiveBufferBytes = 4 << 20;

    private readonly Socket socket;
    private readonly PacketReader reader = new();
    private readonly byte[] datagram = new byte[MaxDatagramBytes];

    /// <exception cref="BoardLinkException">The address is in use, or is not this machine's.</exception>
    public PacketSocket(IPEndPoint local)
    {
        Socket? opened = null;
        try
        {
            socket = opened = new Socket(local.AddressFamily, SocketType.Dgram, ProtocolType.Udp);
            socket.ReceiveBufferSize = ReceiveBufferBytes;
            socket.Bind(local);
        }
        catch (SocketException error)
        {
            opened?.Dispose();
            throw new BoardLinkException($"UDP {local} cannot be opened ({error.Message}). Give a free port of this machine.", error);
        }
    }

    public IPEndPoint Local => (IPEndPoint)socket.LocalEndPoint!;

    /// <summary>The next datagram as a frame, or null if none comes in time. The frame's reader judges the content.</summary>
    public (byte[] Frame, IPEndPoint Sender)? Receive(TimeSpan timeout)
    {
        if (!socket.Poll(timeout, SelectMode.SelectRead))
        {
            return null;
        }

        try
        {
            EndPoint sender = Local;

            // One byte too many is enough to have a long datagram rejected as such.
            int length = Math.Min(socket.ReceiveFrom(datagram, ref sender), SpacePacket.MaxBytes + 1);
            byte[] frame = new byte[2 * length + 2];
            return (frame[..Framing.Encode(datagram, length, frame, 0)], (IPEndPoint)sender);
        }
        catch (SocketException error) when (error.SocketErrorCode == SocketError.ConnectionReset)
        {
            // Windows reports here that nobody was listening for an earlier datagram.
            return null;
        }
    }

    /// <summary>Sends each sound packet that these bytes of the link complete, and returns why one could not be sent, if so.</summary>
    public string? Send(ReadOnlySpan<byte> linkBytes, params IPEndPoint[] receivers)
    {
        string? failure = null;
        foreach (Packet packet in reader.Push(linkBytes).Where(packet => packet.Damage == Rejection.None))
        {
            foreach (IPEndPoint receiver in receivers)
            {
                try
                {
                    socket.SendTo(packet.Bytes.Span, receiver);
                }
                catch (SocketException error)
                {
                    failure = $"UDP {Local} cannot send to {receiver} ({error.Message})";
                }
            }
        }

        return failure;
    }

    public void Dispose() => socket.Dispose();
}
