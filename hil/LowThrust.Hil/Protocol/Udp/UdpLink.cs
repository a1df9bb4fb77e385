using System.Net;

namespace LowThrust.Hil;

/// <summary>A board behind a <see cref="UdpGateway"/>.</summary>
internal sealed class UdpLink(IPEndPoint gateway) : IBoardLink
{
    private readonly PacketSocket socket = new(new IPEndPoint(LocalAddressFor(gateway.Address), 0));
    private readonly ByteQueue arrived = new();

    public string Name => $"UDP {gateway}";

    public bool? EnableLine => null;

    public bool CanReset => false;

    public bool PowerIsCut => false;

    public void Write(ReadOnlySpan<byte> bytes)
    {
        if (socket.Send(bytes, gateway) is { } failure)
        {
            throw new BoardLinkException($"{failure}. Check the address.");
        }
    }

    public int Read(Span<byte> buffer, TimeSpan timeout)
    {
        if (arrived.IsEmpty && socket.Receive(timeout) is var (frame, _))
        {
            arrived.Put(frame);
        }

        return arrived.Take(buffer);
    }

    public void Reset() => throw new NotSupportedException("UDP has no reset line.");

    public void CutPowerAfter(int storageBytes) => throw new NotSupportedException("UDP cannot cut a board's power.");

    public void Dispose() => socket.Dispose();

    private static IPAddress LocalAddressFor(IPAddress remote) =>
        IPAddress.IsLoopback(remote) ? remote : remote.AddressFamily == IPAddress.Any.AddressFamily ? IPAddress.Any : IPAddress.IPv6Any;
}
