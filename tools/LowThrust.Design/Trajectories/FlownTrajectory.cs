using LowThrust.Core;
using LowThrust.Ground;
using LowThrust.Reference;

namespace LowThrust.Design;

/// <summary>The flown state at one row of a control, that row's thrust, and the time so far spent thrusting in shadow.</summary>
internal readonly record struct FlownPoint(double TimeS, CartesianState State, double MassKg, Vec3 ThrustRtnN, double ThrustInShadowS);

/// <summary>A designed control flown by the clock, without feedback, in the numerical reference.</summary>
/// <param name="Arcs">The points of each arc of the control. An arc's last time is the next one's first.</param>
/// <param name="Outcome">Anything but Done ends the flight early.</param>
/// <param name="MissKm">From the goal.</param>
/// <param name="MissMS">From the goal's velocity.</param>
/// <param name="DeltaVKmS">As the reference integrated it.</param>
internal sealed record FlownTrajectory(
    IReadOnlyList<FlownPoint[]> Arcs, ReferenceOutcome Outcome, double MissKm, double MissMS, double DeltaVKmS)
{
    public FlownPoint Initial => Arcs[0][0];

    public FlownPoint Final => Arcs[^1][^1];

    /// <summary>A shape's thrust fades to nothing at a shadow's edge, so this says more than the seconds do.</summary>
    public double DeltaVInShadowKmS => Arcs.SelectMany(arc => arc.Zip(arc.Skip(1))).Sum(step =>
        1e-3 * (step.Second.ThrustInShadowS - step.First.ThrustInShadowS)
        * (step.First.ThrustRtnN.Length + step.Second.ThrustRtnN.Length) / (step.First.MassKg + step.Second.MassKg));

    /// <param name="trajectory">The control.</param>
    /// <param name="forces">With its epoch at the departure.</param>
    /// <param name="engine">Gives the mass flow. The thrust is not cut to its limit.</param>
    public static FlownTrajectory Fly(DesignedTrajectory trajectory, in ForceModel forces, in Engine engine)
    {
        var reference = new ReferencePropagator(
            forces.ToReference() with { AllowsEscape = true },
            double.IsFinite(engine.ExhaustKmS) ? new ReferenceEngine(ThrustN: 1, engine.IspS) : default,
            new ReferenceState(0, trajectory.Start.PositionKm.ToReference(), trajectory.Start.VelocityKmS.ToReference(), trajectory.Cost.StartMassKg));
        List<FlownPoint[]> arcs = [];
        foreach (ControlArc arc in trajectory.Arcs.TakeWhile(_ => arcs.Count == 0 || reference.Outcome == ReferenceOutcome.Done))
        {
            arcs.Add([.. Fly(reference, arc)]);
        }

        CartesianState end = reference.State.ToCartesian();
        return new FlownTrajectory(
            arcs,
            reference.Outcome,
            (end.PositionKm - trajectory.Goal.PositionKm).Length,
            1e3 * (end.VelocityKmS - trajectory.Goal.VelocityKmS).Length,
            reference.DeltaVKmS);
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
            new(reference.State.TimeS, reference.State.ToCartesian(), reference.State.MassKg, arc.ThrustRtnN[row], reference.ThrustInShadowS);
    }
}
