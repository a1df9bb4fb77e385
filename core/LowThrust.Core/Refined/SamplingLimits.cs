using System.Runtime.CompilerServices;
using LowThrust.Core.Forces;

namespace LowThrust.Core.Refined;

/// <summary>What the <see cref="SampledForces"/> ask of refined arcs: how short they must be, and how fresh each force's samples.</summary>
internal struct SamplingLimits
{
    /// <summary>J2 alone moves the osculating periapsis by nearly this much, and e by a third of its slack.</summary>
    private const double PeriapsisSlackShare = 0.004, EccentricitySlack = 0.01;

    /// <summary>A Gaussian troubles the rule as does a pole this many standard deviations off the real axis.</summary>
    private const double PeakDistance = 2;

    public SamplingPlan Plan;

    /// <summary>For each force, how far the elements may move from those at which it was sampled. Zero for one that is left out.</summary>
    public ForceFigures AllowedDrift;

    private double _periapsisKm, _eccentricity, _toleranceKm, _longestRad;
    private Singularity _peak;
    private bool _hasPeak;

    /// <summary>Works the limits out again if the orbit has moved away from the one that they were made for.</summary>
    public void Refresh(in ForceModel model, in OrbitState state, in ErrorBudget budget)
    {
        double e = state.Orbit.Eccentricity, periapsisKm = state.Orbit.SemiLatusKm / (1 + e);
        if (!(Math.Abs(periapsisKm - _periapsisKm) <= PeriapsisSlackShare * _periapsisKm
            && Math.Abs(e - _eccentricity) <= EccentricitySlack * (1 - e) && _toleranceKm <= 2 * budget.ToleranceKm))
        {
            _periapsisKm = periapsisKm;
            _eccentricity = e;
            _toleranceKm = budget.ToleranceKm;
            Compute(model, state, budget);
        }
    }

    /// <summary>The longest arc from the orbit's longitude, in the direction of <paramref name="sense"/>.</summary>
    public readonly double SpanRad(in Orbit orbit, double sense) => _hasPeak
        ? Min(_longestRad, _peak.SpanRad(WrapTwoPi(sense * (orbit.PeriapsisLongitudeRad - orbit.LongitudeRad))))
        : _longestRad;

    private void Compute(in ForceModel model, in OrbitState state, in ErrorBudget budget)
    {
        double mu = model.Body.MuKm3S2, e = _eccentricity + EccentricitySlack * (1 - _eccentricity);
        ArcLimits.Allow(state.Orbit, mu, budget, out double anglePerRad, out double energyPerRad);
        var range = new OrbitRange
        {
            LeastPeriapsisKm = (1 - PeriapsisSlackShare) * _periapsisKm,
            MostEccentricity = e,
            AxisKm = state.Orbit.SemiMajorAxisKm,
            MassKg = state.MassKg,
            ErrorPerRad = Min(anglePerRad * (1 - e), 0.5 * energyPerRad * (1 - e * e)),
            AxisError = 0.5 * budget.RelativeEnergy(state.Orbit, mu, ErrorBudget.DayS),
        };
        Plan = SampledForces.Plan(model, range);
        _longestRad = TwoPi;
        double peakWidthRad = double.PositiveInfinity, peakSize = 0;
        for (int force = 0; force < SampledForces.Count; force++)
        {
            ref readonly SampleBound bound = ref Plan.Bounds[force];
            AllowedDrift[force] = Plan.Has(force) ? Max(range.ErrorPerRad / bound.Sensitivity, RefinedArc.RoundingChange) : 0;
            _longestRad = Plan.Has(force) ? Min(_longestRad, bound.LongestRad) : _longestRad;
            peakWidthRad = bound.PeakSize > 0 ? Min(peakWidthRad, bound.PeakWidthRad) : peakWidthRad;
            peakSize += bound.PeakSize;
        }

        _peak = peakSize > 0 ? new Singularity(PeakDistance * peakWidthRad, 10 * peakSize / range.ErrorPerRad) : default;
        _hasPeak = peakSize > 0 && _peak.ShortestSpanRad < _longestRad;
    }
}

/// <summary>One number for each of the <see cref="SampledForces"/>.</summary>
[InlineArray(SampledForces.Count)]
internal struct ForceFigures
{
    private double _first;
}
