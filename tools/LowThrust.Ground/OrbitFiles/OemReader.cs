using System.Text.RegularExpressions;

namespace LowThrust.Ground;

/// <summary>Reads the states of an Orbit Ephemeris Message, KVN or XML, only as far as they are asked for.</summary>
internal sealed partial class OemReader(OrbitFile file)
{
    private MessageKeys metadata = new(file.Name), row = new(file.Name);
    private Segment? segment;
    private bool inCovariance;

    /// <param name="entries">From the version on.</param>
    public IEnumerable<(Segment, DatedState)> Read(IEnumerable<CcsdsEntry> entries)
    {
        foreach (CcsdsEntry entry in entries)
        {
            Take(entry);
            if (row.HasState)
            {
                segment ??= new Segment(file, metadata);
                yield return (segment, segment.ToEme2000(row["EPOCH"].Date(segment.Scale), row.State));
                row = new MessageKeys(file.Name);
            }
        }

        EndRow();
    }

    /// <summary>The fields of a row of numbers that starts with a date, which may have a space for its T.</summary>
    public static string[] Fields(CcsdsEntry line) => line.Text.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries) switch
    {
        [var day, var clock, .. var rest] when clock.Contains(':') => [$"{day}T{clock}", .. rest],
        var fields => fields,
    };

    /// <summary>Anything but a marker, so that a damaged row is an error and is never passed over for the next.</summary>
    public static bool IsRow(CcsdsEntry entry) => entry is { Key: "", Text: [not '#', ..] } && entry.Text.Any(char.IsAsciiDigit);

    // An OEM has no keys for these, so NASA writes them as comments.
    [GeneratedRegex(@"^(?<key>MASS|DRAG_AREA|DRAG_COEFF)\s*=\s*(?<value>\d+\.?\d*(\s*\[(kg|m\*\*2)\])?)$", RegexOptions.IgnoreCase)]
    private static partial Regex SpacecraftComment();

    private void Take(CcsdsEntry entry)
    {
        bool opensSegment = entry.IsVersion || entry is { Key: "", Name: "META_START" }
            || (segment is not null && entry.Key is "OBJECT_NAME" or "OBJECT_ID" or "CENTER_NAME" or "REF_FRAME" or "TIME_SYSTEM");
        if (opensSegment && (segment is not null || metadata.Optional("CENTER_NAME") is not null))
        {
            EndRow();
            (metadata, segment, inCovariance) = (new MessageKeys(file.Name), null, false);
        }

        if (entry is { Key: "", Text: ['C' or 'c', ..], Name: "COVARIANCE_START" or "COVARIANCE_STOP" })
        {
            inCovariance = entry.Name == "COVARIANCE_START";
        }
        else if (entry.IsComment && SpacecraftComment().Match(entry.Text) is { Success: true } match)
        {
            metadata.Add(entry with { Key = match.Groups["key"].Value.ToUpperInvariant(), Text = match.Groups["value"].Value });
        }
        else if (!inCovariance)
        {
            TakeData(entry);
        }
    }

    private void TakeData(CcsdsEntry entry)
    {
        if (MessageKeys.StateKeys.Contains(entry.Key))
        {
            if (entry.Key == "EPOCH" && row.Optional("EPOCH") is not null)
            {
                EndRow();
            }

            row.Add(entry);
        }
        else if (entry.Key.Length > 0)
        {
            metadata.Add(entry);
        }
        else if (IsRow(entry) && (metadata.Optional("TIME_SYSTEM") is not null || Fields(entry) is [['1' or '2', ..], _, _, ..]))
        {
            string[] fields = Fields(entry);
            row = fields.Length is 7 or 10
                ? new MessageKeys(file.Name, MessageKeys.StateKeys.Zip(fields, (key, field) => entry with { Key = key, Text = field }))
                : throw entry.Error(
                    $"this row has {fields.Length} fields", "Write a date and six numbers, or nine with accelerations, between spaces.");
        }
    }

    // In XML an epoch with no state is a covariance's. Part of a state is an error, which reading it words.
    private void EndRow()
    {
        if (MessageKeys.StateKeys.Skip(1).Any(key => row.Optional(key) is not null))
        {
            _ = (row.State, row["EPOCH"]);
        }

        row = new MessageKeys(file.Name);
    }
}
