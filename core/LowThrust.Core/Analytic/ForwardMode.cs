using LowThrust.Core.Forces;

namespace LowThrust.Core.Analytic;

/// <summary>
/// Zuiani and Vasile's own scheme (3.2.1), for comparison: each arc is expanded about its start, and has a length that the caller fixes.
/// Nothing controls the error.
/// </summary>
internal static class ForwardMode
{
    private const int MaxAims = 30;

    /// <summary>Takes one arc to a true longitude. The mass and the Sun are held at their starting values.</summary>
    public static OrbitState Step(in OrbitState start, double toRad, in Dynamics dynamics)
    {
        double durationS = FirstOrderArc.Forward(
            start.Orbit, toRad, dynamics.MuKm3S2, Perturbations.FreezeAt(dynamics, start), dynamics.J2RadiusSquaredKm2, out Orbit end);
        return new OrbitState(start.TimeS + durationS, end, start.MassKg - dynamics.MassFlowKgS * durationS);
    }

    /// <summary>
    /// Takes one arc toward a later longitude, and cuts it short if it would pass a time. It then ends on that time exactly.
    /// </summary>
    public static Status Step(ref OrbitState state, double toRad, double stopS, in Dynamics dynamics)
    {
        OrbitState end = Step(state, toRad, dynamics);
        double lowRad = state.Orbit.LongitudeRad, highRad = toRad;
        for (int aim = 0; aim < MaxAims && (aim > 0 || !(end.TimeS < stopS)) && !(Math.Abs(end.TimeS - stopS) < 1e-7); aim++)
        {
            // Kepler's equation on the end's orbit is Newton's step; the bracket guards it where first order fails.
            lowRad = end.TimeS < stopS ? end.Orbit.LongitudeRad : lowRad;
            highRad = end.TimeS < stopS ? highRad : end.Orbit.LongitudeRad;
            double aimRad = Kepler.LongitudeAfterRad(end.Orbit, dynamics.MuKm3S2, stopS - end.TimeS);
            end = Step(state, aimRad > lowRad && aimRad < highRad ? aimRad : 0.5 * (lowRad + highRad), dynamics);
        }

        if (!(end.Orbit.EccentricitySquared < 1 && end.Orbit.SemiLatusKm > 0 && end.TimeS >= state.TimeS))
        {
            return Status.PerturbationTooStrong;
        }

        state = end;
        state.TimeS = end.Orbit.LongitudeRad != toRad || end.TimeS > stopS - 1e-7 ? stopS : end.TimeS;
        return state.TimeS == stopS ? Status.Done : Status.InProgress;
    }
}
