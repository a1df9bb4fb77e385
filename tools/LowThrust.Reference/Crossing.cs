namespace LowThrust.Reference;

/// <summary>
/// Finds where a clearance first turns negative within a step. A dip between two samples is caught by its slopes and followed to
/// the bottom, so no passage is too short to find.
/// </summary>
internal static class Crossing
{
    private const int Parts = 4;
    private const double Nudge = 1e-6, Resolution = 1e-11;

    /// <param name="clearance">Of a share of the step.</param>
    /// <param name="from">Where to begin; the clearance is taken as not negative there.</param>
    /// <param name="maxSlope">A bound on the clearance's change over a whole step.</param>
    /// <returns>A share just past the crossing, or null.</returns>
    public static double? First(Func<double, double> clearance, double from, double maxSlope)
    {
        double low = from, atLow = Math.Max(0, clearance(from)), atEnd = clearance(1);
        if (atEnd > 0 && atLow + atEnd > maxSlope * (1 - from))
        {
            return null;
        }

        for (int part = (int)(from * Parts) + 1; part <= Parts; part++)
        {
            double high = (double)part / Parts, atHigh = part == Parts ? atEnd : clearance(high);
            if (atHigh < 0)
            {
                return Root(clearance, low, atLow, high, atHigh);
            }

            bool mayDip = atLow + atHigh <= maxSlope * (high - low) && clearance(low + Nudge) < atLow && clearance(high - Nudge) < atHigh;
            if (mayDip && Dip(clearance, low, high) is { } inside)
            {
                return Root(clearance, low, atLow, inside, clearance(inside));
            }

            (low, atLow) = (high, atHigh);
        }

        return null;
    }

    private static double? Dip(Func<double, double> clearance, double low, double high)
    {
        while (high - low > Nudge)
        {
            double middle = 0.5 * (low + high), value = clearance(middle);
            if (value < 0)
            {
                return middle;
            }

            (low, high) = clearance(middle + Nudge) < value ? (middle, high) : (low, middle);
        }

        return null;
    }

    /// <summary>False position with the Illinois halving, which keeps the root bracketed.</summary>
    private static double Root(Func<double, double> clearance, double low, double atLow, double high, double atHigh)
    {
        int lastSide = 0;
        for (int pass = 0; pass < 100 && high - low > Resolution; pass++)
        {
            double guess = atLow > 0 ? low + (high - low) * atLow / (atLow - atHigh) : 0.5 * (low + high);
            guess = Math.Min(Math.Max(guess, low + 0.4 * Resolution), high - 0.4 * Resolution);
            double value = clearance(guess);
            if (value < 0)
            {
                (high, atHigh, atLow, lastSide) = (guess, value, lastSide < 0 ? atLow / 2 : atLow, -1);
            }
            else
            {
                (low, atLow, atHigh, lastSide) = (guess, Math.Max(value, double.Epsilon), lastSide > 0 ? atHigh / 2 : atHigh, 1);
            }
        }

        return high;
    }
}
