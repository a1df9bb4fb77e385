using LowThrust.Core;
using LowThrust.Core.Navigation;
using LowThrust.Core.Simd;

namespace LowThrust.Ground;

/// <summary>One fix as the filter saw it. Vectors are radial, transverse and normal.</summary>
/// <param name="TimeS">From the scenario's epoch.</param>
/// <param name="ResidualKm">The fix less the prediction; null where there was none.</param>
/// <param name="IsRejected">The estimate owes nothing to it.</param>
/// <param name="SigmaKm">Of the position, after the fix.</param>
/// <param name="DragScale">After the fix.</param>
public readonly record struct JudgedFix(double TimeS, Vec3? ResidualKm, bool IsRejected, Vec3 SigmaKm, double DragScale);

/// <summary>The board's filter, run over an ephemeris and then on to the end of a scenario.</summary>
public sealed class OrbitFit
{
    /// <summary>An ordinary receiver in orbit.</summary>
    public const double UsualPositionSigmaM = 10, UsualVelocitySigmaMS = 0.1;

    /// <summary>Fixes that end longer than this before the scenario are of another flight.</summary>
    private const double MostLeadS = 366 * Scenario.DayS;

    private readonly NavigationModel model;
    private readonly SteeredBurns steering;
    private readonly List<JudgedFix> judged = [];
    private readonly List<double> restartsS = [];
    private readonly List<string> warnings = [];
    private OrbitEstimator estimator;
    private OrbitFilter final;

    private OrbitFit(Scenario scenario)
    {
        Scenario = scenario;
        model = new NavigationModel(scenario.Forces, scenario.Thruster, scenario.Start.MassKg);
        steering = new SteeredBurns(scenario, model);
        estimator.Trusted.SetScale(ErrorState.Thrust, 1, NavigationModel.ThrustPriorSigma);
        estimator.Trusted.ResetDrag(model);
        estimator.Trusted.ResetSunlight(model);
        if (scenario.Forces.DragAreaM2 == 0 && scenario.Document.Section("forces").Has("drag"))
        {
            // Drag is learnt where a scenario is silent, but not where it says that there is none.
            estimator.Trusted.SetScale(ErrorState.Drag, 0, 0);
        }
    }

    public Scenario Scenario { get; }

    public IReadOnlyList<JudgedFix> Fixes => judged;

    public int Rejected => judged.Count(fix => fix.IsRejected);

    public IReadOnlyList<string> Warnings => warnings;

    /// <summary>When the fixes last showed that the forces had changed.</summary>
    internal double? SurpriseS { get; private set; }

    /// <summary>At the last fix.</summary>
    public OrbitState Estimate => estimator.Trusted.Whereabouts(Scenario.Forces.Body);

    public OrbitState Final => final.Whereabouts(Scenario.Forces.Body);

    public IReadOnlyList<Burn> Burns => steering.Burns;

    /// <summary>Radial, transverse and normal.</summary>
    public Vec3 EstimateSigmaKm => estimator.Trusted.PositionSigmaRtnKm(Scenario.Forces.Body);

    public Vec3 FinalSigmaKm => final.PositionSigmaRtnKm(Scenario.Forces.Body);

    public (double Value, double Sigma) ThrustScale => Scale(ErrorState.Thrust, 1);

    /// <summary>Over the scenario's drag area and coefficient, whether or not its drag is on; or with no area, over 0.05 m²/kg.</summary>
    public (double Value, double Sigma) DragScale => Scale(ErrorState.Drag, DragUnit * BulgeFactor);

    public (double Value, double Sigma) SunlightScale => Scale(ErrorState.Sunlight, 1);

    private double DragUnit => Scenario.Spacecraft.DragAreaTimesCoefficientM2 is > 0 and var areaM2 ? model.DragAreaM2 / areaM2 : 1;

    /// <summary>A scenario cannot scale the day's bulge, so its drag area takes up what the estimated one adds over a revolution.</summary>
    private double BulgeFactor => ForceResponse.OfRevolution(model, estimator.Trusted.State, 0).Drag[ErrorState.Axis] is < 0 and var plain
        ? ForceResponse.OfRevolution(model, estimator.Trusted.State, estimator.Trusted.ExtraBulge).Drag[ErrorState.Axis] / plain
        : 1;

