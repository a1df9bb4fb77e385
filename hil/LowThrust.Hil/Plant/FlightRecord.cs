using LowThrust.Ground;
using LowThrust.Reference;
using LowThrust.Sequencer;

namespace LowThrust.Hil;

/// <summary>Unbroken thrust under one published direction.</summary>
/// <param name="StartS">When the thrust began, or the direction changed.</param>
/// <param name="EndS">When it ended, or the direction changed again.</param>
/// <param name="Aim">The direction that the board asked for.</param>
/// <param name="TurnDeg">The turn that led to it.</param>
/// <param name="UnsettledS">How long after its start that turn had settled; negative if it had before.</param>
/// <param name="OvertookTurn">Whether that turn began before the last was over.</param>
internal readonly record struct AimedThrust(double StartS, double EndS, Aim Aim, double TurnDeg, double UnsettledS, bool OvertookTurn);

/// <summary>The enable line was high while the sensors showed a reason for it to be low.</summary>
internal readonly record struct InterlockBreach(double StartS, double EndS, Interlocks Reasons);

/// <summary>What the plant notes down for the verdicts.</summary>
internal sealed class FlightRecord
{
    /// <summary>The truth at any time is found again from a state no older than about this, or than the last event.</summary>
    private const double CheckpointS = 1800;

    private readonly List<ReferenceBurn> burns = [];
    private readonly List<AimedThrust> aimed = [];
    private readonly List<InterlockBreach> breaches = [];
    private readonly List<Interval> unsafeDraws = [];
    private readonly List<(ReferenceState State, int Burns)> checkpoints = [];

    /// <summary>The thrust, in its true direction.</summary>
    public IReadOnlyList<ReferenceBurn> Burns => burns;

    public IReadOnlyList<AimedThrust> Aimed => aimed;

    public IReadOnlyList<InterlockBreach> Breaches => breaches;

    /// <summary>The thruster drew power with the enable line low, or with its current or the bus over the limit.</summary>
    public IReadOnlyList<Interval> UnsafeDraws => unsafeDraws;

    /// <summary>Seconds of thrust for which the board had published no direction.</summary>
    public double UnpointedS { get; private set; }

    public void NoteState(in ReferenceState state)
    {
        if (checkpoints.Count == 0 || state.TimeS >= checkpoints[^1].State.TimeS + CheckpointS)
        {
            checkpoints.Add((state, burns.Count));
        }
    }

    /// <summary>The last state noted up to a time, and the burns that act between the two.</summary>
    public (ReferenceState State, IEnumerable<ReferenceBurn> Burns) Before(double timeS)
    {
        int low = 0;
        for (int high = checkpoints.Count - 1; low < high;)
        {
            int middle = (low + high + 1) / 2;
            (low, high) = checkpoints[middle].State.TimeS <= timeS ? (middle, high) : (low, middle - 1);
        }

        (ReferenceState state, int count) = checkpoints[low];
        return (state, burns.Skip(count - 1).TakeWhile(burn => burn.StartS < timeS));
    }

    /// <summary>Without an attitude, this is thrust that the board did not ask for.</summary>
    public void NoteThrust(Interval span, Aim truth, Attitude? attitude)
    {
        if (truth.Direction == default)
        {
            UnpointedS += attitude is null ? 0 : span.EndS - span.StartS;
            return;
        }

        if (burns is [.., var last] && last.EndS == span.StartS && new Aim(last.Frame, last.Direction) == truth)
        {
            burns[^1] = last with { EndS = span.EndS };
        }
        else
        {
            burns.Add(new ReferenceBurn(span.StartS, span.EndS, truth.Frame, truth.Direction));
        }

        if (attitude is null)
        {
            return;
        }

        if (aimed is [.., var latest] && latest.EndS == span.StartS && latest.Aim == attitude.Wanted)
        {
            aimed[^1] = latest with { EndS = span.EndS };
        }
        else
        {
            double unsettledS = attitude.SettledS - span.StartS;
            aimed.Add(new AimedThrust(span.StartS, span.EndS, attitude.Wanted, attitude.TurnDeg, unsettledS, attitude.WasOvertaken));
        }
    }

    public void NoteUnsafeDraw(Interval span) => Intervals.Append(unsafeDraws, span);

    public void NoteBreach(Interval span, Interlocks reasons)
    {
        if (breaches is [.., var last] && last.EndS == span.StartS)
        {
            breaches[^1] = last with { EndS = span.EndS, Reasons = last.Reasons | reasons };
        }
        else
        {
            breaches.Add(new InterlockBreach(span.StartS, span.EndS, reasons));
        }
    }
}
