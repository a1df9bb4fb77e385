using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace LowThrust.Ground;

/// <summary>
/// One plot of a <see cref="ReportPage"/>. Each method draws over the last and returns the chart. An empty name stays out of the legend,
/// and with no ink the next colour is taken. A value that the axes cannot show, such as NaN, is a gap.
/// </summary>
public sealed class Chart(string title, string xLabel, string yLabel)
{
    private const int SeriesRuns = 600, MaxPathPoints = 20_000, MaxDots = 4000, MaxCellsEachWay = 300;

    private int inksTaken;

    public string Title => title;

    public string Caption { get; init; } = "";

    public bool LogX { get; init; }

    public bool LogY { get; init; }

    /// <summary>The same scale on both axes, for geometry.</summary>
    public bool EqualScale { get; init; }

    /// <summary>The page's whole width, in place of half.</summary>
    public bool Wide { get; init; }

    /// <summary>Nearly square. A chart of equal scale always is.</summary>
    public bool Tall { get; init; }

    public (double Low, double High)? XRange { get; init; }

    public (double Low, double High)? YRange { get; init; }

    internal string XLabel => xLabel;

    internal string YLabel => yLabel;

    internal PlotModel Model { get; } = new();

    internal List<(string Name, Ink Ink, Mark Mark)> Legend { get; } = [];

    internal bool IsEmpty => Model.Series.Count == 0;

    /// <summary>A curve through points in order. A long time series keeps its extremes; a long path is thinned evenly.</summary>
    public Chart Line(string name, IEnumerable<(double X, double Y)> points, Ink? ink = null, bool dashed = false, double thickness = 1.6)
    {
        List<(double X, double Y)> all = [.. points.Select(point => CanShow(point) ? point : (double.NaN, double.NaN))];
        List<double> xs = [.. all.Where(CanShow).Select(point => point.X)];
        if (xs.Count == 0)
        {
            return this;
        }

        bool isSeries = xs.Zip(xs.Skip(1)).All(pair => pair.First <= pair.Second);
        var line = new LineSeries
        {
            Color = ReportStyle.ColorOf(Enter(name, ink, dashed ? Mark.Dashes : Mark.Line)),
            StrokeThickness = thickness,
            LineStyle = dashed ? LineStyle.Dash : LineStyle.Solid,
            LineJoin = LineJoin.Round,
            MinimumSegmentLength = 0.5,
            EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy,
        };
        line.Points.AddRange((isSeries ? Decimation.KeepExtremes(all, SeriesRuns) : Thin(all, MaxPathPoints)).Select(ToPoint));
        return With(line);
    }

    /// <summary>Dots. Beyond 4,000 an even sample is drawn.</summary>
    public Chart Scatter(string name, IEnumerable<(double X, double Y)> points, Ink? ink = null, double radius = 2.5)
    {
        List<(double X, double Y)> shown = Thin([.. points.Where(CanShow)], MaxDots);
        if (shown.Count == 0)
        {
            return this;
        }

        OxyColor color = ReportStyle.ColorOf(Enter(name, ink, Mark.Dot), shown.Count > 200 ? (byte)150 : (byte)255);

        // A ScatterSeries would take its colours from a heat map's scale.
        var dots = new LineSeries { LineStyle = LineStyle.None, MarkerType = MarkerType.Circle, MarkerSize = radius, MarkerFill = color };
        dots.Points.AddRange(shown.Select(ToPoint));
        return With(dots);
    }

    /// <summary>Filled rectangles: bars, or spans of time.</summary>
    public Chart Boxes(string name, IEnumerable<(double Left, double Right, double Bottom, double Top)> boxes, Ink? ink = null)
    {
        var series =
            new RectangleBarSeries { StrokeThickness = 0, LabelFormatString = null, EdgeRenderingMode = EdgeRenderingMode.PreferSpeed };
        foreach (var box in Thin([.. boxes.Where(box => CanShow((box.Left, box.Bottom)) && CanShow((box.Right, box.Top)))], MaxDots))
        {
            series.Items.Add(new RectangleBarItem(box.Left, box.Bottom, box.Right, box.Top));
        }

        if (series.Items.Count == 0)
        {
            return this;
        }

        series.FillColor = ReportStyle.ColorOf(Enter(name, ink, Mark.Area));
        return With(series);
    }

    /// <summary>How many values fall in each of up to 40 equal bins.</summary>
    public Chart Histogram(string name, IEnumerable<double> values, Ink? ink = null)
    {
        List<double> finite = [.. values.Where(double.IsFinite)];
        if (finite.Count == 0)
        {
            return this;
        }

        double low = finite.Min(), spread = finite.Max() - low;
        int bins = spread > 0 ? Math.Clamp((int)Math.Sqrt(2.0 * finite.Count), 4, 40) : 9;
        double width = spread > 0 ? spread / bins : low == 0 ? 0.2 : 0.02 * Math.Abs(low);
        double start = spread > 0 ? low : low - width * bins / 2;
        ILookup<int, double> binned = finite.ToLookup(value => Math.Min((int)((value - start) / width), bins - 1));
        return Boxes(
            name,
            from bin in Enumerable.Range(0, bins)
            select (start + (bin + 0.04) * width, start + (bin + 0.96) * width, 0.0, 1.0 * binned[bin].Count()),
            ink);
    }

