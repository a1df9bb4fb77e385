namespace LowThrust.Core;

/// <summary>
/// Closed forms for an acceleration along the velocity (Zuiani and Vasile, 2.3) or normal to it in the plane, for 0 ≤ e &lt; 1.
/// In the eccentric anomaly both divide by D = r v = √(1 - e² cos² E), which gives Legendre's integrals of modulus e
/// and amplitude E - π/2. No formula divides a difference by e.
/// </summary>
internal readonly struct VelocityFrameForms
{
    /// <summary>Enough for a quarter turn at e = 0.99; beyond that the bulge's accuracy falls slowly.</summary>
    private const int MaxPanels = 24;

    // Gauss and Legendre's four-point rule.
    private const double InnerNode = 0.3399810435848563, InnerWeight = 0.6521451548625461;
    private const double OuterNode = 0.8611363115940526, OuterWeight = 0.3478548451374538;

    private readonly double e, b;
    private readonly Primitives start, end;

    /// <summary>∫ dE / D and ∫ cos² E dE / D over the arc.</summary>
    private readonly double inverse, cosSquared;

    public VelocityFrameForms(in EllipseArc arc)
    {
        e = arc.Eccentricity;
        b = arc.AxisRatio;
        start = new Primitives(e, b, arc.Start);
        end = new Primitives(e, b, arc.End);
        inverse = end.Inverse - start.Inverse;
        cosSquared = end.CosSquared - start.CosSquared;

        // π/2 times its sine is within 0.34 of the amplitude, which is close enough to count the apsides passed.
        double apsides = Round(arc.EccentricRad * (1 / Pi) - 0.5 * (end.SinAmplitude - start.SinAmplitude));
        if (apsides != 0)
        {
            Carlson.Evaluate(0, b * b, out double rf, out double rd);
            inverse += 2 * apsides * rf;
            cosSquared += 2.0 / 3 * apsides * rd;
        }
    }

    /// <summary>∫ D dE: the length of the path.</summary>
    private double Length => inverse - e * e * cosSquared;

    /// <summary>∫ r² sin E dE / D.</summary>
    private double RadiusSquaredSin => 1.5 * (end.Sin - start.Sin) - 2 * (end.ESinCos - start.ESinCos) + 0.5 * (end.CosD - start.CosD);

    /// <summary>Leaves the work's bulge out: see <see cref="TangentialBulge"/>.</summary>
    public void AddTangential(ref ArcIntegrals sum, double acceleration)
    {
        sum.Work += acceleration * Length;
        sum.EccentricityX += acceleration * 2 * b * b * (end.Cos - start.Cos - e * cosSquared);
        sum.EccentricityY += acceleration * 2 * b * (end.Sin - start.Sin - (end.ESinCos - start.ESinCos));
        sum.Virial += acceleration * e * RadiusSquaredSin;
    }

    /// <summary>Along h × v, which does no work.</summary>
    public void AddNormal(ref ArcIntegrals sum, double acceleration)
    {
        double cos = end.Cos - start.Cos;
        sum.EccentricityX -= acceleration * b * RadiusSquaredSin;
        sum.EccentricityY += acceleration * (e * (inverse - (1 + b * b) * cosSquared) + 1.5 * b * b * cos - 0.5 * (end.SinD - start.SinD));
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
            bulge -= halfTurns * HalfPi * (PeriodicLength(start, arc.Start, meanD) + PeriodicLength(end, arc.End, meanD));
        }

        // The rest of dt = (1 - e cos E) dE, by parts.
        return bulge - 0.5 * e * (Length * (arc.Start.Sin + arc.End.Sin) + end.CosD - start.CosD - (end.Sin - start.Sin));
    }

    private double PeriodicLength(in Primitives at, in EllipsePoint point, double meanD) =>
        at.Inverse - e * e * at.CosSquared - meanD * Atan2(at.SinAmplitude, Math.Abs(point.Sin));

    /// <summary>∫ (E - its middle value) D dE. Panels shrink with b / e, the distance to D's branch points.</summary>
    private double CentredMomentOfD(in EllipsePoint from, double spanRad)
    {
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

    /// <summary>Antiderivatives in E at one point, each named for its integrand times D. The elliptic two restart at each apsis.</summary>
    private readonly struct Primitives
    {
        public readonly double Inverse, CosSquared, Sin, Cos, ESinCos;

        /// <summary>Plain values: sin E times D, cos E times D, and the sine of the amplitude reduced to ±π/2.</summary>
        public readonly double SinD, CosD, SinAmplitude;

        public Primitives(double e, double b, in EllipsePoint point)
        {
            double s = point.Sin, c = point.Cos, dSquared = b * b + e * e * s * s, d = Math.Sqrt(dSquared);
            Carlson.Evaluate(s * s, dSquared, out double rf, out double rd);
            SinAmplitude = s >= 0 ? -c : c;
            Inverse = SinAmplitude * rf;
            CosSquared = SinAmplitude * c * c * rd * (1.0 / 3);
            Sin = -Atan2(e * c, d) / e;
            Cos = ArtanhOverE(e, b, s, d);
            ESinCos = -e * c * c / (1 + d);
            SinD = s * d;
            CosD = c * d;
        }

        /// <summary>artanh(e sin E / D) / e, by its series where the logarithm would lose digits.</summary>
        private static double ArtanhOverE(double e, double b, double s, double d)
        {
            double ratio = s / d, z = Square(e * ratio);
            return z < 1e-3
                ? ratio * (1 + z * (1.0 / 3 + z * (1.0 / 5 + z * (1.0 / 7 + z * (1.0 / 9)))))
                : Log((e * Math.Abs(s) + d) / b) / (s < 0 ? -e : e);
        }
    }
}
