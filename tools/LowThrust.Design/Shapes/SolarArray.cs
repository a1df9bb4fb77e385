using LowThrust.Core;

namespace LowThrust.Design;

/// <summary>Sizes the array that powers a thrust at a distance from the Sun (Prinetto, 4.11).</summary>
internal sealed record SolarArray(
    double WattsPerNewton = 25_000, double BusW = 0, double Efficiency = 0.25, double SunAngleRad = 0, double DegradationPerYear = 0.03)
{
    private const double FluxAtOneAuWM2 = 1367, YearS = 365.25 * 86400;

    public double AreaM2(double thrustN, double sunDistanceKm, double ageS)
    {
        double fluxWM2 = FluxAtOneAuWM2 * PortableMath.Square(Sun.AuKm / sunDistanceKm);
        return (WattsPerNewton * thrustN + BusW)
            / (Efficiency * Math.Cos(SunAngleRad) * Math.Pow(1 - DegradationPerYear, ageS / YearS) * fluxWM2);
    }
}
