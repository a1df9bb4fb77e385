using LowThrust.Core;
using LowThrust.Ground;

namespace LowThrust.Design;

/// <summary>The page for a shape or a transfer. Every curve is the flight in the numerical reference.</summary>
internal static class DesignReport
{
    private const int MaxDrawnRevolutions = 36, PointsPerRevolution = 100, ZoomedRevolutions = 3;
    private const double YearS = 365.25 * Scenario.DayS;

    public static ReportPage Of(IDesignResult result, Porkchop? porkchop)
    {
        VerifiedDesign design = result.Design;
        var page = new ReportPage(result.Title, $"About {design.Setting.Forces.Body.Name}, {design.Dates}");
        foreach (Figure figure in result.Figures)
        {
            page.Figure(figure.Label, figure.Value, figure.Unit);
        }

        page.Warn(design.Failure is { } failure ? [failure.Message] : []).Warn(result.Warnings);
        if (porkchop != null)
        {
            page.Add(Porkchop(porkchop, "Porkchop: Δv", "km/s", cost => cost.DeltaVKmS));
            page.Add(Porkchop(porkchop, "Porkchop: peak thrust", "N", cost => cost.PeakThrustN));
        }

        FlownPoint[] points = [.. design.Flown.Arcs.SelectMany(arc => arc)];
        page.Add(Path(design)).Add(Thrust(design, points));
        page.Add(new Chart("Size of the orbit", "days", DistanceUnit(design).Name)
            .Line("apoapsis", Elements(orbit => orbit.SemiMajorAxisKm * (1 + orbit.Eccentricity) / DistanceUnit(design).Km), Ink.Sky)
            .Line("periapsis", Elements(orbit => orbit.PeriapsisKm / DistanceUnit(design).Km), Ink.Green)
            .Line("semi-major axis", Elements(orbit => orbit.SemiMajorAxisKm / DistanceUnit(design).Km), Ink.Blue));
        page.Add(new Chart("Eccentricity", "days", "e").Line("", Elements(orbit => orbit.Eccentricity)));
        page.Add(new Chart("Inclination", "days", "degrees")
            .Line("", Elements(orbit => double.RadiansToDegrees(orbit.InclinationRad))));
        return page.Add(new Chart("Mass", "days", "kg").Line("", OverTime(points, point => point.MassKg)));

        IEnumerable<(double, double)> Elements(Func<Orbit, double> value) =>
            OverTime(points, point => Orbit.From(point.State, design.MuKm3S2) is { Eccentricity: < 1 } orbit ? value(orbit) : double.NaN);
    }

    private static IEnumerable<(double, double)> OverTime(IEnumerable<FlownPoint> points, Func<FlownPoint, double> value) =>
        points.Select(point => (point.TimeS / Scenario.DayS, value(point)));

    private static (string Name, double Km) DistanceUnit(VerifiedDesign design) =>
        design.Setting.Forces.Body.Name == BodyName.Sun ? ("au", Sun.AuKm) : ("1000 km", 1e3);

    private static Chart Thrust(VerifiedDesign design, FlownPoint[] points)
    {
        // Over many revolutions the curves merge into a band, so only the first few are drawn.
        bool isZoomed = design.Planned.Revolutions > MaxDrawnRevolutions;
        double endS = isZoomed
            ? ZoomedRevolutions * Orbit.From(design.Planned.Start, design.MuKm3S2).PeriodS(design.MuKm3S2)
            : double.MaxValue;
        FlownPoint[] shown = [.. points.TakeWhile(point => point.TimeS <= endS)];
        double limitN = design.Setting.Engine.MaxThrustN;
        return new Chart("Thrust", "days", "N") { Tall = true, Caption = isZoomed ? $"The first {ZoomedRevolutions} revolutions." : "" }
            .Line("total", OverTime(shown, point => point.ThrustRtnN.Length), Ink.Orange, thickness: 3)
            .Line("radial", OverTime(shown, point => point.ThrustRtnN.X), Ink.Green, thickness: 1)
            .Line("transverse", OverTime(shown, point => point.ThrustRtnN.Y), Ink.Blue, thickness: 1)
            .Line("normal", OverTime(shown, point => point.ThrustRtnN.Z), Ink.Navy, thickness: 1)
            .Level("limit", limitN <= 3 * design.Planned.Cost.PeakThrustN ? limitN : double.NaN);
    }

