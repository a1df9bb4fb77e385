using System.Runtime.CompilerServices;
using LowThrust.Core.Refined;

namespace LowThrust.Core.Forces;

/// <summary>
/// The Earth's gravity field beyond J2: EGM2008, turning about the pole of date. It is a thousandth of J2, so <see cref="HarmonicSum"/>
/// adds it up in single precision, and it is sampled once an arc unless the tolerance is tight. Degree n has about 1.6e-5 / n^1.5 of the
/// point mass's potential at the surface (Kaula's rule), which decides the degrees that a height needs and the arcs that resolve them.
/// </summary>
internal struct Geopotential
{
    public const int MaxDegree = 20;

    /// <summary>The radius to which the coefficients refer.</summary>
    public const double RadiusKm = 6378.1363;

    /// <summary>EGM2008's own J2, tide-free, for <see cref="RadiusKm"/>.</summary>
    public const double J2 = 1.0826261738522227e-3;

    /// <summary>The degrees left out may use this share of the error bound.</summary>
    private const double TruncationShare = 0.1;

    /// <summary>
    /// A degree's power is spread over many harmonics, whose errors change sign from arc to arc, and the work of a conservative force
    /// depends little on the path. These shares of its size stand for what is left. They are set by seeded flights against the reference.
    /// </summary>
    private const double UnresolvedShare = 1.0 / 15, SensitiveShare = 0.006;

    /// <summary>The two of the 16-point rule's abscissas that are nearest to the 4-point rule's.</summary>
    private const int Inner = 1, Outer = 5;

    private HarmonicSum _sum;
    private Triad _axes;
    private double _radius, _spin, _sparseRad;

    /// <summary>How each order counts, for averaging.</summary>
    [System.Diagnostics.CodeAnalysis.UnscopedRef]
    public ref OrderWeights Weights => ref _sum.Weights;

    /// <summary>
    /// Over gravity the lowest degrees, which move the path most, fall with the radius squared. Samples are stored without that factor, so
    /// that they follow the path as later passes raise or lower it, which halves the error of holding them.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Falloff<T>(T x)
        where T : struct, ILane<T> => x * x;

    /// <summary>The least degree for which those left out shift the mean motion, resonance included, by little enough.</summary>
    public static int DegreeFor(in ForceModel model, in OrbitRange range)
    {
        if (!model.HasField)
        {
            return 0;
        }

        double radPerDay = ErrorBudget.DayS * Math.Sqrt(model.Body.MuKm3S2 / range.AxisKm) / range.AxisKm;
        double axisPerPotential = 2 * range.AxisKm / range.LeastPeriapsisKm * (3 + 0.25 * radPerDay);
        int degree = 2;
        while (degree < model.GravityDegree && axisPerPotential * Potential(degree + 1, range) > TruncationShare * range.AxisError)
        {
            degree++;
        }

        return degree;
    }

    public static SampleBound Bound(in ForceModel model, in OrbitRange range, int degree)
    {
        if (degree == 0)
        {
            return default;
        }

        // The ground turns under the orbit, and on an ellipse the powers of the radius add harmonics of their own.
        double e = range.MostEccentricity, radiusKm = range.LeastPeriapsisKm;
        double spinPerRad = EarthOrientation.SpinRadS * Math.Sqrt(radiusKm * radiusKm * radiusKm / (model.Body.MuKm3S2 * (1 + e)));
        var bound = new SampleBound { LongestRad = TwoPi, SparseRad = TwoPi };
        for (int n = degree; n >= 2; n = n * 2 / 3)
        {
            // The rule errs by about (k / 31.5)^26 for a wave of k radians over half the arc.
            double size = (n + 1) * Potential(n, range);
            double waveRad = 31.5 * Pow(Min(range.ErrorPerRad / (UnresolvedShare * size), 0.003), 1.0 / 26);
            double wavesPerRad = n * (1 + spinPerRad * (1 + 2 * e)) + 1 + 2 * e * Math.Sqrt(n);
            bound.LongestRad = Min(bound.LongestRad, 2 * waveRad / wavesPerRad);

            // A cubic through four nodes errs by 7e-4 k⁴, and few of a revolution's radians lie in arcs so short.
            bound.SparseRad = Min(bound.SparseRad, 2 * Min(Math.Sqrt(Math.Sqrt(3e4 * range.ErrorPerRad / size)), 1) / wavesPerRad);
            bound.Sensitivity += SensitiveShare * size;
        }

        return bound;
    }

    public void Set(in ArcSetting arc, int degree, double sparseRad)
    {
        double angleRad = arc.Sky.RotationRad + EarthOrientation.SpinRadS * (arc.Start.TimeS - arc.Sky.CentreS);
        Triad axes = EarthOrientation.AboutPole(arc.Sky.Pole.At(arc.StartDays), angleRad);
        _axes = new Triad(arc.Start.Orbit.ToOwnAxes(axes.X), arc.Start.Orbit.ToOwnAxes(axes.Y), arc.Start.Orbit.ToOwnAxes(axes.Z));
        _radius = RadiusKm / arc.Units.LengthKm;
        _spin = EarthOrientation.SpinRadS * arc.Units.TimeS;
        _sparseRad = sparseRad;
        _sum.Degree = degree;
        _sum.Weights.AreUsed = false;
    }

