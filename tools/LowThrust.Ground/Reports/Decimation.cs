namespace LowThrust.Ground;

/// <summary>Fewer points that draw the same picture, so that a page's size does not grow with its data.</summary>
internal static class Decimation
{
    /// <summary>Keeps the ends, any gap, and the lowest and highest point of each run, so that no spike is lost.</summary>
    public static List<(double X, double Y)> KeepExtremes(List<(double X, double Y)> points, int runs)
    {
        if (points.Count <= 2 * runs)
        {
            return points;
        }

        SortedSet<int> kept = [0, points.Count - 1];
        foreach (int[] run in Enumerable.Range(0, points.Count).Chunk((points.Count + runs - 1) / runs))
        {
            ILookup<bool, int> byGap = run.ToLookup(index => double.IsNaN(points[index].Y));
            kept.UnionWith(byGap[true].Take(1));
            if (byGap.Contains(false))
            {
                kept.UnionWith([byGap[false].MinBy(index => points[index].Y), byGap[false].MaxBy(index => points[index].Y)]);
            }
        }

        return [.. kept.Select(index => points[index])];
    }

    /// <summary>At most so many of the indices below a count, evenly spread, with the first and the last.</summary>
    public static IEnumerable<int> Spread(int count, int most) => count <= most
        ? Enumerable.Range(0, count)
        : Enumerable.Range(0, most).Select(index => (int)((long)index * (count - 1) / (most - 1)));
}
