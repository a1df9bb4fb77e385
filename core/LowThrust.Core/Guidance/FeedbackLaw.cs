using static LowThrust.Core.Guidance.SlowElements;

namespace LowThrust.Core.Guidance;

/// <summary>
/// What is flown with no solution at hand. It prices each element by its error, as the speed that would mend it, and fires for half of
/// that. Under the floor, only the height has a price.
/// </summary>
internal static class FeedbackLaw
{
    /// <summary>At best, a km/s changes the eccentricity by 2 / v, and tan(i/2) by 1 / 2v.</summary>
    private const double SpeedsPerShape = 0.5, SpeedsPerTilt = 2;

    /// <param name="problem">Holds the target.</param>
    /// <param name="present">The elements now.</param>
    /// <param name="climbKmS">See <see cref="Floor.ClimbKmS"/>.</param>
    /// <param name="dragKmS2">How fast drag raises the circular speed.</param>
    /// <param name="neededKmS">The most to spend before deciding again.</param>
    public static Outlook Of(in TransferProblem problem, in SlowElements present, double climbKmS, double dragKmS2, out double neededKmS)
    {
        SlowElements error = problem.Nearest(present).Plus(present, -1), prices = error;
        for (int part = P1; part <= Q2; part++)
        {
            prices[part] *= Square(present[Speed] * (part < Q1 ? SpeedsPerShape : SpeedsPerTilt));
        }

        neededKmS = 0.5 * Math.Sqrt(prices.Dot(error));
        if (climbKmS > 0)
        {
            prices = default;
            prices[Speed] = -climbKmS;
            neededKmS = climbKmS + dragKmS2 * present.PeriodS(problem.MuKm3S2);
        }

        return Outlook.Steady(problem, present, prices.Times(neededKmS > 0 ? Goal.FullHaste / neededKmS : 0));
    }
}
