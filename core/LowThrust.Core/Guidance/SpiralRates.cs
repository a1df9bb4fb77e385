using LowThrust.Core.Analytic;
using LowThrust.Core.Averaging;

namespace LowThrust.Core.Guidance;

/// <summary>The rate of a <see cref="SpiralState"/> for each unit of the span, from the closed-form change over one revolution.</summary>
internal readonly struct SpiralRates
{
    /// <summary>Beyond this the orbit is about to open, and a revolution is too long to average over.</summary>
    private const double MaxEccentricity = 0.98;

    /// <summary>A transfer keeps its periapsis this share of the body's radius above the surface, unless it starts or ends lower.</summary>
    private const double SafeAltitude = 0.04;

    private readonly double _startAxisKm, _firstSpanS, _floorKm;

    /// <summary>Short burns are kept, since dropping one is a jump. The real schedule has the last word.</summary>
    private readonly Thruster _thruster;

    public SpiralRates(in TransferProblem problem, in Orbit mean, in Arrival arrival)
    {
        Target target = problem.Target;
        double finalKm = target.Constrains(TargetElement.AxisKm)
            ? target.SemiMajorAxisKm * (1 - target.ValueOr(TargetElement.Eccentricity, 0))
            : mean.PeriapsisKm;
        _floorKm = Min((1 + SafeAltitude) * problem.Forces.Body.RadiusKm, Min(mean.PeriapsisKm, finalKm));
        _startAxisKm = arrival.StartAxisKm;
        _firstSpanS = arrival.FirstSpanS;
        _thruster = problem.Thruster;
        _thruster.MinBurnS = 0;
    }

    /// <summary>The first-order secular rates of Ω and of Ω + ω, as angles, which the rates of P and Q do not give at zero.</summary>
    public static void J2Drift(in Orbit mean, in Body body, out double nodeRadS, out double apseRadS)
    {
        double tiltSquared = mean.Q1 * mean.Q1 + mean.Q2 * mean.Q2, cosTilt = (1 - tiltSquared) / (1 + tiltSquared);
        double scaleRadS = 0.75 * body.J2 * Square(body.RadiusKm / mean.SemiLatusKm) * mean.MeanMotionRadS(body.MuKm3S2);
        nodeRadS = -2 * scaleRadS * cosTilt;
        apseRadS = nodeRadS + scaleRadS * (5 * cosTilt * cosTilt - 1);
    }

    public Setting SettingAt(in TransferProblem problem, in SpiralState state, in Vec3 sunKm, bool retrograde)
    {
        Setting setting = default;
        setting.Forces = problem.Forces;
        setting.Forces.Body = problem.Forces.Body.WithoutJ2;
        setting.Forces.FixedSunKm = sunKm;
        setting.State = state;
        setting.Apse = new Phasor(state[SpiralState.ApseDrift]);
        setting.Node = new Phasor(state[SpiralState.NodeDrift]);

        ref Orbit orbit = ref setting.Mean.Orbit;
        setting.Apse.Turn(state[SpiralState.P2], state[SpiralState.P1], out orbit.P2, out orbit.P1);
        setting.Node.Turn(state[SpiralState.Q2], state[SpiralState.Q1], out orbit.Q2, out orbit.Q1);
        orbit.SemiLatusKm = _startAxisKm / Square(state[SpiralState.Speed]) * (1 - orbit.EccentricitySquared);
        orbit.Retrograde = retrograde;
        setting.Mean.MassKg = problem.Start.MassKg - _thruster.MassFlowKgS * state[SpiralState.Firing] * _firstSpanS;
        setting.IsValid = state[SpiralState.Speed] > 0.02 && orbit.EccentricitySquared < Square(MaxEccentricity)
            && setting.Mean.MassKg > 0.005 * problem.Start.MassKg && orbit.IsFinite;
        if (setting.IsValid && problem.Forces.CastsShadow)
        {
            setting.Shadow = ShadowGeometry.Solve(problem.Forces, orbit, sunKm, 0);
        }

        return setting;
    }

    public SpiralState At(
        in TransferProblem problem, in ThrustProfile profile, in SpiralState state, in ArcControls controls, in Vec3 sunKm) =>
        At(problem, profile, SettingAt(problem, state, sunKm, profile.Retrograde), controls);

    public SpiralState At(in TransferProblem problem, in ThrustProfile profile, in Setting setting, in ArcControls controls)
    {
        SpiralState rate = default;
        if (!setting.IsValid)
        {
            rate[SpiralState.Speed] = rate[SpiralState.Penalty] = double.PositiveInfinity;
            return rate;
        }

        ref readonly SpiralState state = ref setting.State;
        ref readonly Orbit orbit = ref setting.Mean.Orbit;
        RevolutionPlan plan = profile.ToRevolution(controls, state[SpiralState.ApseDrift], state[SpiralState.NodeDrift], out double demand);
        MeanRates rates = Revolution.Rates(setting.Forces, _thruster, setting.Mean, plan, setting.Shadow);
        ElementChange change = rates.PerSecond * profile.SpanS;
        rate[SpiralState.Speed] = -0.5 * state[SpiralState.Speed] * change.AxisKm / orbit.SemiMajorAxisKm;
        setting.Apse.TurnBack(change.P2, change.P1, out rate[SpiralState.P2], out rate[SpiralState.P1]);
        setting.Node.TurnBack(change.Q2, change.Q1, out rate[SpiralState.Q2], out rate[SpiralState.Q1]);
        J2Drift(orbit, problem.Forces.Body, out double nodeRadS, out double apseRadS);
        rate[SpiralState.ApseDrift] = apseRadS * profile.SpanS;
        rate[SpiralState.NodeDrift] = nodeRadS * profile.SpanS;
        rate[SpiralState.Firing] = rates.FiringShare * profile.SpanS / _firstSpanS;

        // Past a full revolution more demand changes nothing, so a weak spring keeps it where it can be taken back.
        double excess = profile.MinimisesTime ? demand - 1.4 : Max(0, demand - ArcControls.Full);
        double dip = (_floorKm - orbit.PeriapsisKm) / (0.01 * problem.Forces.Body.RadiusKm);
        rate[SpiralState.Penalty] = 0.02 * excess * excess + SoftHinge(dip);
        rate[SpiralState.Penalty] += problem.PhaseGrowthS > 0 ? 0.02 * SoftHinge(PhaseGrowthSquared(problem, setting, plan) - 1) : 0;
        return rate;
    }

    private static double SoftHinge(double x) => x > 0 ? x * x / (1 + x) : 0;

    private double PhaseGrowthSquared(in TransferProblem problem, in Setting setting, in RevolutionPlan plan)
    {
        ref readonly Orbit orbit = ref setting.Mean.Orbit;
        var stability = new PhaseStability(orbit, problem.MuKm3S2);
        double accelerationKmS2 = _thruster.AccelerationKmS2(setting.Mean.MassKg);
        var burns = new BurnWindows(orbit, orbit.MeanMotionRadS(problem.MuKm3S2), plan, accelerationKmS2, _thruster, setting.Shadow);
        burns.SendTo(ref stability);
        return stability.GrowthSquaredPerS2 * Square(problem.PhaseGrowthS);
    }

    /// <summary>All that a rate needs apart from the controls, so that their derivatives need not find the shadow again.</summary>
    public struct Setting
    {
        public bool IsValid;
        public ForceModel Forces;
        public SpiralState State;
        public OrbitState Mean;
        public Phasor Apse, Node;
        public ShadowWindow Shadow;

        public readonly Vec3 SunKm => Forces.FixedSunKm;
    }
}
