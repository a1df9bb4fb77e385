using LowThrust.Flight;
using LowThrust.Sequencer;

namespace LowThrust.Hil;

/// <param name="Number">Which of the board's packets, counted from 1.</param>
/// <param name="TimeS">The plant's time.</param>
/// <param name="Recorded">What the recording holds.</param>
/// <param name="Replayed">What the board sent this time, or null for nothing.</param>
internal sealed record ReplayDifference(long Number, double TimeS, Packet Recorded, Packet? Replayed);

internal sealed record ReplayResult(long PacketsMatched, ReplayDifference? Difference);

/// <summary>Sends a board what a recording sent, and compares what comes back. No plant is needed.</summary>
internal static class Replay
{
    /// <summary>A running board's telemetry depends on when each byte arrived, so only lockstep can be repeated.</summary>
    public static bool IsPossible(FlightLog log) =>
        log.Entries.All(entry => entry.Kind != LogKind.Boot || BootRequest.From(entry.Bytes.Span).TimeScale == 0);

    public static ReplayResult Run(FlightLog log, IBoardLink link, CancellationToken cancellation = default)
    {
        var session = new BoardSession(link);
        session.Commands.Form = FormOf(log);
        long matched = 0;
        foreach (LogEntry entry in log.Entries)
        {
            cancellation.ThrowIfCancellationRequested();
            if (entry.Kind == LogKind.Boot)
            {
                session.Boot(BootRequest.From(entry.Bytes.Span));
            }
            else if (entry.Kind == LogKind.ToBoard)
            {
                session.Send(entry.Bytes.Span);
            }
            else if (entry.Kind == LogKind.FromBoard)
            {
                Packet recorded = LogText.PacketOf(entry);
                Packet? replayed = session.Receive(session.Patience);
                if (replayed is null
                    || (recorded.IsDeterministic ? !replayed.Bytes.Span.SequenceEqual(entry.Bytes.Span) : replayed.IsDeterministic))
                {
                    return new ReplayResult(matched, new ReplayDifference(matched + 1, entry.TimeS, recorded, replayed));
                }

                matched++;
            }
        }

        return new ReplayResult(matched, null);
    }

    /// <summary>A recording leaves out the commands of a boot, so their form is taken from the board's answers.</summary>
    private static PacketForm FormOf(FlightLog log) => log.Entries.Where(entry => entry.Kind == LogKind.FromBoard).Select(LogText.PacketOf)
        .FirstOrDefault(packet => packet.Damage == Rejection.None)?.Form ?? PacketForm.Pus;
}
