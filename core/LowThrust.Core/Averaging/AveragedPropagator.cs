namespace LowThrust.Core.Averaging;

/// <summary>
/// Advances mean elements by <see cref="Revolution.Rates(in ForceModel, in Thruster, in OrbitState, in Steering)"/>, in steps of many
/// revolutions (Zuiani and Vasile, 5.1). It follows the orbit's size, shape and plane well, and has no error bound for the place on it.
/// Steps do not depend on the times asked for, which are interpolated. Pass the same steering to every call.
/// </summary>
internal partial struct AveragedPropagator
{
    /// <summary>Averaging means nothing once a revolution changes a / a, e or the plane by this much.</summary>
    private const double MostChangePerRevolution = 0.5;

    /// <summary>Above the height of re-entry.</summary>
    private const double LastRevolutionsKm = 30;

    private const int MaxSteps = 2_000_000;

    private readonly ForceModel _model;
    private readonly Thruster _thruster;
    private readonly double _startS, _startMassKg, _stopS;
    private Sample _previous, _current;
    private double _stepS;
    private bool _retrograde;
    private Status _health;

    /// <param name="model">The forces.</param>
    /// <param name="thruster">The engine and its limits.</param>
    /// <param name="start">An osculating state.</param>
    /// <param name="stopS">The last time that will be asked for, on either side of the start.</param>
    /// <param name="steering">The plan. A list of burns has no mean, and is invalid.</param>
    public AveragedPropagator(in ForceModel model, in Thruster thruster, in OrbitState start, double stopS, in Steering steering)
    {
        _model = model;
        _thruster = thruster;
        _startS = start.TimeS;
        _startMassKg = start.MassKg;
        _stopS = stopS;
        Mean = start;
        _health = steering.IsValid && steering.Law != Steering.ListLaw
            ? Rectifier<ScalarLanes>.Check(model, thruster, Accuracy.Analytic, start)
            : Status.InvalidInput;
        _health = _health == Status.Done
            ? new Rectifier<ScalarLanes>(model, thruster, Accuracy.Analytic, start).CheckReach(stopS)
            : _health;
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

    /// <summary>
    /// The most that one revolution has changed a / a, e or the plane. The relative error of the changes is of this order.
    /// </summary>
    public double LargestChangePerRevolution { readonly get; private set; }

    private readonly double Sense => _stopS >= _startS ? 1 : -1;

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

    private readonly OrbitState StateOf(double timeS, in MeanVector values) => new(timeS, values.ToOrbit(_retrograde), MassKg(values));

    private readonly MeanVector RatesAt(double timeS, in MeanVector values, in Steering steering)
    {
        Orbit orbit = _model.HasField ? values.ToOrbit(_retrograde) : values.ToEllipse(_retrograde);
        var mean = new OrbitState(timeS, orbit, Max(MassKg(values), Min(_startMassKg, _thruster.DryMassKg)));
        return MeanVector.Of(Revolution.Rates(_model, _thruster, mean, InForce(steering)), mean.Orbit.MeanMotionRadS(_model.Body.MuKm3S2));
    }

    private void Restart(in OrbitState mean, double firingS, in Steering steering)
    {
        _retrograde = mean.Orbit.Retrograde;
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

        if (Square(_current.Values[MeanVector.Q1]) + Square(_current.Values[MeanVector.Q2]) > Orbit.SteepestTiltSquared)
        {
            OrbitState mean = StateOf(_current.TimeS, _current.Values);
            mean.Orbit = Orbit.From(mean.Orbit.ToCartesian(_model.Body.MuKm3S2), _model.Body.MuKm3S2, !_retrograde);
            Restart(mean, _current.Values[MeanVector.Firing], steering);
        }
    }

    private readonly double Size(in MeanVector change)
    {
        double tiltScale = 1 + Square(_current.Values[MeanVector.Q1]) + Square(_current.Values[MeanVector.Q2]);
        return Math.Sqrt(Square(change[MeanVector.Axis] / _current.Values[MeanVector.Axis]) + Square(change[MeanVector.P1])
            + Square(change[MeanVector.P2]) + (Square(change[MeanVector.Q1]) + Square(change[MeanVector.Q2])) / Square(tiltScale));
    }

    /// <summary>Why a revolution changes the orbit too much to average: in the densest air, because it is about to re-enter.</summary>
    private readonly Status BlameForStrength() =>
        _model.DragAreaM2 > 0 && _current.Values.ToEllipse(_retrograde).PeriapsisKm < _model.FloorKm + LastRevolutionsKm
            ? Status.Impact
            : Status.PerturbationTooStrong;

    private Status Judge()
    {
        Orbit orbit = _current.Values.ToEllipse(_retrograde);
        double change = Size(_current.Rates) * orbit.PeriodS(_model.Body.MuKm3S2);
        LargestChangePerRevolution = Max(change, LargestChangePerRevolution);
        return !(change < MostChangePerRevolution) ? BlameForStrength()
            : orbit.PeriapsisKm <= _model.FloorKm ? Status.Impact
            : Status.Done;
    }

    private struct Sample
    {
        public double TimeS;
        public MeanVector Values, Rates;
    }
}
