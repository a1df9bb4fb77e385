using LowThrust.Flight;
using LowThrust.Sequencer;

namespace LowThrust.Hil;

/// <summary>One packet or rig action of a recording, in words.</summary>
internal readonly record struct LogLine(double TimeS, string Source, string Name, int? SequenceCount, string Details)
{
    public string Arguments { get; init; } = Details;
}

internal static class LogText
{
    public static IEnumerable<LogLine> Lines(FlightLog log)
    {
        var uplink = new PacketReader();
        var commandsByCount = new Dictionary<int, Packet>();
        foreach (LogEntry entry in log.Entries)
        {
            IEnumerable<LogLine> lines = entry.Kind switch
            {
                LogKind.ToBoard => uplink.Push(entry.Bytes.Span).Select(packet => Line(entry, "rig", Remember(packet))),
                LogKind.FromBoard => [Line(entry, "board", NameCommand(PacketOf(entry)))],
                LogKind.Boot => [new LogLine(entry.TimeS, "rig", "Boot", null, BootRequest.From(entry.Bytes.Span).Details)],
                LogKind.Enable => [new LogLine(entry.TimeS, "plant", "EnableLine", null, $"High={entry.Bytes.Span[0] != 0}")],
                _ => [],
            };
            foreach (LogLine line in lines)
            {
                yield return line;
            }
        }

        Packet Remember(Packet packet) => packet.Command is null ? packet : commandsByCount[packet.SequenceCount] = packet;

        Packet NameCommand(Packet report)
        {
            if (report.Data is Verification reply && commandsByCount.TryGetValue(reply.SequenceCount, out Packet? command))
            {
                report.NameCommand(command);
            }

            return report;
        }
    }

    public static Packet PacketOf(LogEntry entry) => new(entry.Bytes.ToArray(), Rejection.None);

    private static LogLine Line(LogEntry entry, string source, Packet packet) =>
        new(entry.TimeS, source, packet.Name, packet.Damage == Rejection.None ? packet.SequenceCount : null, packet.Details)
        {
            Arguments = packet.Arguments,
        };
}
