using LowThrust.Core;

namespace LowThrust.Ground;

/// <summary>The keys of an OPM or OEM that describe its first state. A later block or segment never replaces one.</summary>
internal sealed class FirstStateKeys
{
    private static readonly string[] StateKeys = ["EPOCH", "X", "Y", "Z", "X_DOT", "Y_DOT", "Z_DOT"];
    private static readonly string[] MeaningKeys = ["CENTER_NAME", "REF_FRAME", "TIME_SYSTEM", "MASS", .. StateKeys[1..]];

    private readonly Dictionary<string, CcsdsEntry> keys = [];
    private readonly string file;

    public FirstStateKeys(IEnumerable<CcsdsEntry> entries, string file)
    {
        this.file = file;
        using IEnumerator<CcsdsEntry> cursor = entries.GetEnumerator();
        bool isEphemeris = SkipToVersion(cursor) == "CCSDS_OEM_VERS", inLaterBlock = false;
        while (!HasManoeuvres && !(isEphemeris && keys.ContainsKey("Z_DOT")) && cursor.MoveNext() && !IsVersion(cursor.Current))
        {
            CcsdsEntry entry = cursor.Current;
            HasManoeuvres = entry.Key.StartsWith("MAN_", StringComparison.Ordinal);
            inLaterBlock |= entry.Key is "COV_REF_FRAME" or "CX_X" || entry is { Key: "", Name: "COVARIANCE_START" };
            if (entry.Key.Length > 0 && !(inLaterBlock && entry.Key == "EPOCH"))
            {
                Add(entry);
            }
            else if (isEphemeris && !inLaterBlock && IsRow(entry))
            {
                AddRow(entry);
            }
        }
    }

    public bool HasManoeuvres { get; }

    public CcsdsEntry this[string key] => Optional(key) ?? throw Missing(key);

    public CcsdsEntry? Optional(string key) => keys.GetValueOrDefault(key) is { Text.Length: > 0 } entry ? entry : null;

    public Vec3 Vector(string suffix, string unit) =>
        new(this[$"X{suffix}"].Number(unit), this[$"Y{suffix}"].Number(unit), this[$"Z{suffix}"].Number(unit));

    private static bool IsVersion(CcsdsEntry entry) =>
        entry.Key.StartsWith("CCSDS_", StringComparison.Ordinal) && entry.Key.EndsWith("_VERS", StringComparison.Ordinal);

    // Anything but a marker is taken for the first row, so that a damaged one is an error and is never passed over for the second.
    private bool IsRow(CcsdsEntry entry) =>
        keys.ContainsKey("TIME_SYSTEM") && entry.Key.Length == 0 && entry.Text[0] != '#' && entry.Text.Any(char.IsAsciiDigit);

    private string SkipToVersion(IEnumerator<CcsdsEntry> cursor)
    {
        while (cursor.MoveNext())
        {
            if (IsVersion(cursor.Current))
            {
                return cursor.Current.Key is "CCSDS_OPM_VERS" or "CCSDS_OEM_VERS"
                    ? cursor.Current.Key
                    : throw cursor.Current.Error("this kind of message is not read as an orbit", "Give an OPM or an OEM.");
            }
        }

        throw new InputException(file, "there is no CCSDS_OPM_VERS or CCSDS_OEM_VERS", "Give an OPM or an OEM, in KVN or XML.");
    }

    private void Add(CcsdsEntry entry)
    {
        bool stateIsWhole = StateKeys.All(keys.ContainsKey);
        if (!keys.TryAdd(entry.Key, entry) && keys[entry.Key] is var first && first.Name != entry.Name
            && (MeaningKeys.Contains(entry.Key) || (entry.Key == "EPOCH" && !stateIsWhole)))
        {
            throw entry.Error($"this is already given on line {first.Line}, with another value", "Keep one of them.");
        }
    }

    private void AddRow(CcsdsEntry row)
    {
        string[] fields = row.Text.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
        if (fields is [var day, var clock, ..] && clock.Contains(':'))
        {
            fields = [$"{day}T{clock}", .. fields[2..]];
        }

        if (fields.Length is not (7 or 10))
        {
            throw row.Error(
                $"this row has {fields.Length} fields", "Write a date and six numbers, or nine with accelerations, between spaces.");
        }

        foreach ((string key, string field) in StateKeys.Zip(fields))
        {
            keys[key] = row with { Key = key, Text = field };
        }
    }

    private InputException Missing(string key)
    {
        if (keys.TryGetValue(key, out CcsdsEntry? empty))
        {
            return empty.Error("this has no value", "Give one.");
        }

        IEnumerable<string> others = keys.Keys.Except(StateKeys).Where(other => !other.StartsWith('C') || key.StartsWith('C'));
        return Spelling.Nearest(key, others.Where(other => Math.Abs(other.Length - key.Length) <= 2)) is { } slip
            ? keys[slip].Error($"this key is not known, and {key} is missing", $"Did you mean {key}?")
            : new InputException(
                file, $"{key} is missing", "The message needs its centre, frame and time system, then an epoch and a whole state.");
    }
}
