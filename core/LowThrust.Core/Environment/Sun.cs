namespace LowThrust.Core;

/// <summary>The geometric position of the Sun, good to 0.01° from the Earth and the Moon between 1950 and 2050.</summary>
public static class Sun
{
    /// <summary>The astronomical unit.</summary>
    public const double AuKm = 149597870.7;

    internal const double CenturyS = 36525 * 86400.0;
    internal const double SinObliquity = 0.3977771559319137, CosObliquity = 0.9174820620691818;
    private const double MoonShareOfMass = 0.012150584;

    /// <summary>From the centre of a body to the Sun, in EME2000.</summary>
    /// <param name="from">The body.</param>
    /// <param name="timeTtS">Seconds of Terrestrial Time from J2000.</param>
    public static Vec3 PositionKm(BodyName from, double timeTtS)
    {
        double centuries = timeTtS / CenturyS;
        Vec3 bodyKm = from switch
        {
            BodyName.Earth => BarycentreKm(centuries) - MoonKm(centuries) * MoonShareOfMass,
            BodyName.Moon => BarycentreKm(centuries) + MoonKm(centuries) * (1 - MoonShareOfMass),
            BodyName.Mars => MarsKm(centuries),
            _ => default,
        };
        return -FromEcliptic(bodyKm);
    }

    /// <summary>From the ecliptic of J2000 to EME2000.</summary>
    private static Vec3 FromEcliptic(in Vec3 vector) =>
        new(vector.X, vector.Y * CosObliquity - vector.Z * SinObliquity, vector.Y * SinObliquity + vector.Z * CosObliquity);

    /// <summary>A direction on the ecliptic and equinox of date, in EME2000, to first order in the ecliptic's own turning.</summary>
    internal static Vec3 FromEclipticOfDate(double longitudeRad, double latitudeRad, double centuries)
    {
        const double radPerArcsec = RadPerDeg / 3600, hingeRad = 174.876 * RadPerDeg;
        longitudeRad -= centuries * (5029.0966 + centuries * 1.11113) * radPerArcsec;
        SinCos(longitudeRad, out double sin, out double cos);
        SinCos(latitudeRad + centuries * 47.0029 * radPerArcsec * Sin(longitudeRad - hingeRad), out double z, out double level);
        return FromEcliptic(new Vec3(level * cos, level * sin, z));
    }

    // The three below are in the ecliptic of J2000.
    private static Vec3 BarycentreKm(double centuries)
    {
        PlanetElements now = Planet.EarthMoonBarycentre.At(centuries);
        double e = now.Eccentricity, meanLongitudeRad = now.MeanLongitudeDeg * RadPerDeg;
        SinCos(meanLongitudeRad - now.PerihelionLongitudeDeg * RadPerDeg, out double sin, out double cos);

        // The equation of the centre and the radius as series in e, which spares solving Kepler's equation.
        double centreRad = e * sin * (2 + e * (2.5 * cos + e * (3 - 13.0 / 3 * sin * sin)));
        double radiusKm = now.AxisAu * AuKm * (1 - e * cos + e * e * sin * sin * (1 + 1.5 * e * cos));
        SinCos(meanLongitudeRad + centreRad, out double sinLongitude, out double cosLongitude);
        return new Vec3(cosLongitude, sinLongitude, sinLongitude * now.InclinationDeg * RadPerDeg) * radiusKm;
    }

    private static Vec3 MarsKm(double centuries)
    {
        PlanetElements now = Planet.Mars.At(centuries);
        double nodeRad = now.NodeDeg * RadPerDeg, perihelionRad = now.PerihelionLongitudeDeg * RadPerDeg;
        double axisKm = now.AxisAu * AuKm, tiltRad = now.InclinationDeg * RadPerDeg;
        Orbit orbit = Orbit.From(new KeplerianElements(axisKm, now.Eccentricity, tiltRad, nodeRad, perihelionRad - nodeRad, 0));
        double eccentricRad = Kepler.SolveEccentricLongitudeRad(orbit.P1, orbit.P2, now.MeanLongitudeDeg * RadPerDeg);
        orbit.LongitudeRad = Kepler.TrueLongitudeRad(orbit.P1, orbit.P2, eccentricRad);
        return orbit.ToCartesian(Body.Sun.MuKm3S2).PositionKm;
    }

    /// <summary>The Moon from the Earth on its mean ellipse. Its error of 2° moves the Sun by 0.005° at most.</summary>
    private static Vec3 MoonKm(double centuries)
    {
        SinCos((134.963 + 477198.868 * centuries) * RadPerDeg, out double sinAnomaly, out double cosAnomaly);
        SinCos((218.316 + 481266.484 * centuries + 6.289 * sinAnomaly) * RadPerDeg, out double sinLongitude, out double cosLongitude);
        double latitudeRad = 5.128 * RadPerDeg * Sin((93.272 + 483202.018 * centuries) * RadPerDeg);
        return new Vec3(cosLongitude, sinLongitude, latitudeRad) * (385001 - 20905 * cosAnomaly);
    }
}
