namespace LowThrust.Ground;

/// <summary>A key's value: a double, long, bool, string, <see cref="TomlSection"/>, or a list of these. A date is its text.</summary>
internal sealed record TomlEntry(string Key, int Line, object Value);
