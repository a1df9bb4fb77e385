using System.Text.Json;
using Fastenshtein;

namespace LowThrust.Ground;

/// <summary>How names are spelled in files, and which one a mistyped word meant.</summary>
public static class Spelling
{
    /// <summary>What other tools and textbooks call the keys that are too short to guess at.</summary>
    private static readonly (string Key, string[] Names)[] OtherNames =
    [
        ("a_km", ["sma", "semi_major_axis", "semimajor_axis"]),
        ("e", ["ecc", "eccentricity"]),
        ("i_deg", ["inc", "incl", "inclination"]),
        ("raan_deg", ["ra_of_asc_node", "ascending_node"]),
        ("argp_deg", ["aop", "arg_perigee", "argument_of_perigee", "arg_of_pericenter"]),
        ("true_anomaly_deg", ["ta", "nu"]),
        ("isp_s", ["specific_impulse"]),
    ];

    /// <summary>An enum's value as files and JSON spell it: <c>OpenOrbit</c> is <c>open_orbit</c>.</summary>
    public static string Of(Enum value) => JsonNamingPolicy.SnakeCaseLower.ConvertName(value.ToString());

    /// <summary>The candidate that is another name for the word, a slip or two from it, or the same but for its unit; or null.</summary>
    public static string? Nearest(string word, IEnumerable<string> candidates)
    {
        const int MaxLength = 80;
        if (word.Length > MaxLength)
        {
            return null;
        }

        string typed = word.ToLowerInvariant();
        var ranked = candidates
            .Select(name => (Name: name, Distance: Levenshtein.Distance(typed, name.ToLowerInvariant())))
            .OrderBy(candidate => candidate.Distance)
            .ToList();
        return ranked.Find(candidate => IsOtherName(typed, candidate.Name) || IsOtherName(candidate.Name, typed)).Name
            ?? ranked.Find(candidate => candidate.Distance <= Math.Min(2, Math.Max(typed.Length, candidate.Name.Length) / 2)).Name
            ?? ranked.Find(candidate => Stem(candidate.Name) == Stem(typed) || Stem(candidate.Name) == typed).Name;
    }

    /// <summary>The mend for a word that is none of the candidates.</summary>
    public static string Suggest(string word, IReadOnlyCollection<string> candidates) =>
        Nearest(word, candidates) is { } nearest ? $"Did you mean {nearest}?"
        : candidates.Count > 0 ? $"Use one of: {string.Join(", ", candidates)}."
        : "Remove it.";

    private static bool IsOtherName(string word, string key) =>
        Array.Exists(OtherNames, other => other.Key == key && (other.Names.Contains(word) || other.Names.Contains(Stem(word))));

    private static string Stem(string key) => key.LastIndexOf('_') is > 0 and var unitAt ? key[..unitAt] : key;
}
