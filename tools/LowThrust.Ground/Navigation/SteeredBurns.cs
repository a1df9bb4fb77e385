using LowThrust.Core;
using LowThrust.Core.Navigation;
using LowThrust.Core.Simd;

namespace LowThrust.Ground;

/// <summary>The burns of a scenario's steering, scheduled from the filter's estimate a few revolutions at a time, as on board.</summary>
internal sealed class SteeredBurns(Scenario scenario, NavigationModel model)
{
    private const int RevolutionsAhead = 4;

    private readonly List<Burn> burns = [];
    private double settledS = scenario.Steering is { Law: not SteeringLaw.Coast } ? 0 : double.MaxValue;

    public IReadOnlyList<Burn> Burns => burns;

    /// <summary>Drops what was scheduled beyond a time, so that it is scheduled again from a better estimate.</summary>
    public void ForgetAfter(double timeS)
    {
        if (settledS != double.MaxValue && timeS < settledS)
        {
            settledS = Math.Max(timeS, 0);
            burns.RemoveAll(burn => burn.StartS >= settledS);
            if (burns is [.., var last] && last.EndS > settledS)
            {
                burns[^1] = new Burn(last.StartS, settledS, last.Thrust);
            }
        }
    }

    /// <summary>The thrust just after a time, and when it next changes. The filter must not be behind that time.</summary>
    public Thrust At(double timeS, in OrbitFilter filter, out double changeS)
    {
        if (timeS >= settledS && filter.HasOrbit)
        {
            Extend(filter);
        }

        int found = burns.BinarySearch(new Burn(0, timeS, default), Comparer<Burn>.Create((a, b) => a.EndS.CompareTo(b.EndS)));
        int next = found >= 0 ? found + 1 : ~found;
        bool isFiring = next < burns.Count && burns[next].StartS <= timeS;
        changeS = isFiring ? burns[next].EndS : next < burns.Count ? burns[next].StartS : timeS < settledS ? settledS : double.MaxValue;
        return isFiring ? burns[next].Thrust : Thrust.Coast;
    }

    private void Extend(in OrbitFilter filter)
    {
        OrbitState start = filter.State;
        Thruster thruster = scenario.Thruster.Scaled(filter.ThrustScale);
        start.MassKg = Math.Max(start.MassKg, thruster.DryMassKg);
        double untilS = start.TimeS + RevolutionsAhead * start.Orbit.PeriodS(scenario.MuKm3S2);
        var scheduler =
            new Scheduler<VectorLanes>(filter.Forces(model), thruster, Accuracy.Refined, start, scenario.DurationS, History(start.TimeS));
        var log = new ScheduleLog();
        var events = new ScheduleEvent[16];
        Burn? open = null;
        for (Status status = Status.InProgress; status == Status.InProgress && scheduler.SettledS < untilS;)
        {
            status = scheduler.Next(scenario.Steering!.ToSteering(), events, out int count, maxLegs: 1);
            foreach (ScheduleEvent next in events.AsSpan(0, count))
            {
                log.Add(next);
                open = next.Kind == ScheduleEventKind.BurnStart ? new Burn(next.TimeS, untilS, next.Thrust)
                    : next.Kind == ScheduleEventKind.BurnEnd ? null : open;
            }
        }

        burns.AddRange(open is { } unfinished ? [.. log.Burns, unfinished] : log.Burns);
        settledS = Math.BitIncrement(untilS);
        ForgetAfter(untilS);
    }

    private ThrusterHistory History(double timeS)
    {
        int first = burns.Count - 1;
        if (first < 0 || burns[first].EndS < timeS)
        {
            Thruster limits = scenario.Thruster;
            return first < 0 ? ThrusterHistory.Rested : ThrusterHistory.ReadyAt(burns[first].EndS + limits.MinCoastS + limits.WarmUpS);
        }

        while (first > 0 && burns[first - 1].EndS == burns[first].StartS)
        {
            first--;
        }

        return ThrusterHistory.FiringSince(burns[first].StartS);
    }
}
