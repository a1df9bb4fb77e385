using LowThrust.Core.Guidance;

namespace LowThrust.Flight;

/// <summary>The target's part of a plan image. The first version holds the last phase's axis, eccentricity and inclination.</summary>
internal static class TargetImage
{
    public static void Transfer(ref Wire wire, ref Target target)
    {
        wire.Field(ref target.HasAxis);
        wire.Field(ref target.HasEccentricity);
        wire.Field(ref target.HasInclination);
        target.Minimize = (Objective)wire.U8((int)target.Minimize);
        wire.Field(ref target.SemiMajorAxisKm);
        wire.Field(ref target.Eccentricity);
        wire.Field(ref target.InclinationRad);
    }

    public static bool IsExtended(in FlightPlan plan)
    {
        bool isExtended = plan.Target.Holds || plan.EarlierPhaseCount > 0;
        foreach (Constraint constraint in plan.Target.Constraints)
        {
            isExtended |= constraint.Element > TargetElement.InclinationRad;
        }

        return isExtended;
    }

    /// <summary>The count of phases, or zero if the first version says it all. Then each in full, the last without its end.</summary>
    public static void TransferExtension(ref Wire wire, ref FlightPlan plan)
    {
        int count = wire.Count(IsExtended(plan) ? plan.EarlierPhaseCount + 1 : 0, MissionPhase.MaxCount);
        plan.EarlierPhaseCount = Math.Max(0, count - 1);
        for (int index = 0; index < plan.EarlierPhaseCount; index++)
        {
            wire.Field(ref plan.EarlierPhases[index].UntilS);
            TransferInFull(ref wire, ref plan.EarlierPhases[index].Target);
        }

        if (count > 0)
        {
            TransferInFull(ref wire, ref plan.Target);
        }
    }

    /// <summary>The objective, whether it holds or disposes, a bit for each element that is constrained, and three numbers for each of those.</summary>
    private static void TransferInFull(ref Wire wire, ref Target target)
    {
        int given = 0;
        foreach (Constraint constraint in target.Constraints)
        {
            given |= 1 << (int)constraint.Element;
        }

        var moved = new Target { Minimize = (Objective)wire.U8((int)target.Minimize), Holds = target.Holds, Disposes = target.Disposes };
        wire.Field(ref moved.Holds);
        wire.Field(ref moved.Disposes);
        given = wire.U8(given);
        for (int index = 0; index < Constraint.Elements; index++)
        {
            if ((given >> index & 1) != 0)
            {
                Constraint known = target[(TargetElement)index];
                var read = new Constraint((TargetElement)index, wire.F64(known.Value), wire.F64(known.RatePerS), wire.F64(known.HalfWidth));
                wire.Require(!(read.IsPhase && moved.HasPhase));
                moved = moved.With(read);
            }
        }

        target = moved;
    }
}
