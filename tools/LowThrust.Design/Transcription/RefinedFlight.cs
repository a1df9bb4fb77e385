using LowThrust.Core;
using LowThrust.Core.Simd;

namespace LowThrust.Design;

/// <summary>
/// Flies the elements' controls on the core's refined arcs, which carry the higher orders and J2 that the elements leave out.
/// </summary>
internal static class RefinedFlight
{
    private const int MaxLandingSteps = 30;
    private const double LongitudeToleranceRad = 1e-12, RelativeTolerance = 1e-11;

    /// <summary>The end state and the time of each node, in the chain's units; null if the core cannot fly it.</summary>
    public static (double[] End, double[] Times)? Fly(ElementChain chain, ChainOutcome planned)
    {
        var state = new OrbitState(0, chain.Orbits.From, chain.Problem.StartMassKg);
        double[] times = new double[planned.Times.Length];
        double firingS = 0;
        for (int element = 0; element < planned.Control.Length; element++)
        {
            double guessS = (planned.Times[element + 1] - planned.Times[element]) * chain.TimeUnitS;
            if (Cross(chain, state, planned.Control[element], guessS, chain.LongitudeRad(element + 1)) is not { } next)
            {
                return null;
            }

            firingS += planned.Control[element].Length * (next.TimeS - state.TimeS);
            (state, times[element + 1]) = (next, next.TimeS / chain.TimeUnitS);
        }

        return (chain.ToState(state.Orbit, state.TimeS, firingS), times);
    }

    /// <summary>The propagator runs by the clock, so Newton's method finds the time of the element's last longitude.</summary>
    private static OrbitState? Cross(ElementChain chain, in OrbitState start, in Vec3 control, double guessS, double endRad)
    {
        TranscriptionProblem problem = chain.Problem;
        double thrustN = control.Length * problem.Engine.MaxThrustN, timeS = start.TimeS + guessS;
        Thruster thruster = double.IsFinite(problem.Engine.ExhaustKmS)
            ? new Thruster { ThrustN = thrustN, IspS = problem.Engine.IspS, DryMassKg = 1e-6 * problem.StartMassKg }
            : new Thruster { AccelerationMS2 = thrustN / start.MassKg };
        Thrust thrust = thrustN > 0 ? new Thrust(ThrustFrame.Rtn, control.Unit) : Thrust.Coast;

        // The core's promise grows as the square of the days flown.
        double days = Math.Max(1, chain.SpanRad * chain.TimeUnitS / 86400);
        var accuracy = new Accuracy(ArcKind.Refined, RelativeTolerance * 1e3 * chain.LengthUnitKm / (days * days));
        var propagator = new Propagator<VectorLanes>(problem.Forces, thruster, accuracy, start);
        for (int step = 0; step < MaxLandingSteps && propagator.AdvanceTo(timeS, thrust) == Status.Done; step++)
        {
            Orbit orbit = chain.Orbits.InOwnAxes(propagator.State.Orbit, problem.MuKm3S2, endRad);
            if (Math.Abs(endRad - orbit.LongitudeRad) <= LongitudeToleranceRad * Math.Max(1, endRad))
            {
                return propagator.State with { Orbit = orbit };
            }

            timeS += Kepler.TimeToS(orbit, problem.MuKm3S2, endRad);
        }

        return null;
    }
}
