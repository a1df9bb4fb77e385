using LowThrust.Core;
using LowThrust.Core.Guidance;

namespace LowThrust.Ground;

/// <summary>Says why there is no plan, and what would give one.</summary>
internal static class Unreachable
{
    public const string StatusName = "unreachable";

    /// <summary>Advice leaves room for the last revolutions' trim, so that following it works.</summary>
    private const double Room = 1.02;

    /// <param name="scenario">What was asked.</param>
    /// <param name="problem">The same, as the solver saw it.</param>
    /// <param name="quickest">The transfer at full thrust, whatever the limits on time and propellant.</param>
    /// <param name="cheapest">The transfer that takes all the time allowed, if that was tried.</param>
    public static NoAnswerException Explain(Scenario scenario, in TransferProblem problem, SolvedProfile quickest, SolvedProfile? cheapest)
    {
        double tankS = problem.Thruster.EnduranceS(problem.Start.MassKg), days = scenario.DurationS / Scenario.DayS;
        double neededS = Room * quickest.Profile.SpanS + 2 * problem.FinalPeriodS;
        double quickestDays = quickest.Profile.SpanS / Scenario.DayS;
        string why;
        if (cheapest is { Arrives: true } && Room * cheapest.FiringS > tankS)
        {
            why = $"the target is out of reach on this tank. {Propellant(problem, cheapest.FiringS)}";
        }
        else if (quickest.Arrives && neededS > scenario.DurationS)
        {
            double stronger = neededS / scenario.DurationS;
            why = $"the target is out of reach in {days:G6} days: the quickest transfer found takes {quickestDays:G4} days. "
                + $"Set duration_days to {Up(neededS / Scenario.DayS)} or more"
                + (scenario.DurationS < 5 * problem.FinalPeriodS ? "."
                    : problem.Thruster.ThrustN > 0 ? $", or thrust_n to about {Up(stronger * problem.Thruster.ThrustN)}."
                    : $", or acceleration_m_s2 to about {Up(stronger * problem.Thruster.AccelerationMS2)}.")
                + (Room * quickest.FiringS > tankS ? $" {Propellant(problem, quickest.FiringS)}" : "");
        }
        else if (quickest.Arrives || cheapest is { Arrives: true })
        {
            why = "no schedule was found that arrives within the tolerances, though the averaged orbit does. "
                + "Allow more time, or ease min_burn_s, min_coast_s and warm_up_s, which limit how finely burns can be trimmed.";
        }
        else if (new FirstGuess(problem).FiringS(problem) is var firingS && firingS > 2 * scenario.DurationS)
        {
            why = $"the target is far out of reach in {days:G6} days: the thruster must fire for roughly "
                + $"{Up(firingS / Scenario.DayS, digits: 2)} days. Check the thrust, the mass and their units, or allow that long.";
        }
        else
        {
            double deltaVKmS = new FirstGuess(problem).DeltaVKmS, tankKmS = problem.Thruster.DeltaVKmS(problem.Start.MassKg, tankS);
            why = $"no transfer to the target was found, in any time. It needs roughly {deltaVKmS:G2} km/s"
                + (deltaVKmS > tankKmS
                    ? $" and the tank holds {tankKmS:G2}. Raise isp_s or choose a nearer target."
                    : ". Plan it in stages, through an orbit between.");
        }

        return new NoAnswerException(StatusName, $"{scenario.File}: {why}");
    }

    public static NoAnswerException OutOfStep(Scenario scenario) => new(
        StatusName,
        $"{scenario.File}: a pattern was found, but its burns fall out of step with the orbit when flown by the clock, and miss. "
        + "Plan it in shorter stages, or let the board guide itself with 'lowthrust fly'.");

    private static string Propellant(in TransferProblem problem, double firingS)
    {
        double neededKg = problem.Thruster.MassFlowKgS * firingS, heldKg = problem.Start.MassKg - problem.Thruster.DryMassKg;
        return $"It needs {neededKg:G4} kg of propellant and has {heldKg:G4}: "
            + $"lower dry_mass_kg to {-Up(Room * neededKg - problem.Start.MassKg, digits: 5)}, or raise isp_s.";
    }

    private static double Up(double value, int digits = 3)
    {
        double unit = Math.Pow(10, Math.Floor(Math.Log10(Math.Abs(value))) + 1 - digits);
        return (double)(decimal)(Math.Ceiling(value / unit) * unit);
    }
}
