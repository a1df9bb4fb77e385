using LowThrust.Core;
using LowThrust.Core.Conjunctions;

namespace LowThrust.Ground;

/// <summary>The page of an avoidance: its figures, the encounter plane, the map and the burns.</summary>
public static class AvoidanceReport
{
    private const double HourS = 3600;
    private const int EdgePoints = 180;

    public static string[] BurnHeader => ["start", "length, s", "direction (tnh)"];

    public static IEnumerable<string[]> BurnRows(Avoidance avoidance) => avoidance.Burns.Select(burn => new[]
    {
        avoidance.Problem.Epoch.AddSeconds(Math.Round(burn.StartS, 3)).ToString(),
        $"{burn.EndS - burn.StartS:F3}",
        $"{burn.Thrust.Direction.X:F4} {burn.Thrust.Direction.Y:F4} {burn.Thrust.Direction.Z:F4}",
    });

    public static ReportPage Of(Avoidance avoidance)
    {
        (Cdm cdm, double maxPc) = (avoidance.Problem.Cdm, avoidance.Problem.MaxPc);
        ReportPage page = new ReportPage(
                $"{cdm.Primary.Name} and {cdm.Secondary.Name}",
                $"Closest approach at {cdm.Tca}, at {avoidance.Before.RelativeSpeedMS:G5} m/s. Limit: {maxPc:0.###e0}."
                + (cdm.StatedPc is { } stated ? $" The sender's probability: {stated:0.00e0}." : ""))
            .Figure("Probability before", $"{avoidance.Before.Pc:0.00e0}")
            .Figure("Probability after", $"{avoidance.After.Pc:0.00e0}", passed: avoidance.MeetsLimit)
            .Figure("Δv", $"{1e3 * avoidance.DeltaVMS:0.###}", "mm/s")
            .Figure("Burns", $"{avoidance.Burns.Count}")
            .Figure("Miss before", $"{avoidance.Before.MissM.Length:F0}", "m")
            .Figure("Miss after", $"{avoidance.After.MissM.Length:F0}", "m")
            .Warn(avoidance.Warnings)
            .Add(Plane(avoidance))
            .Add(Map(avoidance));
        return avoidance.Burns.Count > 0 ? page.Table("Burns", BurnHeader, BurnRows(avoidance)) : page;
    }

    private static Chart Plane(Avoidance avoidance)
    {
        PlaneMetres sigma = avoidance.Before.SigmaM;
        double radiusM = avoidance.Problem.Cdm.Radius.Metres;
        (double, double) before = (avoidance.Before.MissM.Wide, avoidance.Before.MissM.Narrow);
        (double, double) after = (avoidance.MovedMissM.Wide, avoidance.MovedMissM.Narrow);
        Chart chart = new Chart("Encounter plane", "along the wide axis of the uncertainty, m", "along the narrow axis, m")
        {
            Wide = true,
            Caption = "Object 1 as seen from object 2, looking along the relative velocity. The two axes have different scales.",
        }
            .Ellipse("one standard deviation", (0, 0), sigma.Wide, sigma.Narrow, ink: Ink.Grey, filled: true)
            .Ellipse($"hard body, {radiusM:G4} m", (0, 0), radiusM, radiusM, ink: Ink.Purple, filled: true)
            .Line("probability at the limit", Edge(avoidance.Problem), Ink.Red, dashed: true)
            .Scatter("without a burn", [before], Ink.Orange, radius: 5);
        return avoidance.Burns.Count == 0 ? chart
            : chart.Line("", [before, after], Ink.Blue, thickness: 1).Scatter("after the burns", [after], Ink.Blue, radius: 5);
    }

    /// <summary>By bisection along rays from the centre. There is none if even a direct hit is under the limit.</summary>
    private static IEnumerable<(double X, double Y)> Edge(AvoidanceProblem problem)
    {
        var plane = new EncounterPlane(problem.Cdm.ToConjunction());
        bool IsOver(PlaneVector missKm) => plane.ProbabilityAt(missKm).Value > problem.MaxPc;
        for (int step = 0; step <= EdgePoints && IsOver(default); step++)
        {
            (double sin, double cos) = double.SinCosPi(2.0 * step / EdgePoints);
            var rayKm = new PlaneVector((plane.RadiusKm + 3 * plane.SigmaKm.X) * sin, (plane.RadiusKm + 3 * plane.SigmaKm.Y) * cos);
            double along = 0;
            for (double stride = 4; stride > 1e-4; stride /= 2)
            {
                along += IsOver(rayKm * (along + stride)) ? stride : 0;
            }

            yield return (1e3 * along * rayKm.Y, 1e3 * along * rayKm.X);
        }
    }

    private static Chart Map(Avoidance avoidance)
    {
        ProbabilityGrid grid = AvoidanceMap.Around(avoidance);
        var logarithms = new double[grid.Columns.Count, grid.Rows.Count];
        for (int cell = 0; cell < logarithms.Length; cell++)
        {
            (int column, int row) = Math.DivRem(cell, grid.Rows.Count);
            logarithms[column, row] = Math.Log10(grid.Pc[column, row]);
        }

        double HoursOf(double timeS) => (timeS - avoidance.Problem.TcaS) / HourS;
        (double, double)[] Stem(Burn burn) =>
            [(HoursOf(burn.StartS), 0), (HoursOf(burn.StartS), burn.EndS - burn.StartS), (double.NaN, double.NaN)];

        double limit = Math.Log10(avoidance.Problem.MaxPc), highest = Math.Max(limit + 1, logarithms.Cast<double>().Max());
        return new Chart("Probability after one burn", "start, hours from the closest approach", "length, s")
        {
            Wide = true,
            Caption = "In the direction of the longest planned burn, or along the velocity if there is none. Thrust stops in shadow.",
        }
            .HeatMap(
                "log10 of the probability",
                (HoursOf(grid.Columns[0]), HoursOf(grid.Columns[^1])),
                (grid.Rows[0], grid.Rows[^1]),
                logarithms,
                (2 * limit - highest, highest))
            .Line("planned burns", avoidance.Burns.SelectMany(Stem), Ink.Red, thickness: 3);
    }
}
