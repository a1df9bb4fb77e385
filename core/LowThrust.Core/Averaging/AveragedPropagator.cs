using System.Runtime.CompilerServices;

namespace LowThrust.Core;

/// <summary>
/// Advances mean elements by <see cref="Revolution.Rates(in ForceModel, in Thruster, in OrbitState, in Steering)"/>, in steps of many
/// revolutions (Zuiani and Vasile, 5.1). It follows the orbit's size, shape and plane well, and promises nothing of the place on it.
/// Steps do not depend on the times asked for, which are interpolated. Pass the same steering to every call.
/// </summary>
internal struct AveragedPropagator
{
    /// <summary>For each step, in δa / a and the other elements. Well below what first-order averaging itself leaves.</summary>
    private const double Tolerance = 1e-7;

    /// <summary>Averaging means nothing once a revolution changes a / a, e or the plane by this much.</summary>
    private const double MostChangePerRevolution = 0.5;

    /// <summary>The rates jump where a burn is dropped. Detail finer than this share of a revolution is not worth following.</summary>
    private const double ShortestStepRevolutions = 0.05;

    /// <summary>tan²(i/2) at 143°, where the other set of axes takes over.</summary>
    private const double SteepestTiltSquared = 9;

    private const int MaxSteps = 2_000_000, MaxTries = 60, Stages = 7;

    private readonly ForceModel _model;
    private readonly Thruster _thruster;
    private readonly double _startS, _startMassKg, _stopS;
    private Sample _previous, _current;
    private double _stepS;
    private bool _turned;
    private Status _health;

    /// <param name="model">The forces.</param>
    /// <param name="thruster">The engine and its limits.</param>
    /// <param name="start">An osculating state.</param>
    /// <param name="stopS">The last time that will be asked for, on either side of the start.</param>
    /// <param name="steering">The plan.</param>
    public AveragedPropagator(in ForceModel model, in Thruster thruster, in OrbitState start, double stopS, in Steering steering)
    {
        _model = model;
        _thruster = thruster;
        _startS = start.TimeS;
        _startMassKg = start.MassKg;
        _stopS = stopS;
        Mean = start;
        _health = steering.IsValid ? Rectifier<ScalarLanes>.Check(model, thruster, Accuracy.Analytic, start) : Status.InvalidInput;
        _health = _health == Status.Done ? new Rectifier<ScalarLanes>(model, thruster, Accuracy.Analytic, start).CheckReach(stopS) : _health;
        if (_health == Status.Done)
        {
            RanDry = steering.Law != SteeringLaw.Coast && stopS > _startS && thruster.EnduranceS(start.MassKg) == 0;
            Mean = MeanElements.FromOsculating(model, thruster, start, InForce(steering));
            Restart(Mean, 0, steering);
            _health = Judge();
        }
    }

    /// <summary>The mean state at the time last asked for, or where the propagation failed.</summary>
    public OrbitState Mean { readonly get; private set; }

    public double DeltaVKmS { readonly get; private set; }

    public bool RanDry { readonly get; private set; }

    public int Steps { readonly get; private set; }

    /// <summary>The most that one revolution has changed a / a, e or the plane. The relative error of the changes is of this order.</summary>
    public double LargestChangePerRevolution { readonly get; private set; }

    private readonly double Sense => _stopS >= _startS ? 1 : -1;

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

    private static ReadOnlySpan<double> ErrorWeights => [71.0 / 57600, 0, -71.0 / 16695, 71.0 / 1920, -17253.0 / 339200, 22.0 / 525, -1.0 / 40];

    /// <summary><see cref="Mean"/> with its short-period terms, which cost about as much as a step.</summary>
    public readonly OrbitState Osculating(in Steering steering) => MeanElements.ToOsculating(_model, _thruster, Mean, InForce(steering));

    /// <summary>Moves on to a time between the last one asked for and the stop.</summary>
    public Status AdvanceTo(double timeS, in Steering steering)
    {
        if (Steps == 0 && _health != Status.Done)
        {
            return _health;
        }

        if (!(Sense * (timeS - Mean.TimeS) >= 0 && Sense * (_stopS - timeS) >= 0))
        {
            return Status.InvalidInput;
        }

        while (_health == Status.Done && Sense * (timeS - _current.TimeS) > 0)
        {
            RestartIfNeeded(steering);
            _health = Steps++ < MaxSteps ? Step(steering) : Status.IterationLimit;
        }

        // A failure beyond the time asked for is reported by the call that reaches it.
        bool reached = Sense * (timeS - _current.TimeS) < 0;
        MeanVector values = reached ? Interpolate(timeS) : _current.Values;
        Mean = StateOf(reached ? timeS : _current.TimeS, values);
        DeltaVKmS = _thruster.DeltaVKmS(_startMassKg, values[MeanVector.Firing]);
        return reached ? Status.Done : _health;
    }

    private readonly Steering InForce(in Steering steering) => RanDry ? Steering.Coast : steering;

