namespace LowThrust.Design;

/// <summary>Sixth-order running integral of evenly spaced samples: each interval integrates the quintic through its six nearest.</summary>
internal static class RunningIntegral
{
    public const int Stencil = 6;

    private static ReadOnlySpan<double> OutermostWeights => [475, 1427, -798, 482, -173, 27];

    private static ReadOnlySpan<double> NextWeights => [-27, 637, 1022, -258, 77, -11];

    /// <summary>Fills <paramref name="integral"/>, whose length is the number of samples, starting from <paramref name="start"/>.</summary>
    public static void Fill(ReadOnlySpan<double> f, double step, double start, Span<double> integral)
    {
        int last = integral.Length - 1;
        double scale = step / 1440, sum = integral[0] = start;
        integral[1] = sum += scale * Weigh(OutermostWeights, f, 0, 1);
        integral[2] = sum += scale * Weigh(NextWeights, f, 0, 1);
        for (int i = 3; i <= last - 2; i++)
        {
            integral[i] = sum += scale * (802 * (f[i - 1] + f[i]) - 93 * (f[i - 2] + f[i + 1]) + 11 * (f[i - 3] + f[i + 2]));
        }

        integral[last - 1] = sum += scale * Weigh(NextWeights, f, last, -1);
        integral[last] = sum + scale * Weigh(OutermostWeights, f, last, -1);
    }

    private static double Weigh(ReadOnlySpan<double> weights, ReadOnlySpan<double> f, int first, int stride)
    {
        double sum = 0;
        for (int i = 0; i < Stencil; i++)
        {
            sum += weights[i] * f[first + i * stride];
        }

        return sum;
    }
}
