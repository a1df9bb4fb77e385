namespace LowThrust.Ground;

/// <summary>One reading of a file of orbits, in any format. Each format's reader turns it into states and their segments.</summary>
internal sealed class OrbitFile(string text, string name, OrbitRequest request)
{
    /// <summary>Room for the longest ephemeris that is written, and for a whole catalogue in XML.</summary>
    public const int MaxBytes = 256 * TextFile.Megabyte;

    private const int MaxNamesShown = 8;
    private const string Opm = "CCSDS_OPM_VERS", Oem = "CCSDS_OEM_VERS", Ocm = "CCSDS_OCM_VERS", Omm = "CCSDS_OMM_VERS";

    private readonly List<string> warnings = [];
    private readonly FileFormat format = FileFormats.Of(text);

    public string Name => name;

    public OrbitRequest Request => request;

    public IReadOnlyList<string> Warnings => warnings;

    /// <summary>Whether the start of the file is enough to give its first state.</summary>
    public bool LeadsWithItsState => request.ObjectName is null && Kind is Opm or Oem;

    private IEnumerable<CcsdsEntry> Entries => format is FileFormat.Kvn or FileFormat.Xml ? CcsdsMessage.Parse(text, name) : [];

    private string? Kind => Entries.FirstOrDefault(entry => entry.Key is Opm or Oem or Ocm or Omm)?.Key;

    /// <summary>At least one state, in the file's order. An OEM is parsed only as far as it is enumerated.</summary>
    public IEnumerable<(Segment Segment, DatedState State)> States()
    {
        List<string[]> others = [];
        bool hasAny = false;
        foreach ((Segment segment, DatedState state) in Useable(ReadFormat()))
        {
            if (IsWanted(segment.Names))
            {
                hasAny = true;
                yield return (segment, state);
            }
            else if (others.Count == 0 || others[^1] != segment.Names)
            {
                others.Add(segment.Names);
            }
        }

        if (!hasAny)
        {
            throw others.Count > 0 ? NoChoice(others) : new InputException(name, "there is no state in it", "Check that it is whole.");
        }
    }

    /// <summary>The records of the one object that the file holds, or that was asked for.</summary>
    /// <param name="records">Of any objects.</param>
    /// <param name="namesOf">What a record's object is called. The first tells objects apart.</param>
    public List<T> Choose<T>(IReadOnlyList<T> records, Func<T, string[]> namesOf)
    {
        List<T> wanted = [.. records.Where(record => IsWanted(namesOf(record)))];
        return wanted.DistinctBy(record => namesOf(record).FirstOrDefault()).Count() == 1
            ? wanted
            : throw NoChoice((wanted.Count > 0 ? wanted : records).Select(namesOf));
    }

    public void Warn(string warning)
    {
        if (!warnings.Contains(warning))
        {
            warnings.Add(warning);
        }
    }

    // Catalogue numbers are written with and without their leading zeros.
    private bool IsWanted(string[] names) => request.ObjectName?.Trim().TrimStart('0') is not { } wanted
        || names.Any(known => known.TrimStart('0').Equals(wanted, StringComparison.OrdinalIgnoreCase));

    private InputException NoChoice(IEnumerable<string[]> objects)
    {
        List<string[]> distinct = [.. objects.DistinctBy(names => names.FirstOrDefault())];
        string shown = string.Join(
            "; ", distinct.Take(MaxNamesShown).Select(names => string.Join(" or ", names.Select(InputException.Quote))));
        string cause = request.ObjectName is not { } wanted ? $"it holds {distinct.Count} objects"
            : distinct.Exists(IsWanted) ? $"{distinct.Count} objects are called {InputException.Quote(wanted)}"
            : $"it holds no object called {InputException.Quote(wanted)}";
        return new InputException(
            name, cause, $"Choose with --object, or object under [orbit]: {shown}{(distinct.Count > MaxNamesShown ? "; and more" : "")}.");
    }

    /// <summary>Drops the states outside each segment's useable span, unless that would drop them all.</summary>
    private IEnumerable<(Segment, DatedState)> Useable(IEnumerable<(Segment Segment, DatedState State)> rows)
    {
        List<(Segment Segment, DatedState State)> padding = [];
        Segment? used = null;
        foreach ((Segment Segment, DatedState State) row in rows.Append(default))
        {
            if (padding.Count > 0 && padding[0].Segment != row.Segment)
            {
                Warn($"{name}: no state of a segment lies from its USEABLE_START_TIME to its USEABLE_STOP_TIME, so all of them are used.");
                foreach ((Segment, DatedState) held in padding)
                {
                    yield return held;
                }

                padding.Clear();
            }

            if (row.Segment?.IsUseable(row.State.Epoch) == true)
            {
                if (padding.Count > 0 && used is null)
                {
                    Warn($"{name}: the states before its USEABLE_START_TIME are passed over, so it starts at {row.State.Epoch}.");
                }

                padding.Clear();
                used = row.Segment;
                yield return row;
            }
            else if (row.Segment != used)
            {
                padding.Add(row);
            }
        }
    }

    private IEnumerable<(Segment, DatedState)> ReadFormat()
    {
        string? kind = Kind;
        IEnumerable<List<CcsdsEntry>> Messages() =>
            CcsdsMessage.Split(Entries).Where(message => message.Exists(entry => entry.Key == kind));
        return (format, kind) switch
        {
            (FileFormat.Sp3, _) => Sp3Reader.Read(this, text),
            (FileFormat.Tle, _) => [MeanElementsReader.Read(this, TleReader.Split(text, name))],
            (FileFormat.Json or FileFormat.Csv, _) when FlatRecords.Parse(text, name, format, "MEAN_MOTION").ToList() is [_, ..] records =>
                [MeanElementsReader.Read(this, records)],
            (_, Omm) => [MeanElementsReader.Read(this, Messages())],
            (_, Opm) => OpmReader.Read(this, Entries.SkipWhile(entry => entry.Key != Opm)),
            (_, Oem) => new OemReader(this).Read(Entries.SkipWhile(entry => entry.Key != Oem)),
            (_, Ocm) => Messages().SelectMany(message => OcmReader.Read(this, message)),
            _ => throw FileFormats.Refusal(text, name, FileFormats.Orbit, "Give an OPM, OEM, OCM, OMM, TLE or SP3 file."),
        };
    }
}