    /// <summary>Colours a grid indexed [x, y], whose first and last cells are centred on the ranges' ends. Call it first.</summary>
    /// <param name="label">Names the colour scale.</param>
    /// <param name="x">The centres of the first and last column.</param>
    /// <param name="y">The centres of the first and last row.</param>
    /// <param name="values">At least 2 by 2. NaN leaves a cell blank.</param>
    /// <param name="scale">Values beyond this take the colour of its end.</param>
    public Chart HeatMap(
        string label, (double First, double Last) x, (double First, double Last) y, double[,] values,
        (double Low, double High)? scale = null)
    {
        int[] columns = [.. Decimation.Spread(values.GetLength(0), MaxCellsEachWay)];
        int[] rows = [.. Decimation.Spread(values.GetLength(1), MaxCellsEachWay)];
        double[,] cells = new double[columns.Length, rows.Length];
        foreach ((int column, int row) in Enumerable.Range(0, cells.Length).Select(index => Math.DivRem(index, rows.Length)))
        {
            double value = values[columns[column], rows[row]];
            value = scale is var (low, high) ? Math.Clamp(value, low, high) : value;
            cells[column, row] = double.IsFinite(value) ? value : double.NaN;
        }

        if (columns.Length < 2 || rows.Length < 2 || !cells.Cast<double>().Any(double.IsFinite))
        {
            return this;
        }

        Model.Axes.Add(ChartSvg.Styled(
            new LinearColorAxis { Palette = ReportStyle.Heat, InvalidNumberColor = ReportStyle.Grid }, AxisPosition.Right, label));
        return With(new HeatMapSeries { X0 = x.First, X1 = x.Last, Y0 = y.First, Y1 = y.Last, Data = cells, Interpolate = false });
    }

    /// <summary>An ellipse whose first semi-axis is turned from the x axis by an angle, outlined and perhaps tinted.</summary>
    public Chart Ellipse(
        string name, (double X, double Y) center, double firstSemiAxis, double secondSemiAxis,
        double angleRad = 0, Ink? ink = null, bool filled = false)
    {
        (double sin, double cos) = Math.SinCos(angleRad);
        List<(double X, double Y)> outline =
        [
            .. from step in Enumerable.Range(0, 181)
               let along = firstSemiAxis * double.CosPi(step / 90.0)
               let across = secondSemiAxis * double.SinPi(step / 90.0)
               select (center.X + along * cos - across * sin, center.Y + along * sin + across * cos),
        ];
        Ink chosen = Enter(name, ink, filled ? Mark.Area : Mark.Line);
        if (filled && outline.TrueForAll(CanShow))
        {
            var tint = new PolygonAnnotation { Fill = ReportStyle.ColorOf(chosen, 70), Layer = AnnotationLayer.BelowSeries };
            tint.Points.AddRange(outline.Select(ToPoint));
            Model.Annotations.Add(tint);
        }

        return Line("", outline, chosen, thickness: 1.2);
    }

    /// <summary>A dashed line across the chart, such as a limit. The axis grows to show it.</summary>
    public Chart Level(string name, double y, Ink ink = Ink.Red) => Rule(name, ink, LineAnnotationType.Horizontal, y);

    /// <summary>A dashed line up the chart, such as a moment or a percentile. The axis grows to show it.</summary>
    public Chart Moment(string name, double x, Ink ink = Ink.Red) => Rule(name, ink, LineAnnotationType.Vertical, x);

    private static DataPoint ToPoint((double X, double Y) point) => new(point.X, point.Y);

    private static List<T> Thin<T>(List<T> items, int most) => [.. Decimation.Spread(items.Count, most).Select(index => items[index])];

    private bool CanShow((double X, double Y) point) => CanShow(point.X, LogX) && CanShow(point.Y, LogY);

    private static bool CanShow(double value, bool onLogAxis) => Math.Abs(value) < 1e300 && (!onLogAxis || value > 1e-300);

    private Chart Rule(string name, Ink ink, LineAnnotationType type, double value)
    {
        if (CanShow(value, type == LineAnnotationType.Vertical ? LogX : LogY))
        {
            OxyColor color = ReportStyle.ColorOf(Enter(name, ink, Mark.Dashes));
            Model.Annotations.Add(new LineAnnotation { Type = type, X = value, Y = value, Color = color, StrokeThickness = 1.2 });
        }

        return this;
    }

    private Ink Enter(string name, Ink? ink, Mark mark)
    {
        Ink chosen = ink ?? (Ink)(inksTaken++ % Enum.GetValues<Ink>().Length);
        if (name.Length > 0 && !Legend.Contains((name, chosen, mark)))
        {
            Legend.Add((name, chosen, mark));
        }

        return chosen;
    }

    private Chart With(Series series)
    {
        Model.Series.Add(series);
        return this;
    }
}
