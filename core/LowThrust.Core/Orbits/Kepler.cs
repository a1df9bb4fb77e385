namespace LowThrust.Core;

/// <summary>
/// Unperturbed motion on an ellipse. Longitudes are unwrapped and each conversion adds a small periodic term,
/// so revolutions are kept and nothing is singular at e = 0.
/// </summary>
internal static class Kepler
{
    /// <summary>Bisection alone would need 55.</summary>
    private const int MaxIterations = 64;

    public static double EccentricLongitudeRad(double p1, double p2, double trueLongitudeRad)
    {
        SinCos(trueLongitudeRad, out double sin, out double cos);
        return trueLongitudeRad - 2 * Atan2(p2 * sin - p1 * cos, 1 + AxisRatio(p1, p2) + p1 * sin + p2 * cos);
    }

    public static double TrueLongitudeRad(double p1, double p2, double eccentricLongitudeRad)
    {
        SinCos(eccentricLongitudeRad, out double sin, out double cos);
        return eccentricLongitudeRad + 2 * Atan2(p2 * sin - p1 * cos, 1 + AxisRatio(p1, p2) - p1 * sin - p2 * cos);
    }

    public static double MeanLongitudeRad(double p1, double p2, double trueLongitudeRad) =>
        trueLongitudeRad - EquationOfCentreRad(new Orbit { P1 = p1, P2 = p2, LongitudeRad = trueLongitudeRad });

    /// <summary>True less mean longitude, without the rounding of a difference of two longitudes that count revolutions.</summary>
    public static double EquationOfCentreRad(in Orbit orbit)
    {
        SinCos(orbit.LongitudeRad, out double sin, out double cos);
        return EquationOfCentreRad(orbit, sin, cos);
    }

    /// <summary>Takes the sine and cosine of the orbit's own longitude.</summary>
    public static double EquationOfCentreRad(in Orbit orbit, double sin, double cos)
    {
        double eSin = orbit.P2 * sin - orbit.P1 * cos, phi = 1 + orbit.P1 * sin + orbit.P2 * cos;
        double axisRatio = Math.Sqrt(1 - orbit.EccentricitySquared);
        return 2 * Atan2(eSin, axisRatio + phi) + axisRatio * eSin / phi;
    }

    /// <summary>Solves Kepler's equation λ = K + P1 cos K - P2 sin K by Halley's method inside a shrinking bracket.</summary>
    public static double SolveEccentricLongitudeRad(double p1, double p2, double meanLongitudeRad)
    {
        double baseRad = WrapPi(meanLongitudeRad), lowRad = -1, highRad = 1, leadRad = 0;
        for (int iteration = 0; iteration < MaxIterations; iteration++)
        {
            SinCos(baseRad + leadRad, out double sin, out double cos);
            double eSin = p2 * sin - p1 * cos, slope = 1 - p1 * sin - p2 * cos, residualRad = leadRad - eSin;
            if (residualRad > 0)
            {
                highRad = leadRad;
            }
            else
            {
                lowRad = leadRad;
            }

            double stepRad = -residualRad * slope / (slope * slope - 0.5 * residualRad * eSin);
            if (Math.Abs(stepRad) <= 2e-6 * slope && Math.Abs(residualRad) <= 4e-6 * slope)
            {
                return meanLongitudeRad + (leadRad + stepRad);
            }

            leadRad = leadRad + stepRad > lowRad && leadRad + stepRad < highRad ? leadRad + stepRad : 0.5 * (lowRad + highRad);
        }

        return meanLongitudeRad + leadRad;
    }

    /// <summary>The time from the orbit's own longitude to another; negative if that lies behind.</summary>
    public static double TimeToS(in Orbit orbit, double muKm3S2, double longitudeRad) =>
        (MeanLongitudeRad(orbit.P1, orbit.P2, longitudeRad) - MeanLongitudeRad(orbit.P1, orbit.P2, orbit.LongitudeRad))
        / orbit.MeanMotionRadS(muKm3S2);

    /// <summary>The true longitude after a time, which may be negative.</summary>
    public static double LongitudeAfterRad(in Orbit orbit, double muKm3S2, double durationS)
    {
        double meanRad = MeanLongitudeRad(orbit.P1, orbit.P2, orbit.LongitudeRad) + orbit.MeanMotionRadS(muKm3S2) * durationS;
        return TrueLongitudeRad(orbit.P1, orbit.P2, SolveEccentricLongitudeRad(orbit.P1, orbit.P2, meanRad));
    }

    private static double AxisRatio(double p1, double p2) => Math.Sqrt(1 - p1 * p1 - p2 * p2);
}
