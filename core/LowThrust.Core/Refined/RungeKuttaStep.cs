using System.Runtime.CompilerServices;
using LowThrust.Core.Forces;
using static LowThrust.Core.Refined.GaussRates;

namespace LowThrust.Core.Refined;

/// <summary>
/// Arcs end at a longitude, so one aimed at a time misses it by seconds. One classical Runge-Kutta step in time, on the same rates,
/// closes that gap for a fraction of an arc's work.
/// </summary>
internal struct RungeKuttaStep : ILaneKernel
{
    /// <summary>The step errs by about the fifth power of this angle.</summary>
    private const double LongestRad = 0.003;

    private const int Quantities = 6, Longitude = Quantities - 1;

    private Perturbations _forces;
    private SamplingPlan _plan;
    private Orbit _orbit;
    private double _step, _phi, _sinStart, _cosStart;

    /// <summary>Moves to the time if it is close enough, and says whether it did.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    public static bool TryReach<TLanes>(ref OrbitState state, double timeS, in Dynamics dynamics, in SamplingPlan plan)
        where TLanes : struct, ILanes
    {
        Unsafe.SkipInit(out RungeKuttaStep kernel);
        ref Perturbations forces = ref kernel._forces;
        SinCos(state.Orbit.LongitudeRad, out double sin, out double cos);
        forces.Set(dynamics, state, plan);
        double step = (timeS - state.TimeS) / forces.Units.TimeS, phi = 1 + state.Orbit.P1 * sin + state.Orbit.P2 * cos;

        // The fastest of the turning, the free fall, the small forces and the mass flow sets the pace.
        double pace = Max(Max(phi * phi, phi * Math.Sqrt(phi)), Max(forces.Strength / phi, forces.Thrust.MassFlow));
        if (!(Math.Abs(step) * pace <= LongestRad))
        {
            return false;
        }

        forces.Fit(dynamics, state, timeS - state.TimeS);
        kernel._plan = plan;
        kernel._orbit = state.Orbit;
        kernel._step = step;
        kernel._phi = phi;
        kernel._sinStart = sin;
        kernel._cosStart = cos;
        TLanes.Run(ref kernel);
        state = new OrbitState(timeS, kernel._orbit, state.MassKg - state.MassKg * forces.Thrust.MassFlow * step);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    public void Run<T>()
        where T : struct, ILane<T>
    {
        Unsafe.SkipInit(out NodeBlock storage);
        ref double node = ref storage.Aligned();
        if (_forces.HasSamples)
        {
            SampleMiddle<T>(ref node);
        }

        TakeStages(ref node);
    }

    /// <summary>The sampled forces are held at their values in the middle of the step. Every lane gets that same place.</summary>
    private void SampleMiddle<T>(ref double block)
        where T : struct, ILane<T>
    {
        int columns = T.Width == 1 ? 1 : 2 * T.Width;
        Advance(0.5 * _step * _phi * _phi, out double sin, out double cos);
        Fill<T>(ref block, _orbit, columns);
        ClearSamples<T>(ref block, columns);
        for (int column = 0; column < columns; column += T.Width)
        {
            T.Store(T.All(sin), ref block, GaussRates.Sin + column);
            T.Store(T.All(cos), ref block, GaussRates.Cos + column);
            T.Store(T.All(0.5 * _step), ref block, Time + column);
        }

        for (int force = 0; force < SampledForces.Count; force++)
        {
            if (_plan.Has(force))
            {
                _forces.Sampled.Sample<T>(force, ref block, columns);
            }
        }
    }

    /// <summary>The sine and cosine of the longitude a small angle on from the start.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void Advance(double turn, out double sin, out double cos)
    {
        double turn2 = turn * turn;
        double sinTurn = turn * (1 - turn2 * (1.0 / 6 - turn2 * (1.0 / 120))), cosTurn = 1 - turn2 * (0.5 - turn2 * (1.0 / 24));
        sin = _sinStart * cosTurn + _cosStart * sinTurn;
        cos = _cosStart * cosTurn - _sinStart * sinTurn;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    private void TakeStages(ref double node)
    {
        ref Orbit orbit = ref _orbit;
        double step = _step;
        Span<double> offset = stackalloc double[Quantities], total = stackalloc double[Quantities];
        offset.Clear();
        total.Clear();
        for (int stage = 0; stage < 4; stage++)
        {
            Advance(offset[Longitude], out Unsafe.Add(ref node, GaussRates.Sin), out Unsafe.Add(ref node, GaussRates.Cos));
            Unsafe.Add(ref node, Momentum) = 1 + offset[0];
            Unsafe.Add(ref node, P1) = orbit.P1 + offset[1];
            Unsafe.Add(ref node, P2) = orbit.P2 + offset[2];
            Unsafe.Add(ref node, Q1) = orbit.Q1 + offset[3];
            Unsafe.Add(ref node, Q2) = orbit.Q2 + offset[4];
            Unsafe.Add(ref node, Time) = stage == 0 ? 0 : stage == 3 ? step : 0.5 * step;
            Evaluate<ScalarLane>(_forces, ref node, columns: 1);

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
    }
}
