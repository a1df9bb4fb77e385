using LowThrust.Core;
using LowThrust.Reference;

namespace LowThrust.Hil;

/// <summary>
/// The plant's air for "real" forces, which owes nothing to the board's. Three gases are in diffusive equilibrium under Bates's
/// temperature profile (Walker, "Analytic representation of upper atmosphere densities"), with Jacchia's day-night ratio. The constants
/// are fitted to the global means of NRLMSISE-00, which they follow to 10% from 150 to 1000 km for fluxes of 70 to 250.
/// </summary>
internal static class RealAir
{
    private const double BaseKm = 120, BaseK = 380, ShapePerKm = 0.0249, MeanRadiusKm = 6356.8, DayOverNight = 1.3;

    /// <summary>Gravity at the base over the gas constant, in kelvin a kilometre for each unit of molecular weight.</summary>
    private const double WeightKPerKm = 1.1362;

    /// <summary>Below the base, where a flight only re-enters; and the height above which the air is not felt.</summary>
    private const double LowScaleHeightKm = 6, TopKm = 5000;

    private const double DayS = 86400, SunTurnS = 27 * DayS, HalfYearS = 182.62 * DayS;

    /// <summary>The air is thickest about 20 April and 20 October. In seconds from J2000.</summary>
    private const double ThickestS = 110 * DayS;

    /// <summary>The flux over a quiet Sun's swings by this share as the Sun turns; the density by these with season and weather.</summary>
    private const double FluxSwing = 0.12, QuietFlux = 65, SeasonSwing = 0.12, WeatherSwing = 0.04;

    /// <summary>With a flux, seasons and weather that change with the date and average out.</summary>
    public static double DensityKgM3(in AirPoint point, double meanF107, double timeTtS)
    {
        double Wave(double periodS, double peakS = 0) => PortableMath.Cos(2 * Math.PI * (timeTtS - peakS) / periodS);
        double f107 = meanF107 + FluxSwing * Math.Max(0, meanF107 - QuietFlux) * Wave(SunTurnS);
        double weather = Wave(3.7 * DayS) + Wave(0.83 * DayS);
        double scale = 1 + SeasonSwing * Wave(HalfYearS, ThickestS) + WeatherSwing * weather;
        return scale * SteadyKgM3(point.HeightKm, point.BulgeCosine, f107);
    }

    public static double SteadyKgM3(double heightKm, double bulgeCosine, double f107)
    {
        if (heightKm > TopKm)
        {
            return 0;
        }

        double nightK = 405.5 + f107 * (4.094 - 0.004379 * f107), topK = nightK * (1 + (DayOverNight - 1) * (1 + bulgeCosine) / 2);
        double geopotentialKm = Math.Max(0, heightKm - BaseKm) * (MeanRadiusKm + BaseKm) / (MeanRadiusKm + heightKm);
        double logWarming = PortableMath.Log((topK - (topK - BaseK) * PortableMath.Exp(-ShapePerKm * geopotentialKm)) / BaseK);
        double perWeight = WeightKPerKm / topK * (geopotentialKm + logWarming / ShapePerKm);
        double Gas(double baseKgM3, double weight, double thermalDiffusion = 0) =>
            baseKgM3 * PortableMath.Exp(-weight * perWeight - (1 + thermalDiffusion) * logWarming);
        double molecules = Gas(1.691e-8, 28.5), oxygen = Gas(2.02e-9 * (1 + 0.002257 * (f107 - 150)), 16), helium = Gas(2.0e-13, 4, -0.38);
        return (molecules + oxygen + helium) * (heightKm < BaseKm ? PortableMath.Exp((BaseKm - heightKm) / LowScaleHeightKm) : 1);
    }
}
