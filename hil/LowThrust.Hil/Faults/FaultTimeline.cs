namespace LowThrust.Hil;

/// <summary>Which faults are still to come and which are in force.</summary>
internal sealed class FaultTimeline(IEnumerable<Fault> faults)
{
    public const double IntoBurnS = 60;

    private readonly List<Fault> pending = [.. faults.OrderBy(fault => fault.AtS)];
    private readonly List<Fault> active = [], begun = [];

    /// <summary>The faults so far, each with the time at which it really began.</summary>
    public IReadOnlyList<Fault> Begun => begun;

    public IReadOnlyList<Fault> Pending => pending;

    /// <summary>The latest fault of a kind that is in force.</summary>
    public Fault? this[FaultKind kind] => active.Count == 0 ? null : active.FindLast(fault => fault.Kind == kind);

    public bool Has(FaultKind kind) => this[kind] is not null;

    /// <summary>When a fault next begins or ends, given when the present burn began.</summary>
    public double NextChangeS(double? thrustingSinceS)
    {
        double nextS = double.PositiveInfinity;
        pending.ForEach(fault => nextS = Math.Min(nextS, DueS(fault, thrustingSinceS)));
        active.ForEach(fault => nextS = Math.Min(nextS, fault.EndS));
        return nextS;
    }

    /// <summary>Ends the faults that are over, and returns one that begins now. Call until it gives null.</summary>
    public Fault? Begin(double nowS, double? thrustingSinceS)
    {
        active.RemoveAll(fault => fault.EndS <= nowS);
        int index = pending.FindIndex(fault => DueS(fault, thrustingSinceS) <= nowS);
        if (index < 0)
        {
            return null;
        }

        Fault started = pending[index] with { AtS = nowS };
        pending.RemoveAt(index);
        active.Add(started);
        begun.Add(started);
        return started;
    }

    private static double DueS(Fault fault, double? thrustingSinceS) =>
        fault.InBurn ? Math.Max(fault.AtS, thrustingSinceS + IntoBurnS ?? double.PositiveInfinity) : fault.AtS;
}
