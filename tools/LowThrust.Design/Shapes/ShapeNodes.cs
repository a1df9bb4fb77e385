namespace LowThrust.Design;

/// <summary>What the kernel finds at each node of one shape, in the cylindrical axes of its reference plane.</summary>
internal sealed class ShapeNodes
{
    /// <summary>Arrays are padded to a whole number of the widest lanes.</summary>
    private const int Padding = 8;

    public ShapeNodes(int count)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(count, RunningIntegral.Stencil);
        Count = count;
        int length = (count + Padding - 1) / Padding * Padding;
        Fraction = [.. Enumerable.Range(0, length).Select(node => Math.Min(1, node / (count - 1.0)))];
        Cos = new double[length];
        Sin = new double[length];
        DistanceKm = new double[length];
        TanDeclination = new double[length];
        RadialSlope = new double[length];
        TanDeclinationSlope = new double[length];
        SecondsPerRad = new double[length];
        RadialKmS2 = new double[length];
        TransverseKmS2 = new double[length];
        AxialKmS2 = new double[length];
        AccelerationKmS2 = new double[length];
        DeltaVPerRadKmS = new double[length];
    }

    public int Count { get; }

    /// <summary>The share x of the transfer angle.</summary>
    public double[] Fraction { get; }

    public double[] Cos { get; }

    public double[] Sin { get; }

    public double[] DistanceKm { get; }

    public double[] TanDeclination { get; }

    /// <summary>(dr/dθ) / r, with r the radius in the plane.</summary>
    public double[] RadialSlope { get; }

    public double[] TanDeclinationSlope { get; }

    public double[] SecondsPerRad { get; }

    public double[] RadialKmS2 { get; }

    public double[] TransverseKmS2 { get; }

    public double[] AxialKmS2 { get; }

    public double[] AccelerationKmS2 { get; }

    public double[] DeltaVPerRadKmS { get; }

    /// <summary>Spreads the nodes evenly over an angle, each by one rotation of the last.</summary>
    public void Spread(double angleRad)
    {
        (double stepSin, double stepCos) = Math.SinCos(angleRad / (Count - 1));
        double cos = 1, sin = 0;
        for (int node = 0; node < Cos.Length; node++)
        {
            Cos[node] = cos;
            Sin[node] = sin;
            (cos, sin) = (cos * stepCos - sin * stepSin, sin * stepCos + cos * stepSin);
        }
    }
}
