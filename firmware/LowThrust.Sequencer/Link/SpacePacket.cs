namespace LowThrust.Sequencer;

/// <summary>
/// CCSDS space packets, big-endian: version (3 bits), type (1), secondary-header flag (1), APID (11), sequence flags (2), count (14),
/// length less 7 (16). Then 0x20 with the acknowledgement flags, the service and the subtype, and last a CRC-16. Both forms of packet
/// share that much. The legacy form, whose APID and sizes are here, adds only a report's 8 bytes of time before the data.
/// </summary>
public static class SpacePacket
{
    public const int Apid = 0x4C;
    public const int MaxBytes = 256;
    public const int CommandHeaderBytes = 9, ReportHeaderBytes = 17, CrcBytes = 2;

    /// <summary>Flags by which a command asks for reports of success. A failure is always reported.</summary>
    public const int AckAcceptance = 1, AckCompletion = 8;

    public const int CommandType = 0x1000, CountMask = 0x3FFF;

    private const int HasSecondaryHeader = 0x0800, ApidMask = 0x07FF, Unsegmented = 0xC000, PusVersion = 0x20;

    /// <summary>Polynomial 0x1021, seed 0xFFFF, no final XOR, a byte at a time without a table.</summary>
    public static int Crc16(ReadOnlyBytes bytes, int length)
    {
        int crc = 0xFFFF;
        for (int index = 0; index < length; index++)
        {
            int top = (crc >> 8) ^ bytes[index];
            top ^= top >> 4;
            crc = ((crc << 8) ^ (top << 12) ^ (top << 5) ^ top) & 0xFFFF;
        }

        return crc;
    }

    /// <summary>Checks all but the meaning of a packet. Nothing else here may be called on one that fails.</summary>
    public static Rejection Check(ReadOnlyBytes packet, int length, bool isCommand) =>
        Check(packet, length, isCommand, Apid, isCommand ? CommandHeaderBytes : ReportHeaderBytes);

    /// <summary>The same for any form of packet.</summary>
    public static Rejection Check(ReadOnlyBytes packet, int length, bool isCommand, int apid, int headerBytes)
    {
        if (length < headerBytes + CrcBytes)
        {
            return Rejection.FrameTooShort;
        }

        if (Crc16(packet, length) != 0)
        {
            return Rejection.BadCrc;
        }

        if ((Read16(packet, 0) & ~ApidMask) != (isCommand ? CommandType : 0) + HasSecondaryHeader
            || (Read16(packet, 2) & Unsegmented) != Unsegmented || (packet[6] & 0xF0) != PusVersion)
        {
            return Rejection.BadHeader;
        }

        return Read16(packet, 4) != length - 7 ? Rejection.LengthMismatch
            : ApidOf(packet) != apid ? Rejection.WrongApid
            : Rejection.None;
    }

    public static int ApidOf(ReadOnlyBytes packet) => Read16(packet, 0) & ApidMask;

    public static int Count(ReadOnlyBytes packet) => Read16(packet, 2) & CountMask;

    public static int AckFlags(ReadOnlyBytes packet) => packet[6] & 0x0F;

    /// <summary>A <see cref="CommandId"/> or a <see cref="ReportId"/>.</summary>
    public static int MessageId(ReadOnlyBytes packet) => Read16(packet, 7);

    public static long ReportTimeUs(ReadOnlyBytes packet) => Read64(packet, CommandHeaderBytes);

    /// <summary>Puts the header and CRC around data already in place, and returns the packet's length.</summary>
    public static int SealCommand(Bytes packet, CommandId id, int count, int ackFlags, int dataBytes) =>
        Seal(packet, CommandType | Apid, (int)id, count, ackFlags, CommandHeaderBytes + dataBytes);

    /// <summary>Puts the header and CRC around data already in place, and returns the packet's length.</summary>
    public static int SealReport(Bytes packet, ReportId id, int count, long timeUs, int dataBytes)
    {
        Write64(packet, CommandHeaderBytes, timeUs);
        return Seal(packet, Apid, (int)id, count, 0, ReportHeaderBytes + dataBytes);
    }

    public static int Read16(ReadOnlyBytes bytes, int offset) => bytes[offset] << 8 | bytes[offset + 1];

    public static int Read32(ReadOnlyBytes bytes, int offset) => Read16(bytes, offset) << 16 | Read16(bytes, offset + 2);

    public static long Read64(ReadOnlyBytes bytes, int offset) => (long)Read32(bytes, offset) << 32 | (uint)Read32(bytes, offset + 4);

    public static void Write16(Bytes bytes, int offset, int value)
    {
        bytes[offset] = (byte)(value >> 8);
        bytes[offset + 1] = (byte)value;
    }

    public static void Write32(Bytes bytes, int offset, int value)
    {
        Write16(bytes, offset, value >> 16);
        Write16(bytes, offset + 2, value);
    }

    public static void Write64(Bytes bytes, int offset, long value)
    {
        Write32(bytes, offset, (int)(value >> 32));
        Write32(bytes, offset + 4, (int)value);
    }

    /// <summary>Writes a packet's first four bytes.</summary>
    public static void WriteIdentity(Bytes packet, int typeAndApid, int count)
    {
        Write16(packet, 0, typeAndApid | HasSecondaryHeader);
        Write16(packet, 2, Unsegmented | (count & CountMask));
    }

    /// <summary>Writes what both forms share, and returns the packet's length.</summary>
    public static int Seal(Bytes packet, int typeAndApid, int id, int count, int ackFlags, int crcOffset)
    {
        WriteIdentity(packet, typeAndApid, count);
        Write16(packet, 4, crcOffset + CrcBytes - 7);
        packet[6] = (byte)(PusVersion | ackFlags);
        Write16(packet, 7, id);
        Write16(packet, crcOffset, Crc16(packet, crcOffset));
        return crcOffset + CrcBytes;
    }
}
