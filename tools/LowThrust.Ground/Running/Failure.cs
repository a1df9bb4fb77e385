using LowThrust.Core;

namespace LowThrust.Ground;

/// <summary>Puts the core's statuses into words.</summary>
public static class Failure
{
    /// <summary>Throws unless the status is Done: bad input, or no answer.</summary>
    /// <param name="status">How the flight ended.</param>
    /// <param name="scenario">What was flown.</param>
    /// <param name="timeS">When it ended.</param>
    public static void ThrowIfAny(Status status, Scenario scenario, double timeS)
    {
        if (status != Status.Done)
        {
            throw Of(status, scenario, timeS);
        }
    }

    public static Exception Of(Status status, Scenario scenario, double timeS)
    {
        string name = Spelling.Of(status), place = $"{scenario.File}: {name}";
        string when =
            Math.Abs(timeS) <= Limits.MaxDurationS ? $" on day {timeS / Scenario.DayS:F4} ({scenario.Epoch.AddSeconds(timeS)})" : "";
        NoAnswerException NoAnswer(string message) => new(name, $"{place}: {message}");
        return status switch
        {
            Status.InvalidInput =>
                new InputException(place, "a value is not finite or is out of range", "Check the orbit, thruster and steering."),
            Status.OpenOrbit => new InputException(place, "the starting orbit is open", "Only ellipses are flown: give e below 1."),
            Status.TooLong => new InputException(
                place,
                $"the flight is over 100 years or {Limits.MaxRevolutions:N0} revolutions, or has too many burns",
                "Shorten duration_days, or lengthen max_burn_s."),
            Status.Impact when scenario.Forces.DragAreaM2 > 0 => NoAnswer(
                $"the spacecraft re-enters: it is under {Atmosphere.ReentryHeightKm} km{when}. Raise the periapsis, or end sooner."),
            Status.Impact => NoAnswer($"the path meets the surface{when}. Raise the periapsis, change the steering, or end sooner."),
            Status.Escape => NoAnswer($"the orbit becomes open{when}, and only ellipses are flown. Lower the thrust, or end sooner."),
            Status.PerturbationTooStrong => NoAnswer(
                $"the thrust or another force rivals gravity{when}, as it does on the way to an escape, so the path is no longer a "
                + "perturbed ellipse. Lower it or end sooner. --method numerical flies on only if no shadow, pattern or limit cuts it."),
            _ => NoAnswer($"a search did not converge{when}. Try another --tolerance-m or --method."),
        };
    }
}
