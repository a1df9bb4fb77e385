namespace LowThrust.Core;

/// <summary>Classical elements in EME2000. An undefined node lies on the x axis, and an undefined periapsis at the node.</summary>
public readonly struct KeplerianElements(
    double semiMajorAxisKm, double eccentricity, double inclinationRad, double raanRad, double argPeriapsisRad, double trueAnomalyRad)
{
    /// <summary>Half the long axis.</summary>
    public readonly double SemiMajorAxisKm = semiMajorAxisKm;

    /// <summary>From 0 to below 1.</summary>
    public readonly double Eccentricity = eccentricity;

    /// <summary>From 0 to π.</summary>
    public readonly double InclinationRad = inclinationRad;

    /// <summary>Right ascension of the ascending node.</summary>
    public readonly double RaanRad = raanRad;

    /// <summary>From the node to the periapsis.</summary>
    public readonly double ArgPeriapsisRad = argPeriapsisRad;

    /// <summary>From the periapsis to the spacecraft.</summary>
    public readonly double TrueAnomalyRad = trueAnomalyRad;
}
