using System.Runtime.CompilerServices;
using LowThrust.Core.Forces;

namespace LowThrust.Core.Refined;

/// <summary>Chooses the length of each refined arc and takes it.</summary>
internal struct RefinedStepper<TLanes>
    where TLanes : struct, ILanes
{
    private const int MaxTries = 40;

    /// <summary>Forces that need shorter arcs than this have stopped or reversed the longitude, or left no orbit to expand about.</summary>
    private const double ShortestSpanRad = 1e-9;

    private ArcLimits _limits;
    private SamplingLimits _sampling;

    /// <summary>The span that the strength of the perturbation allows; zero until it has been found.</summary>
    private double _gentleSpanRad;

    /// <summary>The sum of every arc's <see cref="RefinedArc.Effort"/>.</summary>
    public long Effort { readonly get; private set; }

    /// <summary>Takes one arc toward a longitude, landing on it exactly if it is in reach. False if no arc is short enough.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    public bool TryStep(ref OrbitState state, double stopRad, in Dynamics dynamics, in ErrorBudget budget)
    {
        Unsafe.SkipInit(out RefinedArc arc);
        if (SampledForces.AreIn(dynamics.Model))
        {
            _sampling.Refresh(dynamics.Model, state, budget);
            arc.AllowedDrift = _sampling.AllowedDrift;
        }

        arc.Forces.Set(dynamics, state, _sampling.Plan);
        double startRad = state.Orbit.LongitudeRad, sense = stopRad > startRad ? 1 : -1, leftRad = sense * (stopRad - startRad);
        double e = state.Orbit.Eccentricity, strength = arc.Forces.Strength;
        _limits.Refresh(state.Orbit, e, strength, arc.Forces, dynamics.MuKm3S2, budget);
        double spanRad = _limits.SpanRad(state.Orbit, sense);
        spanRad = _gentleSpanRad > 0 ? Min(spanRad, _gentleSpanRad) : spanRad;
        spanRad = arc.Forces.HasSamples ? Min(spanRad, _sampling.SpanRad(state.Orbit, sense)) : spanRad;
        if (arc.Forces.NeedFit || dynamics.Sky.IsSet)
        {
            spanRad = FollowSky(ref arc.Forces, state, dynamics, sense, Min(spanRad, leftRad));
        }

        for (int tries = 0; tries < MaxTries; tries++)
        {
            double endRad = spanRad >= leftRad ? stopRad : startRad + sense * spanRad;
            spanRad = sense * (endRad - startRad);
            var ends = new ArcEnds(startRad, endRad);
            arc.Orbit = state.Orbit;
            arc.HalfSpanRad = 0.5 * (endRad - startRad);
            arc.SinMiddle = ends.SinMiddle;
            arc.CosMiddle = ends.CosMiddle;
            Allow(ref arc, spanRad, e, strength);
            TLanes.Run(ref arc);
            Effort += arc.Effort;

            // The thrust grows as the mass falls, and 1 / m has a pole of its own.
            if (arc.Converged && Math.Abs(arc.Forces.Thrust.MassFlow * arc.Duration) < 0.2 && sense * arc.Duration > 0)
            {
                Accept(ref state, ref arc, dynamics, ends);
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

    /// <inheritdoc cref="RungeKuttaStep.TryReach"/>
    public bool TryReach(ref OrbitState state, double timeS, in Dynamics dynamics, in ErrorBudget budget)
    {
        if (SampledForces.AreIn(dynamics.Model))
        {
            _sampling.Refresh(dynamics.Model, state, budget);
        }

        return RungeKuttaStep.TryReach<TLanes>(ref state, timeS, dynamics, _sampling.Plan);
    }

    /// <summary>Shortens the arc to the time for which the forces can follow the sky, and fits them over it.</summary>
    private static double FollowSky(ref Perturbations forces, in OrbitState state, in Dynamics dynamics, double sense, double spanRad)
    {
        double longestS = forces.LongestArcS(dynamics, state);
        if (dynamics.Sky.IsSet && spanRad * forces.Units.TimeS <= longestS * Square(1 - state.Orbit.Eccentricity))
        {
            // Even at the apoapsis the arc would be short enough. Its time as a circle's serves the fit, and spares Kepler's equation.
            forces.Fit(dynamics, state, sense * spanRad * forces.Units.TimeS / (1 - state.Orbit.EccentricitySquared));
            return spanRad;
        }

        double durationS = Kepler.TimeToS(state.Orbit, dynamics.MuKm3S2, state.Orbit.LongitudeRad + sense * spanRad);
        if (sense * durationS > longestS)
        {
            durationS = sense * longestS;
            spanRad = sense * (Kepler.LongitudeAfterRad(state.Orbit, dynamics.MuKm3S2, durationS) - state.Orbit.LongitudeRad);
        }

        forces.Fit(dynamics, state, durationS);
        return spanRad;
    }

    /// <summary>Moves the state to the end of an arc that converged, and restores its energy.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Accept(ref OrbitState state, ref RefinedArc arc, in Dynamics dynamics, in ArcEnds ends)
    {
        ref readonly Body body = ref dynamics.Model.Body;
        double energyKm2S2 = Energy.TotalKm2S2(state.Orbit, ends.SinStart, ends.CosStart, dynamics.Pole, body)
            + arc.Work * (body.MuKm3S2 / state.Orbit.SemiLatusKm);
        Vec3 endPole = arc.Forces.Oblateness.IsTilted ? arc.Orbit.ToOwnAxes(arc.Forces.Oblateness.PoleAt(arc.Duration)) : default;
        Energy.Restore(ref arc.Orbit, ends.SinEnd, ends.CosEnd, endPole, body, energyKm2S2);
        state.Orbit = arc.Orbit;
        state.Orbit.LongitudeRad = ends.EndRad;
        state.TimeS += arc.Duration * arc.Forces.Units.TimeS;
        state.MassKg -= state.MassKg * arc.Forces.Thrust.MassFlow * arc.Duration;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void Allow(ref RefinedArc arc, double spanRad, double e, double strength)
    {
        // An error in the elements also shifts the time, the more the longer the arc.
        arc.AllowedError = Max(_limits.ErrorPerRad * spanRad / (1 + 0.25 * spanRad), RefinedArc.RoundingChange * 1e-2);

        // The work goes with the radius squared, which is large at the apoapsis, and errs by about the five elements' summed error.
        double workPerErrorPerRad = strength / Square(1 - e);
        arc.AllowedWorkError = workPerErrorPerRad > 0 ? Max(_limits.WorkErrorPerRad / workPerErrorPerRad, RefinedArc.RoundingChange) : 1;
        arc.AllowedChange = _limits.AllowedChange;
    }

    /// <summary>Sines and cosines of an arc's ends and middle, from two evaluations.</summary>
    private readonly struct ArcEnds
    {
        public readonly double EndRad, SinEnd, CosEnd, SinMiddle, CosMiddle, SinStart, CosStart;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ArcEnds(double startRad, double endRad)
        {
            SinCos(endRad, out double sinEnd, out double cosEnd);
            SinCos(0.5 * (endRad - startRad), out double sinHalf, out double cosHalf);
            EndRad = endRad;
            SinEnd = sinEnd;
            CosEnd = cosEnd;
            SinMiddle = sinEnd * cosHalf - cosEnd * sinHalf;
            CosMiddle = cosEnd * cosHalf + sinEnd * sinHalf;
            SinStart = SinMiddle * cosHalf - CosMiddle * sinHalf;
            CosStart = CosMiddle * cosHalf + SinMiddle * sinHalf;
        }
    }
}
