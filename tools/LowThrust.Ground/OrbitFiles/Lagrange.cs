using LowThrust.Core;

namespace LowThrust.Ground;

/// <summary>The polynomial through the positions of an ephemeris that lie nearest to a place in it.</summary>
internal static class Lagrange
{
    /// <summary>By Neville's scheme, which also gives the slope.</summary>
    /// <param name="samples">In order of time, with no time twice.</param>
    /// <param name="centre">The index about which the points are taken. An even number of them straddles the interval before it.</param>
    /// <param name="points">One more than the degree. Fewer are used if there are no more.</param>
    /// <param name="timeS">Where the polynomial is wanted.</param>
    public static CartesianState At(IReadOnlyList<Sample> samples, int centre, int points, double timeS)
    {
        points = Math.Min(points, samples.Count);
        int first = Math.Clamp(centre - points / 2, 0, samples.Count - points);
        Span<double> sinceS = stackalloc double[points];
        Span<Vec3> value = stackalloc Vec3[points], slope = stackalloc Vec3[points];
        for (int index = 0; index < points; index++)
        {
            Sample sample = samples[first + index];
            (sinceS[index], value[index], slope[index]) = (timeS - sample.TimeS, sample.State.PositionKm, default);
        }

        for (int span = 1; span < points; span++)
        {
            for (int index = 0; index + span < points; index++)
            {
                double earlyS = sinceS[index], lateS = sinceS[index + span], perS = 1 / (earlyS - lateS);
                slope[index] = (slope[index + 1] * earlyS - slope[index] * lateS + value[index + 1] - value[index]) * perS;
                value[index] = (value[index + 1] * earlyS - value[index] * lateS) * perS;
            }
        }

        return new CartesianState(value[0], slope[0]);
    }
}
