using System.Runtime.CompilerServices;
using LowThrust.Core.Refined;

namespace LowThrust.Core.Forces;

/// <summary>
/// The list of the small forces that have no closed form. Each fills three rows of a block with its acceleration at the nodes, and gives
/// a <see cref="SampleBound"/>. From those alone, refined arcs hold its samples for as many passes as they stay good, and
/// <see cref="Averaging.SampledAverage"/> finds its mean rates and its short-period terms. A new force of this kind is added here.
/// </summary>
internal struct SampledForces
{
    public const int Field = 0, Bodies = 1, Drag = 2, Count = 3;

    public Geopotential Geopotential;

    private ThirdBodies _bodies;
    private AirDrag _drag;

    /// <summary>Whether a model has any.</summary>
    public static bool AreIn(in ForceModel model) => model.HasField || model.ThirdBodies || model.DragAreaM2 > 0;

    /// <summary>Below this tolerance the field's single precision and the polynomials of the sky use up the error bound.</summary>
    public static double LeastToleranceM(in ForceModel model, in Orbit orbit) => Max(0.05, ThirdBodies.LeastToleranceM(model, orbit));

    public static SamplingPlan Plan(in ForceModel model, in OrbitRange range)
    {
        var plan = new SamplingPlan { Degree = Geopotential.DegreeFor(model, range) };
        plan.Bounds[Field] = Geopotential.Bound(model, range, plan.Degree);
        plan.Bounds[Bodies] = ThirdBodies.Bound(model, range);
        plan.Bounds[Drag] = AirDrag.Bound(model, range);
        return plan;
    }

    /// <summary>For averaging, which has its own nodes: all that the model has, with the field to this degree.</summary>
    public static SamplingPlan PlanAll(in ForceModel model, int degree)
    {
        var plan = new SamplingPlan { Degree = model.HasField ? degree : 0 };
        plan.Bounds[Field].LongestRad = plan.Degree > 0 ? TwoPi : 0;
        plan.Bounds[Bodies].LongestRad = model.ThirdBodies ? TwoPi : 0;
        plan.Bounds[Drag].LongestRad = model.DragAreaM2 > 0 ? TwoPi : 0;
        return plan;
    }

    /// <summary>The size of those that last to the apoapsis, where the rates have their poles.</summary>
    public static double FarBoundKmS2(in ForceModel model, double apoapsisKm) => ThirdBodies.BoundKmS2(model, apoapsisKm);

    public static double LongestArcS(in ForceModel model, in Sky sky, in OrbitState start) => ThirdBodies.LongestArcS(model, sky, start);

    public void Set(in ArcSetting arc, in SamplingPlan plan, double massFlow)
    {
        if (plan.Has(Field))
        {
            Geopotential.Set(arc, plan.Degree, plan.Bounds[Field].SparseRad);
        }

        if (plan.Has(Bodies))
        {
            _bodies.Set(arc);
        }

        if (plan.Has(Drag))
        {
            _drag.Set(arc, massFlow);
        }
    }

    /// <summary>Fills one force's rows in the first columns, from the elements and times there.</summary>
    /// <param name="force">Its number.</param>
    /// <param name="block">The rows of <see cref="GaussRates"/>.</param>
    /// <param name="columns">How many to fill.</param>
    /// <param name="spanRad">The length of the arc whose Gauss nodes the columns are; infinite for any other places.</param>
    /// <returns>About how many instructions that takes on the board.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Sample<T>(int force, ref double block, int columns, double spanRad = double.PositiveInfinity)
        where T : struct, ILane<T>
    {
        int row = GaussRates.SampleRow(force);
        switch (force)
        {
            case Field: return Geopotential.Sample<T>(ref block, row, columns, spanRad);
            case Bodies: _bodies.Sample<T>(ref block, row, columns); break;
            default: _drag.Sample<T>(ref block, row, columns); break;
        }

        return 400 * columns;
    }
}

/// <summary>Which of the <see cref="SampledForces"/> matter on an orbit, and how each limits its arcs.</summary>
internal struct SamplingPlan
{
    public int Degree;
    public BoundList Bounds;

    public readonly bool Has(int force) => Bounds[force].LongestRad > 0;

    [InlineArray(SampledForces.Count)]
    public struct BoundList
    {
        private SampleBound _first;
    }
}
