namespace LowThrust.Core.Conjunctions;

/// <summary>The normal distribution, with the exponent kept apart so that the far tail neither underflows nor cancels.</summary>
internal static class Gaussian
{
    public const double InverseRootTwoPi = 0.3989422804014327;

    private const double InverseRootTwo = 0.7071067811865476;

    /// <summary>(1 + 2x) exp(x²) erfc(x) in powers of (x - 4) / (x + 4), interpolated at 22 Chebyshev nodes.</summary>
    private static ReadOnlySpan<double> ScaledTailPowers =>
    [
        1.2329951186255532, -0.139621116840562, 0.015379652102422313, 0.06809705425457126, -0.1010390660283861,
        0.09373283500322417, -0.06633036593637169, 0.03716751546084509, -0.016197733057153725, 0.005031970598279671,
        -0.0007577780037062747, -0.00019925963516393932, 0.0001506355541525296, -2.4390486829861422e-05, -1.1248303689857036e-05,
        5.693021036482572e-06, 3.2578206723686485e-07, -8.047794759057995e-07, 5.0511969022145394e-08, 9.417723720342785e-08,
        -7.699101189697329e-09, -7.2254063057956135e-09,
    ];

    /// <summary>The probability beyond z standard deviations, times exp(z²/2). For z ≥ 0, to 1e-15.</summary>
    public static double ScaledTail(double z)
    {
        ReadOnlySpan<double> powers = ScaledTailPowers;
        double x = z * InverseRootTwo, t = (x - 4) / (x + 4), t2 = t * t, even = 0, odd = 0;
        for (int index = powers.Length - 2; index >= 0; index -= 2)
        {
            even = even * t2 + powers[index];
            odd = odd * t2 + powers[index + 1];
        }

        return (even + t * odd) / (2 + 4 * x);
    }

    /// <summary>The probability beyond z standard deviations.</summary>
    public static double Tail(double z)
    {
        double beyond = Exp(-0.5 * z * z) * ScaledTail(Math.Abs(z));
        return z < 0 ? 1 - beyond : beyond;
    }

    /// <summary>
    /// The probability within a half-width of a centre ≥ 0, both in standard deviations, is the result times exp(exponent).
    /// Its derivative by the centre is slope times exp(exponent).
    /// </summary>
    public static double Interval(double centre, double halfWidth, out double exponent, out double slope)
    {
        if (halfWidth * (1 + centre) < 0.25)
        {
            exponent = -0.5 * centre * centre;
            return NarrowInterval(centre, halfWidth, out slope);
        }

        double near = centre - halfWidth, far = centre + halfWidth;
        double farShare = centre * halfWidth < 20 ? Exp(-2 * centre * halfWidth) : 0;
        double farTail = farShare > 0 ? farShare * ScaledTail(far) : 0;
        slope = InverseRootTwoPi * (farShare - 1);
        if (near > 0)
        {
            exponent = -0.5 * near * near;
            return ScaledTail(near) - farTail;
        }

        double nearDensity = Exp(-0.5 * near * near);
        exponent = 0;
        slope *= nearDensity;
        return 1 - nearDensity * (ScaledTail(-near) + farTail);
    }

    /// <summary>The Taylor series about the centre, whose terms are Hermite polynomials: two tails would cancel here.</summary>
    private static double NarrowInterval(double centre, double halfWidth, out double slope)
    {
        ReadOnlySpan<double> inverseFactorials = [1, 1.0 / 6, 1.0 / 120, 1.0 / 5040, 1.0 / 362880, 1.0 / 39916800];
        double even = 1, odd = centre, power = 2 * halfWidth * InverseRootTwoPi, mass = 0;
        slope = 0;
        for (int term = 0; term < inverseFactorials.Length; term++)
        {
            mass += even * power * inverseFactorials[term];
            slope -= odd * power * inverseFactorials[term];
            even = centre * odd - (2 * term + 1) * even;
            odd = centre * even - (2 * term + 2) * odd;
            power *= halfWidth * halfWidth;
        }

        return mass;
    }
}
