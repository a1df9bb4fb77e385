using LowThrust.Core;
using LowThrust.Core.Navigation;

namespace LowThrust.Ground;

/// <summary>What a user should know before trusting a fit.</summary>
internal static class FitWarnings
{
    /// <summary>Honest fixes seldom raise their noise factor this far, or have this share rejected.</summary>
    private const double NotableNoiseFactor = 2, NotableRejectedShare = 0.2;

    public static List<string> Of(OrbitFit fit, in OrbitEstimator estimator, IReadOnlyList<double> restartsS)
    {
        Scenario scenario = fit.Scenario;
        List<string> warnings = [];
        if (scenario.Steering is null)
        {
            warnings.Add("a target has no burns until it is planned, so a coast is assumed. Give the scenario that 'plan --out' writes.");
        }

        if (scenario.Forces.Body.Name == BodyName.Earth && !(scenario.Forces.HasField && scenario.Forces.ThirdBodies))
        {
            warnings.Add("a real orbit is predicted far better with gravity_degree = 20 and sun_moon = true under [forces].");
        }

        if (restartsS.Count > 0)
        {
            string times = restartsS.Count == 1 ? "once, at" : $"{restartsS.Count} times, last at";
            warnings.Add(
                $"the fixes left the prediction {times} {scenario.Epoch.AddSeconds(restartsS[^1])}, as after a burn that the scenario "
                + "does not have. The orbit rests on the fixes since then.");
        }

        if (fit.Rejected > NotableRejectedShare * fit.Fixes.Count)
        {
            warnings.Add($"{fit.Rejected:N0} of {fit.Fixes.Count:N0} fixes were rejected. Check their frame, and the two sigmas.");
        }

        if (!estimator.IsUsable || !estimator.IsConfirmed)
        {
            warnings.Add("the orbit rests on one fix, or the last fixes disagree with it, so it may be wrong by far more than its sigma.");
        }

        foreach ((double factor, string option) in
            new[] { (estimator.PositionNoiseFactor, "--position-sigma-m"), (estimator.VelocityNoiseFactor, "--velocity-sigma-m-s") })
        {
            if (factor > NotableNoiseFactor)
            {
                warnings.Add($"the fixes scatter at least {factor:G2} times more than {option} says, and were weighted so.");
            }
        }

        return warnings;
    }
}
