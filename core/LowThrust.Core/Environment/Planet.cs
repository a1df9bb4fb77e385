using System.Runtime.CompilerServices;

namespace LowThrust.Core;

/// <summary>Heliocentric elements in the ecliptic and equinox of J2000, in the order and units of JPL's table.</summary>
internal readonly struct PlanetElements(
    double axisAu, double eccentricity, double inclinationDeg, double meanLongitudeDeg, double perihelionLongitudeDeg, double nodeDeg)
{
    public readonly double AxisAu = axisAu, Eccentricity = eccentricity, InclinationDeg = inclinationDeg;
    public readonly double MeanLongitudeDeg = meanLongitudeDeg, PerihelionLongitudeDeg = perihelionLongitudeDeg, NodeDeg = nodeDeg;
}

/// <summary>Standish, "Keplerian Elements for Approximate Positions of the Major Planets", for 1800 to 2050.</summary>
internal readonly struct Planet(PlanetElements atJ2000, PlanetElements perCentury)
{
    public readonly PlanetElements AtJ2000 = atJ2000, PerCentury = perCentury;

    public static Planet Mercury => new(
        new(0.38709927, 0.20563593, 7.00497902, 252.25032350, 77.45779628, 48.33076593),
        new(0.00000037, 0.00001906, -0.00594749, 149472.67411175, 0.16047689, -0.12534081));

    public static Planet Venus => new(
        new(0.72333566, 0.00677672, 3.39467605, 181.97909950, 131.60246718, 76.67984255),
        new(0.00000390, -0.00004107, -0.00078890, 58517.81538729, 0.00268329, -0.27769418));

    public static Planet EarthMoonBarycentre => new(
        new(1.00000261, 0.01671123, -0.00001531, 100.46457166, 102.93768193, 0.0),
        new(0.00000562, -0.00004392, -0.01294668, 35999.37244981, 0.32327364, 0.0));

    public static Planet Mars => new(
        new(1.52371034, 0.09339410, 1.84969142, -4.55343205, -23.94362959, 49.55953891),
        new(0.00001847, 0.00007882, -0.00813131, 19140.30268499, 0.44441088, -0.29257343));

    public static Planet Jupiter => new(
        new(5.20288700, 0.04838624, 1.30439695, 34.39644051, 14.72847983, 100.47390909),
        new(-0.00011607, -0.00013253, -0.00183714, 3034.74612775, 0.21252668, 0.20469106));

    /// <param name="centuries">Julian centuries of Terrestrial Time from J2000.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PlanetElements At(double centuries) => new(
        AtJ2000.AxisAu + PerCentury.AxisAu * centuries,
        AtJ2000.Eccentricity + PerCentury.Eccentricity * centuries,
        AtJ2000.InclinationDeg + PerCentury.InclinationDeg * centuries,
        AtJ2000.MeanLongitudeDeg + PerCentury.MeanLongitudeDeg * centuries,
        AtJ2000.PerihelionLongitudeDeg + PerCentury.PerihelionLongitudeDeg * centuries,
        AtJ2000.NodeDeg + PerCentury.NodeDeg * centuries);
}
