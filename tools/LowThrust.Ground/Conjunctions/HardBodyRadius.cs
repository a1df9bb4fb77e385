namespace LowThrust.Ground;

/// <summary>The distance between the centres at which two objects touch, and where the figure came from.</summary>
public sealed record HardBodyRadius(double Metres, string Source)
{
    public const double MinMetres = 0.001, MaxMetres = 10_000;

    /// <summary>Two one-unit CubeSats, and two space stations. A sum outside these is more likely a slip of units.</summary>
    private const double LeastLikelyM = 0.1, MostLikelyM = 200;

    private const string Mend = "Give the sum of the two objects' radii, in metres, with --hbr-m.";

    /// <summary>The message's combined radius, or else the sum of each object's best. Where figures conflict, the larger stands.</summary>
    internal static HardBodyRadius From(IReadOnlyList<CcsdsEntry> entries, string file, List<string> warnings)
    {
        List<CcsdsEntry> unread = [];
        List<RadiusStatement> stated = [.. RadiusStatement.FindAll(entries, unread).Where(statement => statement.Metres != 0)];
        if (stated.Find(statement => statement.Metres < 0) is { } negative)
        {
            throw negative.Entry.Error($"{negative.Metres:G6} m is not from 1 mm to 10 km", Mend);
        }

        HardBodyRadius radius = Combined(stated, warnings) ?? Summed(stated, file, warnings) ?? throw (unread is [var first, ..]
            ? new InputException(file, first.Line, $"{InputException.Quote(first.Text)} is not understood as a hard-body radius", Mend)
            : new InputException(file, "the message gives no hard-body radius", Mend));
        string used = $"the hard-body radius of {radius.Metres:G6} m ({radius.Source})";
        if (radius.Metres is < MinMetres or > MaxMetres)
        {
            throw new InputException(file, $"{used} is not from 1 mm to 10 km", Mend);
        }

        if (radius.Metres is < LeastLikelyM or > MostLikelyM)
        {
            warnings.Add($"{file}: {used} is unlikely. Check its unit, or use --hbr-m.");
        }

        warnings.AddRange(unread.Select(entry => $"{file}, line {entry.Line}: {InputException.Quote(entry.Text)} is not understood, "
            + $"and the hard-body radius is taken as {radius.Metres:G6} m without it. If that is wrong, use --hbr-m."));
        return radius;
    }

    private static HardBodyRadius? Combined(List<RadiusStatement> stated, List<string> warnings)
    {
        List<RadiusStatement> both = stated.FindAll(statement => statement.Object == 0);
        if (Largest(both, warnings) is not { } combined)
        {
            return null;
        }

        // An exclusion volume is a generous default, which a combined radius may well undercut. An operator's own figure is not.
        // A bare radius in an object may only repeat the combined one.
        double OwnM(int number) => stated
            .Where(own => own.Object == number && !own.IsExclusionVolume && !(own.IsBare && own.Metres == combined.Metres))
            .Select(own => own.Metres).DefaultIfEmpty().Max();
        double ownM = OwnM(1) + OwnM(2);
        if (ownM <= combined.Metres * (1 + 1e-9))
        {
            return new HardBodyRadius(combined.Metres, $"line {combined.Entry.Line}");
        }

        warnings.Add($"{combined.Entry.File}, line {combined.Entry.Line}: the combined hard-body radius of {combined.Metres:G6} m is not "
            + $"used, because the objects' own radii come to {ownM:G6} m. If it is right, give it with --hbr-m.");
        return null;
    }

    private static HardBodyRadius? Summed(List<RadiusStatement> stated, string file, List<string> warnings)
    {
        RadiusStatement? Best(int number) =>
            Largest(stated.FindAll(own => own.Object == number && !own.IsExclusionVolume), warnings)
            ?? Largest(stated.FindAll(own => own.Object == number), warnings);
        RadiusStatement?[] best = [Best(1), Best(2)];
        RadiusStatement[] known = [.. best.OfType<RadiusStatement>()];
        if (known is [var only])
        {
            warnings.Add($"{file}: object {3 - only.Object} has no hard-body radius, so only the {only.Metres:G6} m of object "
                + $"{only.Object} (line {only.Entry.Line}) is counted, and the probability may be too low. {Mend}");
        }
        else if (known.Where(own => own.IsBare).ToArray() is [var bare])
        {
            warnings.Add($"{file}, line {bare.Entry.Line}: the hard-body radius of {bare.Metres:G6} m is taken as that of object "
                + $"{bare.Object} alone, and the other's is added. If it is already the sum, give it with --hbr-m.");
        }

        return known.Length == 0 ? null : new(known.Sum(own => own.Metres), string.Join(" plus ", known.Select(Describe)));
    }

    private static string Describe(RadiusStatement own) =>
        $"object {own.Object}'s {(own.IsExclusionVolume ? "exclusion volume" : "radius")} of {own.Metres:G6} m on line {own.Entry.Line}";

    private static RadiusStatement? Largest(List<RadiusStatement> alike, List<string> warnings)
    {
        RadiusStatement? largest = alike.MaxBy(statement => statement.Metres);
        if (alike.Find(statement => statement.Metres != largest!.Metres) is { } other)
        {
            warnings.Add($"{other.Entry.File}, line {other.Entry.Line}: {other.Metres:G6} m differs from the radius on line "
                + $"{largest!.Entry.Line}, {largest.Metres:G6} m, which is used as the larger. To choose, use --hbr-m.");
        }

        return largest;
    }
}
