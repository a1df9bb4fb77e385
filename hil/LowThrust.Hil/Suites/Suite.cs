using System.Diagnostics;

namespace LowThrust.Hil;

/// <summary>One case, flown and judged, or skipped with a reason.</summary>
internal sealed record CaseResult(
    TestCase Case, FlightResult? Flight, IReadOnlyList<Check> Checks, double Seconds, string? SkipReason = null)
{
    public IEnumerable<Check> Failures => Checks.Where(check => !check.Passed);

    public bool Failed => Failures.Any();

    public string Verdict => SkipReason is not null ? "skipped" : Failed ? "failed" : "passed";

    public string Reason => SkipReason ?? string.Join("; ", Failures.Select(check => $"{check.Name}: {check.Detail}"));
}

internal static class Suite
{
    /// <summary>Flies the cases one after another on one board, which is wiped before each.</summary>
    /// <param name="cases">What to fly.</param>
    /// <param name="link">The board.</param>
    /// <param name="options">How to run them. The recording's path is taken as a folder, with a file for each case.</param>
    /// <exception cref="BoardLinkException">The board cannot be reached for the first case. Later on, that fails the case.</exception>
    public static IReadOnlyList<CaseResult> Run(IReadOnlyList<TestCase> cases, IBoardLink link, RunOptions options)
    {
        var results = new List<CaseResult>();
        foreach (TestCase next in cases)
        {
            long began = Stopwatch.GetTimestamp();
            int done = results.Count;
            RunOptions own = options with
            {
                RecordPath = options.RecordPath is { } folder ? Path.Combine(folder, $"{next.Name}.ltlog") : null,
                Progress = share => options.Progress?.Invoke((done + share) / cases.Count),
            };
            try
            {
                results.Add(Run(next, link, own) with { Seconds = Stopwatch.GetElapsedTime(began).TotalSeconds });
            }
            catch (BoardLinkException error) when (results.Exists(result => result.Flight is not null))
            {
                results.Add(new CaseResult(
                    next, null, [new Check("completes", false, error.Message)], Stopwatch.GetElapsedTime(began).TotalSeconds));
            }
        }

        return results;
    }

    private static CaseResult Run(TestCase test, IBoardLink link, RunOptions options)
    {
        if (options.TimeScale > 0 && RealTimeRun.NeedsLockstep(test.Setup))
        {
            return new CaseResult(test, null, [], 0, "clock faults, flipped bits and power loss need lockstep");
        }

        FlightResult flight = test.Fly(link, options);
        return new CaseResult(test, flight, test.Judge(flight), 0);
    }
}
