namespace LowThrust.Ground;

/// <summary>Reads the state of an Orbit Parameter Message. The Keplerian elements beside it are never used.</summary>
internal static class OpmReader
{
    private const double SameGmShare = 1e-6;

    /// <param name="file">Gains the warnings.</param>
    /// <param name="entries">From the version on.</param>
    public static IEnumerable<(Segment, DatedState)> Read(OrbitFile file, IEnumerable<CcsdsEntry> entries)
    {
        var keys = new MessageKeys(file.Name);
        bool inCovariance = false;
        foreach (CcsdsEntry entry in entries.Skip(1).TakeWhile(entry => !entry.IsVersion))
        {
            if (entry.Key.StartsWith("MAN_", StringComparison.Ordinal))
            {
                file.Warn($"{file.Name}: its manoeuvres are not flown; only the state is read.");
                break;
            }

            inCovariance |= entry.Key is "COV_REF_FRAME" or "CX_X" || entry is { Key: "", Name: "COVARIANCE_START" };
            if (entry.Key.Length > 0 && !(entry.Key == "EPOCH" && (inCovariance || keys.HasState)))
            {
                keys.Add(entry);
            }
        }

        var segment = new Segment(file, keys);
        DatedState state = segment.ToEme2000(keys["EPOCH"].Date(segment.Scale), keys.State);
        double usualKm3S2 = OrbitSection.Usual(segment.Center).MuKm3S2;
        if (keys.Optional("GM")?.OptionalNumber("km**3/s**2") is { } givenKm3S2 && Math.Abs(givenKm3S2 / usualKm3S2 - 1) > SameGmShare)
        {
            file.Warn($"{file.Name}: its GM is not used. To use it, write mu_km3_s2 = {givenKm3S2} under [body].");
        }

        return [(segment, state)];
    }
}
