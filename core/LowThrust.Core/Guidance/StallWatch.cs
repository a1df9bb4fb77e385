namespace LowThrust.Core.Guidance;

/// <summary>
/// Notices a quickest transfer whose end keeps receding. Under long rests the prices can swing from one element to another, so that each
/// burn undoes the last. Their running mean does not.
/// </summary>
internal struct StallWatch
{
    /// <summary>It has stalled if this share of the time that was left is still left once that time has passed.</summary>
    private const double StalledShare = 0.7, LeastRevolutions = 4;

    /// <summary>Of each decision's prices in the mean.</summary>
    private const double NewShare = 0.2;

    private SlowElements _meanPrices;
    private double _dueS, _leftS;
    private bool _hasStalled;

    /// <summary>The prices to fly by, given those of a solution that ends at a time.</summary>
    public SlowElements Steadied(in SlowElements prices, double nowS, double endS, double periodS)
    {
        if (nowS >= _dueS)
        {
            _hasStalled |= _leftS > periodS && endS - nowS > StalledShare * _leftS;
            _leftS = endS - nowS;
            _dueS = nowS + Max(_leftS, LeastRevolutions * periodS);
        }

        return _meanPrices = _hasStalled ? _meanPrices.Toward(prices, NewShare) : prices;
    }
}
