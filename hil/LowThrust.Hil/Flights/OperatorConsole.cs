using System.Diagnostics;
using LowThrust.Flight;
using LowThrust.Ground;
using LowThrust.Sequencer;

namespace LowThrust.Hil;

/// <summary>A person's commands to a running board. Unlike a flight, this never restarts or wipes it.</summary>
internal sealed class OperatorConsole
{
    private const int Attempts = 3;

    private readonly BoardSession session;
    private readonly List<Packet> heard = [];

    /// <exception cref="BoardLinkException">The board does not answer.</exception>
    public OperatorConsole(IBoardLink link)
    {
        session = new BoardSession(link);
        session.Hail(Commands);
    }

    public CommandWriter Commands => session.Commands;

    /// <summary>Sends each frame until it is answered, and stops at the first that the board rejects.</summary>
    /// <exception cref="NoAnswerException">The board rejected a command.</exception>
    /// <exception cref="BoardLinkException">The board did not answer.</exception>
    public void Send(params IEnumerable<byte[]> frames)
    {
        foreach (byte[] frame in frames)
        {
            Packet command = new PacketReader().Push(frame)[0];
            Verification reply = Enumerable.Range(0, Attempts).Select(_ => Try(frame, command)).FirstOrDefault(answer => answer is not null)
                ?? throw new BoardLinkException(
                    $"{session.Link.Name}: no answer to {command.Name}, which may have been carried out. Check the link.");
            if (reply.Rejection != Rejection.None)
            {
                throw new NoAnswerException(
                    Spelling.Of(reply.Rejection), $"the board rejected {command.Name}: {reply.Rejection}. docs/link.md explains the code.");
            }
        }
    }

    /// <summary>Sends a command whose answer is a report, and returns that.</summary>
    public T Ask<T>(byte[] frame)
    {
        Send(frame);
        return heard.Select(packet => packet.Data).OfType<T>().ToList() is [.., var latest]
            ? latest
            : throw new BoardLinkException($"{session.Link.Name}: the report was lost. Check the link.");
    }

    /// <summary>Asks for the predicted path, and listens until it ends or its points stop coming.</summary>
    public PublishedPath AskForPath(out int points)
    {
        Send(Commands.ReportPath());
        var path = new PublishedPath();
        points = 0;
        int requests = 1;
        long latest = Stopwatch.GetTimestamp();
        while (!path.HasEnded && session.Receive(session.Patience - Stopwatch.GetElapsedTime(latest)) is { } packet)
        {
            if (packet.Data is PathPoint point)
            {
                // The board finishes a path that was under way in place of starting one. Its first points were missed, so ask again.
                points += points > 0 || point.Index == 0 ? 1 : 0;
                latest = Stopwatch.GetTimestamp();
                if (points == 0 && point.Index + 1 == point.Count && ++requests <= Attempts)
                {
                    Send(Commands.ReportPath());
                }
            }

            if (points > 0)
            {
                path.Hear(packet);
            }
        }

        return path;
    }

    private Verification? Try(byte[] frame, Packet command)
    {
        session.Send(frame);
        long began = Stopwatch.GetTimestamp();
        while (session.Receive(session.Patience / 2 - Stopwatch.GetElapsedTime(began)) is { } packet)
        {
            // Through a bridge, the answers to other programs arrive here too.
            if (packet.Peer == command.Peer)
            {
                heard.Add(packet);
            }

            if (packet.Concludes(command))
            {
                return (Verification)packet.Data!;
            }
        }

        return null;
    }
}
