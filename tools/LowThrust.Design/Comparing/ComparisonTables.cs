using LowThrust.Ground;

namespace LowThrust.Design;

/// <summary>A comparison in words and figures, for the terminal and the report alike.</summary>
internal static class ComparisonTables
{
    public static string[] MethodHeader => ["method", "position", "a", "e", "i", "time"];

    /// <summary>The errors at the end, and the time taken, of the methods that got there.</summary>
    public static IEnumerable<string[]> MethodRows(Comparison comparison) =>
        from result in comparison.Results
        where result.Flight is not null
        let error = result.Errors[^1]
        select result.Name == Spelling.Of(Method.Numerical)
            ? new[] { result.Name, "reference", "", "", "", Duration(result.SecondsPerRun) }
            : [
                result.Name,
                Distance(error.PositionM),
                Distance(1e3 * Math.Abs(error.AxisKm)),
                $"{Math.Abs(error.Eccentricity):0.0e+0}",
                $"{Math.Abs(error.InclinationDeg):0.0e+0} deg",
                Duration(result.SecondsPerRun),
            ];

    public static IEnumerable<string[]> RefusalRows(Comparison comparison) =>
        from result in comparison.Results where result.Reason is not null select new[] { result.Name, result.Reason };

    public static string[] SweepHeader(string method) => [method, .. ErrorSweep.ArcsDeg.Select(ArcName)];

    /// <summary>The relative error in position: a row for each thrust level and a column for each arc.</summary>
    public static IEnumerable<string[]> SweepRows(ErrorSweep sweep, string method) => ErrorSweep.Strengths.Select(strength => (string[])
    [
        $"{strength:0e+0}",
        .. ErrorSweep.ArcsDeg.Select(arcDeg =>
            sweep.Points.FirstOrDefault(point => (point.Method, point.Strength, point.ArcDeg) == (method, strength, arcDeg)) is { } point
                ? $"{point.PositionError:0.0e+0}"
                : "-"),
    ]);

    public static string ArcName(double arcDeg) => arcDeg < 360 ? $"{arcDeg} deg" : $"{arcDeg / 360} rev";

    public static string Distance(double metres) => metres switch
    {
        < 1e-4 => "< 0.1 mm",
        < 1 => $"{ThreeDigits(1e3 * metres)} mm",
        < 1e3 => $"{ThreeDigits(metres)} m",
        _ => $"{ThreeDigits(1e-3 * metres)} km",
    };

    public static string Duration(double? seconds) => seconds switch
    {
        null => "",
        < 1e-3 => $"{ThreeDigits(1e6 * seconds.Value)} us",
        < 1 => $"{ThreeDigits(1e3 * seconds.Value)} ms",
        _ => $"{ThreeDigits(seconds.Value)} s",
    };

    private static string ThreeDigits(double value) => value < 100 ? $"{value:G3}" : $"{value:N0}";
}
