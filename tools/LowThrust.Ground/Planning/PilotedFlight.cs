using LowThrust.Core;
using LowThrust.Core.Guidance;
using LowThrust.Core.Simd;

namespace LowThrust.Ground;

/// <summary>
/// The board's pilot, flown against the scheduler with perfect knowledge. The burns that come out are the plan, so each is legal.
/// The tank is bottomless, so that a refusal can say how much it should hold.
/// </summary>
internal sealed class PilotedFlight
{
    /// <summary>Within this share of the tolerance a transfer has arrived, which leaves the rest for whoever replays it.</summary>
    public const double GoodMiss = 0.5;

    private const double Aim = 0.1, LeastMassShare = 1e-3;

    /// <summary>
    /// Burns keep this much further from shadow than they must. The plan is flown again in one piece, on a path that differs a little,
    /// and one burn that the shadow then cut would put all the later ones out of step.
    /// </summary>
    private const double SpareMarginS = 1, SparePadKm = 0.2;

    /// <summary>No decision comes sooner than this after the last, so every flight ends.</summary>
    private const double LeastStepS = 0.5;

    private readonly Action<double> reached;
    private List<Burn> burns = [];
    private TransferProblem problem;
    private Pilot pilot;

    /// <param name="scenario">Gives the start and the world.</param>
    /// <param name="options">Narrow the steering.</param>
    /// <param name="reached">Told each time that the flight reaches. It may throw to stop it.</param>
    public PilotedFlight(Scenario scenario, PlanOptions options, Action<double> reached)
    {
        this.reached = reached;
        problem = new TransferProblem
        {
            Forces = scenario.Forces with { ShadowPadKm = scenario.Forces.ShadowPadKm + SparePadKm },
            Thruster = scenario.Thruster with
            {
                DryMassKg = Math.Min(scenario.Thruster.DryMassKg, LeastMassShare * scenario.Start.MassKg),
                ShadowMarginS = scenario.Thruster.ShadowMarginS + SpareMarginS,
            },
            Start = scenario.Start,
            Style = new PilotStyle
            {
                Frame = options.Frame ?? ThrustFrame.Tnh,
                HoldsAzimuth = options.HoldsAzimuth,
                FliesByTheClock = true,
                Stages = options.Stages,
                Aim = Aim,
            },
        };
    }

    public IReadOnlyList<Burn> Burns => burns;

    public OrbitState State => problem.Start;

    /// <summary>Of the scheduler. Anything but Done ends the flight.</summary>
    public Status Status { get; private set; } = Status.Done;

    public double Miss => Status == Status.Done ? pilot.Miss : double.PositiveInfinity;

    /// <summary>The worst miss since a hold first settled, in this phase.</summary>
    public double WorstMissSinceArrival { get; private set; }

    /// <summary>As its last decision left it.</summary>
    public ref readonly Pilot Pilot => ref pilot;

    /// <summary>A copy that starts on another phase, and has solved it once.</summary>
    public PilotedFlight Toward(in MissionPhase phase)
    {
        var next = (PilotedFlight)MemberwiseClone();
        next.burns = [.. burns];
        next.problem.Target = phase.Target;
        next.problem.DeadlineS = phase.UntilS;
        next.pilot = default;
        next.WorstMissSinceArrival = 0;
        next.Look();
        next.Decide();
        return next;
    }

    /// <summary>Flies on to a time, or to the arrival if the phase is after the least time.</summary>
    public PilotedFlight FlyUntil(double untilS)
    {
        bool isHurried = new MissionPhase(problem.Target, untilS).IsHurried;
        while (Status == Status.Done && State.TimeS < untilS && !(isHurried && pilot.Miss <= GoodMiss))
        {
            Schedule(Math.Min(Math.Max(pilot.NextLookS, State.TimeS + LeastStepS), untilS));
            reached(State.TimeS);
            if (Status == Status.Done)
            {
                Look();
                Decide();
            }
        }

        return this;
    }

    private void Look()
    {
        pilot.Begin(problem);
        bool hasSettled = pilot.Miss < Hold.SettledMiss || WorstMissSinceArrival > 0;
        WorstMissSinceArrival = hasSettled ? Math.Max(WorstMissSinceArrival, pilot.Miss) : 0;
    }

    private void Decide()
    {
        while (pilot.Step())
        {
        }
    }

    private void Schedule(double endS)
    {
        var accuracy = new Accuracy(ArcKind.Refined, SteeringPlan.ListToleranceM(problem.Forces));
        var scheduler = new Scheduler<VectorLanes>(problem.Forces, problem.Thruster, accuracy, State, endS, problem.History);
        var log = new ScheduleLog();
        Span<ScheduleEvent> events = stackalloc ScheduleEvent[16];
        do
        {
            Status = scheduler.Next(Steering.Burns(pilot.Burns), events, out int count);
            foreach (ScheduleEvent next in events[..count])
            {
                log.Add(next);
            }
        }
        while (Status == Status.InProgress);

        burns.AddRange(log.Burns);
        problem.Start = scheduler.State;
        problem.History = scheduler.History;
        Status = scheduler.RanDry ? Status.TooLong : Status;
    }
}