    private readonly double MassKg(in MeanVector values) => _startMassKg - _thruster.MassFlowKgS * values[MeanVector.Firing];

    private readonly OrbitState StateOf(double timeS, in MeanVector values) => new(timeS, values.ToOrbit(_turned), MassKg(values));

    private readonly MeanVector RatesAt(double timeS, in MeanVector values, in Steering steering)
    {
        var mean = new OrbitState(timeS, values.ToEllipse(_turned), Max(MassKg(values), Min(_startMassKg, _thruster.DryMassKg)));
        return MeanVector.Of(Revolution.Rates(_model, _thruster, mean, InForce(steering)), mean.Orbit.MeanMotionRadS(_model.Body.MuKm3S2));
    }

    private void Restart(in OrbitState mean, double firingS, in Steering steering)
    {
        _turned = mean.Orbit.Turned;
        _current.TimeS = mean.TimeS;
        _current.Values = MeanVector.Of(mean.Orbit, firingS);
        _current.Rates = RatesAt(mean.TimeS, _current.Values, steering);
    }

    /// <summary>Stops the thrust when the tank is empty, and changes axes before the elements near their singularity.</summary>
    private void RestartIfNeeded(in Steering steering)
    {
        double firingS = _current.Values[MeanVector.Firing], enduranceS = _thruster.EnduranceS(_startMassKg);
        if (!RanDry && Sense > 0 && steering.Law != SteeringLaw.Coast && firingS > enduranceS - 1)
        {
            OrbitState osculating = MeanElements.ToOsculating(_model, _thruster, StateOf(_current.TimeS, _current.Values), steering);
            RanDry = true;
            Restart(MeanElements.FromOsculating(_model, _thruster, osculating, Steering.Coast), enduranceS, steering);
        }

        if (Square(_current.Values[MeanVector.Q1]) + Square(_current.Values[MeanVector.Q2]) > SteepestTiltSquared)
        {
            OrbitState mean = StateOf(_current.TimeS, _current.Values);
            mean.Orbit = Orbit.From(mean.Orbit.ToCartesian(_model.Body.MuKm3S2), _model.Body.MuKm3S2, !_turned);
            Restart(mean, _current.Values[MeanVector.Firing], steering);
        }
    }

    private Status Step(in Steering steering)
    {
        double periodS = _current.Values.ToEllipse(_turned).PeriodS(_model.Body.MuKm3S2), shortestS = ShortestStepRevolutions * periodS;
        double fuelS = RanDry || Sense < 0 ? double.PositiveInfinity : _thruster.EnduranceS(_startMassKg) - _current.Values[MeanVector.Firing];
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

        return Status.PerturbationTooStrong;
    }

    /// <summary>A step ends at the stop and at each node, and is too short to jump a season of eclipses or a dip below the surface.</summary>
    private readonly double LongestStepS(in Steering steering, double periodS)
    {
        bool followsSun = _model.CastsShadow && (_model.RadiationAreaM2 > 0 || InForce(steering).Law != SteeringLaw.Coast);
        double longestS = Min(Sense * (_stopS - _current.TimeS), followsSun ? Max(periodS, 10 * ErrorBudget.DayS) : double.PositiveInfinity);
        foreach (ref readonly PatternNode node in steering.Nodes)
        {
            double aheadS = Sense * (node.TimeS - _current.TimeS);
            longestS = aheadS > 1e-3 ? Min(longestS, aheadS) : longestS;
        }

        double heightKm = _current.Values.ToEllipse(_turned).PeriapsisKm - _model.Body.RadiusKm;
        MeanVector later = _current.Values;
        later.Add(_current.Rates, Sense * periodS);
        double fallKm = heightKm - (later.ToEllipse(_turned).PeriapsisKm - _model.Body.RadiusKm);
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

    private readonly double Size(in MeanVector change)
    {
        double tiltScale = 1 + Square(_current.Values[MeanVector.Q1]) + Square(_current.Values[MeanVector.Q2]);
        return Math.Sqrt(Square(change[MeanVector.Axis] / _current.Values[MeanVector.Axis]) + Square(change[MeanVector.P1])
            + Square(change[MeanVector.P2]) + (Square(change[MeanVector.Q1]) + Square(change[MeanVector.Q2])) / Square(tiltScale));
    }

    private Status Judge()
    {
        Orbit orbit = _current.Values.ToEllipse(_turned);
        double change = Size(_current.Rates) * orbit.PeriodS(_model.Body.MuKm3S2);
        LargestChangePerRevolution = Max(change, LargestChangePerRevolution);
        return !(change < MostChangePerRevolution) ? Status.PerturbationTooStrong
            : orbit.PeriapsisKm <= _model.Body.RadiusKm ? Status.Impact
            : Status.Done;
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

    private struct Sample
    {
        public double TimeS;
        public MeanVector Values, Rates;
    }

    [InlineArray(Stages)]
    private struct StageRates
    {
        private MeanVector first;
    }
}
