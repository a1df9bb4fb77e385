namespace LowThrust.Ground;

/// <summary>Every state of one object in an OEM, an OCM or an SP3 file, in EME2000.</summary>
/// <param name="Start">The earliest state, with the centre, what is known of the spacecraft, and the warnings.</param>
/// <param name="States">In order of time, and one for each epoch. Those outside a segment's useable span are left out.</param>
public sealed record EphemerisFile(OrbitMessage Start, IReadOnlyList<DatedState> States)
{
    public static EphemerisFile Read(string path, OrbitRequest? request = null) =>
        Parse(TextFile.Read(path, OrbitFile.MaxBytes), path, request);

    public static EphemerisFile Parse(string text, string name, OrbitRequest? request = null)
    {
        var file = new OrbitFile(text, name, request ?? new());
        List<(Segment Segment, DatedState State)> rows = file.Choose([.. file.States()], row => row.Segment.Names);
        Segment first = rows[0].Segment;
        if (first.IsFromSgp4)
        {
            throw new InputException(name, "this is a set of mean elements, not an ephemeris", "Give an OEM, an OCM or an SP3 file.");
        }

        if (rows.Find(row => row.Segment.Center != first.Center).Segment is { } other)
        {
            throw other.Keys["CENTER_NAME"].Error($"the first segment is about {first.Center}", "Keep the segments of one centre.");
        }

        // Where two segments meet, as at a manoeuvre, the later one's state stands.
        DatedState[] states =
            [.. rows.Select(row => row.State).Reverse().DistinctBy(state => state.Epoch).OrderBy(state => state.Epoch.TtS)];
        return new EphemerisFile(OrbitMessage.Of(file, first, states[0]), states);
    }
}
