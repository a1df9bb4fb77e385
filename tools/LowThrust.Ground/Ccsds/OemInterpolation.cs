namespace LowThrust.Ground;

/// <summary>The interpolation that a written OEM names, and the step that it needs.</summary>
public static class OemInterpolation
{
    /// <summary>Of Lagrange's polynomial, which every reader of OEMs knows.</summary>
    public const int Degree = 7;

    /// <summary>The error allowed. Far from the Earth, a share of the distance stands in its place.</summary>
    private const double AllowedM = 2, AllowedShare = 2e-8;

    /// <summary>A smooth path gains 2⁸ from half the step. A path with jumps in it gains nothing.</summary>
    private const double LeastGain = 2;

    /// <summary>Halves a step until the interpolation is good, no longer improves, or would need too many states.</summary>
    public static Ephemeris SampleFinely(Trajectory trajectory, double stepS)
    {
        Ephemeris best = trajectory.Sample(stepS);
        double excess = Worst(best.Samples).Excess;
        while (excess > 1 && 2 * best.Samples.Count <= Trajectory.MaxSamples)
        {
            Ephemeris finer = trajectory.Sample(stepS /= 2);
            double finerExcess = Worst(finer.Samples).Excess;
            if (finerExcess > Math.Max(1, excess / LeastGain))
            {
                break;
            }

            (best, excess) = (finer, finerExcess);
        }

        return best;
    }

    internal static IReadOnlyList<string> Warnings(string path, IReadOnlyList<Sample> samples) => Worst(samples) switch
    {
        (var errorM, > 1) => [$"{path}: interpolation between its states can be off by {errorM:N0} m or more. Closer states would help."],
        _ => [],
    };

    /// <summary>Midway between states, the error is about the distance to the polynomial through two more points.</summary>
    private static (double ErrorM, double Excess) Worst(IReadOnlyList<Sample> samples)
    {
        // With no more points to be had, two fewer tell the error, though too harshly.
        int points = Math.Min(Degree + 1, samples.Count), otherPoints = samples.Count > points ? points + 2 : Math.Max(1, points - 2);
        (double ErrorM, double Excess) worst = (0, 0);
        for (int index = 1; index < samples.Count; index++)
        {
            double timeS = (samples[index - 1].TimeS + samples[index].TimeS) / 2;
            Core.Vec3 positionKm = Lagrange.At(samples, index, points, timeS).PositionKm;
            double errorM = 1e3 * (positionKm - Lagrange.At(samples, index, otherPoints, timeS).PositionKm).Length;
            double excess = errorM / Math.Max(AllowedM, AllowedShare * 1e3 * positionKm.Length);
            worst = excess > worst.Excess ? (errorM, excess) : worst;
        }

        return worst;
    }
}
