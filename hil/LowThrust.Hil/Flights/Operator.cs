using LowThrust.Flight;
using LowThrust.Sequencer;

namespace LowThrust.Hil;

/// <summary>
/// The ground's side of a flight: it sends one command at a time, again and again until the board answers. It never notices a reset, and
/// never sends again a plan that was once armed, so that a board that forgets is found out.
/// </summary>
internal sealed class Operator
{
    /// <summary>From an electrical fault to the next attempt to arm the board: about the wait for a ground station.</summary>
    public const double RearmS = 3600;

    private const int MaxRetries = 10;

    private readonly CommandWriter writer;
    private readonly IReadOnlyList<TimedPlan> plans;
    private readonly List<TimedCommands> agenda;
    private readonly Queue<byte[]> outgoing = [];
    private readonly List<string> refusals = [];
    private readonly double retryS;
    private Packet? awaited;
    private double resendS;
    private int revisions, retries;
    private uint armedId;
    private FlightPlan? loading;

    public Operator(FlightSetup setup, CommandWriter writer, double retryS)
    {
        (this.writer, this.retryS, plans) = (writer, retryS, FlightPlans.Of(setup));
        var settings =
            new TimedCommands(0, commands => FlightPlans.ParametersOf(setup).Select(set => commands.SetParameter(set.Key, set.Value)));
        IEnumerable<TimedCommands> uploads = plans.Select(timed => new TimedCommands(timed.AtS, _ =>
        {
            loading = timed.Plan;
            return Load(timed.Plan);
        }));
        agenda = [.. uploads.Prepend(settings).Concat(setup.Commands).OrderBy(commands => commands.AtS)];
    }

    /// <summary>Commands that the board refused for good, in words.</summary>
    public IReadOnlyList<string> Refusals => refusals;

    /// <summary>The board has refused a plan at every attempt.</summary>
    public bool HasGivenUp => retries > MaxRetries;

    public bool IsIdle => outgoing.Count == 0;

    public double NextChangeS => !IsIdle ? resendS : agenda.Count > 0 ? agenda[0].AtS : double.PositiveInfinity;

    /// <summary>Queues the present plan again. It ends a microsecond later each time, so that the board must take it as new.</summary>
    public void UploadAgain(double nowS)
    {
        FlightPlan plan = plans.Last(timed => timed.AtS <= nowS).Plan;
        plan.EndS += 1e-6 * ++revisions;
        Enqueue(Load(plan));
    }

    public void ArmAgainLater(double nowS)
    {
        var arming = new TimedCommands(nowS + RearmS, commands => [commands.Arm(armedId)]);
        agenda.Insert(agenda.Count(commands => commands.AtS <= arming.AtS), arming);
    }

    /// <summary>The frame to send now, if any.</summary>
    public byte[]? Poll(double nowS)
    {
        while (IsIdle && agenda.Count > 0 && agenda[0].AtS <= nowS)
        {
            Enqueue(agenda[0].Frames(writer));
            agenda.RemoveAt(0);
        }

        if (IsIdle || nowS < resendS)
        {
            return null;
        }

        awaited ??= new PacketReader().Push(outgoing.Peek())[0];
        resendS = nowS + retryS;
        return outgoing.Peek();
    }

    public void Hear(Packet report, double nowS)
    {
        if (awaited is null || !report.Concludes(awaited) || report.Data is not Verification reply)
        {
            return;
        }

        if (reply.Rejection != Rejection.None)
        {
            refusals.Add($"{reply.Command} at {nowS:F0} s: {reply.Rejection}");
        }

        outgoing.Dequeue();
        if (awaited.Data is ArmCommand arm)
        {
            FollowArming(arm.PlanId, reply.Rejection == Rejection.None);
        }

        (awaited, resendS) = (null, 0);
    }

    /// <summary>
    /// An upload that a reset broke off is begun again if the flight needs it. Otherwise the plan before it is armed again.
    /// </summary>
    private void FollowArming(uint planId, bool isArmed)
    {
        if (isArmed)
        {
            (armedId, loading, retries) = (planId, null, 0);
        }
        else if (retries++ < MaxRetries)
        {
            Enqueue(loading is { } needed ? Load(needed) : IsIdle ? [writer.Arm(armedId)] : []);
        }
    }

    private IEnumerable<byte[]> Load(FlightPlan plan) => [.. writer.Upload(plan), writer.Arm(CommandWriter.IdOf(plan))];

    private void Enqueue(IEnumerable<byte[]> frames)
    {
        foreach (byte[] frame in frames)
        {
            outgoing.Enqueue(frame);
        }
    }
}
