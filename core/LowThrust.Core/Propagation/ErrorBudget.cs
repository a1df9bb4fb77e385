namespace LowThrust.Core;

/// <summary>
/// Shares the error bound, tolerance × max(1, days)², out over arcs. Most errors stay the size they were made, so they may add up to the
/// tolerance in a day. An error in energy changes the period and grows along the track, so it gets far less, and it is why the bound is
/// quadratic. Each figure alone would use the whole bound: the steppers apply their own safety factors.
/// </summary>
internal readonly struct ErrorBudget(double toleranceM, double startS)
{
    public const double DayS = 86400;

    public readonly double ToleranceKm = toleranceM * 1e-3;

    /// <summary>When the propagation began.</summary>
    public readonly double StartS = startS;

    /// <summary>Where an error in timing shows most.</summary>
    public static double PeriapsisSpeedKmS(in Orbit orbit, double muKm3S2) =>
        Math.Sqrt(muKm3S2 / orbit.SemiLatusKm) * (1 + orbit.Eccentricity);

    /// <summary>The error in P1, P2, Q1, Q2 or mean longitude that an arc of this duration may make.</summary>
    public double AngleRad(in Orbit orbit, double muKm3S2, double durationS) =>
        ToleranceKm * Math.Abs(durationS) * orbit.MeanMotionRadS(muKm3S2) / (DayS * PeriapsisSpeedKmS(orbit, muKm3S2));

    /// <summary>The error δa/a that an arc of this duration may make. Made at a steady rate ρ, it drifts 0.75 ρ v T².</summary>
    public double RelativeEnergy(in Orbit orbit, double muKm3S2, double durationS) =>
        ToleranceKm * Math.Abs(durationS) / (0.75 * DayS * DayS * PeriapsisSpeedKmS(orbit, muKm3S2));

    /// <summary>Whether rounding alone, of the angles and of the energy over a day, leaves room for the bound.</summary>
    public bool IsAboveRounding(in Orbit orbit, double muKm3S2) =>
        ToleranceKm >= PeriapsisSpeedKmS(orbit, muKm3S2) * (2e-14 / orbit.MeanMotionRadS(muKm3S2) + 1e-12 * DayS);
}
