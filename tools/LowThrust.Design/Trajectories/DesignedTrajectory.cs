using LowThrust.Core;

namespace LowThrust.Design;

/// <summary>A control, and what its designer predicts of it. Time counts from departure.</summary>
/// <param name="Start">The state at departure.</param>
/// <param name="Goal">The state that the control should reach.</param>
/// <param name="Cost">The prediction.</param>
/// <param name="Revolutions">The whole angle travelled, in turns.</param>
/// <param name="Arcs">In order, each starting where the last one ends.</param>
internal sealed record DesignedTrajectory(
    CartesianState Start, CartesianState Goal, TransferCost Cost, double Revolutions, IReadOnlyList<ControlArc> Arcs);

/// <summary>What a transfer takes.</summary>
internal readonly record struct TransferCost(double DurationS, double DeltaVKmS, double StartMassKg, double EndMassKg, double PeakThrustN)
{
    public double PropellantKg => StartMassKg - EndMassKg;

    public double PropellantFraction => PropellantKg / StartMassKg;
}

/// <summary>A stretch of time over which the thrust is smooth, as a table of forces in the rtn frame.</summary>
internal sealed record ControlArc(double[] TimesS, Vec3[] ThrustRtnN)
{
    private const int InterpolationPoints = 8;

    /// <summary>Where the arc should start. Only a spiral's thrust arcs say so.</summary>
    public CartesianState? Start { get; init; }

    /// <summary>One force throughout, in this many even steps.</summary>
    public static ControlArc Constant(double startS, double endS, Vec3 thrustRtnN, int steps) => new(
        [.. Enumerable.Range(0, steps).Select(step => startS + (endS - startS) * step / steps), endS],
        [.. Enumerable.Repeat(thrustRtnN, steps + 1)]);

    public bool IsCoast => ThrustRtnN.All(thrust => thrust.Length == 0);

    public ControlArc Delayed(double delayS) => this with { TimesS = [.. TimesS.Select(timeS => timeS + delayS)] };

    /// <summary>
    /// The force between rows <paramref name="interval"/> and the next, by Lagrange's polynomial through the nearest rows.
    /// </summary>
    public Vec3 ThrustAtN(int interval, double timeS)
    {
        int count = Math.Min(InterpolationPoints, TimesS.Length), first = Math.Clamp(interval + 1 - count / 2, 0, TimesS.Length - count);
        Vec3 sum = default;
        for (int row = first; row < first + count; row++)
        {
            double numerator = 1, denominator = 1;
            for (int other = first; other < first + count; other++)
            {
                numerator *= other == row ? 1 : timeS - TimesS[other];
                denominator *= other == row ? 1 : TimesS[row] - TimesS[other];
            }

            sum += ThrustRtnN[row] * (numerator / denominator);
        }

        return sum;
    }
}
