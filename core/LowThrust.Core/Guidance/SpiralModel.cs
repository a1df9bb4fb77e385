using System.Runtime.CompilerServices;
using LowThrust.Core.Optimisation;
using LowThrust.Core.Refined;

namespace LowThrust.Core.Guidance;

/// <summary>
/// Flies a profile on the averaged rates by the midpoint rule, a step at a time. The steps are fixed, so the result is smooth in
/// the profile. Derivatives are chained from differences of the rates at each midpoint: 18 evaluations a step, however many nodes.
/// </summary>
internal struct SpiralModel
{
    private const double Nudge = 1e-7;

    private SpiralRates _rates;
    private SpiralState _start, _middle, _rate;
    private Slopes _slopes;
    private int _steps, _step, _slope, _ratesPerSlice;

    public SpiralState State;

    public readonly bool IsDone => _step >= _steps;

    private readonly double MiddleShare => (_step + 0.5) / _steps;

    /// <summary>The doubles in which the derivatives of the state are carried.</summary>
    public static int SensitivityLength(int variables) => variables * SpiralState.Length;

    /// <summary>How many times the apse line and the Sun go round, seen from the line of nodes, roughly.</summary>
    public static double Turns(in TransferProblem problem, double spanS)
    {
        Orbit orbit = problem.Start.Orbit;
        SpiralRates.J2Drift(orbit, problem.Forces.Body, out double nodeRadS, out double apseRadS);

        // The drift goes as the seventh power of the circular speed, which changes at a steady rate.
        double speed = Math.Sqrt(orbit.SemiMajorAxisKm / problem.FinalAxisKm);
        double average = Math.Abs(speed - 1) < 1e-3 ? 1 : (Square(Square(Square(speed))) - 1) / (8 * (speed - 1));
        double sunRadS = problem.Forces.CastsShadow ? TwoPi / (365.25 * 86400) : 0;
        return spanS * (average * Max(Math.Abs(apseRadS - nodeRadS), Max(Math.Abs(nodeRadS), Math.Abs(apseRadS))) + sunRadS) / TwoPi;
    }

    public void Prepare(in TransferProblem problem, in ThrustProfile profile, in Orbit mean, in Arrival arrival)
    {
        _rates = new SpiralRates(problem, mean, arrival);
        _start = SpiralState.Of(mean, arrival.StartAxisKm, profile.Drifts[0]);
        double steps = Min(problem.Revolutions(profile.SpanS), 16 + 24 * Turns(problem, profile.SpanS));
        _steps = ThrustProfile.DriftIntervals * (int)Clamp(Ceiling(steps / ThrustProfile.DriftIntervals), 1, 24);

        // Short burns or long rests make a rate the average of many arcs, each with its own closed forms.
        double periodS = Min(problem.FinalPeriodS, mean.PeriodS(problem.MuKm3S2));
        bool hasManyArcs = problem.Thruster.MaxBurnS > 0 || Readiness.AfterBurnS(problem.Thruster, 0) > 0.1 * periodS;
        _ratesPerSlice = hasManyArcs ? 2 : Slopes.Length;
    }

    public void Begin()
    {
        State = _start;
        _step = 0;
        _slope = -1;
    }

    /// <summary>Flies a slice, and notes the drift in the profile.</summary>
    public void Fly(in TransferProblem problem, ref ThrustProfile profile)
    {
        for (int rates = 0; rates < _ratesPerSlice && !IsDone; rates += 2)
        {
            BeginStep(problem, ref profile);
            EndStep(ref profile);
        }
    }

    /// <summary>Flies a slice, carrying the derivatives of the state by the variables.</summary>
    public void Fly(in TransferProblem problem, ref ThrustProfile profile, Span<double> sensitivities)
    {
        if (_slope < 0)
        {
            BeginStep(problem, ref profile);
            _slope = 0;
            return;
        }

        SpiralRates.Setting setting = _rates.SettingAt(problem, _middle, SunKm(problem, profile, MiddleShare), profile.Retrograde);
        ArcControls controls = profile.ControlsAt(MiddleShare);
        for (int rates = 0; rates < _ratesPerSlice && _slope < Slopes.Length; rates++, _slope++)
        {
            _slopes[_slope] = _slope < Slopes.Controls ? SlopeByState(problem, profile, setting, controls)
                : _slope < Slopes.Span ? SlopeByControl(problem, profile, setting, controls)
                : SlopeBySpan(problem, profile, controls);
        }

        if (_slope == Slopes.Length)
        {
            Carry(profile, _slopes, sensitivities);
            EndStep(ref profile);
        }
    }

    public static SpiralState Column(ReadOnlySpan<double> sensitivities, int variable)
    {
        SpiralState column = default;
        sensitivities.Slice(variable * SpiralState.Length, SpiralState.Length).CopyTo(column);
        return column;
    }

    private static Vec3 SunKm(in TransferProblem problem, in ThrustProfile profile, double share) =>
        problem.Forces.CastsShadow || problem.Forces.RadiationAreaM2 > 0
            ? problem.Forces.SunKm(profile.StartS + share * profile.SpanS)
            : default;

