using LowThrust.Core;
using LowThrust.Core.Averaging;
using LowThrust.Core.Guidance;

namespace LowThrust.Ground;

/// <summary>
/// Finds the burns that take a scenario through its phases. It returns only what has been flown again and seen to arrive.
/// </summary>
public sealed class TransferPlanner
{
    /// <summary>Legal burns have never been seen to take this many times the solver's least time, with a few revolutions more.</summary>
    private const double SurelyEnough = 1.5, SurelyEnoughWithLimits = 4, SpareRevolutions = 20;

    /// <summary>A transfer that is too slow is flown on to its arrival, to say how long it takes, unless that is this far off.</summary>
    private const double MostRevolutionsBeyond = 5000;

    /// <summary>The shortest time that a small tank allows is found to this share.</summary>
    private const double TimePrecision = 0.01;

    private readonly Scenario scenario;
    private readonly List<string> warnings = [];

    private TransferPlanner(Scenario scenario) => this.scenario = scenario;

    /// <exception cref="NoAnswerException">No plan was found. The message says what would reach the target.</exception>
    public static TransferPlan Plan(
        Scenario scenario, PlanOptions? options = null, Action<double>? progress = null, CancellationToken cancellation = default)
    {
        scenario = scenario.ForGuidance();
        PlanChecks.Check(scenario, options ??= new PlanOptions());
        double shareDone = 0;
        var flight = new PilotedFlight(scenario, options, timeS =>
        {
            cancellation.ThrowIfCancellationRequested();
            progress?.Invoke(shareDone = Math.Clamp(timeS / scenario.DurationS, shareDone, 1));
        });

        var planner = new TransferPlanner(scenario);
        IReadOnlyList<MissionPhase> phases = scenario.AllPhases;
        for (int index = 0; index < phases.Count; index++)
        {
            MissionPhase phase = phases[index];
            var refusal = new Unreachable(scenario, index);
            flight = phase.Target.Holds ? planner.Hold(flight, phase, refusal)
                : phase.IsHurried ? planner.QuickestWithinTank(flight, phase, refusal)
                : Cheapest(flight, phase, refusal);
            flight = phase.IsHurried && index + 1 < phases.Count ? planner.Hold(flight, phase.Held, refusal) : flight;
            if (!planner.FitsTank(flight))
            {
                throw refusal.Propellant(flight);
            }
        }

        return planner.Verify(flight);
    }

    /// <summary>But for a disposal it does not depend on the deadline, so a plan for one time is a plan for any longer one.</summary>
    private static PilotedFlight Quickest(PilotedFlight from, in MissionPhase phase, Unreachable refusal)
    {
        PilotedFlight flight = from.Toward(phase.Minimising(Objective.Time));
        if (flight.Miss <= PilotedFlight.GoodMiss)
        {
            return flight;
        }

        refusal.ThrowIfHopeless(flight);
        double nowS = from.State.TimeS, periodS = flight.Pilot.PeriodS;
        double spanS = (flight.Pilot.IsSolved ? flight.Pilot.Solver.EndS : phase.UntilS) - nowS;
        double enoughS = nowS + SurelyEnoughWithLimits * spanS + SpareRevolutions * periodS;
        if (nowS + spanS / SurelyEnough > phase.UntilS + MostRevolutionsBeyond * periodS)
        {
            throw refusal.FarOff(flight);
        }

        PilotedFlight start = from.Toward(phase.Minimising(Objective.Time));
        flight.FlyUntil(Math.Max(phase.UntilS, enoughS));
        return flight.Miss > PilotedFlight.GoodMiss ? throw refusal.Missed(flight)
            : flight.State.TimeS > phase.UntilS ? throw refusal.Late(start, flight)
            : flight;
    }

