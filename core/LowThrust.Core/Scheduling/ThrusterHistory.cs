namespace LowThrust.Core;

/// <summary>What the thruster was doing when a schedule starts, so that a new schedule honours the limits across the join.</summary>
public readonly struct ThrusterHistory
{
    private ThrusterHistory(bool isFiring, double timeS)
    {
        IsKnown = true;
        IsFiring = isFiring;
        TimeS = timeS;
    }

    /// <summary>Cold and rested: the first burn waits only for its warm-up.</summary>
    public static ThrusterHistory Rested => default;

    internal bool IsKnown { get; }

    internal bool IsFiring { get; }

    internal double TimeS { get; }

    /// <summary>
    /// A burn has run since this time. If the plan still wants thrust, the schedule opens with a burn that continues it, which needs no
    /// warm-up and counts its length from then. If not, the minimum coast counts from the schedule's start.
    /// </summary>
    public static ThrusterHistory FiringSince(double timeS) => new(isFiring: true, timeS);

    /// <summary>No thrust may begin before this time. The caller has allowed for the minimum coast and the warm-up.</summary>
    public static ThrusterHistory ReadyAt(double timeS) => new(isFiring: false, timeS);
}
