namespace LowThrust.Core.Analytic;

/// <summary>CosM = ∫ cosᴹ ν dν and SinM = ∫ sin ν cosᴹ ν dν.</summary>
internal struct TrigMoments
{
    public double Cos0, Cos1, Cos2, Cos3, Cos4, Cos5, Sin0, Sin1, Sin2, Sin3, Sin4;

    public TrigMoments(in EllipseArc arc)
        : this(arc.Start.SinTrue, arc.Start.CosTrue, arc.End.SinTrue, arc.End.CosTrue, arc.TrueRad)
    {
    }

    private TrigMoments(double startSin, double startCos, double endSin, double endCos, double anomalyRad)
    {
        double start2 = startCos * startCos, start3 = start2 * startCos, start4 = start2 * start2;
        double end2 = endCos * endCos, end3 = end2 * endCos, end4 = end2 * end2;

        // ∫ cosᵐ = sin cosᵐ⁻¹ / m + (m - 1) / m ∫ cosᵐ⁻²
        Cos0 = anomalyRad;
        Cos1 = endSin - startSin;
        Cos2 = (endSin * endCos - startSin * startCos + Cos0) * 0.5;
        Cos3 = (endSin * end2 - startSin * start2 + 2 * Cos1) * (1.0 / 3);
        Cos4 = (endSin * end3 - startSin * start3 + 3 * Cos2) * 0.25;
        Cos5 = (endSin * end4 - startSin * start4 + 4 * Cos3) * 0.2;
        Sin0 = startCos - endCos;
        Sin1 = (start2 - end2) * 0.5;
        Sin2 = (start3 - end3) * (1.0 / 3);
        Sin3 = (start4 - end4) * 0.25;
        Sin4 = (start4 * startCos - end4 * endCos) * 0.2;
    }

    /// <summary>The antiderivatives at an orbit's own longitude, less their drift in time and their average over time.</summary>
    public static TrigMoments PeriodicAt(in Ellipse ellipse, in Orbit orbit)
    {
        EllipsePoint point = ellipse.At(orbit.LongitudeRad);
        var moments = new TrigMoments(0, 0, point.SinTrue, point.CosTrue, Kepler.EquationOfCentreRad(orbit));

        // The cosine moments are odd in ν and so average to zero. The others need the average of cos kν, which is (1 + k b) qᵏ.
        double b = ellipse.AxisRatio, q = -ellipse.Eccentricity / (1 + b), q2 = q * q;
        double cos1 = (1 + b) * q, cos2 = (1 + 2 * b) * q2, cos3 = (1 + 3 * b) * q2 * q;
        double cos4 = (1 + 4 * b) * q2 * q2, cos5 = (1 + 5 * b) * q2 * q2 * q;
        moments.Sin0 += cos1;
        moments.Sin1 += (1 + cos2) / 4;
        moments.Sin2 += (3 * cos1 + cos3) / 12;
        moments.Sin3 += (3 + 4 * cos2 + cos4) / 32;
        moments.Sin4 += (10 * cos1 + 5 * cos3 + cos5) / 80;
        return moments;
    }
}
