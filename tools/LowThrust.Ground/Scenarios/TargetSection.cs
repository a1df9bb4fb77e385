using LowThrust.Core;
using LowThrust.Core.Guidance;
using static LowThrust.Ground.WrittenValues;

namespace LowThrust.Ground;

/// <summary>Reads and writes [target].</summary>
internal static class TargetSection
{
    private static readonly TargetKey[] Keys =
    [
        new("a_km", TargetElement.AxisKm, 1, (section, key) => section.OptionalPositive(key, OrbitSection.MaxDistanceKm)),
        new("e", TargetElement.Eccentricity, 1, (section, _) => OrbitSection.ReadEccentricity(section)),
        new("i_deg", TargetElement.InclinationRad, PortableMath.RadPerDeg, (section, key) => section.OptionalNumber(key, 0, 180)),
    ];

    public static Target? Read(TomlSection section, Body body)
    {
        Target target = Keys.Aggregate(default(Target), (known, key) =>
            key.Read(section, key.Name) is { } value ? known.With(new Constraint(key.Element, value * key.Unit)) : known);
        target.Minimize = section.OptionalChoice<Objective>("minimize") ?? Objective.Propellant;
        if (!section.Exists)
        {
            return null;
        }

        if (target.Constrains(TargetElement.AxisKm))
        {
            OrbitSection.CheckAxis(section, target[TargetElement.AxisKm].Value, body);
        }

        return target.IsEmpty ? throw section.Missing("a_km", "Give at least one of a_km, e and i_deg under [target].")
            : target.Invalid(body).Exists
                ? throw section.Error("e", "the target's periapsis is below the surface", "Raise a_km or lower e.")
            : target;
    }

    public static void Write(TomlWriter toml, Scenario scenario)
    {
        if (scenario.Target is not { } target)
        {
            return;
        }

        var values = new OrderedDictionary<string, object?>();
        foreach (TargetKey key in Keys)
        {
            values[key.Name] = !target.Constrains(key.Element) ? null : InUnits(target[key.Element].Value, key.Unit);
        }

        values["minimize"] = target.Minimize;
        WriteTable(toml, scenario.Document.Section("target"), values);
    }

    /// <summary>A key, the element that it constrains, and its unit in the element's own.</summary>
    private sealed record TargetKey(string Name, TargetElement Element, double Unit, Func<TomlSection, string, double?> Read);
}
