using LowThrust.Core;
using LowThrust.Reference;

namespace LowThrust.Hil;

/// <summary>
/// SplitMix64. Unlike <see cref="Random"/>, a seed gives the same flight on every runtime and processor, and neighbouring seeds are
/// unrelated. Each purpose has its own stream, so that adding a fault does not change the noise.
/// </summary>
internal sealed class Dice(long seed, Dice.Purpose purpose)
{
    private ulong state = Mix(Mix((ulong)seed) + (ulong)purpose);

    public enum Purpose
    {
        Navigation = 1,
        Thruster = 2,
        Link = 3,
        Campaign = 4,
        FurtherFaults = 5,
        Upsets = 6,
    }

    /// <summary>From 0 to below 1.</summary>
    public double Uniform() => (Mix(state += 0x9E3779B97F4A7C15) >> 11) / (double)(1UL << 53);

    public double Uniform(double low, double high) => low + (high - low) * Uniform();

    public int Below(int count) => (int)(Uniform() * count);

    public double Normal() => Math.Sqrt(-2 * PortableMath.Log(1 - Uniform())) * PortableMath.Sin(2 * Math.PI * Uniform());

    public Xyz Normal(double sigma) => new Xyz(Normal(), Normal(), Normal()) * sigma;

    public Xyz Direction() => Normal(1).Unit;

    private static ulong Mix(ulong value)
    {
        value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
        value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
        return value ^ (value >> 31);
    }
}
