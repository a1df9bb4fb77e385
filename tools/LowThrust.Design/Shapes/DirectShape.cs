using LowThrust.Core;

namespace LowThrust.Design;

/// <summary>A shape between two given states (Prinetto, chapter 2).</summary>
internal sealed record DirectShape(ShapeModel Model, CartesianState From, CartesianState To)
{
    private const double BulgeStep = 10, SpacingStep = 0.5;
    private const int Evaluations = 400;

    /// <summary>The shape takes the angle between the states that is nearest to this many turns.</summary>
    public double Revolutions { get; init; } = 1;

    public int IntermediateOrbits { get; init; }

    /// <summary>The imposed flight time. Without it, the time is the free shape's, or the best.</summary>
    public double? DurationS { get; init; }

    public bool OptimizeDuration { get; init; }

    /// <summary>Null if no shape joins the states. The spacing of intermediate orbits is always optimised.</summary>
    public ShapeDesign? Solve()
    {
        ShapeEvaluator evaluator = Model.NewEvaluator();
        List<double> steps = [];
        if (IntermediateOrbits > 0)
        {
            steps.Add(SpacingStep);
        }

        if (OptimizeDuration)
        {
            steps.Add(BulgeStep);
        }

        double[] best = Simplex.Minimize(Score, new double[steps.Count], [.. steps], Evaluations);
        return Chain(best) is (var legs, { } bulge) ? Model.Realise(From, To, legs, bulge) : null;

        double Score(double[] point) =>
            Model.Score(evaluator, Chain(point) is (var legs, { } bulge) ? evaluator.Price(legs, bulge, Model.Mass) : null);

        (ShapeLeg[] Legs, double? Bulge) Chain(double[] point)
        {
            ShapeLeg[] legs = ShapeChain.Between(
                From, To, Model.MuKm3S2, Revolutions, IntermediateOrbits, IntermediateOrbits > 0 ? point[0] : 0);
            return (legs, DurationS is { } durationS ? evaluator.BulgeFor(legs, durationS) : OptimizeDuration ? point[^1] : 0);
        }
    }
}
