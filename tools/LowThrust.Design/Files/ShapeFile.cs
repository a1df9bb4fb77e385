using LowThrust.Core;
using LowThrust.Ground;

namespace LowThrust.Design;

internal enum ShapeKind
{
    /// <summary>Between two states.</summary>
    Direct,

    /// <summary>Between two orbits, at the thrust limit.</summary>
    Spiral,

    /// <summary>Between two bodies that orbit the Sun, with a search.</summary>
    Planets,
}

/// <summary>The input of <c>lowthrust shape</c>.</summary>
/// <param name="Kind">Which problem the file states.</param>
/// <param name="Solve">Reports its progress, and throws <see cref="NoAnswerException"/> if there is no shape.</param>
internal sealed record ShapeFile(ShapeKind Kind, Func<Action<double>?, ShapeResult> Solve)
{
    public const int MinNodes = 20, MaxNodes = 5000, MaxSpiralNodes = 500, MaxRevolutions = 50;

    public static ShapeFile Read(TomlSection root)
    {
        TomlSection section = root.Section("shape");
        ShapeKind kind = section.OptionalChoice<ShapeKind>("kind") ?? (root.Keys.Contains("search") ? ShapeKind.Planets : ShapeKind.Direct);
        var setting = DesignSetting.Read(
            root, kind == ShapeKind.Planets ? BodyName.Sun : BodyName.Earth, allowsFinalMass: true, needsLimit: kind == ShapeKind.Spiral);
        var model = new ShapeModel(setting.Forces, setting.Engine, setting.Mass)
        {
            Nodes = section.OptionalWhole("nodes", MinNodes, kind == ShapeKind.Spiral ? MaxSpiralNodes : MaxNodes)
                ?? ShapeEvaluator.DefaultNodes,
        };
        var file = new ShapeFile(kind, kind switch
        {
            ShapeKind.Spiral => ReadSpiral(root, setting, model),
            ShapeKind.Planets => SearchSections.Read(root, setting, WithObjective(root, model)),
            _ => ReadDirect(root, setting, WithObjective(root, model)),
        });
        root.RejectUnknownKeys();
        return file;
    }

    public static int ReadIntermediateOrbits(TomlSection root) =>
        root.Section("shape").OptionalWhole("intermediate_orbits", 0, MaxRevolutions) ?? 0;

    /// <summary>Unless the file says how many, a leg of several revolutions or an eccentric spiral gets more nodes.</summary>
    private static ShapeModel WithEnoughNodes(TomlSection section, ShapeModel model, double factor) =>
        section.Has("nodes") ? model : model with { Nodes = model.Nodes * (int)Math.Max(1, Math.Round(factor)) };

    private static Func<Action<double>?, ShapeResult> ReadDirect(TomlSection root, DesignSetting setting, ShapeModel model)
    {
        TomlSection section = root.Section("shape");
        Epoch departure = root.Date("epoch");
        CartesianState from = setting.ReadState(root.Section("orbit")), to = setting.ReadState(root.Section("target"));
        double? durationS = DesignSetting.ReadDurationS(root, "duration_days");
        var shape = new DirectShape(model, from, to)
        {
            DurationS = durationS,
            OptimizeDuration = section.OptionalFlag("optimize_duration") ?? false,
            Revolutions = setting.ReadRevolutions(section, from, to, durationS, MaxRevolutions),
            IntermediateOrbits = ReadIntermediateOrbits(root),
        };
        shape = shape with { Model = WithEnoughNodes(section, model, shape.Revolutions / (1 + shape.IntermediateOrbits)) };
        if (shape.OptimizeDuration && durationS != null)
        {
            throw section.Error("optimize_duration", "duration_days already imposes the flight time", "Keep one of them.");
        }

        return _ => shape.Solve() is { } design
            ? new ShapeResult(VerifiedDesign.Of(departure, setting, design.Trajectory), design.ArrayAreaM2)
            : throw new NoAnswerException("no_shape", WhyNoShape(shape));
    }

    private static string WhyNoShape(DirectShape shape) => shape.DurationS != null && (shape with { DurationS = null }).Solve() is { } free
        ? $"No shape takes {shape.DurationS / Scenario.DayS:G6} days over {free.Trajectory.Revolutions:F2} revolutions, "
            + $"where the free one takes {free.Trajectory.Cost.DurationS / Scenario.DayS:G6}. Come nearer to that, "
            + "or change revolutions under [shape]."
        : "No shape joins these states: it would curve away from the body, meet its surface, reverse its motion or burn 99% of the mass. "
            + "Add revolutions or intermediate_orbits under [shape].";

    private static Func<Action<double>?, ShapeResult> ReadSpiral(TomlSection root, DesignSetting setting, ShapeModel model)
    {
        bool backward = setting.Mass.AtArrival;
        (string key, string other) = backward ? ("arrival_epoch", "epoch") : ("epoch", "arrival_epoch");
        if (root.Has(other))
        {
            throw root.Error(
                other, "a spiral is worked from one end, whose date and mass must both be given",
                "Give epoch with mass_kg, or arrival_epoch with final_mass_kg.");
        }

        Epoch epoch = root.Date(key);
        CartesianState from = setting.ReadState(root.Section("orbit")), to = setting.ReadState(root.Section("target"));
        var orbits = OrbitPair.Of(from, to, model.MuKm3S2);
        double e = Math.Max(orbits.From.Eccentricity, orbits.To.Eccentricity);
        model = WithEnoughNodes(root.Section("shape"), model, e < 1 ? Math.Min(1 / (1 - e), MaxSpiralNodes / model.Nodes) : 1);
        return _ =>
        {
            DesignedTrajectory spiral = Spiral.Solve(model with { Forces = model.Forces with { EpochTtS = epoch.TtS } }, from, to);
            return new ShapeResult(VerifiedDesign.Of(backward ? epoch.AddSeconds(-spiral.Cost.DurationS) : epoch, setting, spiral));
        };
    }

    private static ShapeModel WithObjective(TomlSection root, ShapeModel model)
    {
        ShapeObjective objective = root.Section("shape").OptionalChoice<ShapeObjective>("minimize") ?? ShapeObjective.Propellant;
        if (model.Forces.Body.Name != BodyName.Sun)
        {
            return objective != ShapeObjective.SolarArray
                ? model with { Objective = objective }
                : throw root.Section("shape").Error("minimize", "the array is sized only about the Sun", "Minimize propellant or thrust.");
        }

        TomlSection section = root.Section("solar_array");
        var usual = new SolarArray();
        return model with
        {
            Objective = objective,
            SolarArray = new SolarArray(
                section.OptionalPositive("watts_per_newton", 1e9) ?? usual.WattsPerNewton,
                section.OptionalNumber("bus_w", 0, 1e9) ?? usual.BusW,
                section.OptionalNumber("efficiency", 1e-3, 1) ?? usual.Efficiency,
                section.OptionalNumber("sun_angle_deg", 0, 89) * PortableMath.RadPerDeg ?? usual.SunAngleRad,
                section.OptionalNumber("degradation_per_year", 0, 0.5) ?? usual.DegradationPerYear),
        };
    }
}
