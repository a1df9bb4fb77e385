using LowThrust.Core;
using LowThrust.Core.Averaging;
using static System.FormattableString;

namespace LowThrust.Ground;

/// <summary>The page for a flown scenario. A verb may add figures and charts of its own before and after.</summary>
public static class TrajectoryReport
{
    private const int MaxSpiralRevolutions = 36, MaxColumns = 480, PointsPerTurn = 180;

    /// <summary>The whole page.</summary>
    public static ReportPage Of(Trajectory trajectory, string title) =>
        Page(trajectory, title).AddFigures(trajectory).AddCharts(trajectory);

    /// <summary>Only the heading and the warnings.</summary>
    public static ReportPage Page(Trajectory trajectory, string title)
    {
        Scenario scenario = trajectory.Scenario;
        string name = scenario.Spacecraft.Name == new Spacecraft().Name ? "" : $"{scenario.Spacecraft.Name} · ";
        return new ReportPage(title, $"{name}{Path.GetFileName(scenario.File)} · about {scenario.Forces.Body.Name} from {scenario.Epoch}")
            .Warn([.. scenario.Warnings, .. trajectory.Warnings]);
    }

    public static ReportPage AddFigures(this ReportPage page, Trajectory trajectory)
    {
        Body body = trajectory.Scenario.Forces.Body;
        bool isLow = OrbitTrack.IsLowOrbit(trajectory.Final.Orbit, body);
        bool isMean = isLow || trajectory.Scenario.Forces.HasTrueEquator;
        Orbit orbit = isMean ? MeanElements.OnEquator(trajectory.Scenario.Forces, trajectory.Final) : trajectory.Final.Orbit;
        double durationS = trajectory.Final.TimeS - trajectory.Initial.TimeS;
        double propellantKg = trajectory.Initial.MassKg - trajectory.Final.MassKg;
        bool isLarge = trajectory.DeltaVKmS >= 1;
        page.Figure("Δv", Invariant($"{trajectory.DeltaVKmS * (isLarge ? 1 : 1e3):G4}"), isLarge ? "km/s" : "m/s");
        if (propellantKg > 0)
        {
            page.Figure("Propellant", Invariant($"{propellantKg:G4}"), "kg");
        }

        page.Figure("Duration", Invariant($"{durationS / Scenario.DayS:G5}"), "days");
        if (trajectory.Method != Method.Averaged)
        {
            int starts = MissionTimeline.StartsS(trajectory.Burns).Count();
            page.Figure("Burns", Invariant($"{starts}"), Share(trajectory.Burns.Sum(burn => burn.EndS - burn.StartS)));
            page.Figure(
                "Eclipses", Invariant($"{trajectory.Eclipses.Count}"), Share(trajectory.Eclipses.Sum(dark => dark.EndS - dark.StartS)));
        }

        return page.Figure(
            isLow ? "Final mean height" : isMean ? "Final mean a" : "Final a",
            Invariant($"{orbit.SemiMajorAxisKm - (isLow ? body.RadiusKm : 0):N1}"),
            Invariant($"km, e {orbit.Eccentricity:F4}, i {ElementCharts.Degrees(orbit):F2}°"));

        string Share(double totalS) => totalS > 0 ? Invariant($"{100 * totalS / durationS:0.#}% of the time") : "";
    }

    /// <summary>The spiral, the burns and eclipses by revolution, any phases and boxes, the elements, the mass and any battery.</summary>
    /// <param name="page">Gains the charts, and figures of Δv by purpose.</param>
    /// <param name="trajectory">The flight.</param>
    /// <param name="avoiding">When the thruster served an avoidance, if ever.</param>
    public static ReportPage AddCharts(this ReportPage page, Trajectory trajectory, IReadOnlyList<Interval>? avoiding = null)
    {
        var track = new OrbitTrack(trajectory);
        List<Arc> burns = [.. trajectory.Burns.Select(burn => new Arc(track.TurnsAt(burn.StartS), track.TurnsAt(burn.EndS)))];
        List<Arc> eclipses = [.. trajectory.Eclipses.Select(dark => new Arc(track.TurnsAt(dark.StartS), track.TurnsAt(dark.EndS)))];
        Scenario scenario = trajectory.Scenario;
        ForceModel forces = scenario.Forces;
        page.Add(Spiral(track, burns, eclipses, forces.Body)).Add(ByRevolution(track, burns, eclipses));
        MissionCharts.AddTo(page, new MissionTimeline(trajectory, track, avoiding ?? []), track, forces);

        // In a low orbit J2's ripple hides the trend. Sampled a few times a revolution, it would show as slow waves that are not there.
        bool isLong = track.EndTurns - track.StartTurns > MaxSpiralRevolutions;
        bool showsMean = (forces.Body.J2 != 0 || forces.NeedsSky) && (track.IsLow || isLong);
        foreach (Chart chart in ElementCharts.Of(track, forces, showsMean))
        {
            page.Add(chart);
        }

        return scenario.Thruster.Power.HasBattery && trajectory.Method != Method.Averaged ? page.Add(BatteryChart.Of(trajectory)) : page;
    }

