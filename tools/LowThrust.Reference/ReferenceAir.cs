namespace LowThrust.Reference;

/// <summary>The density of the Earth's air in kg/m³, at a solar flux.</summary>
public delegate double ReferenceDensity(in AirPoint point, double f107);

/// <summary>A place in the Earth's air, at seconds from the epoch. The vectors are in EME2000.</summary>
public readonly record struct AirPoint(double TimeS, Xyz PositionKm, Xyz Pole, Xyz SunKm, double EquatorKm)
{
    private const double Flattening = 1 / 298.257;

    /// <summary>The air is thickest two hours after noon.</summary>
    private const double SinLag = 0.5, CosLag = 0.8660254037844386;

    /// <summary>Above the ellipsoid.</summary>
    public double HeightKm
    {
        get
        {
            double radiusKm = PositionKm.Length, sinLatitude = PositionKm.Dot(Pole) / radiusKm;
            return radiusKm - EquatorKm * (1 - Flattening * sinLatitude * sinLatitude);
        }
    }

    /// <summary>Of the angle from the top of the day's bulge.</summary>
    public double BulgeCosine =>
        PositionKm.Unit.Dot(new Xyz(SunKm.X * CosLag - SunKm.Y * SinLag, SunKm.X * SinLag + SunKm.Y * CosLag, SunKm.Z).Unit);
}

/// <summary>
/// The air that a scenario's drag means: the fit to NRLMSISE-00 (Picone, Hedin, Drob and Aikin) that the core also uses. Only the fitted
/// numbers are shared. With x = 400 / (h + 300) and u = 2x - 1, the density is (x (A(u) + B(u) cos ψ))¹⁶, for a flux of 50 to 400.
/// </summary>
public static class ReferenceAir
{
    // By rising power of u. Each row of three is a quadratic in (flux - 150) / (flux + 150).
    private static ReadOnlySpan<double> Mean =>
    [
        0.350031, 0.116155, -0.001047, -0.069682, -0.185897, -0.149313, 0.015433, -0.230544, 0.689297,
        -0.224157, 1.119235, 0.014261, 0.700685, -0.207857, -2.859428, -0.352212, -3.006234, 2.334069,
        -0.440040, 1.896051, 2.874478, 0.142011, 2.513031, -4.247038, 0.285087, -2.022390, 1.334958,
    ];

    private static ReadOnlySpan<double> Bulge =>
    [
        0.016365, 0.005504, -0.004187, -0.026261, -0.082806, -0.004464, -0.055440, 0.197666, 0.276194,
        0.088515, -0.000731, -0.316360, 0.066324, -0.361356, -0.503085, -0.095306, 0.246091, 0.584952,
    ];

    public static double DensityKgM3(in AirPoint point, double f107)
    {
        double x = 400 / (point.HeightKm + 300), u = 2 * x - 1, flux = (f107 - 150) / (f107 + 150);
        double density = x * (Polynomial(Mean, u, flux) + point.BulgeCosine * Polynomial(Bulge, u, flux));
        for (int squaring = 0; squaring < 4; squaring++)
        {
            density *= density;
        }

        return density;
    }

    private static double Polynomial(ReadOnlySpan<double> rows, double u, double flux)
    {
        double sum = 0;
        for (int row = rows.Length - 3; row >= 0; row -= 3)
        {
            sum = sum * u + rows[row] + flux * (rows[row + 1] + flux * rows[row + 2]);
        }

        return sum;
    }
}
