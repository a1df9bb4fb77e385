using LowThrust.Core;
using LowThrust.Core.Conjunctions;
using LowThrust.Core.Simd;

namespace LowThrust.Ground;

/// <summary>What the burns planned for one message of a file do to another.</summary>
/// <param name="Cdm">The other message.</param>
/// <param name="PcBefore">As it stands.</param>
/// <param name="PcAfter">With the burns' displacement added to the spacecraft's state in it, if the spacecraft is in it.</param>
public sealed record OtherConjunction(Cdm Cdm, double PcBefore, double PcAfter)
{
    /// <summary>Leaves out a message that a newer one replaces, and any copy of the one that was planned for.</summary>
    public static IReadOnlyList<OtherConjunction> Of(Avoidance avoidance, IReadOnlyList<Cdm> all)
    {
        Cdm planned = avoidance.Problem.Cdm;
        bool IsCopy(Cdm cdm) => cdm.Tca == planned.Tca && cdm.ToConjunction().Equals(planned.ToConjunction());
        Cdm[] others = [.. all.Where(cdm => !IsCopy(cdm) && cdm.ReplacementIn(all) is null).OrderBy(cdm => cdm.Tca.TtS)];
        AvoidanceProblem problem = avoidance.Problem;
        Accuracy accuracy = AvoidanceRequest.AccuracyFor(problem.Forces);
        var coasting = new Propagator<VectorLanes>(problem.Forces, problem.Thruster, accuracy, avoidance.Initial);
        Propagator<VectorLanes> burning = coasting;
        List<OtherConjunction> found = [];
        foreach (Cdm cdm in others)
        {
            Conjunction conjunction = cdm.ToConjunction();
            double timeS = cdm.Tca.SecondsSince(problem.Epoch), pcBefore = Assessment.Of(conjunction).Pc;
            bool isFirst = cdm.Primary.Id == planned.Primary.Id;
            if ((isFirst || cdm.Secondary.Id == planned.Primary.Id) && avoidance.Burns is [var first, ..] && first.StartS < timeS)
            {
                AvoidanceProblem.Require(coasting.AdvanceTo(timeS, Thrust.Coast));
                Fly(ref burning, avoidance.Burns, timeS);
                ref CartesianState own = ref isFirst ? ref conjunction.Primary : ref conjunction.Secondary;
                own = Displaced(own, coasting.State.Orbit, burning.State.Orbit);
            }

            found.Add(new OtherConjunction(cdm, pcBefore, Assessment.Of(conjunction).Pc));
        }

        return found;
    }

    private static void Fly(ref Propagator<VectorLanes> propagator, IReadOnlyList<Burn> burns, double untilS)
    {
        double fromS = propagator.State.TimeS;
        foreach (Burn burn in burns.Where(burn => burn.EndS > fromS && burn.StartS < untilS))
        {
            AvoidanceProblem.Require(propagator.AdvanceTo(Math.Max(burn.StartS, fromS), Thrust.Coast));
            AvoidanceProblem.Require(propagator.AdvanceTo(Math.Min(burn.EndS, untilS), burn.Thrust));
        }

        AvoidanceProblem.Require(propagator.AdvanceTo(untilS, Thrust.Coast));
    }

    // Each message has its own prediction of the spacecraft, so the change is carried over on the orbit's own axes.
    private static CartesianState Displaced(in CartesianState stated, in Orbit coasting, in Orbit burning)
    {
        CartesianState before = coasting.ToCartesian(Body.Earth.MuKm3S2), after = burning.ToCartesian(Body.Earth.MuKm3S2);
        (Triad from, Triad to) = (Triad.Rtn(before), Triad.Rtn(stated));
        return new CartesianState(
            stated.PositionKm + to.Compose(from.Resolve(after.PositionKm - before.PositionKm)),
            stated.VelocityKmS + to.Compose(from.Resolve(after.VelocityKmS - before.VelocityKmS)));
    }
}
