using LowThrust.Core.Forces;

namespace LowThrust.Core.Refined;

/// <summary>
/// How long a refined arc may be, and what errors it may keep. The rates are analytic in the longitude but for points beside the apoapsis,
/// off the real axis: poles where the radius is infinite, and branch points where the speed is zero. A 16-point Gauss rule errs by about
/// ρ^-33, where ρ names the largest ellipse about the arc that holds no such point (Bernstein's ellipse).
/// The longest arc therefore follows in closed form, and none is tried only to be rejected.
/// </summary>
internal struct ArcLimits
{
    /// <summary>Each of the several errors of an arc gets this share of the budget.</summary>
    private const double Share = 0.1;

    private const double RoundingError = 4e-16;

    /// <summary>Allowed errors for each radian of arc, in the elements and in the work over μ / p.</summary>
    public double ErrorPerRad, WorkErrorPerRad;

    /// <summary>A larger change of the elements within an arc would move the singular points.</summary>
    public double AllowedChange;

    private double _eccentricity, _semiLatusKm, _strength, _toleranceKm, _longestRad;
    private Singularity _pole, _branch;
    private bool _alongVelocity, _isNearlyCircular;

    /// <summary>Each error's share for a radian of arc, in an angle and in δa / a.</summary>
    public static void Allow(in Orbit orbit, double muKm3S2, in ErrorBudget budget, out double anglePerRad, out double energyPerRad)
    {
        // A revolution gets the budget of its period, spread evenly in longitude. A slow orbit may spend most of it in one day.
        double secondsPerRad = Min(orbit.PeriodS(muKm3S2), ErrorBudget.DayS) / TwoPi;
        anglePerRad = Max(Share * budget.AngleRad(orbit, muKm3S2, secondsPerRad), RoundingError);
        energyPerRad = Max(Share * budget.RelativeEnergy(orbit, muKm3S2, secondsPerRad), RoundingError);
    }

    /// <summary>Works the limits out again if the orbit or the forces have moved away from those that they were made for.</summary>
    public void Refresh(in Orbit orbit, double e, double strength, in Perturbations forces, double muKm3S2, in ErrorBudget budget)
    {
        bool stillHold = Math.Abs(e - _eccentricity) <= EccentricitySlack(e)
            && Math.Abs(orbit.SemiLatusKm - _semiLatusKm) <= 0.05 * _semiLatusKm
            && strength <= 2 * _strength && (_alongVelocity || !forces.Thrust.IsAlongVelocity) && _toleranceKm <= 2 * budget.ToleranceKm;
        if (!stillHold)
        {
            _eccentricity = e;
            _semiLatusKm = orbit.SemiLatusKm;
            _strength = strength;
            _toleranceKm = budget.ToleranceKm;
            _alongVelocity = forces.Thrust.IsAlongVelocity;
            Compute(orbit, forces.Oblateness.Size, muKm3S2, budget);
        }
    }

    /// <summary>The longest arc from the orbit's longitude, in the direction of <paramref name="sense"/>.</summary>
    public readonly double SpanRad(in Orbit orbit, double sense)
    {
        if (_isNearlyCircular)
        {
            return _longestRad;
        }

        double toApoapsisRad = WrapTwoPi(sense * (orbit.PeriapsisLongitudeRad + Pi - orbit.LongitudeRad));
        double spanRad = Min(_longestRad, _pole.SpanRad(toApoapsisRad));
        return _alongVelocity ? Min(spanRad, _branch.SpanRad(toApoapsisRad)) : spanRad;
    }

    private static double EccentricitySlack(double e) => 0.01 * (1 - e);

    private void Compute(in Orbit orbit, double j2, double muKm3S2, in ErrorBudget budget)
    {
        double e = _eccentricity + 2 * EccentricitySlack(_eccentricity), axisRatioSquared = 1 - e * e;
        Allow(orbit, muKm3S2, budget, out double anglePerRad, out double energyPerRad);
        ErrorPerRad = anglePerRad * (1 - e);
        WorkErrorPerRad = 0.5 * energyPerRad * axisRatioSquared;
        AllowedChange = 0.04 * (1 - e);

        // Sizes at the singular points: the period's double pole, the small forces' triple poles, and the thrust's branch point.
        double overGravityAtAxis = 2 * _strength / Square(axisRatioSquared);
        double poleSize = Max(250 * (1 + 30 * (overGravityAtAxis + Math.Abs(j2))) / anglePerRad, 5000 * overGravityAtAxis / energyPerRad);
        _pole = new Singularity(Log((1 + Math.Sqrt(axisRatioSquared)) / e), poleSize);
        _branch = new Singularity(-Log(e), overGravityAtAxis * Max(12 / anglePerRad, 2 / energyPerRad));

        // J2 has no singular point, but over a revolution the rule loses 5e-7, 2e-4 and 2e-2 of its harmonics 5, 6 and 7.
        double harmonicError = Math.Abs(j2) * (e * e * (1e-6 + e * (2e-4 + e * 2e-2)) + 6e-5 * Math.Abs(j2));
        _longestRad = harmonicError < anglePerRad ? TwoPi : 0.7 * TwoPi;
        _isNearlyCircular = _pole.ShortestSpanRad >= _longestRad && (!_alongVelocity || _branch.ShortestSpanRad >= _longestRad);
    }
}
