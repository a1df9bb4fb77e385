using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace LowThrust.Ground;

/// <summary>Has OxyPlot draw a chart, as an element that can share a page with others.</summary>
internal static partial class ChartSvg
{
    private const int HalfWidth = 560, WholeWidth = 1160, Height = 270, TallHeight = 480;

    /// <summary>Wider than the text measures, since the reader's font is not known.</summary>
    private const int LeftMargin = 88, BottomMargin = 46, RightMargin = 22, ScaleMargin = 104;

    public static string Of(Chart chart, string id)
    {
        int width = chart.Wide ? WholeWidth : HalfWidth, height = chart.Tall || chart.EqualScale ? TallHeight : Height;
        Arrange(chart, width, height);
        var exporter = new SvgExporter { Width = width, Height = height, IsDocument = false };
        var svg = XElement.Parse(exporter.ExportToString(chart.Model));
        svg.SetAttributeValue("viewBox", $"0 0 {width} {height}");
        svg.SetAttributeValue("role", "img");
        svg.SetAttributeValue("aria-label", ReportPage.Printable(chart.Title));
        foreach (XAttribute attribute in svg.Descendants().Attributes())
        {
            attribute.Value = attribute.Name.LocalName switch
            {
                // OxyPlot numbers every picture's clip paths from one.
                "id" => id + attribute.Value,
                "clip-path" => attribute.Value.Replace("#", $"#{id}", StringComparison.Ordinal),
                "points" or "cx" or "cy" => FinerThanVisible().Replace(attribute.Value, ""),
                _ => attribute.Value,
            };
        }

        return svg.ToString(SaveOptions.DisableFormatting);
    }

    public static Axis Styled(Axis axis, AxisPosition position, string label)
    {
        axis.Position = position;
        axis.Title = ReportPage.Printable(label);
        axis.TickStyle = TickStyle.None;
        axis.MajorTickSize = 12;
        axis.AxisTickToLabelDistance = axis is IColorAxis ? 16 : 6;
        axis.AxisTitleDistance = position == AxisPosition.Bottom ? 8 : 23;
        axis.IntervalLength = position == AxisPosition.Bottom ? 80 : 45;
        axis.LabelFormatter = Tick;
        return axis;
    }

    private static string Tick(double value) =>
        value.ToString(value != 0 && Math.Abs(value) is < 1e-4 or >= 1e7 ? "0.#####e0" : "0.#########", CultureInfo.InvariantCulture);

    private static void Arrange(Chart chart, int width, int height)
    {
        PlotModel model = chart.Model;
        bool hasHeatMap = model.Series.Any(series => series is HeatMapSeries);
        model.Culture = CultureInfo.InvariantCulture;
        model.DefaultFont = "Arial";
        model.TextColor = ReportStyle.Text;
        model.PlotAreaBorderColor = ReportStyle.Grid;
        model.Padding = new OxyThickness(0);
        model.PlotMargins = new OxyThickness(LeftMargin, 10, hasHeatMap ? ScaleMargin : RightMargin, BottomMargin);
        model.Axes.Where(axis => axis is not IColorAxis).ToList().ForEach(axis => model.Axes.Remove(axis));
        Axis x = NewAxis(AxisPosition.Bottom, chart.XLabel, chart.LogX, chart.XRange, hasHeatMap ? 0 : chart.EqualScale ? 0.04 : 0.015);
        Axis y = NewAxis(AxisPosition.Left, chart.YLabel, chart.LogY, chart.YRange, hasHeatMap ? 0 : 0.04);
        model.Axes.Add(x);
        model.Axes.Add(y);
        ((IPlotModel)model).Update(true);
        if (model.GetLastPlotException() is { } failure)
        {
            throw new InvalidOperationException($"The chart '{chart.Title}' cannot be drawn.", failure);
        }

        List<LineAnnotation> rules = [.. model.Annotations.OfType<LineAnnotation>()];
        Fit(x, rules.Where(rule => rule.Type == LineAnnotationType.Vertical).Select(rule => rule.X));
        Fit(y, rules.Where(rule => rule.Type == LineAnnotationType.Horizontal).Select(rule => rule.Y));
        if (chart.EqualScale)
        {
            OxyRect area = new OxyRect(0, 0, width, height).Deflate(model.PlotMargins);
            double unitsPerPixel = Math.Max((x.Maximum - x.Minimum) / area.Width, (y.Maximum - y.Minimum) / area.Height);
            Widen(x, unitsPerPixel * area.Width);
            Widen(y, unitsPerPixel * area.Height);
        }
    }

    private static void Widen(Axis axis, double span)
    {
        double middle = (axis.Minimum + axis.Maximum) / 2;
        (axis.Minimum, axis.Maximum) = (middle - span / 2, middle + span / 2);
    }

    private static Axis NewAxis(AxisPosition position, string label, bool isLog, (double Low, double High)? range, double padding)
    {
        Axis axis = Styled(isLog ? new LogarithmicAxis() : new LinearAxis(), position, label);
        axis.MajorGridlineStyle = LineStyle.Solid;
        axis.MajorGridlineColor = ReportStyle.Grid;
        axis.MinimumPadding = axis.MaximumPadding = padding;
        (axis.Minimum, axis.Maximum) = range is var (low, high) && low < high ? (low, high) : (double.NaN, double.NaN);
        axis.MajorStep = range == (0, 360) ? 90 : double.NaN;
        return axis;
    }

    /// <summary>Takes in the rules, and keeps a quantity that hardly changes from showing its rounding as if it mattered.</summary>
    private static void Fit(Axis axis, IEnumerable<double> rules)
    {
        if (!double.IsNaN(axis.Minimum))
        {
            return;
        }

        bool isLog = axis is LogarithmicAxis;
        double[] values = [.. rules.Append(axis.DataMinimum).Append(axis.DataMaximum).Select(value => isLog ? Math.Log10(value) : value)];
        double low = values.Min(), high = values.Max(), size = Math.Max(Math.Abs(low), Math.Abs(high));
        double padding = isLog ? Math.Max(axis.MaximumPadding * (high - low), (1.1 - (high - low)) / 2)
            : high - low > 1e-6 * size ? axis.MaximumPadding * (high - low)
            : size > 0 ? 0.01 * size : 1;
        double bottom = !isLog && low == 0 && high > 0 ? 0 : low - padding;
        (axis.Minimum, axis.Maximum) = isLog ? (Math.Pow(10, bottom), Math.Pow(10, high + padding)) : (bottom, high + padding);
    }

    [GeneratedRegex(@"(?<=\.\d)\d+")]
    private static partial Regex FinerThanVisible();
}
