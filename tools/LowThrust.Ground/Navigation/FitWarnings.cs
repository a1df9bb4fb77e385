using LowThrust.Core;
using LowThrust.Core.Navigation;

namespace LowThrust.Ground;

/// <summary>What a user should know before trusting a fit.</summary>
internal static class FitWarnings
{
    public const string Advice = "Check their frame and units, the two sigmas, and that [forces] and [steering] come near the truth.";

    /// <summary>Honest fixes seldom raise their noise factor this far, or have this share rejected.</summary>
    private const double NotableNoiseFactor = 2, NotableRejectedShare = 0.2;

    /// <summary>A thruster this far from its rating, or a force left over that moves the orbit 100 m in a day, deserves a look.</summary>
    private const double NotableThrustShare = 0.2, NotableExcessKmS2 = 1e-11;

    public static List<string> Of(OrbitFit fit, in OrbitEstimator estimator, IReadOnlyList<double> restartsS) =>
        [.. OfScenario(fit), .. OfForces(fit, estimator.Trusted, restartsS), .. OfFixes(fit, estimator)];

    private static IEnumerable<string> OfScenario(OrbitFit fit)
    {
        ForceModel forces = fit.Scenario.Forces;
        if (fit.Scenario.Steering is null)
        {
            yield return "a target has no burns until it is planned, so a coast is assumed. Give the scenario that 'plan --out' writes.";
        }

        if (forces.Body.Name != BodyName.Sun && !(forces.HasTrueEquator && forces.ThirdBodies))
        {
            int degree = forces.Body.Name == BodyName.Earth ? 20 : 2;
            yield return $"a real orbit is predicted far better with gravity_degree = {degree} and sun_moon = true under [forces].";
        }

        if (forces.DragAreaM2 == 0 && fit.DragScale.Value > 2 * fit.DragScale.Sigma)
        {
            yield return "the scenario says nothing of drag, so it was estimated, and is in the prediction. drag = false leaves it out.";
        }
    }

    private static IEnumerable<string> OfForces(OrbitFit fit, OrbitFilter filter, IReadOnlyList<double> restartsS)
    {
        Epoch epoch = fit.Scenario.Epoch;
        if (restartsS.Count > 0)
        {
            string times = restartsS.Count == 1 ? "once, at" : $"{restartsS.Count} times, last at";
            yield return $"the fixes left the prediction {times} {epoch.AddSeconds(restartsS[^1])}, as after a burn that the scenario "
                + "does not have. The orbit rests on the fixes since then.";
        }

        if (fit.SurpriseS is { } surpriseS && (filter.ExcessKmS2 > NotableExcessKmS2 || surpriseS > filter.State.TimeS - Scenario.DayS))
        {
            yield return $"the fixes show a force that the scenario does not have, last at {epoch.AddSeconds(surpriseS)}: a small burn, a "
                + "leak or a storm. The prediction leaves it out, and the sigma allows for what is still seen of it.";
        }

        if (Math.Abs(filter.ThrustScale - 1) > NotableThrustShare)
        {
            yield return $"the thrust fits at {filter.ThrustScale:F2} of its rating, and the filter goes no lower than "
                + $"{OrbitFilter.LeastThrustScale}. Check that the thruster fired as [steering] says; if not, the mass is wrong too.";
        }
    }

    private static IEnumerable<string> OfFixes(OrbitFit fit, OrbitEstimator estimator)
    {
        if (fit.Rejected > NotableRejectedShare * fit.Fixes.Count)
        {
            yield return $"{fit.Rejected:N0} of {fit.Fixes.Count:N0} fixes were rejected. {Advice}";
        }

        if (!estimator.IsUsable || !estimator.IsConfirmed)
        {
            yield return "the orbit rests on one fix, or the last fixes disagree with it, so it may be wrong by far more than its sigma.";
        }

        foreach ((double factor, string option) in
            new[] { (estimator.PositionNoiseFactor, "--position-sigma-m"), (estimator.VelocityNoiseFactor, "--velocity-sigma-m-s") })
        {
            if (factor > NotableNoiseFactor)
            {
                yield return $"the fixes scatter about {factor:F0} times more than {option} and [forces] explain, and were weighted so.";
            }
        }
    }
}
