using System.Runtime.CompilerServices;
using LowThrust.Core.Forces;

namespace LowThrust.Core.Refined;

/// <summary>Chooses the length of each refined arc and takes it.</summary>
internal struct RefinedStepper<TLanes>
    where TLanes : struct, ILanes
{
    private const int MaxTries = 40;

    /// <summary>Changes between passes below this are rounding.</summary>
    private const double RoundingChange = 2e-15;

    /// <summary>Forces that need shorter arcs than this have stopped or reversed the longitude, or left no orbit to expand about.</summary>
    private const double ShortestSpanRad = 1e-9;

    private ArcLimits _limits;

    /// <summary>The span that the strength of the perturbation allows; zero until it has been found.</summary>
    private double _gentleSpanRad;

    /// <summary>Takes one arc toward a longitude, landing on it exactly if it is in reach. False if no arc is short enough.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    public bool TryStep(ref OrbitState state, double stopRad, in Dynamics dynamics, in ErrorBudget budget)
    {
        Unsafe.SkipInit(out RefinedArc arc);
        arc.Forces.Set(dynamics, state);
        double startRad = state.Orbit.LongitudeRad, sense = stopRad > startRad ? 1 : -1, leftRad = sense * (stopRad - startRad);
        double e = state.Orbit.Eccentricity, strength = arc.Forces.Strength;
        _limits.Refresh(state.Orbit, e, strength, arc.Forces, dynamics.MuKm3S2, budget);
        double spanRad = _limits.SpanRad(state.Orbit, sense);
        spanRad = _gentleSpanRad > 0 ? Min(spanRad, _gentleSpanRad) : spanRad;
        if (arc.Forces.NeedFit)
        {
            spanRad = Fit(ref arc.Forces, state, dynamics, sense, Min(spanRad, leftRad));
        }

        for (int tries = 0; tries < MaxTries; tries++)
        {
            double endRad = spanRad >= leftRad ? stopRad : startRad + sense * spanRad;
            spanRad = sense * (endRad - startRad);
            SinCos(endRad, out double sinEnd, out double cosEnd);
            SinCos(0.5 * (endRad - startRad), out double sinHalf, out double cosHalf);
            arc.Orbit = state.Orbit;
            arc.HalfSpanRad = 0.5 * (endRad - startRad);
            arc.SinMiddle = sinEnd * cosHalf - cosEnd * sinHalf;
            arc.CosMiddle = cosEnd * cosHalf + sinEnd * sinHalf;
            Allow(ref arc, spanRad, e, strength);
            TLanes.Run(ref arc);

            // The thrust grows as the mass falls, and 1 / m has a pole of its own.
            if (arc.Converged && Math.Abs(arc.Forces.Thrust.MassFlow * arc.Duration) < 0.2 && sense * arc.Duration > 0)
            {
                double sinStart = arc.SinMiddle * cosHalf - arc.CosMiddle * sinHalf;
                double cosStart = arc.CosMiddle * cosHalf + arc.SinMiddle * sinHalf;
                double energyKm2S2 = Energy.TotalKm2S2(state.Orbit, sinStart, cosStart, dynamics)
                    + arc.Work * (dynamics.MuKm3S2 / state.Orbit.SemiLatusKm);
                Energy.Restore(ref arc.Orbit, sinEnd, cosEnd, dynamics, energyKm2S2);
                state.Orbit = arc.Orbit;
                state.Orbit.LongitudeRad = endRad;
                state.TimeS += arc.Duration * arc.Forces.Units.TimeS;
                state.MassKg -= state.MassKg * arc.Forces.Thrust.MassFlow * arc.Duration;
                _gentleSpanRad *= arc.FirstChange < 0.4 * arc.AllowedChange && _gentleSpanRad < TwoPi ? 1.5 : 1;
                return true;
            }

            spanRad *= 0.5;
            _gentleSpanRad = spanRad;
            if (spanRad < ShortestSpanRad)
            {
                break;
            }
        }

        return false;
    }

    /// <summary>Shortens the arc to what the forces can be fitted over, and fits them.</summary>
    private static double Fit(ref Perturbations forces, in OrbitState state, in Dynamics dynamics, double sense, double spanRad)
    {
        double durationS = Kepler.TimeToS(state.Orbit, dynamics.MuKm3S2, state.Orbit.LongitudeRad + sense * spanRad);
        if (sense * durationS > Perturbations.LongestFitS)
        {
            durationS = sense * Perturbations.LongestFitS;
            spanRad = sense * (Kepler.LongitudeAfterRad(state.Orbit, dynamics.MuKm3S2, durationS) - state.Orbit.LongitudeRad);
        }

        forces.Fit(dynamics, state, durationS);
        return spanRad;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void Allow(ref RefinedArc arc, double spanRad, double e, double strength)
    {
        // An error in the elements also shifts the time, the more the longer the arc.
        arc.AllowedError = Max(_limits.ErrorPerRad * spanRad / (1 + 0.25 * spanRad), RoundingChange * 1e-2);

        // The work goes with the radius squared, which is large at the apoapsis, and errs by about the five elements' summed error.
        double workPerErrorPerRad = strength / Square(1 - e);
        arc.AllowedWorkError = workPerErrorPerRad > 0 ? Max(_limits.WorkErrorPerRad / workPerErrorPerRad, RoundingChange) : 1;
        arc.AllowedChange = _limits.AllowedChange;
    }
}
