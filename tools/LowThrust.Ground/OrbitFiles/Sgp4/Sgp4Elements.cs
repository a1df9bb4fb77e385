namespace LowThrust.Ground;

/// <summary>Mean elements as a TLE or an OMM gives them, on the true equator and mean equinox (TEME).</summary>
/// <param name="Epoch">At which they hold.</param>
/// <param name="MeanMotionRadMin">Kozai's.</param>
/// <param name="Eccentricity">Below 1.</param>
/// <param name="InclinationRad">From 0 to π.</param>
/// <param name="NodeRad">The right ascension of the ascending node.</param>
/// <param name="PerigeeRad">The argument of perigee.</param>
/// <param name="AnomalyRad">The mean anomaly.</param>
/// <param name="DragPerRadius">B*, in inverse Earth radii.</param>
internal sealed record Sgp4Elements(
    Epoch Epoch,
    double MeanMotionRadMin,
    double Eccentricity,
    double InclinationRad,
    double NodeRad,
    double PerigeeRad,
    double AnomalyRad,
    double DragPerRadius);

/// <summary>The five elements that SGP4 carries beside the mean motion; also their rates, or small changes in them.</summary>
internal readonly record struct Sgp4Angles(double E, double Inclination, double Node, double Perigee, double Anomaly)
{
    public static Sgp4Angles operator +(Sgp4Angles a, Sgp4Angles b) =>
        new(a.E + b.E, a.Inclination + b.Inclination, a.Node + b.Node, a.Perigee + b.Perigee, a.Anomaly + b.Anomaly);

    public static Sgp4Angles operator *(Sgp4Angles a, double factor) =>
        new(a.E * factor, a.Inclination * factor, a.Node * factor, a.Perigee * factor, a.Anomaly * factor);
}