    private static Chart Path(VerifiedDesign design)
    {
        (string unit, double unitKm) = DistanceUnit(design);
        Body body = design.Setting.Forces.Body;
        Orbit.From(design.Planned.Start, body.MuKm3S2).GetAxes(out Vec3 f, out Vec3 g, out _);

        // A spiral's revolution is a thrust arc with the coast after it.
        int revolutions = design.Planned.Arcs.Count(arc => arc.Start != null), seen = -1;
        int every = Math.Max(1, (revolutions + MaxDrawnRevolutions - 1) / MaxDrawnRevolutions);
        ILookup<bool, FlownPoint[]> byCoast = design.Flown.Arcs.Zip(design.Planned.Arcs)
            .Where(arc => (arc.Second.Start == null ? seen : ++seen) % every == 0 || seen == revolutions - 1)
            .ToLookup(arc => arc.Second.IsCoast, arc => arc.First);
        return new Chart("The path", unit, unit)
        {
            EqualScale = true,
            Caption = "Projected on the plane of the departure orbit." + (every > 1 ? $" One revolution in {every} is drawn." : ""),
        }
            .Ellipse(body.Name.ToString(), (0, 0), body.RadiusKm / unitKm, body.RadiusKm / unitKm, 0, Ink.Sky, filled: true)
            .Line(
                "first and last orbit", Whole(design.Planned.Start).Concat(Whole(design.Planned.Goal)), Ink.Grey, dashed: true,
                thickness: 0.8)
            .Line("thrust", byCoast[false].SelectMany(Trace), Ink.Orange, thickness: every > 1 ? 0.9 : 2)
            .Line(revolutions > 0 ? "coast through shadow" : "coast", byCoast[true].SelectMany(Trace), Ink.Navy, thickness: 1.3)
            .Scatter("start", [Project(design.Flown.Initial.State)], Ink.Green, 4)
            .Scatter("end", [Project(design.Flown.Final.State)], Ink.Red, 4);

        (double, double) Project(CartesianState state) => (state.PositionKm.Dot(f) / unitKm, state.PositionKm.Dot(g) / unitKm);

        IEnumerable<(double, double)> Broken(IEnumerable<CartesianState> states) => states.Select(Project).Append((double.NaN, double.NaN));

        IEnumerable<(double, double)> Trace(FlownPoint[] arc)
        {
            int stride = revolutions == 0 ? 1 : Math.Max(1, arc.Length / PointsPerRevolution);
            return Broken(arc.Where((_, row) => row % stride == 0).Append(arc[^1]).Select(point => point.State));
        }

        IEnumerable<(double, double)> Whole(CartesianState state) => Broken(Enumerable.Range(0, 181)
            .Select(step => (Orbit.From(state, body.MuKm3S2) with { LongitudeRad = Math.Tau * step / 180 }).ToCartesian(body.MuKm3S2)));
    }

    private static Chart Porkchop(Porkchop table, string title, string unit, Func<TransferCost, double> value)
    {
        SearchAxis dates = table.Search.DepartureTtS, flights = table.Search.DurationS;
        double[] cells = [.. table.Cells.Select(cell => cell.Cost is { } cost ? value(cost) : double.NaN)];
        double[] sorted = [.. cells.Where(double.IsFinite).Order()];
        Voyage best = table.Best!.Value;
        if (dates.Count == 1 || flights.Count == 1)
        {
            return new Chart(title, dates.Count > 1 ? "year of departure" : "days of flight", unit) { LogY = true }
                .Scatter("", cells.Select((cell, index) => (dates.Count > 1 ? Year(dates[index]) : flights[index] / Scenario.DayS, cell)));
        }

        double[,] grid = new double[dates.Count, flights.Count];
        Buffer.BlockCopy(cells, 0, grid, 0, sizeof(double) * cells.Length);
        return new Chart(title, "year of departure", "days of flight")
        {
            Tall = true,
            Caption = "Grey cells have no shape. The dearer half of the others share the scale's last colour.",
        }
            .HeatMap(
                unit,
                (Year(dates.First), Year(dates.Last)),
                (flights.First / Scenario.DayS, flights.Last / Scenario.DayS),
                grid,
                (sorted[0], sorted[sorted.Length / 2]))
            .Moment("best", Year(best.DepartureTtS))
            .Level("best", best.DurationS / Scenario.DayS);

        static double Year(double timeTtS) => 2000 + timeTtS / YearS;
    }
}
