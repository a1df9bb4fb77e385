using LowThrust.Core;

namespace LowThrust.Design;

/// <summary>Heliocentric elements in the ecliptic and equinox of J2000, in the order and units of JPL's table.</summary>
internal readonly record struct EclipticElements(
    double AxisAu, double Eccentricity, double InclinationDeg, double MeanLongitudeDeg, double PerihelionLongitudeDeg, double NodeDeg);

/// <summary>A planet or small body whose elements change evenly with time.</summary>
internal sealed record SolarBody(string Name, EclipticElements AtJ2000, EclipticElements PerCentury)
{
    private const double CenturyS = 36525 * 86400.0, RadPerDeg = PortableMath.RadPerDeg, ObliquityRad = 84381.448 / 3600 * RadPerDeg;

    /// <summary>The Earth is the Earth-Moon barycentre.</summary>
    public static IReadOnlyList<SolarBody> Planets { get; } =
    [
        Of("Mercury", Planet.Mercury), Of("Venus", Planet.Venus), Of("Earth", Planet.EarthMoonBarycentre), Of("Mars", Planet.Mars),
        Of("Jupiter", Planet.Jupiter),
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

    private static SolarBody Of(string name, in Planet planet) => new(name, ToRecord(planet.AtJ2000), ToRecord(planet.PerCentury));

    private static EclipticElements ToRecord(in PlanetElements of) =>
        new(of.AxisAu, of.Eccentricity, of.InclinationDeg, of.MeanLongitudeDeg, of.PerihelionLongitudeDeg, of.NodeDeg);

    private static Vec3 ToEquator(in Vec3 ecliptic)
    {
        (double sin, double cos) = Math.SinCos(ObliquityRad);
        return new Vec3(ecliptic.X, ecliptic.Y * cos - ecliptic.Z * sin, ecliptic.Y * sin + ecliptic.Z * cos);
    }
}
