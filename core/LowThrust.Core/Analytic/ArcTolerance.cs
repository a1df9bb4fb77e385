using LowThrust.Core.Forces;

namespace LowThrust.Core.Analytic;

/// <summary>The errors that one analytic arc may keep.</summary>
internal readonly struct ArcTolerance
{
    /// <summary>Of a closed form, in units of its largest term.</summary>
    private const double Rounding = 4e-15;

    /// <summary>Extrapolation is never trusted to gain more than this.</summary>
    private const double MostLeniency = 10;

    /// <summary>About how many arcs' rounding adds up in a day at the tightest tolerances.</summary>
    private const double RoundingGrowth = 1000;

    /// <summary>Thrust over gravity at the semi-major axis, beyond which the orbit is about to open.</summary>
    private const double EscapingStrength = 10;

    public readonly bool IsLostInRounding, IsNearEscape;

    private readonly double anglePerS, energyPerS, leniency, rounding, axisKm, axisRatioSquared, meanMotionRadS, muKm3S2;

    /// <summary>The most that the forces other than J2 add to δa / a each second, and the share by which they change each second.</summary>
    private readonly double workPerS, driftPerS;

    public ArcTolerance(in OrbitState state, in Dynamics dynamics, in ErrorBudget budget)
    {
        muKm3S2 = dynamics.MuKm3S2;
        axisKm = state.Orbit.SemiMajorAxisKm;
        axisRatioSquared = 1 - state.Orbit.EccentricitySquared;
        meanMotionRadS = state.Orbit.MeanMotionRadS(muKm3S2);
        anglePerS = budget.AngleRad(state.Orbit, muKm3S2, 1);
        energyPerS = budget.RelativeEnergy(state.Orbit, muKm3S2, 1);

        // Near escape a is huge, and the closed forms are small differences of terms as large as the force over gravity at a.
        double strength = Perturbations.BoundKmS2(dynamics, state.MassKg) * axisKm * axisKm / muKm3S2;
        rounding = Rounding * (strength * (1 + 0.2 / Math.Sqrt(axisRatioSquared)) + 1 / axisRatioSquared);
        workPerS = 2 * strength * ErrorBudget.PeriapsisSpeedKmS(state.Orbit, muKm3S2) / axisKm;
        driftPerS = Perturbations.DriftPerS(dynamics, state.MassKg);

        // Extrapolation cannot remove the errors of third order in the force.
        leniency = Clamp(0.1 / strength, 1, MostLeniency);
        IsNearEscape = strength > EscapingStrength;
        IsLostInRounding = RoundingGrowth * rounding * axisKm * (1 - state.Orbit.Eccentricity) > budget.ToleranceKm;
    }

    /// <summary>The difference between an arc flown in halves and whole, over what is allowed.</summary>
    public double ShareUsed(in Waypoint halves, in Waypoint whole, double spanRad)
    {
        ref readonly Orbit a = ref halves.Orbit, b = ref whole.Orbit;
        double shape = Math.Sqrt(Square(a.P1 - b.P1) + Square(a.P2 - b.P2));
        double plane = Math.Sqrt(Square(a.Q1 - b.Q1) + Square(a.Q2 - b.Q2)) / (1 + a.Q1 * a.Q1 + a.Q2 * a.Q2);
        double timingRad = Math.Abs(halves.ElapsedS - whole.ElapsedS) * meanMotionRadS;
        double angleRad = 2 * (shape + plane) + Math.Abs(a.LongitudeRad - b.LongitudeRad);
        double energy = 2 * axisKm * Math.Abs(halves.EnergyKm2S2 - whole.EnergyKm2S2) / muKm3S2;

        // An arc gets the budget of its time, or near periapsis its angle's share of a revolution's, which is a day's at most.
        double shareS = Max(Math.Abs(halves.ElapsedS), spanRad * Min(1 / meanMotionRadS, ErrorBudget.DayS / TwoPi));

        // Extrapolation leaves a share of the difference that goes with the span squared. Only the first power is counted on.
        shareS *= Clamp(1.5 * Math.Sqrt(axisRatioSquared) / spanRad, 1, leniency);
        double timingRounding = IsNearEscape
            ? Rounding + rounding / axisRatioSquared * Math.Abs(halves.ElapsedS) * meanMotionRadS
            : rounding;
        return angleRad / Max(anglePerS * shareS, 4 * rounding) + timingRad / Max(anglePerS * shareS, 4 * timingRounding)
            + energy / Max(energyPerS * shareS, 2 * rounding);
    }

    /// <summary>Whether a change is so small that a bound on its second-order terms can stand in for measuring them.</summary>
    /// <param name="change">The first-order change over the arc.</param>
    /// <param name="flownS">The time of any longer arc that this one finishes, whose budget it shares.</param>
    /// <param name="knownError">A share of the change that is already in doubt.</param>
    public bool AllowsHop(in ElementChange change, double flownS, double knownError)
    {
        double size = Math.Abs(change.AxisKm) / axisKm + Math.Abs(change.P1) + Math.Abs(change.P2)
            + Math.Abs(change.Q1) + Math.Abs(change.Q2) + Math.Abs(change.TwistRad);
        double durationS = Math.Abs(change.DurationS), shareS = 0.25 * Math.Abs(flownS + change.DurationS) * axisRatioSquared;
        double relativeError = knownError + size + driftPerS * durationS;
        return size * relativeError <= Max(anglePerS * shareS, rounding)
            && workPerS * durationS * relativeError <= Max(energyPerS * shareS, rounding);
    }
}
