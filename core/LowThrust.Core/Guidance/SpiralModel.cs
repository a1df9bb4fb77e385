using System.Runtime.CompilerServices;

namespace LowThrust.Core;

/// <summary>
/// Flies a profile on the averaged rates by the midpoint rule, a step at a time. The steps are fixed, so the result is smooth in
/// the profile. Derivatives are chained from differences of the rates at each midpoint: 17 evaluations a step, however many nodes.
/// </summary>
internal struct SpiralModel
{
    private const double Nudge = 1e-7;

    private SpiralRates _rates;
    private SpiralState _start;
    private int _steps, _step;

    public SpiralState State;

    public readonly bool IsDone => _step >= _steps;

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
    }

    public void Begin()
    {
        State = _start;
        _step = 0;
    }

    /// <summary>Takes one step and notes the drift in the profile. With room for sensitivities, it carries them too.</summary>
    public void Step(in TransferProblem problem, ref ThrustProfile profile, Span<double> sensitivities)
    {
        double length = 1.0 / _steps, share = _step * length, middleShare = share + 0.5 * length;
        NoteDrift(ref profile);
        Vec3 sunKm = SunKm(problem, profile, middleShare);
        ArcControls controls = profile.ControlsAt(middleShare);
        SpiralState middle = State.Plus(_rates.At(problem, profile, State, controls, sunKm), 0.5 * length);
        SpiralRates.Setting setting = _rates.SettingAt(problem, middle, sunKm, profile.Turned);
        SpiralState rate = _rates.At(problem, profile, setting, controls);
        if (sensitivities.Length > 0)
        {
            Linearise(problem, profile, middle, setting, controls, rate, out Slopes slopes);
            Carry(profile, slopes, sensitivities);
        }

        State = State.Plus(rate, length);
        _step = IsFinite(PackedMatrix.LargestMagnitude(State)) ? _step + 1 : _steps;
        NoteDrift(ref profile);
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

    /// <summary>The derivatives of the rate by the state, the controls and the span's variable.</summary>
    private readonly void Linearise(
        in TransferProblem problem,
        in ThrustProfile profile,
        in SpiralState middle,
        in SpiralRates.Setting setting,
        in ArcControls controls,
        in SpiralState rate,
        out Slopes slopes)
    {
        slopes = default;
        for (int part = 0; part < SpiralState.Penalty; part++)
        {
            if (problem.Forces.Body.J2 != 0 || part is not (SpiralState.ApseDrift or SpiralState.NodeDrift))
            {
                SpiralState nudged = middle;
                nudged[part] += Nudge;
                slopes[part] = Slope(_rates.At(problem, profile, nudged, controls, setting.SunKm), rate);
            }
        }

        for (int part = 0; part < ArcControls.Length; part++)
        {
            if (!profile.Holds(part))
            {
                ArcControls nudged = controls;
                nudged[part] += Nudge;
                slopes[Slopes.Controls + part] = Slope(_rates.At(problem, profile, setting, nudged), rate);
            }
        }

        if (profile.MinimisesTime)
        {
            // A longer span scales every rate but the penalty's, and meets a later Sun.
            Vec3 laterSunKm = SunKm(problem, profile, (_step + 0.5) / _steps * (1 + Arrival.SpanUnit * Nudge));
            slopes[Slopes.Span] = Slope(_rates.At(problem, profile, middle, controls, laterSunKm), rate).Plus(rate, Arrival.SpanUnit);
            slopes[Slopes.Span][SpiralState.Penalty] = 0;
        }
    }

    private static SpiralState Slope(in SpiralState nudged, in SpiralState rate) =>
        default(SpiralState).Plus(nudged.Plus(rate, -1), 1 / Nudge);

    /// <summary>The midpoint rule on S' = A S + B, for every variable that has had an effect so far.</summary>
    private readonly void Carry(in ThrustProfile profile, in Slopes slopes, Span<double> sensitivities)
    {
        double length = 1.0 / _steps;
        int node = ThrustProfile.Interval((_step + 0.5) * length, profile.NodeCount - 1, out double weight);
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

    [InlineArray(Length)]
    private struct Slopes
    {
        public const int Controls = SpiralState.Penalty, Span = Controls + ArcControls.Length, Length = Span + 1;

        private SpiralState _first;
    }
}
