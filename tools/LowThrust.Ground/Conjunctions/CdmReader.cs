using LowThrust.Core;

namespace LowThrust.Ground;

/// <summary>Reads one conjunction data message. Only what the encounter needs is parsed, so faults elsewhere do no harm.</summary>
internal static class CdmReader
{
    /// <summary>The Earth's sphere of influence, generously. A position beyond it is in metres.</summary>
    private const double FarthestKm = 2e6;

    private const double WidestMissKm = 5000;

    /// <summary>An area is often a radar's, which can exceed the true one.</summary>
    private const double AreaRadiusAllowance = 1.5;

    private static readonly string[] CovarianceKeys = ["CR_R", "CT_R", "CT_T", "CN_R", "CN_T", "CN_N"];

    private static readonly string[] OptionalKeys = ["COLLISION_PROBABILITY", "TIME_SYSTEM", "ORBIT_CENTER", "AREA_PC", "CREATION_DATE"];

    public static Cdm Read(IReadOnlyList<CcsdsEntry> entries, string file, double? radiusM)
    {
        List<Block> blocks = Split(entries, file);
        Block relative = blocks[0];
        Epoch tca = relative.Required("TCA").Date(relative.Optional("TIME_SYSTEM")?.Scale() ?? TimeScale.Utc);
        CdmObject primary = ReadObject(Find(blocks, "OBJECT1", file), tca), secondary = ReadObject(Find(blocks, "OBJECT2", file), tca);

        double apartKm = (primary.State.PositionKm - secondary.State.PositionKm).Length;
        if (apartKm > WidestMissKm)
        {
            throw new InputException(
                file, $"the objects are {apartKm:F0} km apart, which is no conjunction", "Check both positions and frames.");
        }

        if ((primary.State.VelocityKmS - secondary.State.VelocityKmS).Length <= 1e-9)
        {
            throw new InputException(file, "the objects have the same velocity, so there is no encounter plane", "Check both velocities.");
        }

        List<string> warnings = [];
        HardBodyRadius radius = radiusM is { } given ? new HardBodyRadius(given, "--hbr-m") : HardBodyRadius.From(entries, file, warnings);
        double? statedPc = ReadStatedPc(relative, warnings);
        string?[] checks =
        [
            CheckAreas(blocks, radius), CheckMiss(relative.Optional("MISS_DISTANCE"), 1e3 * apartKm), CheckEnd(blocks[1], blocks[2]),
            .. blocks.SelectMany(block => KeySlips.Warnings(block.Entries, OptionalKeys)),
        ];
        string createdText = relative.Entries.Find(entry => entry.Key == "CREATION_DATE")?.Name ?? "";
        return new Cdm(tca, primary, secondary, radius)
        {
            Created = Epoch.TryParse(createdText, TimeScale.Utc, out Epoch created, out _) ? created : null,
            StatedPc = statedPc,
            Warnings = [.. warnings, .. checks.OfType<string>()],
        };
    }

    private static double? ReadStatedPc(Block relative, List<string> warnings)
    {
        try
        {
            CcsdsEntry? entry = relative.Optional("COLLISION_PROBABILITY");
            return entry?.OptionalNumber() is var pc && pc is null or (>= 0 and <= 1)
                ? pc
                : throw entry!.Error($"{pc} is no probability", "Give a value from 0 to 1.");
        }
        catch (InputException unreadable)
        {
            warnings.Add($"{unreadable.Message} The sender's probability is not compared.");
            return null;
        }
    }

    /// <summary>No shape of a given area fits in a smaller circle than the disc of that area.</summary>
    private static string? CheckAreas(List<Block> blocks, HardBodyRadius radius)
    {
        try
        {
            double leastM = blocks.Sum(block => Math.Sqrt(Math.Max(0, block.Optional("AREA_PC")?.OptionalNumber("m**2") ?? 0) / Math.PI));
            return leastM > AreaRadiusAllowance * radius.Metres
                ? $"The objects' AREA_PC implies a hard-body radius of {leastM:G3} m or more, but {radius.Metres:G6} m is used, so the "
                    + "probability may be far too low. Give the true radius with --hbr-m."
                : null;
        }
        catch (InputException unreadable)
        {
            return $"{unreadable.Message} The hard-body radius is not checked against it.";
        }
    }

    /// <summary>The one figure that a message gives twice, which shows a mistyped position.</summary>
    private static string? CheckMiss(CcsdsEntry? stated, double apartM)
    {
        try
        {
            // The time of closest approach is rounded to a millisecond, in which the objects move up to 15 m.
            return stated?.OptionalNumber("m") is { } statedM && Math.Abs(statedM - apartM) > 15 + 0.02 * apartM
                ? $"MISS_DISTANCE is {statedM:G6} m, but the two positions, which are what is used, are {apartM:G6} m apart."
                : null;
        }
        catch (InputException unreadable)
        {
            return $"{unreadable.Message} The two positions, which are what is used, are {apartM:G6} m apart.";
        }
    }