    /// <summary>For nodes within half a sidereal day of the start. A short arc's are interpolated from four of them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public int Sample<T>(ref double block, int row, int columns, double spanRad)
        where T : struct, ILane<T>
    {
        ref float rows = ref _sum.Rows[0];
        for (int column = 0; column < columns; column += T.Width)
        {
            var at = new ArcPoint<T>(ref Unsafe.Add(ref block, column));
            ref float place = ref Unsafe.Add(ref rows, column);
            LaneMath.SinCosOfFourTimes(T.All(0.25 * _spin) * at.Time, out T sin, out T cos);
            LaneVec3<T> x = at.ToRtn(new LaneVec3<T>(_axes.X)), y = at.ToRtn(new LaneVec3<T>(_axes.Y));
            LaneVec3<T> z = at.ToRtn(new LaneVec3<T>(_axes.Z));
            T.Store(Falloff(at.Radius), ref block, row + column);
            T.StoreSingles(T.All(_radius) * at.Phi * at.OverP, ref place, HarmonicSum.Nearness);
            StoreAxes(x.X, y.X, z.X, sin, cos, ref Unsafe.Add(ref place, HarmonicSum.Radial));
            StoreAxes(x.Y, y.Y, z.Y, sin, cos, ref Unsafe.Add(ref place, HarmonicSum.Transverse));
            StoreAxes(x.Z, y.Z, z.Z, sin, cos, ref Unsafe.Add(ref place, HarmonicSum.Normal));
        }

        bool isSparse = spanRad <= _sparseRad;
        if (isSparse)
        {
            GatherFour(ref rows);
        }

        _sum.Columns = isSparse ? 4 : columns;
        T.RunSingles(ref _sum);
        for (int direction = HarmonicSum.Radial; isSparse && direction <= HarmonicSum.Normal; direction += 3 * GaussNodes.Count)
        {
            Interpolate<T>(ref Unsafe.Add(ref rows, direction));
        }

        for (int column = 0; column < columns; column += T.Width)
        {
            ref double node = ref Unsafe.Add(ref block, column);
            T scale = T.Load(in node, row);
            var rtn = new LaneVec3<T>(
                scale * T.LoadSingles(in rows, HarmonicSum.Radial + column),
                scale * T.LoadSingles(in rows, HarmonicSum.Transverse + column),
                scale * T.LoadSingles(in rows, HarmonicSum.Normal + column));
            GaussRates.StoreSample(rtn, ref node, row);
        }

        return 330 * columns + 13 * _sum.Columns * (_sum.Degree + 1) * (_sum.Degree + 2);
    }

    /// <summary>Brings the nodes at the inner and the outer abscissa, on either side, to the first four columns.</summary>
    private static void GatherFour(ref float rows)
    {
        for (int row = 0; row < HarmonicSum.Length; row += GaussNodes.Count)
        {
            ref float first = ref Unsafe.Add(ref rows, row);
            first = Unsafe.Add(ref first, Inner);
            Unsafe.Add(ref first, 1) = Unsafe.Add(ref first, GaussNodes.Half + Inner);
            Unsafe.Add(ref first, 2) = Unsafe.Add(ref first, Outer);
            Unsafe.Add(ref first, 3) = Unsafe.Add(ref first, GaussNodes.Half + Outer);
        }
    }

    /// <summary>Fills a row with the cubic through its first four columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Interpolate<T>(ref float row)
        where T : struct, ILane<T>
    {
        double inner = GaussNodes.Abscissas[Inner], outer = GaussNodes.Abscissas[Outer], overSpread = 1 / (outer * outer - inner * inner);
        double innerEven = 0.5 * (row + Unsafe.Add(ref row, 1)), innerOdd = 0.5 / inner * (row - Unsafe.Add(ref row, 1));
        double evenSlope = (0.5 * (Unsafe.Add(ref row, 2) + Unsafe.Add(ref row, 3)) - innerEven) * overSpread;
        double oddSlope = (0.5 / outer * (Unsafe.Add(ref row, 2) - Unsafe.Add(ref row, 3)) - innerOdd) * overSpread;
        for (int column = 0; column < GaussNodes.Half; column += T.Width)
        {
            T x = T.Load(in GaussNodes.Abscissas[0], column), beyond = x * x - T.All(inner * inner);
            T even = T.All(innerEven) + beyond * T.All(evenSlope), odd = x * (T.All(innerOdd) + beyond * T.All(oddSlope));
            T.StoreSingles(even + odd, ref row, column);
            T.StoreSingles(even - odd, ref row, GaussNodes.Half + column);
        }
    }

    /// <summary>Of one degree at the lowest periapsis, over the point mass's.</summary>
    private static double Potential(int degree, in OrbitRange range)
    {
        double potential = 1.6e-5 / (degree * Math.Sqrt(degree)), nearness = Min(RadiusKm / range.LeastPeriapsisKm, 1);
        for (int bits = degree; bits > 0; bits >>= 1, nearness *= nearness)
        {
            potential *= (bits & 1) == 1 ? nearness : 1;
        }

        return potential;
    }

    /// <summary>A direction on the Earth-fixed axes of the start, turned to those of the node's own time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void StoreAxes<T>(T x, T y, T z, T sin, T cos, ref float rows)
        where T : struct, ILane<T>
    {
        T.StoreSingles(x * cos + y * sin, ref rows, 0);
        T.StoreSingles(y * cos - x * sin, ref rows, GaussNodes.Count);
        T.StoreSingles(z, ref rows, 2 * GaussNodes.Count);
    }
}
