using LowThrust.Core;
using static LowThrust.Ground.WrittenValues;

namespace LowThrust.Ground;

/// <summary>Reads and writes [steering] with its nodes or burns.</summary>
internal static class SteeringSection
{
    private const string CenterKey = "center_longitude_deg";
    private const double MaxAngleDeg = Scenario.MaxAngleDeg, MaxDay = 10 * Limits.MaxDurationS / Scenario.DayS;

    private enum Law
    {
        Coast = SteeringLaw.Coast,
        Constant = SteeringLaw.Constant,
        Pattern = SteeringLaw.Pattern,
        Burns = Steering.ListLaw,
    }

    /// <returns>Null where the table is absent.</returns>
    public static SteeringPlan? Read(TomlSection section, List<string> warnings)
    {
        ThrustFrame? frame = section.OptionalChoice<ThrustFrame>("frame");
        Vec3? direction = section.OptionalVector("direction");
        IReadOnlyList<TomlSection> tables = section.Sections("node");
        PatternNode[] nodes = ReadNodes(tables, out bool hasCenter);
        Burn[] burns = ReadBurns(section.Sections("burn"), frame ?? default);
        Law law = section.OptionalChoice<Law>("law")
            ?? (nodes.Length > 0 ? Law.Pattern : burns.Length > 0 ? Law.Burns : Law.Constant);
        if (!section.Exists)
        {
            return null;
        }

        (string Key, Law Law, bool IsGiven)[] keys =
        [
            ("direction", Law.Constant, direction is not null),
            ("node", Law.Pattern, nodes.Length > 0),
            ("burn", Law.Burns, burns.Length > 0),
        ];
        warnings.AddRange(keys
            .Where(key => key.IsGiven && key.Law != law && law != Law.Coast)
            .Select(key => $"{section.File}: steering.{key.Key} is not used, because the law is {Spelling.Of(law)}."));
        return law switch
        {
            Law.Coast => SteeringPlan.Coast,
            Law.Constant => SteeringPlan.Constant(new Thrust(frame ?? throw section.Missing("frame"), ReadUnit(section))),
            Law.Burns => frame is null && burns.Length > 0 ? throw section.Missing("frame") : SteeringPlan.List(burns),
            _ when nodes.Length == 0 => throw section.Missing("node", "A pattern needs at least one [[steering.node]]."),
            _ when frame == ThrustFrame.Inertial =>
                throw section.Error("frame", "a pattern's angles need an along-track axis, and 'inertial' has none", "Use rtn or tnh."),
            _ => SteeringPlan.Pattern(frame ?? throw section.Missing("frame"), nodes, hasCenter),
        };
    }

    private static Vec3 ReadUnit(TomlSection section)
    {
        Vec3 direction = section.Vector("direction");
        if (!(direction.Length is > 1e-100 and < 1e100))
        {
            throw section.Error("direction", "this vector has no usable length", "Give a direction, or write law = \"coast\".");
        }

        // A unit vector keeps its bits, so that a scenario that is written and read again flies the same.
        return Math.Abs(direction.Length - 1) < 1e-15 ? direction : direction.Unit;
    }

    private static Burn[] ReadBurns(IReadOnlyList<TomlSection> tables, ThrustFrame frame)
    {
        var burns = new Burn[tables.Count];
        for (int index = 0; index < burns.Length; index++)
        {
            TomlSection table = tables[index];
            double startS = table.Number("start_s", 0, Limits.MaxDurationS), endS = table.Number("end_s", 0, Limits.MaxDurationS);
            burns[index] = index > 0 && startS < burns[index - 1].EndS
                    ? throw table.Error("start_s", "this is before the end of the burn before", "Put the burns in order of time.")
                : endS <= startS ? throw table.Error("end_s", "this is not after start_s", "Give the time at which the burn ends.")
                : new Burn(startS, endS, new Thrust(frame, ReadUnit(table)));
        }

        return burns;
    }

    private static PatternNode[] ReadNodes(IReadOnlyList<TomlSection> tables, out bool hasCenter)
    {
        hasCenter = tables.Any(table => table.Has(CenterKey));
        var nodes = new PatternNode[tables.Count];
        for (int index = 0; index < nodes.Length; index++)
        {
            TomlSection table = tables[index];
            PatternArc perigee = ReadArc(table, "perigee"), apogee = ReadArc(table, "apogee");
            double day = table.Number("day", -MaxDay, MaxDay);
            if (index > 0 && day * Scenario.DayS <= nodes[index - 1].TimeS)
            {
                throw table.Error("day", $"{day} is not after the node before", "Put the nodes in order of time.");
            }

            if (perigee.WidthRad + apogee.WidthRad > PortableMath.TwoPi + PatternNode.FullCircleSlackRad)
            {
                throw table.Error("apogee_arc_deg", "the two arcs overlap", "Make their widths add up to 360 at most.");
            }

            if (hasCenter && !table.Has(CenterKey))
            {
                throw table.Missing(CenterKey, "Give it in every node or in none.");
            }

            nodes[index] = new PatternNode(day * Scenario.DayS, perigee, apogee, AngleRad(table, CenterKey, -MaxAngleDeg, MaxAngleDeg));
        }

        return nodes;
    }

    private static PatternArc ReadArc(TomlSection table, string arc) => new(
        AngleRad(table, $"{arc}_arc_deg", 0, 360),
        AngleRad(table, $"{arc}_azimuth_deg", -MaxAngleDeg, MaxAngleDeg),
        AngleRad(table, $"{arc}_elevation_deg", -MaxAngleDeg, MaxAngleDeg));

    private static double AngleRad(TomlSection table, string key, double minDeg, double maxDeg) =>
        (table.OptionalNumber(key, minDeg, maxDeg) ?? 0) * PortableMath.RadPerDeg;

    public static void Write(TomlWriter toml, SteeringPlan? plan)
    {
        if (plan is null)
        {
            return;
        }

        toml.Table("steering");
        toml.Key("law", (Law)plan.Law);
        toml.Key("frame", plan.Law == SteeringLaw.Coast ? null : plan.Thrust.Frame);
        toml.Key("direction", plan.Law == SteeringLaw.Constant ? plan.Thrust.Direction : null);
        foreach (Burn burn in plan.Burns)
        {
            toml.ArrayTable("steering.burn");
            toml.Key("start_s", burn.StartS);
            toml.Key("end_s", burn.EndS);
            toml.Key("direction", burn.Thrust.Direction);
        }

        foreach (PatternNode node in plan.Nodes)
        {
            toml.ArrayTable("steering.node");
            toml.Key("day", Days(node.TimeS));
            WriteArc(toml, "perigee", node.Perigee);
            WriteArc(toml, "apogee", node.Apogee);
            toml.Key("center_longitude_deg", plan.HasCenter ? Degrees(node.CenterLongitudeRad) : null);
        }
    }

    private static void WriteArc(TomlWriter toml, string name, PatternArc arc)
    {
        toml.Key($"{name}_arc_deg", Math.Min(360, Degrees(arc.WidthRad)));
        toml.Key($"{name}_azimuth_deg", Degrees(arc.AzimuthRad));
        toml.Key($"{name}_elevation_deg", Degrees(arc.ElevationRad));
    }
}
