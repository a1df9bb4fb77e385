using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace LowThrust.Ground;

/// <summary>A key or comment of a CDM that states a radius. Version 1 of the standard has no key for it, so senders differ.</summary>
/// <param name="Entry">With the number and its unit as its text.</param>
/// <param name="Object">1 or 2; or 0 for the two together.</param>
/// <param name="IsExclusionVolume">The screening service's figure for the object's class, not its operator's own.</param>
/// <param name="IsBare">It does not say whether it is of one object or both, so its place has decided.</param>
internal sealed partial record RadiusStatement(CcsdsEntry Entry, int Object, bool IsExclusionVolume, bool IsBare)
{
    private const RegexOptions Options = RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture | RegexOptions.NonBacktracking;

    /// <summary>Zero where the sender does not know it.</summary>
    public double Metres => Entry.OptionalNumber("m") ?? 0;

    private bool NamesItsOwner { get; init; }

    /// <param name="entries">One message.</param>
    /// <param name="unread">Gains the lines that seem to speak of a radius, and are not understood.</param>
    public static List<RadiusStatement> FindAll(IReadOnlyList<CcsdsEntry> entries, List<CcsdsEntry> unread)
    {
        List<RadiusStatement> found = [];
        int block = 0, foundAtLastKey = 0;
        Range aboveFirst = default;
        foreach (CcsdsEntry entry in entries)
        {
            // The standard puts an object's first comments above its OBJECT line.
            if (entry is { Key: "OBJECT", Name: [.., '1' or '2'] name })
            {
                (bool isFirst, block) = (block == 0, name[^1] - '0');
                aboveFirst = isFirst ? foundAtLastKey..found.Count : aboveFirst;
                Assign(found, isFirst ? default : foundAtLastKey.., block);
            }

            string line = entry.IsComment || entry.Key.Length == 0 ? entry.Text : $"{entry.Key} = {entry.Text}";
            if (Statement().Match(line) is { Success: true } match)
            {
                found.Add(Of(entry, match, block, found));
            }
            else if (Mention().IsMatch(line) && !OtherRadius().IsMatch(line) && line.Any(char.IsAsciiDigit))
            {
                unread.Add(entry with { Text = line });
            }

            foundAtLastKey = entry.IsComment ? foundAtLastKey : found.Count;
        }

        // But just above the first object is also where NASA puts the combined radius. It is not that if only the other has its own.
        bool HasBare(int number) => found.Exists(own => own.IsBare && own.Object == number);
        Assign(found, HasBare(2) && !HasBare(1) ? aboveFirst : default, 1);
        return found;
    }

    private static void Assign(List<RadiusStatement> found, Range range, int owner)
    {
        foreach (ref RadiusStatement statement in CollectionsMarshal.AsSpan(found)[range])
        {
            statement = statement.NamesItsOwner ? statement : statement with { Object = owner };
        }
    }

    private static RadiusStatement Of(CcsdsEntry entry, Match match, int block, List<RadiusStatement> earlier)
    {
        bool Has(string group) => match.Groups[group].Success;
        int? named = Has("both") ? 0 : Has("first") ? 1 : Has("second") ? 2 : null;
        bool isVolume = Has("volume"), isBare = named is null && !isVolume && !Has("one");

        // Radii of single objects that stand above both objects are in the objects' order.
        int inOrder = earlier.Exists(other => other.Object == 1 && other.IsExclusionVolume == isVolume) ? 2 : 1;
        string unit = Has("unit") ? $" [{match.Groups["unit"].Value}]" : "";
        CcsdsEntry value = entry with { Key = isVolume ? "EXCLUSION VOLUME RADIUS" : "HBR", Text = match.Groups["value"].Value + unit };
        return new RadiusStatement(value, named ?? (block > 0 || isBare ? block : inOrder), isVolume, isBare)
        {
            NamesItsOwner = named is not null,
        };
    }

    [GeneratedRegex(
        @"^(user_defined_)?((?<both>combined|total|effective)|(?<first>primary|(object|sat)[ _]?1)|(?<second>secondary|(object|sat)[ _]?2)"
        + @"|(?<one>operator))?[ _]*(HBR|hard[ _-]*body[ _-]*radius|(?<one>object[ _]radius)|(?<volume>exclusion[ _]+volume[ _]+radius))"
        + @"(\s*\(HBR\))?(\s*[\[(](?<unit>[a-z]+)[\])])?(\s*[=:]\s*|\s+)(?<value>NaN|[-+.\d][^\s\[(]*?)"
        + @"\s*([\[(]?(?<unit>[ck]?m|ft)(et(er|re)s?)?[\])]?|\[(?<unit>[^\]]*)\])?\.?$",
        Options)]
    private static partial Regex Statement();

    [GeneratedRegex(@"HBR|hard[ _-]*body|radius|radii|diameter", Options)]
    private static partial Regex Mention();

    [GeneratedRegex(@"^[^=:]*(screen|earth|equatorial|perigee|apogee|_URL|_EMAIL|_NAME|_ID\b)", Options)]
    private static partial Regex OtherRadius();
}
