namespace LowThrust.Core.Conjunctions;

/// <summary>
/// Chan's approximation (Bocci, section 3.1). It swaps the disc for an ellipse of the same area shaped like the uncertainty,
/// so it is exact for a round uncertainty and poor where the radius rivals the narrow standard deviation.
/// </summary>
internal static class ChanSeries
{
    /// <summary>
    /// Beyond this radius in standard deviations the series needs tens of thousands of terms, and the edge is nearly straight.
    /// </summary>
    private const double StraightEdgeRadius = 200;

    private const int MaxTerms = 40_000;
    private const double Rescale = 1e-100;

    public static double Probability(in PlaneVector missKm, in PlaneVector sigmaKm, double radiusKm)
    {
        double u = radiusKm * radiusKm / (sigmaKm.X * sigmaKm.Y), v = Square(missKm.X / sigmaKm.X) + Square(missKm.Y / sigmaKm.Y);
        double radius = Math.Sqrt(u), gap = Math.Sqrt(v) - radius;
        if (gap > 40 || radius > StraightEdgeRadius)
        {
            return Gaussian.Tail(gap + 0.5 / radius);
        }

        // The two sums exchanged, so that every term is positive: Σ_k (u/2)^k / k! Σ_(m<k) (v/2)^m / m!.
        double exponent = -0.5 * (u + v), term = 0.5 * u, sum = term, newestShare = 1;
        for (int k = 1; k < MaxTerms && term > 1e-17 * sum; k++)
        {
            double innerGrowth = newestShare * 0.5 * v / k;
            newestShare = innerGrowth / (1 + innerGrowth);
            term *= (1 + innerGrowth) * 0.5 * u / (k + 1);
            sum += term;
            if (sum * Rescale > 1)
            {
                sum *= Rescale;
                term *= Rescale;
                exponent -= Log(Rescale);
            }
        }

        return Min(1, Exp(exponent + Log(sum)));
    }
}