    /// <summary>KVN has no closing mark, and a file cut within its last number still parses.</summary>
    private static string? CheckEnd(Block first, Block second) =>
        second.Entries[^1] is var last && Block.IsKnown(last.Key) && first.Entries[^1].Key != last.Key
            ? $"{last.File}, line {last.Line}: the file ends at {last.Key}, where the other object goes on. Check that it is not cut short."
            : null;

    private static List<Block> Split(IReadOnlyList<CcsdsEntry> entries, string file)
    {
        List<Block> blocks = [new Block(file, null)];
        foreach (CcsdsEntry entry in entries.Where(entry => !entry.IsComment))
        {
            if (entry.Key == "OBJECT")
            {
                blocks.Add(new Block(file, entry));
            }

            blocks[^1].Entries.Add(entry);
        }

        return blocks.Count <= 3
            ? blocks
            : throw blocks[3].Opening!.Error("this is a third object", "Start each message with CCSDS_CDM_VERS.");
    }

    private static Block Find(List<Block> blocks, string name, string file) =>
        blocks.Find(block => block.Opening?.Name.Replace(" ", "", StringComparison.Ordinal) == name)
        ?? throw new InputException(
            file, $"there is no OBJECT = {name}", "A CDM describes OBJECT1 and OBJECT2; check that the file is whole.");

    private static CdmObject ReadObject(Block block, Epoch tca)
    {
        if (block.Optional("ORBIT_CENTER") is { Name: not ("EARTH" or "") } centre)
        {
            throw centre.Error($"the centre is {InputException.Quote(centre.Text)}", "Only conjunctions about the Earth are supported.");
        }

        var given = new CartesianState(block.Vector("", "km"), block.Vector("_DOT", "km/s"));
        CartesianState state = Frames.ToEme2000(block.Required("REF_FRAME").Frame(), tca, given);
        double radiusKm = state.PositionKm.Length, escapeKmS = Math.Sqrt(2 * Body.Earth.MuKm3S2 / radiusKm);
        if (!(radiusKm > Body.Earth.RadiusKm && radiusKm < FarthestKm))
        {
            throw block.Required("X").Error($"the position is {radiusKm:G6} km from the Earth's centre", "Give X, Y and Z in km.");
        }

        if (!(state.VelocityKmS.Length < escapeKmS && state.PositionKm.Unit.Cross(state.VelocityKmS).Length > 0.01 * escapeKmS))
        {
            throw block.Required("X_DOT").Error(
                $"a speed of {state.VelocityKmS.Length:G6} km/s in this direction is no orbit about the Earth",
                "Give the velocity in km/s.");
        }

        string? name = new[] { block.Optional("OBJECT_NAME"), block.Optional("OBJECT_DESIGNATOR") }
            .Select(entry => entry?.Text).FirstOrDefault(text => !string.IsNullOrEmpty(text));
        double[] covarianceM2 = [.. CovarianceKeys.Select(key => block.Required(key).Number("m**2"))];
        var result = new CdmObject(name ?? block.Opening!.Name, state, covarianceM2)
        {
            Id = block.Optional("OBJECT_DESIGNATOR")?.Name.TrimStart('0') is [_, ..] id and not "UNKNOWN" ? id : name ?? "",
            HasDefaultCovariance = block.Entries.Exists(entry => entry is { Key: "COVARIANCE_METHOD", Name: "DEFAULT" }),
        };
        return result.CovarianceKm2.IsValid ? result : throw block.Required("CR_R").Error(
            "the covariance has a standard deviation over a million km", "Give it in m**2.");
    }

    /// <summary>The keys before the first object, or those of one object.</summary>
    private sealed record Block(string File, CcsdsEntry? Opening)
    {
        public List<CcsdsEntry> Entries { get; } = [];

        public CcsdsEntry? Optional(string key) => Entries.FindAll(entry => entry.Key == key) switch
        {
            [] => null,
            [var only] => only,
            var several =>
                throw several[1].Error($"this was already given on line {several[0].Line}", "Remove one, or check the OBJECT lines."),
        };

        public CcsdsEntry Required(string key)
        {
            if (Optional(key) is { } entry)
            {
                return entry;
            }

            // A key of one or two letters is one slip away from its neighbours.
            CcsdsEntry? slip = Entries.Find(other => other.Key.Length == 0
                ? other.Text.StartsWith($"{key} ", StringComparison.OrdinalIgnoreCase)
                : !IsKnown(other.Key) && Fastenshtein.Levenshtein.Distance(other.Key, key) <= (key.Length > 6 ? 2 : 1));
            string mend = slip is null ? "Add it, or check that the file is whole." : $"Should line {slip.Line} be {key} = ...?";
            throw new InputException(File, Opening?.Line ?? 0, $"{Opening?.Name ?? "the message"} has no {key}", mend);
        }

        public Vec3 Vector(string suffix, string unit) =>
            new(Required($"X{suffix}").Number(unit), Required($"Y{suffix}").Number(unit), Required($"Z{suffix}").Number(unit));

        public static bool IsKnown(string key) =>
            key is "X" or "Y" or "Z" or "X_DOT" or "Y_DOT" or "Z_DOT" || CovarianceKeys.Contains(key);
    }
}
