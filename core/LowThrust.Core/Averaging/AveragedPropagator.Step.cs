using System.Runtime.CompilerServices;
using LowThrust.Core.Forces;

namespace LowThrust.Core.Averaging;

// One Runge-Kutta step, the choice of its length, and interpolation within it.
internal partial struct AveragedPropagator
{
    /// <summary>For each step, in δa / a and the other elements. Well below what first-order averaging itself leaves.</summary>
    private const double Tolerance = 1e-7;

    /// <summary>The rates jump where a burn is dropped. Detail finer than this share of a revolution is not worth following.</summary>
    private const double ShortestStepRevolutions = 0.05;

    private const int MaxTries = 60, Stages = 7;

    /// <summary>Dormand and Prince's 5(4) pair: the rows of its matrix one after another, the last being the solution's weights.</summary>
    private static ReadOnlySpan<double> Matrix =>
    [
        1.0 / 5,
        3.0 / 40, 9.0 / 40,
        44.0 / 45, -56.0 / 15, 32.0 / 9,
        19372.0 / 6561, -25360.0 / 2187, 64448.0 / 6561, -212.0 / 729,
        9017.0 / 3168, -355.0 / 33, 46732.0 / 5247, 49.0 / 176, -5103.0 / 18656,
        35.0 / 384, 0, 500.0 / 1113, 125.0 / 192, -2187.0 / 6784, 11.0 / 84,
    ];

    private static ReadOnlySpan<double> StageTimes => [0, 1.0 / 5, 3.0 / 10, 4.0 / 5, 8.0 / 9, 1, 1];

    private static ReadOnlySpan<double> ErrorWeights =>
        [71.0 / 57600, 0, -71.0 / 16695, 71.0 / 1920, -17253.0 / 339200, 22.0 / 525, -1.0 / 40];

    private Status Step(in Steering steering)
    {
        double periodS = _current.Values.ToEllipse(_retrograde).PeriodS(_model.Body.MuKm3S2), shortestS = ShortestStepRevolutions * periodS;
        double fuelS = RanDry || Sense < 0
            ? double.PositiveInfinity
            : _thruster.EnduranceS(_startMassKg) - _current.Values[MeanVector.Firing];
        double wantedS = _stepS > 0 ? _stepS : 4 * periodS, limitS = LongestStepS(steering, periodS);
        for (int tries = 0; tries < MaxTries; tries++)
        {
            double stepS = Min(wantedS, limitS), error = TryStep(stepS, steering, out Sample next);
            double firedS = next.Values[MeanVector.Firing] - _current.Values[MeanVector.Firing];
            double factor = error < 1000 ? Min(4, 0.8 * Pow(Max(error, 1e-9), -0.2)) : 0.2;
            if (firedS > fuelS + 1)
            {
                limitS = stepS * fuelS / firedS;
            }
            else if (error <= 1 || (stepS <= shortestS && IsFinite(error)))
            {
                _stepS = Max(shortestS, stepS < wantedS ? wantedS : stepS * factor);
                _previous = _current;
                _current = next;
                return Judge();
            }
            else
            {
                wantedS = stepS <= shortestS ? 0.5 * stepS : Max(shortestS, stepS * factor);
            }
        }

        return BlameForStrength();
    }

    /// <summary>
    /// A step ends at the stop and at each node, and is too short to jump a season of eclipses or a dip below the surface.
    /// </summary>
    private readonly double LongestStepS(in Steering steering, double periodS)
    {
        bool followsSun = _model.CastsShadow && (Perturbations.FeelShadow(_model) || InForce(steering).Law != SteeringLaw.Coast);
        double longestS =
            Min(Sense * (_stopS - _current.TimeS), followsSun ? Max(periodS, 10 * ErrorBudget.DayS) : double.PositiveInfinity);
        foreach (ref readonly PatternNode node in steering.Nodes)
        {
            double aheadS = Sense * (node.TimeS - _current.TimeS);
            longestS = aheadS > 1e-3 ? Min(longestS, aheadS) : longestS;
        }

        double heightKm = _current.Values.ToEllipse(_retrograde).PeriapsisKm - _model.FloorKm;
        MeanVector later = _current.Values;
        later.Add(_current.Rates, Sense * periodS);
        double fallKm = heightKm - (later.ToEllipse(_retrograde).PeriapsisKm - _model.FloorKm);
        return fallKm > 0 ? Min(longestS, periodS * Max(0.5, heightKm / fallKm)) : longestS;
    }

    /// <summary>Returns the step's error over the tolerance.</summary>
    private readonly double TryStep(double lengthS, in Steering steering, out Sample next)
    {
        StageRates rates = default;
        rates[0] = _current.Rates;
        next = _current;
        double stepS = Sense * lengthS;
        for (int stage = 1, entry = 0; stage < Stages; stage++)
        {
            next.Values = _current.Values;
            for (int earlier = 0; earlier < stage; earlier++)
            {
                next.Values.Add(rates[earlier], stepS * Matrix[entry++]);
            }

            rates[stage] = RatesAt(_current.TimeS + stepS * StageTimes[stage], next.Values, steering);
        }

        next.TimeS = lengthS >= Sense * (_stopS - _current.TimeS) ? _stopS : _current.TimeS + stepS;
        next.Rates = rates[Stages - 1];
        MeanVector error = default;
        for (int stage = 0; stage < Stages; stage++)
        {
            error.Add(rates[stage], stepS * ErrorWeights[stage]);
        }

        return Size(error) / Tolerance;
    }

    /// <summary>Hermite's cubic across the last step.</summary>
    private readonly MeanVector Interpolate(double timeS)
    {
        double stepS = _current.TimeS - _previous.TimeS, x = (timeS - _previous.TimeS) / stepS, rise = x * x * (3 - 2 * x);
        MeanVector values = _previous.Values;
        values.Add(_previous.Values, -rise);
        values.Add(_current.Values, rise);
        values.Add(_previous.Rates, stepS * x * Square(1 - x));
        values.Add(_current.Rates, stepS * x * x * (x - 1));
        return values;
    }

    [InlineArray(Stages)]
    private struct StageRates
    {
        private MeanVector first;
    }
}
