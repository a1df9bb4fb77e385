using System.Text.RegularExpressions;

namespace LowThrust.Hil;

/// <summary>Reads the unit that ends a name in the flight code: "VelocityKmS" is in km/s, and "UnmodelledMS2" in m/s^2.</summary>
internal static partial class Units
{
    /// <summary>Null for a pure number.</summary>
    public static string? Of(string name) => Suffix().Match(name) is { Success: true } match
        ? string.Join('/', match.Groups["unit"].Captures.Select(unit => Symbol(unit.Value)))
        : null;

    /// <summary>A unit, then any that divide it. Each may have a power. The V of "DeltaV" is no volt.</summary>
    [GeneratedRegex(
        @"(?<=.)(?!(?<=Delta)V)(?<unit>(Km|M|Kg|Days?|H|S|Ms|Us|Rad|Deg|N|W|Wh|J|V|Mv|A|Ma|Hz|Ppm|Bytes)\d?)(?<unit>(S|Day|Kg|M)\d?)*$")]
    private static partial Regex Suffix();

    private static string Symbol(string word) => char.IsDigit(word[^1]) ? $"{Symbol(word[..^1])}^{word[^1]}" : word switch
    {
        "N" or "W" or "Wh" or "J" or "V" or "A" or "Hz" => word,
        "Mv" => "mV",
        "Ma" => "mA",
        "Day" or "Days" => "d",
        _ => word.ToLowerInvariant(),
    };
}