    public static OrbitFit Run(
        Scenario scenario, EphemerisFile fixes, string name, double positionSigmaM, double velocitySigmaMS, Action<double>? progress = null)
    {
        var fit = new OrbitFit(scenario);
        List<DatedState> states = fit.Choose(fixes, name);
        foreach ((int index, DatedState state) in states.Index())
        {
            fit.Take(new Fix(state.Epoch.SecondsSince(scenario.Epoch), state.State, 1e-3 * positionSigmaM, 1e-3 * velocitySigmaMS));
            progress?.Invoke((double)index / states.Count);
        }

        if (!fit.estimator.Trusted.HasOrbit || (fit.Rejected > 0.5 * states.Count && !fit.estimator.IsUsable))
        {
            throw new NoAnswerException(
                "no_orbit",
                $"{name}: no orbit fits: {fit.Rejected:N0} of {states.Count:N0} fixes were rejected. {FitWarnings.Advice}");
        }

        fit.warnings.AddRange(FitWarnings.Of(fit, fit.estimator, fit.restartsS));
        fit.steering.ForgetAfter(fit.Estimate.TimeS);
        fit.final = fit.estimator.Trusted;
        fit.Predict(ref fit.final, scenario.DurationS);
        return fit;
    }

    /// <summary>The prediction from the last fix to the end, with its covariance.</summary>
    public Ephemeris Sample(double stepS)
    {
        List<Sample> samples = [];
        List<StateCovariance> covariances = [];
        foreach (OrbitFilter filter in Predictions(stepS))
        {
            double[] terms = new double[OrbitFilter.CartesianTerms];
            filter.GetCartesianCovariance(Scenario.Forces.Body, terms);
            samples.Add(Ground.Sample.Of(filter.Whereabouts(Scenario.Forces.Body), Scenario.MuKm3S2));
            covariances.Add(new StateCovariance(filter.State.TimeS, terms));
        }

        return new Ephemeris(Scenario.Epoch, Scenario.Forces.Body, Scenario.Spacecraft, samples) { Covariances = covariances };
    }

    /// <summary>The standard deviations of the predicted position: radial, transverse and normal.</summary>
    public IEnumerable<(double TimeS, Vec3 SigmaKm)> Sigmas(double stepS) =>
        Predictions(stepS).Select(filter => (filter.State.TimeS, filter.PositionSigmaRtnKm(Scenario.Forces.Body)));

    /// <summary>The scenario with the forces as estimated, and the orbit at its own epoch that leads to the estimate.</summary>
    public Scenario Fitted()
    {
        OrbitFilter filter = estimator.Trusted;
        ForceModel forces = model.Scaled(filter.State.Orbit, filter.DragScale * BulgeFactor, filter.SunlightScale, extraBulge: 0);
        Thruster thruster = Scenario.Thruster.Scaled(filter.ThrustScale);
        Thruster neverDry = thruster with { DryMassKg = 0.5 * thruster.DryMassKg };
        var propagator = new Propagator<VectorLanes>(forces, neverDry, Accuracy.Refined, filter.State);
        foreach (Burn burn in Burns.Where(burn => burn.StartS < Estimate.TimeS).Reverse())
        {
            propagator.AdvanceTo(Math.Min(burn.EndS, Estimate.TimeS), Thrust.Coast);
            propagator.AdvanceTo(burn.StartS, burn.Thrust);
        }

        Failure.ThrowIfAny(propagator.AdvanceTo(0, Thrust.Coast), Scenario, propagator.State.TimeS);
        return Scenario with { Forces = forces, Thruster = thruster, Start = propagator.State };
    }

    private (double, double) Scale(int state, double unit) =>
        (estimator.Trusted.Scale(state) * unit, estimator.Trusted.Covariance.Sigma(state) * unit);

