using LowThrust.Core;

namespace LowThrust.Ground;

/// <summary>Turns an OMM or a TLE into a state. Its elements are SGP4's own means, which only that theory can interpret.</summary>
internal static class MeanElementsReader
{
    /// <summary>An element set is kilometres off within days, and says nothing of an orbit a year away.</summary>
    private const double MaxCarryDays = 365;

    /// <summary>From beyond the Moon to below the surface, in revolutions a day.</summary>
    private const double LeastMeanMotion = 0.01, MostMeanMotion = 20;

    private static readonly string[] NamesOfSgp4 = ["SGP4", "SGP/SGP4", "SDP4", "SGP4/SDP4", "TLE"];

    public static (Segment, DatedState) Read(OrbitFile file, IEnumerable<List<CcsdsEntry>> messages) => Read(
        file,
        messages.Select(message => (
            Segment.NamesIn(key => message.Find(entry => entry.Key == key)),
            (Func<MessageKeys>)(() => new MessageKeys(file.Name, message.Where(entry => entry.Key.Length > 0))))));

    /// <summary>Of several sets for the object, the newest is used, or the nearest to the epoch that was asked for.</summary>
    public static (Segment, DatedState) Read(OrbitFile file, IEnumerable<(string[] Names, Func<MessageKeys> Read)> sets)
    {
        List<(string[] Names, Func<MessageKeys> Read)> all = [.. sets];
        List<Segment> segments = all.Count > 0
            ? file.Choose(all, set => set.Names).ConvertAll(set => ToSegment(file, set.Read()))
            : throw new InputException(file.Name, "there is no whole TLE", "Give its two lines, of 69 characters each.");
        Epoch? wanted = file.Request.Epoch;
        Segment segment = segments.MinBy(one => wanted is { } near ? Math.Abs(near.SecondsSince(EpochOf(one))) : -EpochOf(one).TtS)!;
        Sgp4Elements elements = ReadElements(segment);
        if (segments.Count > 1)
        {
            file.Warn($"{file.Name}: of its {segments.Count} element sets for this object, that of {elements.Epoch} is used.");
        }

        Epoch epoch = wanted ?? elements.Epoch;
        return (segment, segment.ToEme2000(epoch, Carry(file, segment.Keys["EPOCH"], elements, epoch)));
    }

    private static Epoch EpochOf(Segment segment) => segment.Keys["EPOCH"].Date(segment.Scale);

    private static Segment ToSegment(OrbitFile file, MessageKeys keys)
    {
        // Ephemeris type 4 is SGP4-XP, whose elements look the same and mean something else.
        CcsdsEntry? otherTheory = keys.Optional("MEAN_ELEMENT_THEORY") is { } named && !NamesOfSgp4.Contains(named.Name) ? named
            : keys.Optional("EPHEMERIS_TYPE") is { Name: "4" or "6" } type ? type : null;
        if (otherTheory is not null)
        {
            throw otherTheory.Error(
                $"{InputException.Quote(otherTheory.Text)} marks elements of another theory than SGP4, such as SGP4-XP or DSST",
                "Give elements for SGP4, or a state as an OPM or OEM.");
        }

        keys.WithDefault("CENTER_NAME", "EARTH").WithDefault("REF_FRAME", "TEME").WithDefault("TIME_SYSTEM", "UTC");
        return keys["REF_FRAME"].Frame() == CoordinateFrame.Teme
            ? new Segment(file, keys) { IsFromSgp4 = true }
            : throw keys["REF_FRAME"].Error("elements for SGP4 are in TEME", "Check the frame, or give a state as an OPM or OEM.");
    }

    private static Sgp4Elements ReadElements(Segment segment)
    {
        double Within(string key, string unit, double min, double max) =>
            segment.Keys[key].Number(unit) is var value && value >= min && value <= max
                ? value
                : throw segment.Keys[key].Error($"{value} is out of range", $"Give a value from {min} to {max} {unit}".TrimEnd() + ".");
        double AngleRad(string key, double min = -360, double max = 360) => Within(key, "deg", min, max) * PortableMath.RadPerDeg;
        return new Sgp4Elements(
            EpochOf(segment),
            Within("MEAN_MOTION", "rev/day", LeastMeanMotion, MostMeanMotion) * Math.Tau / Sgp4.MinutesPerDay,
            Within("ECCENTRICITY", "", 0, 0.9999999),
            AngleRad("INCLINATION", 0, 180),
            AngleRad("RA_OF_ASC_NODE"),
            AngleRad("ARG_OF_PERICENTER"),
            AngleRad("MEAN_ANOMALY"),
            Within("BSTAR", "1/ER", -100, 100));
    }

    private static CartesianState Carry(OrbitFile file, CcsdsEntry place, Sgp4Elements elements, Epoch epoch)
    {
        const string Mend = "Use a set nearer to that date, or remove epoch from the scenario.";
        double days = epoch.SecondsSince(elements.Epoch) / Scenario.DayS;
        if (Math.Abs(days) > MaxCarryDays)
        {
            throw place.Error($"{elements.Epoch} is {Math.Abs(days):F0} days from {epoch}, and the limit is {MaxCarryDays}", Mend);
        }

        if (Math.Abs(days) * Scenario.DayS > 1)
        {
            file.Warn($"{file.Name}: SGP4 carried the elements {days:G4} days, from {elements.Epoch} to the scenario's epoch. "
                + "Expect an error of a kilometre, and more for each day.");
        }

        var theory = new Sgp4(elements);
        if (days != 0 && theory.ReentryMinutes(days * Sgp4.MinutesPerDay) is { } minutes)
        {
            Epoch lost = elements.Epoch.AddSeconds(60 * minutes);
            throw place.Error($"by SGP4 the object has decayed on the way to {epoch}: its perigee is in the air by {lost}", Mend);
        }

        return theory.StateAt(days * Sgp4.MinutesPerDay) ?? throw place.Error(
            $"by SGP4 the object has decayed at {epoch}, or its elements are no orbit", days == 0 ? "Check the elements." : Mend);
    }
}
