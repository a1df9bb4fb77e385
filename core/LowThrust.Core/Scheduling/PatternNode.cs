namespace LowThrust.Core;

/// <summary>One thrust arc of a pattern.</summary>
public struct PatternArc(double widthRad, double azimuthRad, double elevationRad)
{
    /// <summary>The whole width in true longitude. Zero is no burn.</summary>
    public double WidthRad = widthRad;

    /// <summary>In the orbit plane, from the frame's along-track axis toward the body. π brakes.</summary>
    public double AzimuthRad = azimuthRad;

    /// <summary>Toward the orbit normal.</summary>
    public double ElevationRad = elevationRad;

    internal readonly InvalidValue Check(in InvalidValue earlier)
    {
        double anglesRad = Math.Abs(AzimuthRad) + Math.Abs(ElevationRad);
        return earlier.NotNegative(Quantity.ArcWidthRad, WidthRad)
            .Require(anglesRad < PatternNode.MaxAngleRad, Quantity.ArcAngleRad, anglesRad);
    }

    internal readonly PatternArc Toward(in PatternArc next, double share) => new(
        WidthRad + (next.WidthRad - WidthRad) * share,
        AzimuthRad + (next.AzimuthRad - AzimuthRad) * share,
        ElevationRad + (next.ElevationRad - ElevationRad) * share);
}

/// <summary>The pattern at one time. Angles are interpolated as written, never wrapped.</summary>
public struct PatternNode(double timeS, PatternArc perigee, PatternArc apogee, double centerLongitudeRad = 0)
{
    /// <summary>Arcs whose widths add up to within this of a revolution leave no coast.</summary>
    internal const double FullCircleSlackRad = 1e-6;

    internal const double MaxAngleRad = 1e6;

    /// <summary>Seconds from the epoch.</summary>
    public double TimeS = timeS;

    /// <summary>The arc about the perigee, or about <see cref="CenterLongitudeRad"/>.</summary>
    public PatternArc Perigee = perigee;

    /// <summary>The opposite arc. The two widths add up to a revolution at most.</summary>
    public PatternArc Apogee = apogee;

    /// <summary>The true longitude Ω + ω + ν of the perigee arc's centre, where the pattern has its own.</summary>
    public double CenterLongitudeRad = centerLongitudeRad;

    internal static PatternNode At(ReadOnlySpan<PatternNode> nodes, double timeS)
    {
        int low = 0, high = nodes.Length - 1;
        if (timeS <= nodes[low].TimeS || timeS >= nodes[high].TimeS)
        {
            return nodes[timeS <= nodes[low].TimeS ? low : high];
        }

        while (high - low > 1)
        {
            int middle = (low + high) >> 1;
            if (nodes[middle].TimeS <= timeS)
            {
                low = middle;
            }
            else
            {
                high = middle;
            }
        }

        ref readonly PatternNode before = ref nodes[low], after = ref nodes[high];
        double share = (timeS - before.TimeS) / (after.TimeS - before.TimeS);
        return new PatternNode(
            timeS,
            before.Perigee.Toward(after.Perigee, share),
            before.Apogee.Toward(after.Apogee, share),
            before.CenterLongitudeRad + (after.CenterLongitudeRad - before.CenterLongitudeRad) * share);
    }

    internal static InvalidValue InvalidIn(ReadOnlySpan<PatternNode> nodes)
    {
        for (int index = 0; index < nodes.Length; index++)
        {
            ref readonly PatternNode node = ref nodes[index];
            bool inOrder = IsFinite(node.TimeS) && (index == 0 || node.TimeS > nodes[index - 1].TimeS);
            double widthsRad = node.Perigee.WidthRad + node.Apogee.WidthRad;
            InvalidValue invalid = node.Apogee.Check(node.Perigee.Check(InvalidValue.None.Require(inOrder, Quantity.NodeTimeS, node.TimeS)))
                .Require(widthsRad <= TwoPi + FullCircleSlackRad, Quantity.ArcWidthRad, widthsRad)
                .Require(Math.Abs(node.CenterLongitudeRad) < MaxAngleRad, Quantity.CenterLongitudeRad, node.CenterLongitudeRad);
            if (invalid.Exists)
            {
                return invalid.At(index);
            }
        }

        return InvalidValue.None.Require(nodes.Length > 0, Quantity.NodeCount, 0);
    }
}
