namespace LowThrust.Core;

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

    /// <summary>ν - E, which is periodic.</summary>
    public readonly double TrueLeadRad;

    public EllipsePoint(in Ellipse ellipse, double sinTrue, double cosTrue)
    {
        double e = ellipse.Eccentricity, phi = 1 + e * cosTrue, inversePhi = 1 / phi;
        SinTrue = sinTrue;
        CosTrue = cosTrue;
        Sin = ellipse.AxisRatio * sinTrue * inversePhi;
        Cos = (e + cosTrue) * inversePhi;
        TrueLeadRad = 2 * Atan2(e * sinTrue, ellipse.AxisRatio + phi);
    }
}

/// <summary>A stretch of an ellipse, forward or backward and of any length.</summary>
internal readonly struct EllipseArc
{
    public readonly double Eccentricity, AxisRatio;
    public readonly EllipsePoint Start, End;

    /// <summary>The arc's length in true, eccentric and mean anomaly.</summary>
    public readonly double TrueRad, EccentricRad, MeanRad;

    public EllipseArc(in Ellipse ellipse, in EllipsePoint start, in EllipsePoint end, double trueRad)
    {
        Eccentricity = ellipse.Eccentricity;
        AxisRatio = ellipse.AxisRatio;
        Start = start;
        End = end;
        TrueRad = trueRad;
        EccentricRad = trueRad - (end.TrueLeadRad - start.TrueLeadRad);
        MeanRad = EccentricRad - Eccentricity * (end.Sin - start.Sin);
    }
}
