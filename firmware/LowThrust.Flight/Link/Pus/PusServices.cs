namespace LowThrust.Flight;

/// <summary>
/// What the standard's services 1, 3 and 20 put around a payload, or in its place. The payloads of services 5 and 17 are standard as they
/// are, and those from 128 are the mission's own.
/// </summary>
internal static class PusServices
{
    /// <summary>The one housekeeping structure.</summary>
    public const byte StructureId = 1;

    /// <summary>A command's first four bytes, by which service 1 names it.</summary>
    public const int RequestIdBytes = 4;

    /// <summary>A failure adds its code (8 bits) and, as the notice's data, the command's service and subtype.</summary>
    public const int FailureBytes = RequestIdBytes + 3;

    /// <summary>A parameter's number and value.</summary>
    private const int ParameterBytes = 10;

    /// <summary>The longest list in a request: as many parameters as one report holds.</summary>
    public const int MaxItems = (PusPacket.MaxReportDataBytes - 1) / ParameterBytes;

    public static bool IsVerification(ReportId id) => (int)id >> 8 == (int)ReportId.Accepted >> 8;

    public static bool IsFailure(ReportId id) => id is ReportId.Refused or ReportId.Failed;

    /// <summary>The command's data is a count (8 bits) and that many items: structures for housekeeping, and otherwise payloads.</summary>
    public static bool IsList(CommandId id) => id is CommandId.ReportHousekeeping or CommandId.GetParameter or CommandId.SetParameter;

    /// <summary>The test of acceptance for a list. A request for housekeeping may leave its list out.</summary>
    public static Rejection CheckList(CommandId id, ReadOnlySpan<byte> data)
    {
        if (id == CommandId.ReportHousekeeping && data.IsEmpty)
        {
            return Rejection.None;
        }

        int count = data.IsEmpty ? 0 : data[0];
        return count is < 1 or > MaxItems || data.Length != 1 + count * ItemBytes(id) ? Rejection.WrongDataLength : Rejection.None;
    }

    /// <summary>Of a checked list.</summary>
    public static int ItemCount(ReadOnlySpan<byte> data) => data.IsEmpty ? 1 : data[0];

    /// <summary>Finds the payload of one item of a checked list. False if the item names a structure that does not exist.</summary>
    public static bool TryGetPayload(CommandId id, ReadOnlySpan<byte> data, int index, out ReadOnlySpan<byte> payload)
    {
        if (id == CommandId.ReportHousekeeping)
        {
            payload = default;
            return data.IsEmpty || data[1 + index] == StructureId;
        }

        int itemBytes = ItemBytes(id);
        payload = data.Slice(1 + index * itemBytes, itemBytes);
        return true;
    }

    /// <summary>Writes a report's data from its payload, and returns the length. A parameter report may have several payloads.</summary>
    public static int WriteReport(ReportId id, ReadOnlySpan<byte> payload, Span<byte> data)
    {
        if (IsVerification(id))
        {
            return WriteVerification(id, Wire.Read<Verification>(payload), data);
        }

        int prefixBytes = PrefixBytes(id);
        if (prefixBytes > 0)
        {
            data[0] = id == ReportId.Housekeeping ? StructureId : (byte)(payload.Length / ParameterBytes);
        }

        payload.CopyTo(data.Slice(prefixBytes));
        return prefixBytes + payload.Length;
    }

    /// <summary>Housekeeping starts with its structure, and a parameter report with its count.</summary>
    public static int PrefixBytes(ReportId id) => id is ReportId.Housekeeping or ReportId.Parameter ? 1 : 0;

    /// <summary>A success does not say which command it was, only its count, so <see cref="Verification.Command"/> is then zero.</summary>
    public static bool TryReadVerification(ReportId id, ReadOnlySpan<byte> data, out Verification answer)
    {
        answer = default;
        if (data.Length != (IsFailure(id) ? FailureBytes : RequestIdBytes))
        {
            return false;
        }

        answer.SequenceCount = SpacePacket.Count(data);
        if (IsFailure(id))
        {
            answer.Rejection = (Rejection)data[RequestIdBytes];
            answer.Command = (CommandId)SpacePacket.Read16(data, RequestIdBytes + 1);
        }

        return true;
    }

    private static int WriteVerification(ReportId id, in Verification answer, Span<byte> data)
    {
        // Only a packet that starts with exactly these bytes passes its check.
        SpacePacket.WriteIdentity(data, PusPacket.CommandTypeAndApid, answer.SequenceCount);
        if (!IsFailure(id))
        {
            return RequestIdBytes;
        }

        data[RequestIdBytes] = (byte)answer.Rejection;
        SpacePacket.Write16(data, RequestIdBytes + 1, (int)answer.Command);
        return FailureBytes;
    }

    private static int ItemBytes(CommandId id)
    {
        LayoutSize layout = default;
        return id != CommandId.ReportHousekeeping && CommandLayouts.TryVisit(id, ref layout) ? layout.Bytes : 1;
    }
}
