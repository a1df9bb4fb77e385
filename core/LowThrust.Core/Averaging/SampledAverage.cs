using System.Runtime.CompilerServices;
using LowThrust.Core.Analytic;
using LowThrust.Core.Forces;
using LowThrust.Core.Refined;

namespace LowThrust.Core.Averaging;

/// <summary>
/// The mean rates and the short-period terms of the <see cref="SampledForces"/>, to first order, by the midpoint rule over the revolution
/// of the mean orbit that is centred on its own longitude. Order m of the gravity field comes back each revolution with its phase moved by
/// φ = m ω T. Where φ is near a whole turn the order is resonant and belongs to the mean rates; otherwise all of it is periodic.
/// </summary>
internal struct SampledAverage
{
    /// <summary>Higher degrees move the mean semi-major axis by under 3 m, and would need twice the nodes.</summary>
    private const int MostDegree = 12, MostDegreeFarOut = 4;

    /// <summary>Orders count as resonant up to the first phase, and fade out by the second, so that no element jumps.</summary>
    private const double ResonantRad = 0.15, PeriodicRad = 0.35;

    /// <summary>On slower orbits the field beyond J2 is a few metres, and the ground turns too far to follow.</summary>
    private const double LongestFieldPeriodS = 2 * ErrorBudget.DayS;

    /// <summary>With the Moon at half pace, its main terms, twice a revolution, are right to first order in its motion.</summary>
    private const double SkyPace = 0.5;

    private SampledForces _forces;
    private SamplingPlan _plan;
    private Orbit _orbit;
    private Vec3 _pole;
    private double _j2, _axisRatio, _startCentreRad, _turnPerOrderRad;

    /// <summary>The change of the mean elements each second.</summary>
    /// <param name="model">The forces.</param>
    /// <param name="mean">The mean orbit, the time and the mass.</param>
    /// <param name="withResonance">Whether the orbit's longitude is its true place, so that resonant orders can count.</param>
    /// <param name="onEquator">Whether the orbit, and so the result, is on <see cref="ForceModel.EquatorAxes"/> and not in EME2000.</param>
    [SkipLocalsInit]
    public static ElementChange Rates(in ForceModel model, in OrbitState mean, bool withResonance, bool onEquator = false)
    {
        if (!SampledForces.AreIn(model))
        {
            return default;
        }

        Unsafe.SkipInit(out SampledAverage average);
        Unsafe.SkipInit(out NodeBlock storage);
        ref double block = ref storage.Aligned();
        average.Start(model, mean, pace: 0, onEquator);
        average.WeighSlowOrders(withResonance);
        int blocks = BlocksFor(mean.Orbit.Eccentricity);
        ElementChange sum = default;
        for (int index = 0; index < blocks; index++)
        {
            average.Sample(ref block, index, blocks);
            for (int column = 0; column < GaussNodes.Count; column++)
            {
                sum += average.RatesAt(ref Unsafe.Add(ref block, column));
            }
        }

        return sum * (mean.Orbit.MeanMotionRadS(model.Body.MuKm3S2) / (blocks * GaussNodes.Count));
    }

    /// <summary>
    /// Osculating less mean elements. Slow forces leave a sawtooth, as in <see cref="Revolution"/>. A periodic order's term is its rates
    /// summed over every past revolution: a geometric series, which weights it by ∓1/2 + (i/2) cot(φ/2) after and before the present.
    /// </summary>
    [SkipLocalsInit]
    public static ElementChange ShortPeriodTerms(in ForceModel model, in OrbitState mean)
    {
        Unsafe.SkipInit(out SampledAverage average);
        Unsafe.SkipInit(out NodeBlock storage);
        ref double block = ref storage.Aligned();
        average.Start(model, mean, SkyPace, onEquator: false);
        int blocks = 2 * ((BlocksFor(mean.Orbit.Eccentricity) + 1) >> 1);
        ElementChange sum = default;
        for (int index = 0; index < blocks; index++)
        {
            double step = 2 * index < blocks ? 0.5 : -0.5;
            average.WeighSlowOrders(withResonance: true);
            average.Sample(ref block, index, blocks);
            average.AddSawtooth(ref sum, ref block, step);
            if (average._plan.Has(SampledForces.Field))
            {
                average.AddPeriodicOrders(ref sum, ref block, step);
            }
        }

        return sum * (TwoPi / (blocks * GaussNodes.Count));
    }

