using LowThrust.Core;
using LowThrust.Ground;

namespace LowThrust.Cli;

/// <summary>A flown scenario, for people.</summary>
internal static class TrajectorySummary
{
    private const int BurnsShown = 6;

    public static Summary Of(Trajectory trajectory, bool withSchedule)
    {
        Scenario scenario = trajectory.Scenario;
        Summary summary = new Summary(
            $"{scenario.File}: {scenario.DurationS / Scenario.DayS:G6} days about {scenario.Forces.Body.Name} "
            + $"from {scenario.Epoch}, {Spelling.Of(trajectory.Method)}")
            .Add("initial", trajectory.Initial)
            .Add("final", trajectory.Final)
            .Add("delta-v", $"{1e3 * trajectory.DeltaVKmS:F3} m/s, {trajectory.Initial.MassKg - trajectory.Final.MassKg:F3} kg used");
        if (!withSchedule)
        {
            return summary;
        }

        summary.Add("burns", Tally([.. trajectory.Burns.Select(burn => burn.EndS - burn.StartS)]));
        summary.Add("eclipses", Tally([.. trajectory.Eclipses.Select(eclipse => eclipse.EndS - eclipse.StartS)]));
        return trajectory.Burns.Count == 0
            ? summary
            : summary.AddTable(["burn", "start (UTC)", "length (s)", "frame", "direction"], Rows(trajectory));
    }

    private static string Tally(List<double> lengthsS) =>
        lengthsS.Count == 0 ? "none" : $"{lengthsS.Count}, {lengthsS.Sum() / 3600:F2} h in all, the longest {lengthsS.Max():F1} s";

    private static IEnumerable<string[]> Rows(Trajectory trajectory)
    {
        foreach ((int index, Burn burn) in trajectory.Burns.Take(BurnsShown).Index())
        {
            Vec3 direction = burn.Thrust.Direction;
            yield return
            [
                $"{index + 1}", trajectory.Scenario.Epoch.AddSeconds(burn.StartS).Format(TimeScale.Utc)[..^6],
                $"{burn.EndS - burn.StartS:F1}", Spelling.Of(burn.Thrust.Frame),
                $"{direction.X:0.0000}, {direction.Y:0.0000}, {direction.Z:0.0000}",
            ];
        }

        if (trajectory.Burns.Count > BurnsShown)
        {
            yield return ["...", "--json or --opm has all", "", "", ""];
        }
    }
}
