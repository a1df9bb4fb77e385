using System.Globalization;

namespace LowThrust.Reference;

/// <summary>The Earth's gravity field (Pavlis, Holmes, Kenyon and Factor), fully normalised and tide-free, from degree 2.</summary>
public static class Egm2008
{
    public const int MaxDegree = 70;
    public const double MuKm3S2 = 398600.4415, RadiusKm = 6378.1363;

    private const double Unit = 1e-15;

    private static readonly double[] Pairs = Read();

    public static double J2 => -Math.Sqrt(5) * C(2, 0);

    public static double C(int degree, int order) => Pairs[IndexOf(degree, order)];

    public static double S(int degree, int order) => Pairs[IndexOf(degree, order) + 1];

    private static int IndexOf(int degree, int order) => degree * (degree + 1) - 6 + 2 * order;

    private static double[] Read()
    {
        using var text = new StreamReader(typeof(Egm2008).Assembly.GetManifestResourceStream("egm2008.txt")!);
        return
        [
            .. text.ReadToEnd().Split('\n').Where(line => !line.StartsWith('#'))
                .SelectMany(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
                .Select(number => Unit * long.Parse(number, CultureInfo.InvariantCulture)),
        ];
    }
}
