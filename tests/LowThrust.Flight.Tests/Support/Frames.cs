namespace LowThrust.Flight.Tests;

internal static class Frames
{
    public static byte[] Wrap(ReadOnlySpan<byte> packet)
    {
        byte[] frame = new byte[2 * packet.Length + 2];
        return frame[..Framing.Encode(packet, packet.Length, frame, 0)];
    }

    public static byte[] Unwrap(byte[] frame) => new PacketReader().Push(frame).Single().Bytes.ToArray();

    /// <summary>Flips bits of one byte and mends the CRC, so that the damage reaches the checks behind it.</summary>
    public static byte[] Flip(byte[] frame, int index, int bits)
    {
        byte[] packet = Unwrap(frame);
        packet[index] ^= (byte)bits;
        SpacePacket.Write16(packet, packet.Length - 2, SpacePacket.Crc16(packet, packet.Length - 2));
        return Wrap(packet);
    }
}
