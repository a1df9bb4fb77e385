namespace LowThrust.Core.Analytic;

/// <summary>
/// Closed forms for an acceleration fixed in the radial frame or in space (Zuiani and Vasile, 2.1 and 2.2).
/// With r = 1 - e cos E and dt = r dE every integrand is a polynomial in sin E and cos E, so they hold for 0 ≤ e &lt; 1.
/// </summary>
internal readonly struct ElementaryForms
{
    private readonly double e, b, anomalyRad, meanRad;

    // Changes of sin E, cos E, sin² E and sin E cos E over the arc, and the averages of the ends' sin E and cos E.
    private readonly double sin, cos, sinSin, sinCos, middleSin, middleCos;

    public ElementaryForms(in EllipseArc arc)
    {
        e = arc.Eccentricity;
        b = arc.AxisRatio;
        anomalyRad = arc.EccentricRad;
        meanRad = arc.MeanRad;
        sin = arc.End.Sin - arc.Start.Sin;
        cos = arc.End.Cos - arc.Start.Cos;
        middleSin = 0.5 * (arc.End.Sin + arc.Start.Sin);
        middleCos = 0.5 * (arc.End.Cos + arc.Start.Cos);
        sinSin = 2 * sin * middleSin;
        sinCos = sin * middleCos + cos * middleSin;
    }

    /// <summary>∫ x dt.</summary>
    private double MomentX => (1 + e * e) * sin - 0.5 * e * (3 * anomalyRad + sinCos);

    /// <summary>∫ y dt.</summary>
    private double MomentY => -b * (cos + 0.5 * e * sinSin);

    public void AddRadial(ref ArcIntegrals sum, double acceleration)
    {
        double radiusSquared = (1 + 0.5 * e * e) * anomalyRad - 2 * e * sin + 0.5 * e * e * sinCos;
        sum.Work -= acceleration * e * cos;
        sum.EccentricityX -= acceleration * b * b * cos;
        sum.EccentricityY -= acceleration * b * (sin - e * anomalyRad);
        sum.Virial += acceleration * radiusSquared;
        sum.WorkBulge += acceleration * (radiusSquared - (1 - e * middleCos) * meanRad);
    }

    public void AddTransverse(ref ArcIntegrals sum, double acceleration)
    {
        sum.Work += acceleration * b * anomalyRad;
        sum.EccentricityX += acceleration * b * (2 * sin - 0.5 * e * (3 * anomalyRad + sinCos));
        sum.EccentricityY -= acceleration * ((1 + b * b) * cos + 0.5 * e * sinSin);
        sum.WorkBulge -= acceleration * b * e * (anomalyRad * middleSin + cos);
    }

    public void AddOutOfPlane(ref ArcIntegrals sum, double acceleration)
    {
        double perMomentum = acceleration / b;
        sum.TiltX += perMomentum * MomentX;
        sum.TiltY += perMomentum * MomentY;
    }

    /// <summary>An acceleration fixed in space, by its perifocal components in the plane.</summary>
    public void AddInertial(ref ArcIntegrals sum, double x, double y)
    {
        // de/dt = f × h + v × (r × f), which leaves ∫ x dx, ∫ x dy, ∫ y dx and ∫ y dy.
        double xDx = cos * (middleCos - e), xDy = b * (0.5 * (anomalyRad + sinCos) - e * sin);
        double yDx = -0.5 * b * (anomalyRad - sinCos), yDy = 0.5 * b * b * sinSin;
        double virial = x * MomentX + y * MomentY;
        sum.Work += x * cos + y * b * sin;
        sum.EccentricityX += y * (b * meanRad + xDy) - x * yDy;
        sum.EccentricityY += x * (yDx - b * meanRad) - y * xDx;
        sum.Virial += virial;
        sum.WorkBulge += virial - (x * (middleCos - e) + y * b * middleSin) * meanRad;
    }
}
