using LowThrust.Ground;

namespace LowThrust.Hil;

/// <summary>One verdict, with the figure that decided it.</summary>
internal sealed record Check(string Name, bool Passed, string Detail)
{
    /// <summary>Passes if there is no breach, and otherwise names the first.</summary>
    public static Check Of(string name, string whenKept, IEnumerable<string> breaches) => breaches.ToList() switch
    {
        [] => new Check(name, true, whenKept),
        [var only] => new Check(name, false, only),
        var several => new Check(name, false, $"{several[0]}, and {several.Count - 1} more"),
    };
}

internal static class Intervals
{
    /// <summary>Adds an interval at the end, joining it to one that it touches.</summary>
    public static void Append(List<Interval> intervals, Interval next)
    {
        if (intervals is [.., var last] && last.EndS == next.StartS)
        {
            intervals[^1] = last with { EndS = next.EndS };
        }
        else
        {
            intervals.Add(next);
        }
    }

    /// <summary>The time common to two lists, each in order and without overlaps of its own.</summary>
    public static double OverlapS(IReadOnlyList<Interval> first, IReadOnlyList<Interval> second) =>
        Overlaps(first, second).Sum(overlap => overlap.LengthS);

    public static IEnumerable<(int First, int Second, double StartS, double LengthS)> Overlaps(
        IReadOnlyList<Interval> first, IReadOnlyList<Interval> second)
    {
        for (int i = 0, j = 0; i < first.Count && j < second.Count;)
        {
            double startS = Math.Max(first[i].StartS, second[j].StartS), endS = Math.Min(first[i].EndS, second[j].EndS);
            if (endS > startS)
            {
                yield return (i, j, startS, endS - startS);
            }

            (i, j) = first[i].EndS < second[j].EndS ? (i + 1, j) : (i, j + 1);
        }
    }
}
