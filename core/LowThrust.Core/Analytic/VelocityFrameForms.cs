namespace LowThrust.Core.Analytic;

/// <summary>
/// Closed forms for an acceleration along the velocity (Zuiani and Vasile, 2.3) or normal to it in the plane, for 0 ≤ e &lt; 1.
/// In the eccentric anomaly both divide by D = r v = √(1 - e² cos² E), which gives Legendre's integrals of modulus e
/// and amplitude E - π/2. No formula divides a difference by e. Addition theorems join the two ends, so that each
/// transcendental function is evaluated once.
/// </summary>
internal readonly struct VelocityFrameForms
{
    /// <summary>Enough for a quarter turn at e = 0.99; beyond that the bulge's accuracy falls slowly.</summary>
    private const int MaxPanels = 24;

    // Gauss and Legendre's four-point rule.
    private const double InnerNode = 0.3399810435848563, InnerWeight = 0.6521451548625461;
    private const double OuterNode = 0.8611363115940526, OuterWeight = 0.3478548451374538;

    private readonly double e, b, startD, endD;

    /// <summary>Integrals in E over the arc, each named for its integrand times D.</summary>
    private readonly double inverse, cosSquared, sin, cos, eSinCos;

    /// <summary>The changes of D sin E and D cos E.</summary>
    private readonly double dSin, dCos;

    public VelocityFrameForms(in EllipseArc arc)
    {
        e = arc.Eccentricity;
        b = arc.AxisRatio;
        double s0 = arc.Start.Sin, c0 = arc.Start.Cos, s1 = arc.End.Sin, c1 = arc.End.Cos, e2 = e * e, b2 = b * b;
        double d0 = startD = Math.Sqrt(b2 + e2 * s0 * s0), d1 = endD = Math.Sqrt(b2 + e2 * s1 * s1);
        sin = Atan2(e * (c0 * d1 - c1 * d0), d0 * d1 + e2 * c0 * c1) / e;
        cos = ArsinhOverE(e, (s1 * d0 - s0 * d1) / b2);
        eSinCos = e * (s1 - s0) * (s1 + s0) / (d0 + d1);
        dSin = d1 * s1 - d0 * s0;
        dCos = d1 * c1 - d0 * c0;

        // Jacobi's sn and cn of the difference of the two integrals of the first kind; at each end sn = -cos E and cn = sin E.
        double scale = 1 / (b2 + e2 * (s0 * s0 + c0 * c0 * s1 * s1));
        double sn = (c0 * s1 * d1 - c1 * s0 * d0) * scale, cn = (s0 * s1 + c0 * c1 * d0 * d1) * scale, reducedSn = cn < 0 ? -sn : sn;
        Carlson.Evaluate(cn * cn, b2 + e2 * cn * cn, out double rf, out double rd);
        inverse = reducedSn * rf;
        cosSquared = reducedSn * sn * sn * rd * (1.0 / 3) + c0 * c1 * sn;

        // The amplitude was reduced to ±π/2, and passes each half turn just when the arc does.
        double halfTurns = Round(arc.EccentricRad * (1 / Pi) - 0.5 * reducedSn);
        if (halfTurns != 0)
        {
            Carlson.Evaluate(0, b2, out rf, out rd);
            inverse += 2 * halfTurns * rf;
            cosSquared += 2.0 / 3 * halfTurns * rd;
        }
    }

    /// <summary>∫ D dE: the length of the path.</summary>
    private double Length => inverse - e * e * cosSquared;

    /// <summary>∫ r² sin E dE / D.</summary>
    private double RadiusSquaredSin => 1.5 * sin - 2 * eSinCos + 0.5 * dCos;

    /// <summary>Leaves the work's bulge out: see <see cref="TangentialBulge"/>.</summary>
    public void AddTangential(ref ArcIntegrals sum, double acceleration)
    {
        sum.Work += acceleration * Length;
        sum.EccentricityX += acceleration * 2 * b * b * (cos - e * cosSquared);
        sum.EccentricityY += acceleration * 2 * b * (sin - eSinCos);
        sum.Virial += acceleration * e * RadiusSquaredSin;
    }

    /// <summary>Along h × v, which does no work.</summary>
    public void AddNormal(ref ArcIntegrals sum, double acceleration)
    {
        sum.EccentricityX -= acceleration * b * RadiusSquaredSin;
        sum.EccentricityY += acceleration * (e * (inverse - (1 + b * b) * cosSquared) + 1.5 * b * b * cos - 0.5 * dSin);
        sum.Virial -= acceleration * b * (inverse - 2 * e * cos + e * e * cosSquared);
    }

    /// <summary>The work's bulge for a unit tangential acceleration. It holds the one integral with no closed form.</summary>
    public double TangentialBulge(in EllipseArc arc)
    {
        // D has period π, so quadrature never covers more than a quarter turn, however long the arc.
        double halfTurns = Round(arc.EccentricRad * (1 / Pi));
        double bulge = -CentredMomentOfD(arc.Start, arc.EccentricRad - halfTurns * Pi);
        if (halfTurns != 0)
        {
            Carlson.Evaluate(0, b * b, out double rf, out double rd);
            double meanD = (rf - e * e * rd / 3) / HalfPi;
            bulge -= halfTurns * HalfPi * (PeriodicLength(arc.Start, startD, meanD) + PeriodicLength(arc.End, endD, meanD));
        }

        // The rest of dt = (1 - e cos E) dE, by parts.
        return bulge - 0.5 * e * (Length * (arc.Start.Sin + arc.End.Sin) + dCos - sin);
    }

    /// <summary>arsinh(e x) / e, by its series where the logarithm would lose digits.</summary>
    private static double ArsinhOverE(double e, double x)
    {
        double z = Square(e * x);
        return z < 1e-3
            ? x * (1 - z * (1.0 / 6 - z * (3.0 / 40 - z * (5.0 / 112 - z * (35.0 / 1152)))))
            : Log(e * Math.Abs(x) + Math.Sqrt(1 + z)) / (x < 0 ? -e : e);
    }

    /// <summary>∫ (D - its mean) dE from the nearer end of the minor axis.</summary>
    private double PeriodicLength(in EllipsePoint point, double d, double meanD)
    {
        double sn = point.Sin < 0 ? point.Cos : -point.Cos;
        Carlson.Evaluate(point.Sin * point.Sin, d * d, out double rf, out double rd);
        return sn * (rf - Square(e * sn) * rd / 3) - meanD * Atan2(sn, Math.Abs(point.Sin));
    }

    /// <summary>∫ (E - its middle value) D dE. Panels shrink with b / e, the distance to D's branch points.</summary>
    private double CentredMomentOfD(in EllipsePoint from, double spanRad)
    {
        // Where D is nearly straight its ends alone give the moment, within 1e-8.
        double squared = spanRad * spanRad;
        if (Square(e * squared / Square(b * b)) * Math.Abs(spanRad) < 4e-6)
        {
            return (endD - startD) * squared * (1.0 / 12);
        }

        int panels = (int)Max(1, Min(Ceiling(2 * Math.Abs(spanRad) * e / b), MaxPanels));
        double halfRad = 0.5 * spanRad / panels, moment = 0;
        SinCos(InnerNode * halfRad, out double sinInner, out double cosInner);
        SinCos(OuterNode * halfRad, out double sinOuter, out double cosOuter);
        for (int panel = 0; panel < panels; panel++)
        {
            SinCos((2 * panel + 1) * halfRad, out double sinStep, out double cosStep);
            double eSin = e * (from.Sin * cosStep + from.Cos * sinStep), eCos = e * (from.Cos * cosStep - from.Sin * sinStep);
            double centre = 2 * panel + 1 - panels;
            moment += InnerWeight * (centre + InnerNode) * Complement(eCos * cosInner - eSin * sinInner)
                + InnerWeight * (centre - InnerNode) * Complement(eCos * cosInner + eSin * sinInner)
                + OuterWeight * (centre + OuterNode) * Complement(eCos * cosOuter - eSin * sinOuter)
                + OuterWeight * (centre - OuterNode) * Complement(eCos * cosOuter + eSin * sinOuter);
        }

        return moment * halfRad * halfRad;
    }
}
