using LowThrust.Core.Conjunctions;
using LowThrust.Core.Simd;

namespace LowThrust.Conjunction.Tests;

/// <summary>A plan and a detour, scheduled up to the encounter.</summary>
internal static class Schedules
{
    public static List<ScheduleEvent> Events(in AvoidanceRequest request, in Steering plan, in Detour detour)
    {
        var scheduler = new DetourScheduler<VectorLanes>(
            request.Forces, request.Thruster, AvoidanceRequest.AccuracyFor(request.Forces), request.Start, request.Notice.TcaS,
            request.History, request.PlanEndS);
        List<ScheduleEvent> all = [];
        var events = new ScheduleEvent[3];
        for (Status status = Status.InProgress; status == Status.InProgress;)
        {
            status = scheduler.Next(plan, detour, events, out int count);
            all.AddRange(events[..count]);
        }

        return all;
    }

    public static List<Burn> Burns(in AvoidanceRequest request, in Steering plan, in Detour detour) =>
    [
        .. Events(request, plan, detour).Where(happening => happening.Kind is ScheduleEventKind.BurnStart or ScheduleEventKind.BurnEnd)
            .Chunk(2).Select(pair => new Burn(pair[0].TimeS, pair[1].TimeS, pair[0].Thrust)),
    ];
}
