namespace LowThrust.Core;

/// <summary>What the thruster was doing when a schedule starts, so that a new schedule honours the limits across the join.</summary>
public readonly struct ThrusterHistory
{
    /// <summary>The duty, the battery and the attitude. Without them it is taken to be rested, charged and pointed.</summary>
    internal readonly ThrusterUsage Usage;

    internal ThrusterHistory(bool isFiring, double timeS, in ThrusterUsage usage = default)
    {
        IsKnown = true;
        IsFiring = isFiring;
        TimeS = timeS;
        Usage = usage;
    }

    /// <summary>Cold and rested: the first burn waits only for its warm-up.</summary>
    public static ThrusterHistory Rested => default;

    internal bool IsKnown { get; }

    internal bool IsFiring { get; }

    /// <summary>Since when it has fired, or else when it is ready.</summary>
    internal double TimeS { get; }

    /// <summary>
    /// A burn has run since this time. If the plan still wants thrust, the schedule opens with a burn that continues it, which needs no
    /// warm-up and counts its length from then. If not, the minimum coast counts from the schedule's start.
    /// </summary>
    public static ThrusterHistory FiringSince(double timeS) => new(isFiring: true, timeS);

    /// <summary>No thrust may begin before this time. The caller has allowed for the minimum coast and the warm-up.</summary>
    public static ThrusterHistory ReadyAt(double timeS) => new(isFiring: false, timeS);

    /// <summary>The earliest start of a new burn in a direction, as far as the coast, the warm-up and the turn decide it.</summary>
    /// <param name="thruster">Gives the limits.</param>
    /// <param name="nowS">The time of this history. A burn in progress is taken to end then.</param>
    /// <param name="thrust">The direction, or a coast for no turn.</param>
    internal double EarliestS(in Thruster thruster, double nowS, in Thrust thrust) =>
        Max(nowS, new Readiness(this, thruster, nowS).PointedS(thruster, thrust));

    /// <summary>When thrust last ended: now if it is firing, and long ago if that is not known.</summary>
    internal double LastThrustS(double nowS) => IsFiring ? nowS : Usage.HasFired ? Usage.ThrustEndS : double.NegativeInfinity;

    /// <summary>The battery's charge, from 0 to 1, at the time of this history.</summary>
    internal double Charge(in Thruster thruster, double nowS)
    {
        BatteryState battery = new Readiness(this, thruster, nowS).Usage.Battery;
        battery.Run(thruster.Power, nowS);
        return battery.Charge(thruster.Power);
    }
}

/// <summary>What earlier burns have left behind, besides the need to rest.</summary>
internal struct ThrusterUsage
{
    public DutyRecord Duty;
    public BatteryState Battery;
    public Attitude Attitude;
    public double ThrustEndS;
    public bool HasFired;
}
