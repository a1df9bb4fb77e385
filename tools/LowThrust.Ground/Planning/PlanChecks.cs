using LowThrust.Core;

namespace LowThrust.Ground;

/// <summary>Refuses what cannot be planned before any time is spent on it.</summary>
internal static class PlanChecks
{
    public static void Check(Scenario scenario, PlanOptions options)
    {
        if (scenario.Target is not { } target)
        {
            throw new InputException(
                scenario.File, "there is no [target] to plan for", "Add one with any of a_km, e and i_deg, and minimize.");
        }

        if (!scenario.HasThruster)
        {
            throw new InputException(scenario.File, "a transfer needs a [thruster]", "Give thrust_n and isp_s, or acceleration_m_s2.");
        }

        if (target.IsEmpty || target.Invalid(scenario.Forces.Body).Exists)
        {
            throw new InputException(scenario.File, "the [target] is no orbit above the surface", "Raise a_km or lower e.");
        }

        if (options.Frame == ThrustFrame.Inertial)
        {
            throw new InputException("--frame", "a plan cannot be fixed in the inertial frame", "Give rtn or tnh.");
        }
    }
}
