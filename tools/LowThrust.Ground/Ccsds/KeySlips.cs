namespace LowThrust.Ground;

/// <summary>Keys that are not used are passed over, so a misspelt optional key would change a result in silence.</summary>
internal static class KeySlips
{
    /// <summary>A short key is two slips away from many others.</summary>
    private const int LongKeyLength = 9;

    /// <summary>A warning for each key that is a slip or two from one that is read, where that one is absent.</summary>
    public static IEnumerable<string> Warnings(IReadOnlyCollection<CcsdsEntry> block, IReadOnlyList<string> readKeys) =>
        from meant in readKeys.Except(block.Select(entry => entry.Key))
        let mostSlips = meant.Length >= LongKeyLength ? 2 : 1
        from entry in block
        where Math.Abs(entry.Key.Length - meant.Length) <= mostSlips && !readKeys.Contains(entry.Key)
            && Fastenshtein.Levenshtein.Distance(entry.Key, meant) <= mostSlips
        select $"{entry.File}, line {entry.Line}: {InputException.Quote(entry.Key)} is not known, and is not used. Did you mean {meant}?";
}
