namespace LowThrust.Core.Conjunctions;

/// <summary>A burn in either form of the Fourier model. Both give the elements and the time against the mean longitude.</summary>
internal interface IFourierArc
{
    /// <summary>The elements at a mean longitude, and the time law: how long after the start of the burn it is reached.</summary>
    ApsidalElements At(double meanLongitudeRad, out double elapsedS);
}

/// <summary>The inverse of the time law (Bocci, remark 2.3.4).</summary>
internal static class TimeLaw
{
    private const int MaxIterations = 32;

    /// <summary>The elements a time after the start of a burn, by Newton's method with the mean motion for the slope.</summary>
    public static Status Invert<TArc>(ref TArc arc, in ApsidalFrame frame, double elapsedS, out ApsidalElements elements)
        where TArc : struct, IFourierArc, allows ref struct
    {
        double meanLongitudeRad = frame.MeanAnomalyRad + frame.MeanMotionRadS * elapsedS;
        elements = default;
        for (int iteration = 0; iteration < MaxIterations; iteration++)
        {
            elements = arc.At(meanLongitudeRad, out double reachedS);
            double stepRad = (elapsedS - reachedS) * frame.MeanMotionRadS * elements.MeanMotion;
            meanLongitudeRad += stepRad;
            if (Math.Abs(stepRad) < 1e-10)
            {
                elements = elements.At(meanLongitudeRad);
                return Status.Done;
            }
        }

        return Status.IterationLimit;
    }
}
