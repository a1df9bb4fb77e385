namespace LowThrust.Core;

/// <summary>The Sun as a polynomial for a day at a time. Its series would cost more than all the rest of a search for an edge.</summary>
internal struct SunTrack
{
    private const double DayS = ErrorBudget.DayS;

    /// <summary>Kept this far either side of its day's noon, so that a search about midnight does not fit it again and again.</summary>
    private const double ReachDays = 0.9;

    private SlowVector _sunKm;
    private double _centreS;
    private bool _isSet;

    public Vec3 At(in ForceModel model, double timeS) => At(model, timeS, out _);

    public Vec3 At(in ForceModel model, double timeS, out Vec3 velocityKmS)
    {
        double days = Cover(model, timeS);
        velocityKmS = _sunKm.PerDayAt(days) * (1 / DayS);
        return _sunKm.At(days);
    }

    private double Cover(in ForceModel model, double timeS)
    {
        if (!(_isSet && Math.Abs(timeS - _centreS) <= ReachDays * DayS))
        {
            ReadOnlySpan<double> days = [-SlowVector.Far, -SlowVector.Near, 0, SlowVector.Near, SlowVector.Far];
            Span<Vec3> sunKm = stackalloc Vec3[5];
            _centreS = (Floor(timeS / DayS) + 0.5) * DayS;
            for (int index = 0; index < days.Length; index++)
            {
                sunKm[index] = model.PreciseSunKm(_centreS + days[index] * DayS);
            }

            _sunKm = SlowVector.Through(sunKm);
            _isSet = true;
        }

        return (timeS - _centreS) * (1 / DayS);
    }
}
