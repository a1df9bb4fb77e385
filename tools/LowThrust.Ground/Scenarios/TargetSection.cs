using LowThrust.Core;
using LowThrust.Core.Averaging;
using LowThrust.Core.Guidance;
using static LowThrust.Ground.WrittenValues;

namespace LowThrust.Ground;

/// <summary>Reads and writes [target], or the [[phase]] tables that stand in its place.</summary>
internal static class TargetSection
{
    private const string UntilKey = "until_day";

    /// <returns>None where there is no target.</returns>
    public static List<MissionPhase> Read(TomlSection root, in ForceModel forces, in OrbitState start, double durationS)
    {
        TomlSection single = root.Section("target");
        IReadOnlyList<TomlSection> tables = root.Sections("phase");
        if (tables.Count > (single.Exists ? 0 : MissionPhase.MaxCount))
        {
            throw single.Exists
                ? root.Error("phase", "there is a [target] too", "Keep one of the two: the last phase is the target.")
                : root.Error("phase", $"there are {tables.Count} phases", $"Give at most {MissionPhase.MaxCount}.");
        }

        var reader = new TargetReader(forces, MeanElements.OnEquator(forces, start));
        if (tables.Count == 0)
        {
            return reader.Read(single) is { } target ? [new MissionPhase(target, durationS)] : [];
        }

        var phases = new List<MissionPhase>();
        foreach (TomlSection table in tables)
        {
            double? day = table.OptionalPositive(UntilKey, Limits.MaxDurationS / Scenario.DayS);
            double untilS = day * Scenario.DayS
                ?? (table == tables[^1] ? durationS : throw table.Missing(UntilKey, "Every phase but the last needs its deadline."));
            if (phases.Count > 0 && untilS <= phases[^1].UntilS)
            {
                throw table.Error(UntilKey, "this is not after the phase before", "Put the phases in order of time.");
            }

            phases.Add(new MissionPhase(reader.Read(table)!.Value, untilS));
        }

        return phases;
    }

    /// <summary>A list of burns may end before the last deadline. Anything else lasts exactly until it.</summary>
    public static Scenario Apply(Scenario scenario, List<MissionPhase> phases, List<string> warnings)
    {
        if (phases is not [.., var last])
        {
            return scenario;
        }

        scenario = scenario with { Target = last.Target, EarlierPhases = phases[..^1] };
        double perigeeKm = last.Target.ValueOr(TargetElement.PerigeeKm, 0) - scenario.Forces.Body.RadiusKm;
        if (perigeeKm > TablesOf(scenario)[^1].OptionalNumber(TargetReader.PerigeeKey) + 1e-6)
        {
            warnings.Add($"{scenario.File}: guidance ends at a perigee of {perigeeKm:F0} km, from where the air brings the orbit down.");
        }

        if (scenario.Steering?.Law == Steering.ListLaw)
        {
            return scenario with { DeadlineS = last.UntilS };
        }

        warnings.AddRange(last.UntilS < scenario.DurationS ? [$"{scenario.File}: it ends with its last phase, before duration_days."] : []);
        return last.UntilS <= scenario.DurationS ? scenario with { DurationS = last.UntilS } : throw scenario.Document.Sections("phase")[^1]
            .Error(UntilKey, "the last phase ends after duration_days", "Lengthen duration_days, or end the phase sooner.");
    }

    public static void Write(TomlWriter toml, Scenario scenario)
    {
        IReadOnlyList<MissionPhase> phases = scenario.AllPhases;
        IReadOnlyList<TomlSection> given = TablesOf(scenario);
        for (int index = 0; index < phases.Count; index++)
        {
            if (phases is [var only] && only.UntilS == scenario.DurationS)
            {
                toml.Table("target");
            }
            else
            {
                toml.ArrayTable("phase");
                toml.Key(UntilKey, Days(phases[index].UntilS));
            }

            WriteKeys(toml, phases[index].Target, given[Math.Min(index, given.Count - 1)]);
        }
    }

    private static IReadOnlyList<TomlSection> TablesOf(Scenario scenario) =>
        scenario.Document.Sections("phase") is { Count: > 0 } tables ? tables : [scenario.Document.Section("target")];

    /// <summary>The keys from which the reader derives others are written as they were given.</summary>
    private static void WriteKeys(TomlWriter toml, Target target, TomlSection given)
    {
        var own = new OrderedDictionary<string, object?> { [UntilKey] = null };
        if (!target.HasPhase && !given.Has(TargetReader.PerigeeKey))
        {
            own["a_km"] = target.HasAxis ? target.SemiMajorAxisKm : null;
            own["e"] = target.HasEccentricity ? target.Eccentricity : null;
            own["i_deg"] = target.HasInclination ? Degrees(target.InclinationRad) : null;
        }

        own["minimize"] = target.Disposes ? Objective.Propellant : target.Minimize;
        foreach ((string key, object? value) in own)
        {
            toml.Key(key, value);
        }

        given.Entries.Where(entry => !own.ContainsKey(entry.Key)).ToList().ForEach(entry => toml.Key(entry.Key, entry.Value));
    }
}
