using LowThrust.Core;

namespace LowThrust.Design;

/// <summary>What a choice among shapes minimises.</summary>
internal enum ShapeObjective
{
    Propellant,
    Thrust,
    SolarArray,
}

/// <summary>What every kind of shape needs to know, and how it ranks one shape against another.</summary>
internal sealed record ShapeModel(ForceModel Forces, Engine Engine, KnownMass Mass)
{
    /// <summary>
    /// Steep enough that no saving pays for exceeding the thrust limit. The margin keeps the optimum on the allowed side.
    /// </summary>
    private const double OverLimitPenalty = 100, LimitMargin = 1e-6;

    public int Nodes { get; init; } = ShapeEvaluator.DefaultNodes;

    public ShapeObjective Objective { get; init; }

    public SolarArray SolarArray { get; init; } = new();

    public double MuKm3S2 => Forces.Body.MuKm3S2;

    public ShapeEvaluator NewEvaluator() => new(Forces.Body, Engine, Nodes);

    /// <summary>Lower is better, and infinite where there is no shape. The cost must be the evaluator's latest.</summary>
    public double Score(ShapeEvaluator evaluator, TransferCost? priced)
    {
        if (priced is not { } cost)
        {
            return double.PositiveInfinity;
        }

        double value = Objective switch
        {
            ShapeObjective.Propellant => cost.DeltaVKmS,
            ShapeObjective.Thrust => cost.PeakThrustN,
            _ => evaluator.ArrayAreaM2(SolarArray),
        };
        return value * (1 + OverLimitPenalty * Math.Max(0, cost.PeakThrustN / Engine.MaxThrustN - 1 + LimitMargin));
    }

    /// <summary>The control of a chain, or null where it has no shape.</summary>
    public ShapeDesign? Realise(in CartesianState from, in CartesianState to, ShapeLeg[] legs, double bulge)
    {
        ShapeEvaluator evaluator = NewEvaluator();
        if (evaluator.Price(legs, bulge, Mass) is not { } cost)
        {
            return null;
        }

        double? areaM2 = Forces.Body.Name == BodyName.Sun ? evaluator.ArrayAreaM2(SolarArray) : null;
        var trajectory = new DesignedTrajectory(
            from, to, cost, legs.Sum(leg => leg.AngleRad) / Math.Tau, evaluator.Control(legs, bulge, Mass));
        return new ShapeDesign(trajectory, areaM2);
    }
}

/// <summary>A shaped trajectory. The array is sized only about the Sun.</summary>
internal sealed record ShapeDesign(DesignedTrajectory Trajectory, double? ArrayAreaM2);