    private List<DatedState> Choose(EphemerisFile fixes, string name)
    {
        Epoch end = Scenario.Epoch.AddSeconds(Scenario.DurationS);
        if (fixes.Start.Center != Scenario.Forces.Body.Name)
        {
            throw new InputException(
                name, $"its states are about {fixes.Start.Center}, and the scenario is not", "Set [body] name.");
        }

        List<DatedState> states = [.. fixes.States.Where(state => state.Epoch.SecondsSince(end) <= 0)];
        if (states.Count == 0 || Scenario.Epoch.SecondsSince(states[^1].Epoch) > MostLeadS)
        {
            throw new InputException(
                name,
                $"its states run from {fixes.States[0].Epoch} to {fixes.States[^1].Epoch}, and the scenario from {Scenario.Epoch} to {end}",
                "Set the scenario's epoch near the first fix, and duration_days to reach past the last.");
        }

        warnings.AddRange(fixes.Start.Warnings);
        if (states.Count < fixes.States.Count)
        {
            warnings.Add($"{fixes.States.Count - states.Count:N0} fixes come after the scenario's end, {end}, and are left out.");
        }

        return states;
    }

    private void Take(in Fix fix)
    {
        ref readonly OrbitFilter filter = ref estimator.Trusted;
        while (estimator.EarliestS < fix.TimeS)
        {
            Thrust thrust = steering.At(estimator.EarliestS, filter, out double changeS);
            estimator.Advance<VectorLanes>(model, thrust, changeS, fix.TimeS);
        }

        Vec3? residualKm = null;
        if (filter.HasOrbit)
        {
            CartesianState predicted = filter.Whereabouts(Scenario.Forces.Body).Orbit.ToCartesian(Scenario.MuKm3S2);
            residualKm = Triad.Rtn(predicted).Resolve(fix.State.PositionKm - predicted.PositionKm);
        }

        double massKg = filter.State.MassKg > 0 ? filter.State.MassKg : Scenario.Start.MassKg;
        Innovation innovation = default;
        FixVerdict verdict =
            fix.IsOrbit(Scenario.Forces.Body) ? estimator.Judge(model, fix, FixRules.Default, massKg, out innovation) : FixVerdict.Rejected;
        SurpriseS = innovation.IsSurprise ? fix.TimeS : SurpriseS;
        if (verdict is not (FixVerdict.Accepted or FixVerdict.Rejected))
        {
            Revise(verdict, fix.TimeS);
        }

        Vec3 sigmaKm = filter.HasOrbit ? EstimateSigmaKm : new Vec3(double.NaN, double.NaN, double.NaN);
        double dragScale = filter.HasOrbit ? DragScale.Value : double.NaN;
        judged.Add(new JudgedFix(fix.TimeS, residualKm, verdict == FixVerdict.Rejected, sigmaKm, dragScale));
    }

    /// <summary>The estimate now rests on other fixes than before, so some earlier verdicts no longer hold.</summary>
    private void Revise(FixVerdict verdict, double timeS)
    {
        void Mark(int from, int to, bool isRejected)
        {
            for (int index = from; index < to; index++)
            {
                judged[index] = judged[index] with { IsRejected = isRejected };
            }
        }

        steering.ForgetAfter(timeS);
        int run = judged.Count - (verdict == FixVerdict.First ? 0 : FixRules.Default.RunLength - 1);
        int believed = judged.Take(run).Count(fix => !fix.IsRejected);
        Mark(run, judged.Count, isRejected: false);
        if (verdict == FixVerdict.RunRestored)
        {
            Mark(judged.FindIndex(fix => fix.TimeS == restartsS[^1]), run, isRejected: true);
            restartsS.RemoveAt(restartsS.Count - 1);
        }
        else if (believed > 1)
        {
            restartsS.Add(run < judged.Count ? judged[run].TimeS : timeS);
        }
        else
        {
            // A lone first fix has been outvoted, so it was the wild one.
            Mark(0, run, isRejected: true);
        }
    }

    private void Predict(ref OrbitFilter filter, double toS)
    {
        while (filter.State.TimeS < toS)
        {
            Thrust thrust = steering.At(filter.State.TimeS, filter, out double changeS);
            Failure.ThrowIfAny(filter.Advance<VectorLanes>(model, thrust, Math.Min(changeS, toS)), Scenario, filter.State.TimeS);
        }
    }

    private IEnumerable<OrbitFilter> Predictions(double stepS)
    {
        OrbitFilter filter = estimator.Trusted;
        foreach (double timeS in Trajectory.EvenTimesS(Estimate.TimeS, Final.TimeS, stepS).Distinct())
        {
            Predict(ref filter, timeS);
            yield return filter;
        }
    }
}
