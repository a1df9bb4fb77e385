using System.Runtime.CompilerServices;
using LowThrust.Core.Forces;
using static LowThrust.Core.Refined.GaussRates;

namespace LowThrust.Core.Refined;

/// <summary>
/// Arcs end at a longitude, so one aimed at a time misses it by seconds. One classical Runge-Kutta step in time, on the same rates,
/// closes that gap for a fraction of an arc's work.
/// </summary>
internal static class RungeKuttaStep
{
    /// <summary>The step errs by about the fifth power of this angle.</summary>
    private const double LongestRad = 0.003;

    private const int Quantities = 6, Longitude = Quantities - 1;

    /// <summary>Moves to the time if it is close enough, and says whether it did.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    public static bool TryReach(ref OrbitState state, double timeS, in Dynamics dynamics)
    {
        ref Orbit orbit = ref state.Orbit;
        SinCos(orbit.LongitudeRad, out double sinStart, out double cosStart);
        Unsafe.SkipInit(out Perturbations forces);
        forces.Set(dynamics, state);
        double step = (timeS - state.TimeS) / forces.Units.TimeS, phi = 1 + orbit.P1 * sinStart + orbit.P2 * cosStart;

        // The fastest of the turning, the free fall, the small forces and the mass flow sets the pace.
        double pace = Max(Max(phi * phi, phi * Math.Sqrt(phi)), Max(forces.Strength / phi, forces.Thrust.MassFlow));
        if (!(Math.Abs(step) * pace <= LongestRad))
        {
            return false;
        }

        if (forces.NeedFit)
        {
            forces.Fit(dynamics, state, timeS - state.TimeS);
        }

        Unsafe.SkipInit(out NodeBlock storage);
        ref double node = ref storage.Aligned();
        Span<double> offset = stackalloc double[Quantities], total = stackalloc double[Quantities];
        offset.Clear();
        total.Clear();
        for (int stage = 0; stage < 4; stage++)
        {
            double turn = offset[Longitude], turn2 = turn * turn;
            double sinTurn = turn * (1 - turn2 * (1.0 / 6 - turn2 * (1.0 / 120))), cosTurn = 1 - turn2 * (0.5 - turn2 * (1.0 / 24));
            Unsafe.Add(ref node, GaussRates.Sin) = sinStart * cosTurn + cosStart * sinTurn;
            Unsafe.Add(ref node, GaussRates.Cos) = cosStart * cosTurn - sinStart * sinTurn;
            Unsafe.Add(ref node, Momentum) = 1 + offset[0];
            Unsafe.Add(ref node, P1) = orbit.P1 + offset[1];
            Unsafe.Add(ref node, P2) = orbit.P2 + offset[2];
            Unsafe.Add(ref node, Q1) = orbit.Q1 + offset[3];
            Unsafe.Add(ref node, Q2) = orbit.Q2 + offset[4];
            Unsafe.Add(ref node, Time) = stage == 0 ? 0 : stage == 3 ? step : 0.5 * step;
            Evaluate<ScalarLane>(forces, ref node, columns: 1);

            double spanRad = step / Unsafe.Add(ref node, Rate + Time);
            double weight = stage is 0 or 3 ? 1.0 / 6 : 1.0 / 3, reach = stage == 2 ? 1 : 0.5;
            for (int quantity = 0; quantity < Quantities; quantity++)
            {
                double change = quantity == Longitude ? spanRad : spanRad * Unsafe.Add(ref node, Rate + quantity * GaussNodes.Count);
                total[quantity] += weight * change;
                offset[quantity] = reach * change;
            }
        }

        orbit.SemiLatusKm += orbit.SemiLatusKm * total[0] * (2 + total[0]);
        orbit.P1 += total[1];
        orbit.P2 += total[2];
        orbit.Q1 += total[3];
        orbit.Q2 += total[4];
        orbit.LongitudeRad += total[Longitude];
        state.MassKg -= state.MassKg * forces.Thrust.MassFlow * step;
        state.TimeS = timeS;
        return true;
    }
}
