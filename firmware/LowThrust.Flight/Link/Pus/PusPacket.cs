namespace LowThrust.Flight;

/// <summary>The two envelopes around the same payloads. The number is the APID.</summary>
public enum PacketForm
{
    /// <summary>The first release's short headers: see <see cref="SpacePacket"/>.</summary>
    Legacy = SpacePacket.Apid,

    /// <summary>ECSS-E-ST-70-41C.</summary>
    Pus = 77,
}

/// <summary>
/// The secondary headers of ECSS-E-ST-70-41C. After the nine bytes that both forms share, a command has its source (16 bits), and a report
/// has its type counter (16), its destination (16) and a <see cref="CucTime"/>.
/// </summary>
internal static class PusPacket
{
    public const int CommandTypeAndApid = SpacePacket.CommandType | (int)PacketForm.Pus;
    public const int SourceOffset = 9, CommandHeaderBytes = 11;
    public const int TypeCounterOffset = 9, DestinationOffset = 11, TimeOffset = 13, ReportHeaderBytes = TimeOffset + CucTime.Bytes;
    public const int MaxCommandDataBytes = SpacePacket.MaxBytes - CommandHeaderBytes - SpacePacket.CrcBytes;
    public const int MaxReportDataBytes = SpacePacket.MaxBytes - ReportHeaderBytes - SpacePacket.CrcBytes;

    /// <summary>Asks for <see cref="ReportId.Started"/>. No command has steps, so the flag for progress asks for nothing.</summary>
    public const int AckStart = 2;

    /// <summary>Any other APID counts as legacy, and then fails <see cref="Check"/>.</summary>
    public static PacketForm FormOf(ReadOnlySpan<byte> packet) =>
        packet.Length >= 2 && SpacePacket.ApidOf(packet) == (int)PacketForm.Pus ? PacketForm.Pus : PacketForm.Legacy;

    public static int HeaderBytes(PacketForm form, bool isCommand) => form == PacketForm.Pus
        ? isCommand ? CommandHeaderBytes : ReportHeaderBytes
        : isCommand ? SpacePacket.CommandHeaderBytes : SpacePacket.ReportHeaderBytes;

    /// <summary>Checks all but the meaning of a packet of either form.</summary>
    public static Rejection Check(ReadOnlySpan<byte> packet, bool isCommand)
    {
        PacketForm form = FormOf(packet);
        return SpacePacket.Check(packet, packet.Length, isCommand, (int)form, HeaderBytes(form, isCommand));
    }

    /// <summary>What lies between the headers and the CRC of a checked packet of either form.</summary>
    public static ReadOnlySpan<byte> DataOf(ReadOnlySpan<byte> packet, bool isCommand)
    {
        int headerBytes = HeaderBytes(FormOf(packet), isCommand);
        return packet.Slice(headerBytes, packet.Length - headerBytes - SpacePacket.CrcBytes);
    }

    /// <summary>Puts the headers and CRC around data already in place, and returns the packet's length.</summary>
    public static int SealCommand(Span<byte> packet, CommandId id, int count, int ackFlags, int source, int dataBytes)
    {
        SpacePacket.Write16(packet, SourceOffset, source);
        return SpacePacket.Seal(packet, CommandTypeAndApid, (int)id, count, ackFlags, CommandHeaderBytes + dataBytes);
    }

    /// <summary>Puts the headers and CRC around data already in place, and returns the packet's length.</summary>
    public static int SealReport(Span<byte> packet, in ReportHeader header, int count, int typeCount, int dataBytes)
    {
        SpacePacket.Write16(packet, TypeCounterOffset, typeCount);
        SpacePacket.Write16(packet, DestinationOffset, header.Destination);
        CucTime.Write(packet.Slice(TimeOffset), header.TimeUs);
        return SpacePacket.Seal(packet, (int)PacketForm.Pus, (int)header.Id, count, 0, ReportHeaderBytes + dataBytes);
    }
}
