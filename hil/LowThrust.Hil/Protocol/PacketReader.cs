using LowThrust.Sequencer;

namespace LowThrust.Hil;

/// <summary>Turns one direction of the link into packets, however its bytes are split.</summary>
public sealed class PacketReader
{
    private readonly byte[] _buffer = new byte[SpacePacket.MaxBytes];
    private Deframer _deframer;

    /// <summary>The frames that these bytes complete, damaged ones included.</summary>
    public IReadOnlyList<Packet> Push(ReadOnlySpan<byte> bytes)
    {
        var packets = new List<Packet>();
        foreach (byte value in bytes)
        {
            if (_deframer.Push(value, _buffer))
            {
                packets.Add(new Packet(_buffer[.._deframer.Length], _deframer.Damage));
            }
        }

        return packets;
    }
}
