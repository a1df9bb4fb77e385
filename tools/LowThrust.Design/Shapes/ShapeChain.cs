using LowThrust.Core;

namespace LowThrust.Design;

/// <summary>The two ways to take several revolutions between two states (Prinetto, 4.2).</summary>
internal static class ShapeChain
{
    /// <param name="from">The departure.</param>
    /// <param name="to">The arrival.</param>
    /// <param name="muKm3S2">Of the central body.</param>
    /// <param name="revolutions">The transfer angle is the one within half a turn of this many (2.31, 4.13).</param>
    /// <param name="intermediateOrbits">Splits that angle evenly into one more leg than this.</param>
    /// <param name="spacing">Zero spaces those orbits evenly; above zero they crowd toward the departure.</param>
    public static ShapeLeg[] Between(
        in CartesianState from, in CartesianState to, double muKm3S2, double revolutions, int intermediateOrbits = 0, double spacing = 0)
    {
        double nearRad = Math.Tau * revolutions;
        if (intermediateOrbits == 0)
        {
            return [new ShapeLeg(from, to, muKm3S2, nearRad)];
        }

        var pair = OrbitPair.Of(from, to, muKm3S2);
        var legs = new ShapeLeg[intermediateOrbits + 1];
        double legRad = pair.SpanNearRad(nearRad) / legs.Length;
        CartesianState start = from;
        for (int leg = 1; leg <= legs.Length; leg++)
        {
            double share = Share((double)leg / legs.Length, spacing);
            CartesianState end = pair.Between(share, pair.From.LongitudeRad + leg * legRad).ToCartesian(muKm3S2);
            legs[leg - 1] = new ShapeLeg(start, end, muKm3S2, legRad);
            start = end;
        }

        return legs;
    }

    // Prinetto, 4.14, with the -1 that it needs to run from 0 to 1.
    private static double Share(double progress, double spacing) =>
        Math.Abs(spacing) < 1e-6 ? progress : double.ExpM1(spacing * progress) / double.ExpM1(spacing);
}
