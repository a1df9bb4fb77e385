using System.Text.RegularExpressions;

namespace LowThrust.Ground;

/// <summary>The distance between the centres at which two objects touch, and where the figure came from.</summary>
public sealed partial record HardBodyRadius(double Metres, string Source)
{
    public const double MinMetres = 0.001, MaxMetres = 10_000;

    private const string Mend = "Give the sum of the two objects' radii, in metres, with --hbr-m.";

    /// <summary>Version 1 of the standard has no key for it, so each sender has its own comment. The most specific kind wins.</summary>
    internal static HardBodyRadius From(IReadOnlyList<CcsdsEntry> entries, string file)
    {
        ILookup<string, CcsdsEntry> found = entries.Select(AsRadius).OfType<CcsdsEntry>().ToLookup(entry => entry.Key);
        int firstObjectAt = entries.TakeWhile(entry => entry.Key != "OBJECT").Count();
        int beforeObjects = entries.Take(firstObjectAt).Count(entry => AsRadius(entry)?.Key == "HBR");

        // One figure is for both objects together. Two are one for each, unless the first stands before either object.
        CcsdsEntry[] general = [.. found["HBR"].Take(beforeObjects > 0 ? beforeObjects : int.MaxValue)];
        HardBodyRadius? radius = Agreed([.. found["COMBINED HBR"]])
            ?? (beforeObjects == 0 && general.Length == 2 ? Summed(general, "hard-body radii") : Agreed(general))
            ?? Summed([.. found["OPERATOR HBR"]], "operators' radii")
            ?? Summed([.. found["EXCLUSION VOLUME RADIUS"]], "exclusion volume radii");
        return radius switch
        {
            null => throw new InputException(file, "the message gives no hard-body radius", Mend),
            { Metres: < MinMetres or > MaxMetres } => throw new InputException(
                file, $"the hard-body radius of {radius.Metres:G6} m ({radius.Source}) is not from 1 mm to 10 km", Mend),
            _ => radius,
        };
    }

    private static HardBodyRadius? Agreed(CcsdsEntry[] entries)
    {
        CcsdsEntry[] given = [.. entries.Where(entry => entry.OptionalNumber("m") is not (null or 0))];
        return given.FirstOrDefault(entry => entry.Number("m") != given[0].Number("m")) is { } other
            ? throw other.Error($"this differs from the radius on line {given[0].Line}", Mend)
            : given.Length > 0 ? new HardBodyRadius(given[0].Number("m"), $"line {given[0].Line}") : null;
    }

    // A sender that does not know an object's radius writes zero.
    private static HardBodyRadius? Summed(CcsdsEntry[] entries, string kind) =>
        entries is [var first, var second] && first.OptionalNumber("m") > 0 && second.OptionalNumber("m") > 0
            ? new HardBodyRadius(first.Number("m") + second.Number("m"), $"the {kind} on lines {first.Line} and {second.Line}, added")
            : null;

    /// <summary>A key or comment that states a radius, as an entry whose key is its kind.</summary>
    private static CcsdsEntry? AsRadius(CcsdsEntry entry)
    {
        Match match = Statement().Match(entry.IsComment ? entry.Text : $"{entry.Key} = {entry.Text}");
        string kind = match.Groups["volume"].Success ? "EXCLUSION VOLUME RADIUS"
            : match.Groups["both"].Success ? "COMBINED HBR" : match.Groups["one"].Success ? "OPERATOR HBR" : "HBR";
        string unit = match.Groups["unit"].Success ? $" [{match.Groups["unit"].Value}]" : "";
        return match.Success ? entry with { Key = kind, Text = match.Groups["value"].Value + unit } : null;
    }

    [GeneratedRegex(
        @"^((?<both>combined|total)|(?<one>operator|primary|secondary|object[ _]?[12]))?[ _]*"
        + @"(HBR|hard[ _-]*body[ _-]*radius|(?<volume>exclusion[ _]+volume[ _]+radius))(\s*\(HBR\))?(\s*[\[(](?<unit>[a-z]+)[\])])?"
        + @"(\s*[=:]\s*|\s+)(?<value>[-+.\d][^\s\[(]*?)\s*([\[(]?(?<unit>[ck]?m|ft)(et(er|re)s)?[\])]?|\[(?<unit>[^\]]*)\])?\.?$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture | RegexOptions.NonBacktracking)]
    private static partial Regex Statement();
}