    /// <summary>Enough nodes for drag's peak at a scale height of 30 km, and for the third bodies' at the apoapsis.</summary>
    private static int BlocksFor(double e) => 1 + (int)(4.2 * Math.Sqrt(e / (1 + e))) + (e > 0.95 ? 5 : e > 0.85 ? 1 : 0);

    private void Start(in ForceModel model, in OrbitState mean, double pace, bool onEquator)
    {
        Unsafe.SkipInit(out Sky sky);
        sky.Hold(model, mean.TimeS, pace);
        if (onEquator)
        {
            sky.TurnToEquator(model);
        }

        double periodS = mean.Orbit.PeriodS(model.Body.MuKm3S2);
        int degree = mean.Orbit.PeriapsisKm > 3 * Geopotential.RadiusKm ? MostDegreeFarOut : MostDegree;
        _plan = SampledForces.PlanAll(model, periodS < LongestFieldPeriodS ? Math.Min(degree, model.GravityDegree) : 0);
        _forces.Set(new ArcSetting(in model, in sky, in mean, new ArcUnits(mean.Orbit, model.Body.MuKm3S2)), _plan, massFlow: 0);
        _orbit = mean.Orbit;
        _pole = _orbit.ToOwnAxes(sky.Pole.Value);
        _j2 = model.Body.J2 * Square(model.Body.RadiusKm / _orbit.SemiLatusKm);
        _axisRatio = Math.Sqrt(1 - _orbit.EccentricitySquared);
        _startCentreRad = Kepler.EquationOfCentreRad(_orbit);
        _turnPerOrderRad = EarthOrientation.SpinRadS * periodS;
    }

    private readonly double ResonantShare(int order) =>
        Clamp((PeriodicRad - Math.Abs(WrapPi(order * _turnPerOrderRad))) / (PeriodicRad - ResonantRad), 0, 1);

    private void WeighSlowOrders(bool withResonance)
    {
        for (int order = 0; order <= _plan.Degree; order++)
        {
            _forces.Geopotential.Weights.Set(order, order == 0 ? 1 : withResonance ? ResonantShare(order) : 0, 0);
        }
    }

    /// <summary>Places one of a revolution's blocks of nodes, and samples every force there.</summary>
    private void Sample(ref double block, int index, int blocks)
    {
        double stepRad = TwoPi / (blocks * GaussNodes.Count), aheadRad = (index * GaussNodes.Count + 0.5) * stepRad - Pi;
        SinCos(stepRad, out double sinStep, out double cosStep);
        SinCos(_orbit.LongitudeRad + aheadRad, out double sin, out double cos);
        GaussRates.Fill<ScalarLane>(ref block, _orbit, GaussNodes.Count);
        GaussRates.ClearSamples<ScalarLane>(ref block, GaussNodes.Count);
        for (int column = 0; column < GaussNodes.Count; column++, aheadRad += stepRad)
        {
            ref double node = ref Unsafe.Add(ref block, column);
            double meanRad = aheadRad - Kepler.EquationOfCentreRad(_orbit, sin, cos) + _startCentreRad, lastSin = sin;
            Unsafe.Add(ref node, GaussRates.Sin) = sin;
            Unsafe.Add(ref node, GaussRates.Cos) = cos;
            Unsafe.Add(ref node, GaussRates.Time) = meanRad / (_axisRatio * _axisRatio * _axisRatio);

            // Drag feels the kilometres by which J2 holds the true path off the mean ellipse.
            double liftShare = Oblateness.RadiusShare(new ArcPoint<ScalarLane>(ref node), _pole, _j2, _axisRatio);
            Unsafe.Add(ref node, GaussRates.Momentum) += 0.5 * liftShare;
            sin = sin * cosStep + cos * sinStep;
            cos = cos * cosStep - lastSin * sinStep;
        }

        for (int force = 0; force < SampledForces.Count; force++)
        {
            if (_plan.Has(force))
            {
                _forces.Sample<ScalarLane>(force, ref block, GaussNodes.Count);
            }
        }
    }

