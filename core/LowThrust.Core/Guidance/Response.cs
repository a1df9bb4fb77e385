using System.Runtime.CompilerServices;
using static LowThrust.Core.Guidance.SlowElements;

namespace LowThrust.Core.Guidance;

/// <summary>A stage's profit at given prices, and its second derivatives in them.</summary>
internal struct Response
{
    public double ProfitKmS, PeakWorth;
    private Triangle _curvature;

    /// <summary>Adds multiples of a slice times itself and of an effect times itself.</summary>
    public void AddCurvature(in Slice slice, double sliceWeight, in SlowElements effect, double effectWeight)
    {
        for (int row = 0, index = 0; row < Steered; row++)
        {
            Vec3 sliceRow = slice[row] * sliceWeight;
            double effectRow = effect[row] * effectWeight;
            for (int column = 0; column <= row; column++)
            {
                _curvature[index++] += sliceRow.Dot(slice[column]) + effectRow * effect[column];
            }
        }
    }

    public readonly SlowElements CurvatureTimes(in SlowElements prices)
    {
        SlowElements product = default;
        PackedMatrix.Multiply(_curvature, ((ReadOnlySpan<double>)prices).Slice(0, Steered), product);
        return product;
    }
}

/// <summary>A symmetric matrix over the steered elements, or over as many constraints.</summary>
[InlineArray(Steered * (Steered + 1) / 2)]
internal struct Triangle
{
    private double _first;
}