    private static int[] Revolutions(OrbitTrack track, int most)
    {
        int first = (int)Math.Floor(track.StartTurns);
        return [.. Decimation.Spread((int)Math.Floor(track.EndTurns) - first + 1, most).Select(index => first + index)];
    }

    private static Chart Spiral(OrbitTrack track, List<Arc> burns, List<Arc> eclipses, Body body)
    {
        int[] shown = Revolutions(track, MaxSpiralRevolutions);
        int count = shown[^1] - shown[0] + 1;
        bool isSolar = body.Name == BodyName.Sun;
        double unitKm = isSolar ? Sun.AuKm : 1e3;
        string unit = isSolar ? "au" : "1000 km";
        return new Chart("The spiral", unit, unit)
        {
            EqualScale = true,
            Caption = "Each revolution in its own plane; longitude zero is to the right."
                + (count > shown.Length ? Invariant($" {shown.Length} of {count:N0} are drawn.") : ""),
        }
            .Ellipse(body.Name.ToString(), (0, 0), body.RadiusKm / unitKm, body.RadiusKm / unitKm, 0, Ink.Sky, filled: true)
            .Line("coast", Trace([new Arc(track.StartTurns, track.EndTurns)]), Ink.Grey, thickness: 0.7)
            .Line("burn", Trace(burns), Ink.Orange, thickness: 1.3)
            .Line("shadow", Trace(eclipses), Ink.Navy, thickness: 1.8)
            .Scatter("start", [Point(track.StartTurns)], Ink.Green, 4)
            .Scatter("end", [Point(track.EndTurns)], Ink.Red, 4);

        (double, double) Point(double turns) => track.PositionKm(turns) is var (x, y) ? (x / unitKm, y / unitKm) : default;

        IEnumerable<(double, double)> Trace(List<Arc> arcs) =>
            from revolution in shown
            from arc in Within(arcs, revolution)
            let steps = 1 + (int)(PointsPerTurn * (arc.EndTurns - arc.StartTurns))
            from step in Enumerable.Range(0, steps + 2)
            select step > steps ? (double.NaN, double.NaN) : Point(double.Lerp(arc.StartTurns, arc.EndTurns, (double)step / steps));
    }

    private static Chart ByRevolution(OrbitTrack track, List<Arc> burns, List<Arc> eclipses)
    {
        int[] shown = Revolutions(track, MaxColumns);
        int count = shown[^1] - shown[0] + 1;
        double width = (double)count / shown.Length, gap = count <= 60 ? 0.1 : 0;
        return new Chart("Burns and eclipses by revolution", "revolution", "true longitude, degrees")
        {
            Tall = true,
            XRange = (0, count),
            YRange = (0, 360),
            Caption = "Time runs up each column, then on to the next."
                + (count > shown.Length ? Invariant($" {shown.Length} of {count:N0} are drawn.") : ""),
        }
            .Boxes("burn", Columns(burns), Ink.Orange)
            .Boxes("shadow", Columns(eclipses), Ink.Navy);

        IEnumerable<(double, double, double, double)> Columns(List<Arc> arcs) =>
            from column in shown.Index()
            from arc in Within(arcs, column.Item)
            select ((column.Index + gap) * width, (column.Index + 1 - gap) * width,
                360 * (arc.StartTurns - column.Item), 360 * (arc.EndTurns - column.Item));
    }

    /// <summary>The parts of ordered arcs that lie in one revolution. Arcs closer than can be seen are joined.</summary>
    private static List<Arc> Within(List<Arc> arcs, int revolution)
    {
        int found = arcs.BinarySearch(new Arc(0, revolution), Comparer<Arc>.Create((a, b) => a.EndTurns.CompareTo(b.EndTurns)));
        List<Arc> parts = [];
        for (int index = found >= 0 ? found + 1 : ~found; index < arcs.Count && arcs[index].StartTurns < revolution + 1; index++)
        {
            var part = new Arc(Math.Max(arcs[index].StartTurns, revolution), Math.Min(arcs[index].EndTurns, revolution + 1));
            if (parts is [.., var last] && part.StartTurns - last.EndTurns < 1e-3)
            {
                parts[^1] = last with { EndTurns = part.EndTurns };
            }
            else if (part.EndTurns > part.StartTurns)
            {
                parts.Add(part);
            }
        }

        return parts;
    }

    /// <summary>A stretch of unwrapped true longitude.</summary>
    private readonly record struct Arc(double StartTurns, double EndTurns);
}
