using LowThrust.Core;

namespace LowThrust.Design;

/// <summary>Heliocentric elements in the ecliptic and equinox of J2000, in the order and units of JPL's table.</summary>
internal readonly record struct EclipticElements(
    double AxisAu, double Eccentricity, double InclinationDeg, double MeanLongitudeDeg, double PerihelionLongitudeDeg, double NodeDeg);

/// <summary>A planet or small body whose elements change evenly with time.</summary>
internal sealed record SolarBody(string Name, EclipticElements AtJ2000, EclipticElements PerCentury)
{
    private const double CenturyS = 36525 * 86400.0, RadPerDeg = PortableMath.RadPerDeg, ObliquityRad = 84381.448 / 3600 * RadPerDeg;

    /// <summary>
    /// Standish, "Keplerian Elements for Approximate Positions of the Major Planets". The Earth is the Earth-Moon barycentre.
    /// </summary>
    public static IReadOnlyList<SolarBody> Planets { get; } =
    [
        new("Mercury", new(0.38709927, 0.20563593, 7.00497902, 252.25032350, 77.45779628, 48.33076593),
            new(0.00000037, 0.00001906, -0.00594749, 149472.67411175, 0.16047689, -0.12534081)),
        new("Venus", new(0.72333566, 0.00677672, 3.39467605, 181.97909950, 131.60246718, 76.67984255),
            new(0.00000390, -0.00004107, -0.00078890, 58517.81538729, 0.00268329, -0.27769418)),
        new("Earth", new(1.00000261, 0.01671123, -0.00001531, 100.46457166, 102.93768193, 0.0),
            new(0.00000562, -0.00004392, -0.01294668, 35999.37244981, 0.32327364, 0.0)),
        new("Mars", new(1.52371034, 0.09339410, 1.84969142, -4.55343205, -23.94362959, 49.55953891),
            new(0.00001847, 0.00007882, -0.00813131, 19140.30268499, 0.44441088, -0.29257343)),
        new("Jupiter", new(5.20288700, 0.04838624, 1.30439695, 34.39644051, 14.72847983, 100.47390909),
            new(-0.00011607, -0.00013253, -0.00183714, 3034.74612775, 0.21252668, 0.20469106)),
    ];

    /// <summary>A body on a fixed ellipse, from its elements at some time.</summary>
    public static SolarBody SmallBody(string name, EclipticElements elements, double epochTtS)
    {
        double degPerCentury = Math.Sqrt(Body.Sun.MuKm3S2 / Math.Pow(elements.AxisAu * Sun.AuKm, 3)) / RadPerDeg * CenturyS;
        return new SolarBody(
            name,
            elements with { MeanLongitudeDeg = elements.MeanLongitudeDeg - degPerCentury * epochTtS / CenturyS },
            new EclipticElements { MeanLongitudeDeg = degPerCentury });
    }

    /// <summary>A planet's elements hold from the start of 1800 to the end of 2050; a small body's are the user's to judge.</summary>
    public bool Covers(double timeTtS) => !Planets.Contains(this) || timeTtS / CenturyS is >= -2.0 and <= 0.51002;

    /// <summary>From the Sun, in EME2000, at seconds of Terrestrial Time from J2000.</summary>
    public CartesianState StateAt(double timeTtS)
    {
        double centuries = timeTtS / CenturyS;
        double nodeRad = (AtJ2000.NodeDeg + PerCentury.NodeDeg * centuries) * RadPerDeg;
        Orbit orbit = Orbit.From(new KeplerianElements(
            (AtJ2000.AxisAu + PerCentury.AxisAu * centuries) * Sun.AuKm,
            AtJ2000.Eccentricity + PerCentury.Eccentricity * centuries,
            (AtJ2000.InclinationDeg + PerCentury.InclinationDeg * centuries) * RadPerDeg,
            nodeRad,
            (AtJ2000.PerihelionLongitudeDeg + PerCentury.PerihelionLongitudeDeg * centuries) * RadPerDeg - nodeRad,
            0));
        double anomalyDeg = AtJ2000.MeanLongitudeDeg - AtJ2000.PerihelionLongitudeDeg
            + (PerCentury.MeanLongitudeDeg - PerCentury.PerihelionLongitudeDeg) * centuries;
        double eccentricRad = Kepler.SolveEccentricLongitudeRad(orbit.P1, orbit.P2, orbit.LongitudeRad + anomalyDeg * RadPerDeg);
        orbit.LongitudeRad = Kepler.TrueLongitudeRad(orbit.P1, orbit.P2, eccentricRad);
        CartesianState ecliptic = orbit.ToCartesian(Body.Sun.MuKm3S2);
        return new CartesianState(ToEquator(ecliptic.PositionKm), ToEquator(ecliptic.VelocityKmS));
    }

    private static Vec3 ToEquator(in Vec3 ecliptic)
    {
        (double sin, double cos) = Math.SinCos(ObliquityRad);
        return new Vec3(ecliptic.X, ecliptic.Y * cos - ecliptic.Z * sin, ecliptic.Y * sin + ecliptic.Z * cos);
    }
}
