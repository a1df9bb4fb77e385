using CsCheck;

namespace LowThrust.Testing;

internal static class Seeded
{
    /// <summary>Checks a property on the same cases in every run. CsCheck's own seed fixes only the first case.</summary>
    public static void Check<T>(this Gen<T> generator, int cases, Action<T> property)
    {
        for (uint index = 0; index < cases; index++)
        {
            generator.Sample(property, seed: new PCG(index + 1, 0x9E3779B97F4A7C15UL * (index + 1)).ToString(), iter: 1, threads: 1);
        }
    }
}
