namespace LowThrust.Ground;

/// <summary>
/// One table of a TOML file, read strictly. Ask for every key that may be there, in lower case, then call
/// <see cref="RejectUnknownKeys"/> on the root: what nobody asked for is an error that suggests what was asked for.
/// </summary>
public sealed partial class TomlSection
{
    private readonly OrderedDictionary<string, TomlEntry> entries = [];
    private readonly OrderedDictionary<string, TomlSection?> asked = [];
    private TomlSection? parent;
    private string ownKey = "";

    internal TomlSection(string file, string name, int line) => (File, Name, Line) = (file, name, line);

    public string File { get; }

    /// <summary>The dotted name, empty for the root.</summary>
    public string Name { get; }

    /// <summary>Zero for the root, and for a table that the file lacks.</summary>
    public int Line { get; }

    public bool Exists => Line > 0 || parent is null;

    /// <summary>The keys that the file gives. Listing them does not count as asking for them.</summary>
    public IEnumerable<string> Keys => entries.Keys;

    internal IEnumerable<TomlEntry> Entries => entries.Values;

    public bool Has(string key) => Find(key) is not null;

    /// <summary>The table under a key. One that the file lacks is empty, and its <see cref="Exists"/> is false.</summary>
    public TomlSection Section(string key)
    {
        if (Find(key) is { } value)
        {
            return value as TomlSection ?? throw Error(key, "this must be a table", $"Write [{FullName(key)}] on a line of its own.");
        }

        lock (asked)
        {
            return asked[key] ??= NewChild(key, 0);
        }
    }

    /// <summary>The tables written as [[key]]; none if the file lacks them.</summary>
    public IReadOnlyList<TomlSection> Sections(string key) => Find(key) switch
    {
        null => [],
        TomlSection only => [only],
        List<object> items when items.TrueForAll(item => item is TomlSection) => [.. items.Cast<TomlSection>()],
        _ => throw Error(key, "this must be a list of tables", $"Write [[{FullName(key)}]] above each."),
    };

    /// <summary>An error that names this file and the key with its line.</summary>
    public InputException Error(string key, string cause, string mend) =>
        new(File, entries.TryGetValue(key, out TomlEntry? entry) ? entry.Line : Line, $"{FullName(key)}: {cause}", mend);

    /// <summary>The error for a key that must be there. If a key nearby looks like a slip for it, that is the error.</summary>
    public InputException Missing(string key, string? mend = null)
    {
        if (Spelling.Nearest(key, entries.Keys.Where(other => !asked.ContainsKey(other))) is { } slip)
        {
            return Error(slip, $"this key is not known, and {key} is missing", $"Did you mean {key}?");
        }

        mend ??= Name.Length > 0 ? $"Add {key} under [{Name}]." : $"Add {key} at the top, above the first table.";
        string kind = asked.GetValueOrDefault(key) is null ? "key" : "table";
        return Exists ? Error(key, $"this {kind} is missing", mend) : parent!.Missing(ownKey, mend);
    }

    /// <summary>Throws for the first key, here or in any table below, that nobody asked for.</summary>
    public void RejectUnknownKeys()
    {
        foreach (TomlEntry entry in entries.Values)
        {
            if (!asked.ContainsKey(entry.Key))
            {
                throw Unknown(entry.Key);
            }

            foreach (TomlSection child in TablesIn(entry.Value))
            {
                child.RejectUnknownKeys();
            }
        }
    }

    internal TomlSection NewChild(string key, int line) => new(File, FullName(key), line) { parent = this, ownKey = key };

    internal void Add(TomlEntry entry)
    {
        if (!entries.TryAdd(entry.Key, entry))
        {
            throw GivenTwice(entry.Key, entry.Line);
        }
    }

    internal TomlSection OpenTable(string key, int line, bool mayBeArray = false)
    {
        entries.TryAdd(key, new TomlEntry(key, line, NewChild(key, line)));
        return entries[key].Value switch
        {
            TomlSection table => table,
            List<object> and [.., TomlSection last] when mayBeArray => last,
            _ => throw GivenTwice(key, line),
        };
    }

    internal TomlSection AppendTable(string key, int line)
    {
        entries.TryAdd(key, new TomlEntry(key, line, new List<object>()));
        TomlSection table = NewChild(key, line);
        (entries[key].Value as List<object> ?? throw GivenTwice(key, line)).Add(table);
        return table;
    }

    private static IEnumerable<TomlSection> TablesIn(object value) =>
        value is TomlSection table ? [table] : (value as List<object>)?.OfType<TomlSection>() ?? [];

    private object? Find(string key)
    {
        // Parallel runs of one scenario read its extra keys at the same time.
        lock (asked)
        {
            asked.TryAdd(key, null);
        }

        return entries.GetValueOrDefault(key)?.Value;
    }

    private InputException Unknown(string key)
    {
        TomlSection root = this;
        while (root.parent is not null)
        {
            root = root.parent;
        }

        string mend = Spelling.Nearest(key, asked.Keys) is null && root.HomeOf(key) is { } home
            ? home.Name.Length > 0 ? $"Move it under [{home.Name}]." : "Move it to the top, above the first table."
            : Spelling.Suggest(key, asked.Keys);
        return Error(key, "this key is not known here", mend);
    }

    private TomlSection? HomeOf(string key) => asked.ContainsKey(key)
        ? this
        : entries.Values.SelectMany(entry => TablesIn(entry.Value)).Concat(asked.Values.OfType<TomlSection>())
            .Select(child => child.HomeOf(key)).FirstOrDefault(home => home is not null);

    private InputException GivenTwice(string key, int line) =>
        new(File, line, $"{FullName(key)}: this is already given on line {entries[key].Line}", "Keep one of them.");

    private string FullName(string key)
    {
        string shown = InputException.Quote(key)[1..^1];
        return Name.Length > 0 ? $"{Name}.{shown}" : shown;
    }
}
