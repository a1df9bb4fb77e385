using System.Runtime.CompilerServices;

namespace LowThrust.Core.Analytic;

/// <summary>The shape of an orbit and the direction of its periapsis. A circle takes longitude zero for its periapsis.</summary>
internal readonly struct Ellipse
{
    /// <summary>Too small to change any sum, yet it lets asin(e x) / e take its limit without a special case.</summary>
    private const double LeastEccentricity = 1e-100;

    /// <summary>e, and b / a = √(1 - e²).</summary>
    public readonly double Eccentricity, AxisRatio;

    /// <summary>Of the longitude of periapsis.</summary>
    public readonly double SinPeriapsis, CosPeriapsis;

    public Ellipse(in Orbit orbit)
    {
        double e = orbit.Eccentricity;
        bool isCircle = e < LeastEccentricity;
        Eccentricity = isCircle ? LeastEccentricity : e;
        AxisRatio = Math.Sqrt(1 - orbit.EccentricitySquared);
        SinPeriapsis = isCircle ? 0 : orbit.P1 / e;
        CosPeriapsis = isCircle ? 1 : orbit.P2 / e;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public EllipsePoint At(double longitudeRad)
    {
        SinCos(longitudeRad, out double sin, out double cos);
        return new EllipsePoint(this, sin * CosPeriapsis - cos * SinPeriapsis, cos * CosPeriapsis + sin * SinPeriapsis);
    }
}

/// <summary>A place on an ellipse, by its true anomaly ν and its eccentric anomaly E.</summary>
internal readonly struct EllipsePoint
{
    /// <summary>Of the true anomaly.</summary>
    public readonly double SinTrue, CosTrue;

    /// <summary>Of the eccentric anomaly.</summary>
    public readonly double Sin, Cos;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public EllipsePoint(in Ellipse ellipse, double sinTrue, double cosTrue)
    {
        double e = ellipse.Eccentricity, inversePhi = 1 / (1 + e * cosTrue);
        SinTrue = sinTrue;
        CosTrue = cosTrue;
        Sin = ellipse.AxisRatio * sinTrue * inversePhi;
        Cos = (e + cosTrue) * inversePhi;
    }
}

/// <summary>A stretch of an ellipse, forward or backward and of any length.</summary>
internal readonly struct EllipseArc
{
    public readonly double Eccentricity, AxisRatio;
    public readonly EllipsePoint Start, End;

    /// <summary>The arc's length in true, eccentric and mean anomaly.</summary>
    public readonly double TrueRad, EccentricRad, MeanRad;

    public EllipseArc(in Ellipse ellipse, double fromRad, double trueRad)
    {
        Eccentricity = ellipse.Eccentricity;
        AxisRatio = ellipse.AxisRatio;
        Start = ellipse.At(fromRad);
        End = ellipse.At(fromRad + trueRad);
        TrueRad = trueRad;

        // tan((ν - E) / 2) = e sin ν / (1 + b + e cos ν), and one arctangent gives the difference between the ends.
        double startY = Eccentricity * Start.SinTrue, startX = 1 + AxisRatio + Eccentricity * Start.CosTrue;
        double endY = Eccentricity * End.SinTrue, endX = 1 + AxisRatio + Eccentricity * End.CosTrue;
        EccentricRad = trueRad - 2 * Atan2(endY * startX - startY * endX, startX * endX + startY * endY);
        MeanRad = EccentricRad - Eccentricity * (End.Sin - Start.Sin);
    }
}
