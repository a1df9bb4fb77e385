namespace LowThrust.Core.Refined;

/// <summary>A singular point off the real axis of longitude, and the arcs that keep the rule's error under a bound.</summary>
internal readonly struct Singularity
{
    private readonly double _distanceRad, _stretch;

    public Singularity(double distanceRad, double sizeOverAllowedError)
    {
        double rho = Pow(Max(sizeOverAllowedError, 1e3), 1.0 / 33);
        _distanceRad = distanceRad;
        _stretch = 0.5 * (rho + 1 / rho);
    }

    /// <summary>With the point abreast of the arc's middle.</summary>
    public double ShortestSpanRad => 2 * _distanceRad / Math.Sqrt(_stretch * _stretch - 1);

    /// <summary>The distances from the point to the arc's ends must add up to the stretch times the span.</summary>
    public double SpanRad(double aheadRad) => 2 * Min(Reach(aheadRad), Reach(aheadRad - TwoPi)) / (_stretch * _stretch - 1);

    private double Reach(double aheadRad) => _stretch * Math.Sqrt(aheadRad * aheadRad + _distanceRad * _distanceRad) - aheadRad;
}
