using LowThrust.Core;

namespace LowThrust.Ground;

/// <summary>The keys of one block of an orbit message. The first value of each stands.</summary>
internal sealed class MessageKeys(string file)
{
    private static readonly string[] MeaningKeys =
    [
        "CENTER_NAME", "REF_FRAME", "TIME_SYSTEM", "MASS", "X", "Y", "Z", "X_DOT", "Y_DOT", "Z_DOT", "EPOCH",
        "MEAN_MOTION", "ECCENTRICITY", "INCLINATION", "RA_OF_ASC_NODE", "ARG_OF_PERICENTER", "MEAN_ANOMALY", "BSTAR",
    ];

    private readonly Dictionary<string, CcsdsEntry> keys = [];

    public MessageKeys(string file, IEnumerable<CcsdsEntry> entries)
        : this(file)
    {
        foreach (CcsdsEntry entry in entries)
        {
            Add(entry);
        }
    }

    /// <summary>The keys of a state vector, in the order of an ephemeris's row.</summary>
    public static IReadOnlyList<string> StateKeys { get; } = ["EPOCH", "X", "Y", "Z", "X_DOT", "Y_DOT", "Z_DOT"];

    public IReadOnlyCollection<CcsdsEntry> Entries => keys.Values;

    public bool HasState => StateKeys.All(keys.ContainsKey);

    public CartesianState State => new(Vector("", "km"), Vector("_DOT", "km/s"));

    public CcsdsEntry this[string key] => Optional(key) ?? throw Missing(key);

    public CcsdsEntry? Optional(string key) => keys.GetValueOrDefault(key) is { Text.Length: > 0 } entry ? entry : null;

    /// <summary>A key on which the state depends may be repeated, but not with another value.</summary>
    public void Add(CcsdsEntry entry)
    {
        if (!keys.TryAdd(entry.Key, entry) && keys[entry.Key] is var first && first.Name != entry.Name && MeaningKeys.Contains(entry.Key))
        {
            throw entry.Error($"this is already given on line {first.Line}, with another value", "Keep one of them.");
        }
    }

    /// <summary>Gives a key the value that its format implies, if the file gives none.</summary>
    public MessageKeys WithDefault(string key, string text)
    {
        keys[key] = Optional(key) ?? new CcsdsEntry(file, 0, key, text);
        return this;
    }

    private Vec3 Vector(string suffix, string unit) =>
        new(this[$"X{suffix}"].Number(unit), this[$"Y{suffix}"].Number(unit), this[$"Z{suffix}"].Number(unit));

    private InputException Missing(string key)
    {
        if (keys.TryGetValue(key, out CcsdsEntry? empty))
        {
            return empty.Error("this has no value", "Give one.");
        }

        IEnumerable<string> others = keys.Keys.Except(MeaningKeys).Where(other => !other.StartsWith('C') || key.StartsWith('C'));
        return Spelling.Nearest(key, others.Where(other => Math.Abs(other.Length - key.Length) <= 2)) is { } slip
            ? keys[slip].Error($"this key is not known, and {key} is missing", $"Did you mean {key}?")
            : new InputException(
                file,
                keys.Values.Select(entry => entry.Line).FirstOrDefault(),
                $"{key} is missing from the block that starts here",
                "Add it, or check that the file is whole.");
    }
}