    private void BeginStep(in TransferProblem problem, ref ThrustProfile profile)
    {
        NoteDrift(ref profile);
        Vec3 sunKm = SunKm(problem, profile, MiddleShare);
        ArcControls controls = profile.ControlsAt(MiddleShare);
        _middle = State.Plus(_rates.At(problem, profile, State, controls, sunKm), 0.5 / _steps);
        _rate = _rates.At(problem, profile, _middle, controls, sunKm);
    }

    private void EndStep(ref ThrustProfile profile)
    {
        State = State.Plus(_rate, 1.0 / _steps);
        _step = IsFinite(PackedMatrix.LargestMagnitude(State)) ? _step + 1 : _steps;
        _slope = -1;
        NoteDrift(ref profile);
    }

    private readonly void NoteDrift(ref ThrustProfile profile)
    {
        int stride = _steps / ThrustProfile.DriftIntervals, index = _step / stride;
        if (index * stride == _step)
        {
            Drift before = profile.Drifts[Math.Max(0, index - 1)];
            double lineRad = before.NodeLongitudeRad + State[SpiralState.NodeDrift] - before.NodeRad;
            lineRad += WrapPi(Atan2(State[SpiralState.Q1], State[SpiralState.Q2]) + State[SpiralState.NodeDrift] - lineRad);
            profile.Drifts[index] = new Drift
            {
                ApseRad = State[SpiralState.ApseDrift],
                NodeRad = State[SpiralState.NodeDrift],
                NodeLongitudeRad = IsFinite(lineRad) ? lineRad : before.NodeLongitudeRad,
            };
        }
    }

    private readonly SpiralState SlopeByState(
        in TransferProblem problem, in ThrustProfile profile, in SpiralRates.Setting setting, in ArcControls controls)
    {
        SpiralState nudged = _middle;
        nudged[_slope] += Nudge;
        bool isStill = problem.Forces.Body.J2 == 0 && _slope is SpiralState.ApseDrift or SpiralState.NodeDrift;
        return isStill ? default : SlopeTo(_rates.At(problem, profile, nudged, controls, setting.SunKm));
    }

    private readonly SpiralState SlopeByControl(
        in TransferProblem problem, in ThrustProfile profile, in SpiralRates.Setting setting, ArcControls controls)
    {
        controls[_slope - Slopes.Controls] += Nudge;
        return profile.Holds(_slope - Slopes.Controls) ? default : SlopeTo(_rates.At(problem, profile, setting, controls));
    }

    /// <summary>A longer span scales every rate but the penalty's, and meets a later Sun.</summary>
    private readonly SpiralState SlopeBySpan(in TransferProblem problem, in ThrustProfile profile, in ArcControls controls)
    {
        if (!profile.MinimisesTime)
        {
            return default;
        }

        Vec3 laterSunKm = SunKm(problem, profile, MiddleShare * (1 + Arrival.SpanUnit * Nudge));
        SpiralState slope = SlopeTo(_rates.At(problem, profile, _middle, controls, laterSunKm)).Plus(_rate, Arrival.SpanUnit);
        slope[SpiralState.Penalty] = 0;
        return slope;
    }

    private readonly SpiralState SlopeTo(in SpiralState nudged) => default(SpiralState).Plus(nudged.Plus(_rate, -1), 1 / Nudge);

    /// <summary>The midpoint rule on S' = A S + B, for every variable that has had an effect so far.</summary>
    private readonly void Carry(in ThrustProfile profile, in Slopes slopes, Span<double> sensitivities)
    {
        double length = 1.0 / _steps;
        int node = ThrustProfile.Interval(MiddleShare, profile.NodeCount - 1, out double weight);
        Slopes gains = default;
        for (int index = 0; index < Slopes.Length; index++)
        {
            PackedMatrix.AddScaled(gains[index], slopes[index], length);
            for (int part = 0; part < SpiralState.Penalty; part++)
            {
                PackedMatrix.AddScaled(gains[index], slopes[part], 0.5 * length * length * slopes[index][part]);
            }
        }

        for (int variable = 0; variable < Arrival.FirstControl + (node + 2) * ArcControls.Length; variable++)
        {
            SpiralState before = Column(sensitivities, variable);
            Span<double> column = sensitivities.Slice(variable * SpiralState.Length, SpiralState.Length);
            for (int part = 0; part < SpiralState.Penalty; part++)
            {
                PackedMatrix.AddScaled(column, gains[part], before[part]);
            }

            int control = variable - Arrival.FirstControl - node * ArcControls.Length;
            if (variable == Arrival.Span)
            {
                PackedMatrix.AddScaled(column, gains[Slopes.Span], 1);
            }
            else if (control >= 0)
            {
                double nodeWeight = control < ArcControls.Length ? 1 - weight : weight;
                PackedMatrix.AddScaled(column, gains[Slopes.Controls + control % ArcControls.Length], nodeWeight);
            }
        }
    }

    /// <summary>The derivatives of the rate by the state, the controls and the span's variable.</summary>
    [InlineArray(Length)]
    private struct Slopes
    {
        public const int Controls = SpiralState.Penalty, Span = Controls + ArcControls.Length, Length = Span + 1;

        private SpiralState _first;
    }
}
