namespace LowThrust.Core;

/// <summary>A time during which the steering plan is held, and the burns flown in its place. The default is no detour.</summary>
internal readonly ref struct Detour(double fromS, double untilS, ReadOnlySpan<Burn> burns, double thrustShortfall = 0)
{
    public readonly double FromS = fromS, UntilS = untilS;

    /// <summary>For a trial: the burns are flown with a thruster weaker by this share.</summary>
    public readonly double ThrustShortfall = thrustShortfall;

    /// <summary>In order, and within the hold.</summary>
    public readonly ReadOnlySpan<Burn> Burns = burns;

    public static Thruster Weakened(Thruster thruster, double shortfall)
    {
        thruster.ThrustN *= 1 - shortfall;
        thruster.AccelerationMS2 *= 1 - shortfall;
        return thruster;
    }

    /// <summary>Whether the plan is held at a time, with what thrust if so, and when that next changes.</summary>
    public bool Holds(double timeS, out Thrust thrust, out double changeS)
    {
        thrust = Thrust.Coast;
        if (timeS < FromS || timeS >= UntilS)
        {
            changeS = timeS < FromS && FromS < UntilS ? FromS : double.PositiveInfinity;
            return false;
        }

        changeS = UntilS;
        foreach (ref readonly Burn burn in Burns)
        {
            if (timeS < burn.EndS)
            {
                thrust = timeS < burn.StartS ? Thrust.Coast : burn.Thrust;
                changeS = timeS < burn.StartS ? burn.StartS : burn.EndS;
                break;
            }
        }

        return true;
    }
}

/// <summary>
/// A <see cref="Scheduler{TLanes}"/> that follows a detour. Each stretch of it is a schedule of its own, so the same rules keep an
/// avoidance burn out of shadow and within the thruster's limits as keep any other.
/// </summary>
internal struct DetourScheduler<TLanes>(
    in ForceModel forces, in Thruster thruster, in Accuracy accuracy, in OrbitState start, double endS, ThrusterHistory history = default)
    where TLanes : struct, ILanes
{
    private readonly ForceModel forces = forces;
    private readonly Thruster thruster = thruster;
    private readonly Accuracy accuracy = accuracy;
    private Scheduler<TLanes> stretch;
    private OrbitState stretchStart = start;
    private ThrusterHistory history = history;
    private double stretchEndS, earlierDeltaVKmS, burnStartS = history.TimeS;
    private bool isRunning, brokePromise, endedInShadow;

    /// <summary>When the thruster could next begin a burn, going by the events so far.</summary>
    public double ReadyS { get; private set; } = !history.IsKnown ? start.TimeS + thruster.WarmUpS
        : history.IsFiring ? start.TimeS + thruster.MinCoastS + thruster.WarmUpS : history.TimeS;

    public OrbitState State => isRunning ? stretch.State : stretchStart;

    public double SettledS => isRunning ? stretch.SettledS : stretchStart.TimeS;

    public double DeltaVKmS => earlierDeltaVKmS + (isRunning ? stretch.DeltaVKmS : 0);

    public bool RanDry => stretch.RanDry;

    public bool KeptPromise => !brokePromise && (!isRunning || stretch.KeptPromise);

    /// <summary>As the scheduler's own. The plan and the detour must be the same in every call.</summary>
    public Status Next(in Steering plan, in Detour detour, Span<ScheduleEvent> events, out int count, int maxLegs = int.MaxValue)
    {
        bool holds = detour.Holds(stretchStart.TimeS, out Thrust thrust, out double changeS);
        if (!isRunning)
        {
            stretchEndS = Min(changeS, endS);
            Thruster flown = Detour.Weakened(thruster, holds ? detour.ThrustShortfall : 0);
            stretch = new Scheduler<TLanes>(forces, flown, accuracy, stretchStart, stretchEndS, history);
            isRunning = true;
        }

        Status status = stretch.Next(!holds ? plan : thrust.IsOn ? Steering.Constant(thrust) : Steering.Coast, events, out count, maxLegs);
        count = Join(events.Slice(0, count));
        if (status != Status.Done || stretchEndS == endS)
        {
            return status;
        }

        history = history.IsFiring && history.TimeS == stretchEndS ? ThrusterHistory.FiringSince(burnStartS) : ThrusterHistory.ReadyAt(ReadyS);
        stretchStart = stretch.State;
        earlierDeltaVKmS += stretch.DeltaVKmS;
        brokePromise |= !stretch.KeptPromise;
        isRunning = false;
        return Status.InProgress;
    }

    /// <summary>Follows the thruster, and drops the exit and entry that a shadow would otherwise have where two stretches meet.</summary>
    private int Join(Span<ScheduleEvent> events)
    {
        int kept = 0;
        foreach (ScheduleEvent happening in events)
        {
            bool isJoin = false;
            switch (happening.Kind)
            {
                case ScheduleEventKind.BurnStart:
                    burnStartS = history.IsFiring && happening.TimeS == stretchStart.TimeS ? burnStartS : happening.TimeS;
                    break;
                case ScheduleEventKind.BurnEnd:
                    ReadyS = happening.TimeS + thruster.MinCoastS + thruster.WarmUpS;
                    history = ThrusterHistory.FiringSince(happening.TimeS);
                    break;
                case ScheduleEventKind.ShadowExit:
                    isJoin = endedInShadow = happening.TimeS == stretchEndS && stretchEndS < endS;
                    break;
                case ScheduleEventKind.ShadowEntry:
                    isJoin = endedInShadow;
                    endedInShadow = false;
                    break;
            }

            events[kept] = happening;
            kept += isJoin ? 0 : 1;
        }

        return kept;
    }
}
