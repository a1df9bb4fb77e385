using LowThrust.Core;

namespace LowThrust.Ground;

/// <summary>Pairs a schedule's events into its burns and eclipses.</summary>
internal sealed class ScheduleLog
{
    private double burnStartS, shadowEntryS;

    public List<Burn> Burns { get; } = [];

    public List<Interval> Eclipses { get; } = [];

    public void Add(ScheduleEvent next)
    {
        switch (next.Kind)
        {
            case ScheduleEventKind.BurnStart: burnStartS = next.TimeS; break;
            case ScheduleEventKind.BurnEnd: Burns.Add(new Burn(burnStartS, next.TimeS, next.Thrust)); break;
            case ScheduleEventKind.ShadowEntry: shadowEntryS = next.TimeS; break;
            case ScheduleEventKind.ShadowExit: Eclipses.Add(new Interval(shadowEntryS, next.TimeS)); break;
        }
    }
}
