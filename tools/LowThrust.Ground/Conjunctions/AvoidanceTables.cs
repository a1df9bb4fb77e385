using LowThrust.Core;

namespace LowThrust.Ground;

/// <summary>The maps of an avoidance as CSV, one cell a row.</summary>
public static class AvoidanceTables
{
    /// <summary>The delays of Bocci's section 3.4.</summary>
    private static readonly double[] StudyDelays = [0, 0.2, 0.4, 0.6, 0.8, 1];

    public static void WriteMap(string path, Avoidance avoidance) =>
        CsvTable.Write(path, ["start_s", "length_s", "pc"], Cells(AvoidanceMap.Around(avoidance)));

    public static void WriteStudy(string path, AvoidanceProblem problem)
    {
        var map = new AvoidanceMap(problem, new Vec3(1, 0, 0));
        CsvTable.Write(
            path,
            ["k", "length_s", "acceleration_m_s2", "pc"],
            StudyDelays.SelectMany(k => Cells(map.ByLengthAndAcceleration(k)).Select(cell => (object?[])[k, .. cell])));
    }

    private static IEnumerable<object?[]> Cells(ProbabilityGrid grid) =>
        grid.Columns.SelectMany((x, column) => grid.Rows.Select((y, row) => new object?[] { x, y, grid.Pc[column, row] }));
}
