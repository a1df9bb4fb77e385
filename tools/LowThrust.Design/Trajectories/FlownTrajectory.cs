using LowThrust.Core;
using LowThrust.Ground;
using LowThrust.Reference;

namespace LowThrust.Design;

/// <summary>The flown state at one row of a control, that row's thrust, and the time so far spent thrusting in shadow.</summary>
internal readonly record struct FlownPoint(double TimeS, CartesianState State, double MassKg, Vec3 ThrustRtnN, double ThrustInShadowS);

/// <summary>When each arc of a control starts.</summary>
internal enum ControlTiming
{
    /// <summary>At its planned time, with no feedback at all.</summary>
    Clock,

    /// <summary>When the spacecraft passes the arc's planned start. Thrust by the clock on an eccentric orbit can be unstable.</summary>
    Phase,
}

/// <summary>A designed control flown in the numerical reference.</summary>
/// <param name="Arcs">The points of each arc of the control. An arc's last time is the next one's first.</param>
/// <param name="Outcome">Anything but Done ends the flight early.</param>
/// <param name="MissKm">From the goal.</param>
/// <param name="MissMS">From the goal's velocity.</param>
/// <param name="DeltaVKmS">As the reference integrated it.</param>
internal sealed record FlownTrajectory(
    IReadOnlyList<FlownPoint[]> Arcs, ReferenceOutcome Outcome, double MissKm, double MissMS, double DeltaVKmS)
{
    public ControlTiming Timing { get; init; }

    public FlownPoint Initial => Arcs[0][0];

    public FlownPoint Final => Arcs[^1][^1];

    /// <summary>A shape's thrust fades to nothing at a shadow's edge, so this says more than the seconds do.</summary>
    public double DeltaVInShadowKmS => Arcs.SelectMany(arc => arc.Zip(arc.Skip(1))).Sum(step =>
        1e-3 * (step.Second.ThrustInShadowS - step.First.ThrustInShadowS)
        * (step.First.ThrustRtnN.Length + step.Second.ThrustRtnN.Length) / (step.First.MassKg + step.Second.MassKg));

    /// <param name="trajectory">The control.</param>
    /// <param name="forces">With its epoch at the departure.</param>
    /// <param name="engine">Gives the mass flow. The thrust is not cut to its limit.</param>
    /// <param name="timing">Either way, the miss is from where the goal is when the flight ends.</param>
    public static FlownTrajectory Fly(
        DesignedTrajectory trajectory, in ForceModel forces, in Engine engine, ControlTiming timing = ControlTiming.Clock)
    {
        var reference = new ReferencePropagator(
            forces.ToReference() with { AllowsEscape = true },
            double.IsFinite(engine.ExhaustKmS) ? new ReferenceEngine(ThrustN: 1, engine.IspS) : default,
            new ReferenceState(
                0, trajectory.Start.PositionKm.ToReference(), trajectory.Start.VelocityKmS.ToReference(), trajectory.Cost.StartMassKg));
        List<FlownPoint[]> arcs = [];
        double lateS = 0;
        foreach (ControlArc arc in trajectory.Arcs.TakeWhile(_ => arcs.Count == 0 || reference.Outcome == ReferenceOutcome.Done))
        {
            if (timing == ControlTiming.Phase && arc.Start is { } start)
            {
                lateS = reference.State.TimeS - arc.TimesS[0] + TimeToPassS(reference.State.ToCartesian(), start.PositionKm);
            }

            arcs.Add([.. Fly(reference, arc.Delayed(lateS))]);
        }

        CartesianState end = reference.State.ToCartesian(), goal = Coasted(trajectory.Goal, forces.Body.MuKm3S2, lateS);
        double missKm = (end.PositionKm - goal.PositionKm).Length, missMS = 1e3 * (end.VelocityKmS - goal.VelocityKmS).Length;
        return new FlownTrajectory(arcs, reference.Outcome, missKm, missMS, reference.DeltaVKmS) { Timing = timing };
    }

    /// <summary>Until the state's direction from the body is that of a place nearby.</summary>
    private static double TimeToPassS(in CartesianState state, in Vec3 placeKm)
    {
        Vec3 momentum = state.PositionKm.Cross(state.VelocityKmS);
        return state.PositionKm.Cross(placeKm).Dot(momentum) / momentum.Dot(momentum);
    }

    private static CartesianState Coasted(in CartesianState state, double muKm3S2, double durationS)
    {
        Orbit orbit = Orbit.From(state, muKm3S2);
        return durationS == 0
            ? state
            : (orbit with { LongitudeRad = Kepler.LongitudeAfterRad(orbit, muKm3S2, durationS) }).ToCartesian(muKm3S2);
    }

    private static IEnumerable<FlownPoint> Fly(ReferencePropagator reference, ControlArc arc)
    {
        bool isCoast = arc.IsCoast;
        yield return Point(0);
        for (int row = 1; row < arc.TimesS.Length && reference.Outcome == ReferenceOutcome.Done; row++)
        {
            int interval = row - 1;
            _ = isCoast
                ? reference.CoastTo(arc.TimesS[row])
                : reference.ControlTo(arc.TimesS[row], (in ReferenceState state) =>
                    state.ToInertial(ReferenceFrame.Rtn, (arc.ThrustAtN(interval, state.TimeS) * (1e-3 / state.MassKg)).ToReference()));
            yield return Point(row);
        }

        FlownPoint Point(int row) =>
            new(
                reference.State.TimeS, reference.State.ToCartesian(), reference.State.MassKg, arc.ThrustRtnN[row],
                reference.ThrustInShadowS);
    }
}