    private readonly void AddSawtooth(ref ElementChange sum, ref double block, double step)
    {
        for (int column = 0; column < GaussNodes.Count; column++)
        {
            ref double node = ref Unsafe.Add(ref block, column);
            ElementChange rates = RatesAt(ref node);
            double sawtooth = step + Unsafe.Add(ref node, GaussRates.Time) * (_axisRatio * _axisRatio * _axisRatio / TwoPi);
            sum += rates * sawtooth;
            sum.EpochRad += 1.5 * Pi * rates.AxisKm / _orbit.SemiMajorAxisKm * (sawtooth * sawtooth - 1.0 / 12);
        }
    }

    /// <summary>It leaves out what their term in a adds along the track, a few hundred metres.</summary>
    private void AddPeriodicOrders(ref ElementChange sum, ref double block, double step)
    {
        for (int order = 0; order <= _plan.Degree; order++)
        {
            double share = 1 - ResonantShare(order);
            _forces.Geopotential.Weights.Set(order, share * step, share > 0 ? 0.5 * share / Tan(0.5 * order * _turnPerOrderRad) : 0);
        }

        GaussRates.ClearSamples<ScalarLane>(ref block, GaussNodes.Count);
        _forces.Sample<ScalarLane>(SampledForces.Field, ref block, GaussNodes.Count);
        for (int column = 0; column < GaussNodes.Count; column++)
        {
            sum += RatesAt(ref Unsafe.Add(ref block, column));
        }
    }

    /// <summary>Gauss's equations to first order, for each radian of true longitude.</summary>
    private readonly ElementChange RatesAt(ref double node)
    {
        LaneVec3<ScalarLane> rtn = default;
        double sin = Unsafe.Add(ref node, GaussRates.Sin), cos = Unsafe.Add(ref node, GaussRates.Cos), p1 = _orbit.P1, p2 = _orbit.P2;
        double phi = 1 + p1 * sin + p2 * cos;
        GaussRates.AddSamples(ref rtn, ref node, new ScalarLane(phi / Square(Unsafe.Add(ref node, GaussRates.Momentum))));
        double radial = rtn.X.Value, transverse = rtn.Y.Value, spin = transverse / phi, turn = rtn.Z.Value / phi;
        double rate1 = (transverse + spin) * sin - radial * cos + p1 * spin, rate2 = (transverse + spin) * cos + radial * sin + p2 * spin;
        double twistRad = (_orbit.Q2 * sin - _orbit.Q1 * cos) * turn, planeRate = 0.5 * (1 + Square(_orbit.Q1) + Square(_orbit.Q2)) * turn;
        return new ElementChange
        {
            AxisKm = 2 * _orbit.SemiLatusKm * (radial * (p2 * sin - p1 * cos) + transverse * phi) / Square(_axisRatio * _axisRatio),
            P1 = rate1 + p2 * twistRad,
            P2 = rate2 - p1 * twistRad,
            Q1 = planeRate * sin,
            Q2 = planeRate * cos,
            TwistRad = twistRad,
            EpochRad = (p2 * rate1 - p1 * rate2) / (1 + _axisRatio) - 2 * radial * _axisRatio / phi + twistRad,
        };
    }
}