    /// <summary>
    /// Where time is short the quickest transfer decides whether there is a plan, so that the two objectives never disagree. It is also
    /// the plan if the cheap one misses, as it may when the thruster's limits leave no room to mend it.
    /// </summary>
    private static PilotedFlight Cheapest(PilotedFlight from, in MissionPhase phase, Unreachable refusal)
    {
        PilotedFlight hurried = from.Toward(phase.Minimising(Objective.Time));
        ref readonly Pilot pilot = ref hurried.Pilot;
        bool isLimited = pilot.FiringLimits.RestS(pilot.FiringLimits.FullBurnS) + pilot.Problem.Thruster.SlewRadS > 0;
        double neededS = (isLimited ? SurelyEnoughWithLimits : SurelyEnough) * (pilot.Solver.EndS - from.State.TimeS);
        bool isAmple = pilot.IsSolved && from.State.TimeS + neededS + SpareRevolutions * pilot.PeriodS < phase.UntilS;
        PilotedFlight? quickest = isAmple ? null : Quickest(from, phase, refusal);

        PilotedFlight flight = from.Toward(phase).FlyUntil(phase.UntilS);
        if (flight.Miss > PilotedFlight.GoodMiss)
        {
            PilotedFlight early = (quickest ?? Quickest(from, phase, refusal)).Toward(phase).FlyUntil(phase.UntilS);
            flight = early.Miss < flight.Miss && flight.Miss > (1 + PilotedFlight.GoodMiss) / 2 ? early : flight;
        }

        return flight.Miss <= 1 ? flight : throw refusal.Missed(flight);
    }

    /// <summary>If full thrust would empty the tank, it looks for the shortest time in which the cheapest transfer does not.</summary>
    private PilotedFlight QuickestWithinTank(PilotedFlight from, in MissionPhase phase, Unreachable refusal)
    {
        PilotedFlight best = Quickest(from, phase, refusal);
        if (FitsTank(best))
        {
            return best;
        }

        double nowS = from.State.TimeS, tooShortS = best.State.TimeS - nowS;
        best = Cheapest(from, phase.Minimising(Objective.Propellant), refusal);
        while (FitsTank(best) && best.State.TimeS - nowS > (1 + TimePrecision) * tooShortS)
        {
            double middleS = Math.Sqrt(tooShortS * (best.State.TimeS - nowS));
            var trial = new MissionPhase(phase.Target with { Minimize = Objective.Propellant }, nowS + middleS);
            PilotedFlight flight = from.Toward(trial).FlyUntil(trial.UntilS);
            (tooShortS, best) = flight.Miss <= PilotedFlight.GoodMiss && FitsTank(flight) ? (tooShortS, flight) : (middleS, best);
        }

        return best;
    }

    private PilotedFlight Hold(PilotedFlight from, in MissionPhase phase, Unreachable refusal)
    {
        PilotedFlight flight = from.Toward(phase).FlyUntil(phase.UntilS);
        if (flight.Miss > 1)
        {
            refusal.ThrowIfHopeless(from.Toward(phase));
            Quickest(from, new MissionPhase(phase.Target with { Holds = false }, phase.UntilS), refusal);
            throw refusal.Missed(flight);
        }

        if (flight.WorstMissSinceArrival > 1)
        {
            warnings.Add($"the hold until day {phase.UntilS / Scenario.DayS:G6} leaves its box, "
                + $"reaching {flight.WorstMissSinceArrival:G3} times its half-width. Widen the box, or ease the thruster's limits.");
        }

        return flight;
    }

    private bool FitsTank(PilotedFlight flight) => flight.State.MassKg >= scenario.Thruster.DryMassKg;

    /// <summary>
    /// Schedules the burns in one piece. Under the released forces the numerical reference replays them too. It has another atmosphere
    /// and another Moon, against which no list of times could arrive.
    /// </summary>
    private TransferPlan Verify(PilotedFlight flight)
    {
        // A scenario cannot last no time at all, and its days must be written to the bit.
        double days = Math.Ceiling(Math.Max(flight.State.TimeS, 1) / Scenario.DayS * 1e7) / 1e7;
        double endS = Math.Min(days * Scenario.DayS, scenario.DurationS);
        SteeringPlan steering = SteeringPlan.List([.. flight.Burns]);
        Scenario planned = scenario with { Steering = steering, DurationS = endS, DeadlineS = scenario.DurationS };
        Trajectory trajectory = ScenarioRunner.Run(planned);
        OrbitState final = scenario.Forces.NeedsSky
            ? trajectory.Final
            : ReferenceBridge.Replay(scenario.Forces, scenario.Thruster, scenario.Start, trajectory.Burns, endS).ToOrbitState();
        Orbit reached = MeanElements.OnEquator(scenario.Forces, final);
        double miss = scenario.Target!.Value.Miss(reached, scenario.Forces, endS);
        return miss <= 1
            ? new TransferPlan(planned, trajectory with { Warnings = [.. trajectory.Warnings, .. warnings] }, reached) { Miss = miss }
            : throw Unreachable.OutOfStep(scenario);
    }
}
