namespace LowThrust.Core.Analytic;

/// <summary>Symmetric elliptic integrals by duplication (Carlson, 1979, the method that Zuiani and Vasile use).</summary>
internal static class Carlson
{
    /// <summary>The series' error is about this to the sixth power, over forty.</summary>
    private const double Spread = 0.005;

    /// <summary>Arguments 300 orders of magnitude apart need 14.</summary>
    private const int MaxDuplications = 20;

    /// <summary>R_F(x, y, 1) and R_D(x, y, 1) for 0 ≤ x ≤ y ≤ 1, y > 0, from one sequence of duplications.</summary>
    public static void Evaluate(double x, double y, out double rf, out double rd)
    {
        double z = 1, tail = 0, weight = 1;
        for (int duplication = 0; duplication < MaxDuplications && z - x > Spread * z; duplication++)
        {
            double rootX = Math.Sqrt(x), rootY = Math.Sqrt(y), rootZ = Math.Sqrt(z);
            double lambda = rootX * (rootY + rootZ) + rootY * rootZ;
            tail += weight / (rootZ * (z + lambda));
            weight *= 0.25;
            x = 0.25 * (x + lambda);
            y = 0.25 * (y + lambda);
            z = 0.25 * (z + lambda);
        }

        rf = FirstKindSeries(x, y, z);
        rd = 3 * tail + weight * SecondKindSeries(x, y, z);
    }

    private static double FirstKindSeries(double x, double y, double z)
    {
        double inverseMean = 3 / (x + y + z), dx = 1 - x * inverseMean, dy = 1 - y * inverseMean, dz = -(dx + dy);
        double e2 = dx * dy - dz * dz, e3 = dx * dy * dz;
        return (1 + e2 * (e2 * (1.0 / 24) - 0.1 - e3 * (3.0 / 44)) + e3 * (1.0 / 14)) * Math.Sqrt(inverseMean);
    }

    private static double SecondKindSeries(double x, double y, double z)
    {
        double inverseMean = 5 / (x + y + 3 * z), dx = 1 - x * inverseMean, dy = 1 - y * inverseMean, dz = (dx + dy) * (-1.0 / 3);
        double xy = dx * dy, zz = dz * dz, e2 = xy - 6 * zz, e3 = (3 * xy - 8 * zz) * dz, e4 = 3 * (xy - zz) * zz, e5 = xy * zz * dz;
        double series = 1 + e2 * (e2 * (9.0 / 88) - 3.0 / 14 - e3 * (9.0 / 52)) + e3 * (1.0 / 6) - e4 * (3.0 / 22) + e5 * (3.0 / 26);
        return series * inverseMean * Math.Sqrt(inverseMean);
    }
}
