using static LowThrust.Reference.GaussRule;

namespace LowThrust.Reference;

/// <summary>One implicit Runge-Kutta-Nyström step, solved by repeated substitution, and the path within it.</summary>
internal sealed class CollocationStep(Forces forces, SmallForces? small)
{
    private const int MaxPasses = 24;

    /// <summary>The small forces are held once a pass changes the accelerations by under 1e-8 of their size: millimetres of path.</summary>
    private const double HoldBelowChange2 = 1e-16;

    private readonly Xyz[] accelerations = new Xyz[Count], series = new Xyz[Count];
    private readonly double[] thrusts = new double[Count], flows = new double[Count];
    private readonly ReferenceState[] nodes = new ReferenceState[Count];
    private bool hasSeries;

    public ReferenceState Start { get; private set; }

    /// <summary>Negative for a step backward.</summary>
    public double LengthS { get; private set; }

    public ReferenceState End { get; private set; }

    public double DeltaVKmS => Math.Abs(LengthS) * Weigh(Once[Count], thrusts);

    public double DragDeltaVKmS()
    {
        Span<double> drags = stackalloc double[Count];
        for (int node = 0; node < Count; node++)
        {
            drags[node] = (small?.DragKmS2[node] ?? 0) + (forces.Model.FurtherDrag?.Invoke(AtRow(node, Nodes[node])).Length ?? 0);
        }

        return Math.Abs(LengthS) * Weigh(Once[Count], drags);
    }

    /// <summary>Solves the step. Returns the acceleration's highest term over its size, or infinity if the passes do not settle.</summary>
    public double Solve(in ReferenceState start, double lengthS)
    {
        (Start, LengthS, hasSeries) = (start, lengthS, false);
        Predict();
        double exhaustKmS = forces.Engine.ThrustN > 0 ? forces.Engine.ExhaustSpeedKmS : double.PositiveInfinity;
        bool isHeld = false;
        for (int pass = 0; pass < MaxPasses; pass++)
        {
            // The first pass corrects the first guess, which is too far out for the small forces to be worth finding on it.
            bool addsSmall = small is not null && pass > 0;
            if (addsSmall && !isHeld)
            {
                EvaluateSmallForces();
            }

            double change2 = 0, size2 = 0;
            for (int node = 0; node < Count; node++)
            {
                ReferenceState state = AtRow(node, Nodes[node]);
                Xyz acceleration = forces.AccelerationKmS2(state, out thrusts[node]);
                acceleration = addsSmall ? acceleration + small!.TotalKmS2[node] : acceleration;
                Xyz change = acceleration - accelerations[node];
                accelerations[node] = acceleration;
                flows[node] = thrusts[node] * state.MassKg / exhaustKmS;
                change2 += change.Dot(change);
                size2 += acceleration.Dot(acceleration);
            }

            isHeld = addsSmall && change2 <= HoldBelowChange2 * size2;

            // Each pass gains about two digits, so what is left after this change is rounding.
            if (change2 <= 1e-27 * size2 && (small is null || addsSmall))
            {
                End = AtRow(Count, 1);
                Xyz highest = Weigh(ToLegendre[Count - 1], accelerations);
                highest -= small is null ? default : Weigh(ToLegendre[Count - 1], small.FieldKmS2);
                return highest.Length / Math.Sqrt(size2 / Count);
            }
        }

        return double.PositiveInfinity;
    }

    public ReferenceState At(double share)
    {
        for (int degree = 0; degree < Count && !hasSeries; degree++)
        {
            series[degree] = Weigh(ToLegendre[degree], accelerations);
        }

        hasSeries = true;
        Span<double> once = stackalloc double[Count], twice = stackalloc double[Count];
        Integrals(share, once, twice);
        return Compose(share, Weigh(once, series), Weigh(twice, series), End.MassKg == Start.MassKg ? 0 : Integral(once, flows));
    }

    private static double Integral(ReadOnlySpan<double> once, double[] values)
    {
        double sum = 0;
        for (int degree = 0; degree < Count; degree++)
        {
            sum += once[degree] * Weigh(ToLegendre[degree], values);
        }

        return sum;
    }

    private void EvaluateSmallForces()
    {
        for (int node = 0; node < Count; node++)
        {
            nodes[node] = AtRow(node, Nodes[node]);
        }

        small!.Evaluate(nodes);
    }

    private ReferenceState AtRow(int row, double share) =>
        Compose(share, Weigh(Once[row], accelerations), Weigh(Twice[row], accelerations), Weigh(Once[row], flows));

    private ReferenceState Compose(double share, Xyz once, Xyz twice, double flow) => new(
        Start.TimeS + share * LengthS,
        Start.PositionKm + (Start.VelocityKmS * share + twice * LengthS) * LengthS,
        Start.VelocityKmS + once * LengthS,
        Start.MassKg - flow * LengthS);

    /// <summary>The first guess: gravity turning as it does on a circle.</summary>
    private void Predict()
    {
        Xyz r = Start.PositionKm, v = Start.VelocityKmS;
        double rate2 = forces.Model.MuKm3S2 / (r.Dot(r) * r.Length);
        Xyz gravity = r * -rate2, jerk = (r * (3 * r.Dot(v) / r.Dot(r)) - v) * rate2;
        for (int node = 0; node < Count; node++)
        {
            double timeS = Nodes[node] * LengthS, angle2 = rate2 * timeS * timeS;
            accelerations[node] = gravity * (1 - angle2 / 2 * (1 - angle2 / 12)) + jerk * (timeS * (1 - angle2 / 6 * (1 - angle2 / 20)));
            flows[node] = 0;
        }
    }

    private static Xyz Weigh(ReadOnlySpan<double> weights, ReadOnlySpan<Xyz> values)
    {
        double x = 0, y = 0, z = 0;
        for (int index = 0; index < values.Length; index++)
        {
            x += weights[index] * values[index].X;
            y += weights[index] * values[index].Y;
            z += weights[index] * values[index].Z;
        }

        return new Xyz(x, y, z);
    }

    private static double Weigh(ReadOnlySpan<double> weights, ReadOnlySpan<double> values)
    {
        double sum = 0;
        for (int index = 0; index < values.Length; index++)
        {
            sum += weights[index] * values[index];
        }

        return sum;
    }
}
