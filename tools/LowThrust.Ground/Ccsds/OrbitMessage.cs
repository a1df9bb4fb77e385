using LowThrust.Core;

namespace LowThrust.Ground;

/// <summary>The first state of an OPM or OEM, in EME2000.</summary>
public sealed record OrbitMessage(
    Epoch Epoch, BodyName Center, CartesianState State, double? MassKg, Spacecraft Spacecraft, IReadOnlyList<string> Warnings)
{
    /// <summary>The file may be of any size, for only its start is read.</summary>
    public static OrbitMessage Read(string path) => Parse(TextFile.ReadStart(path, CcsdsMessage.MaxBytes, out _), path);

    public static OrbitMessage Parse(string text, string file)
    {
        var keys = new FirstStateKeys(CcsdsMessage.Parse(text, file), file);
        var warnings = new List<string>();
        BodyName center = ReadCenter(keys["CENTER_NAME"]);
        TimeScale scale = keys["TIME_SYSTEM"].Scale();
        Epoch epoch = keys["EPOCH"].Date(scale);
        var given = new CartesianState(keys.Vector("", "km"), keys.Vector("_DOT", "km/s"));
        CoordinateFrame frame = keys["REF_FRAME"].Frame();
        if (center != BodyName.Earth && frame is not (CoordinateFrame.Eme2000 or CoordinateFrame.Icrf))
        {
            throw keys["REF_FRAME"].Error($"this frame is the Earth's, and the centre is {center}", "Give the state in EME2000 or ICRF.");
        }

        CartesianState state = Frames.ToEme2000(frame, FrameEpoch(keys, frame, epoch, warnings), given);
        WarnOfWhatIsLeft(keys, center, frame, warnings);
        var unknown = new Spacecraft();
        var spacecraft = new Spacecraft(
            keys.Optional("OBJECT_NAME")?.Text ?? unknown.Name,
            keys.Optional("OBJECT_ID")?.Text ?? unknown.Id,
            Quantity(keys.Optional("SOLAR_RAD_AREA"), "m**2") ?? unknown.AreaM2,
            Quantity(keys.Optional("SOLAR_RAD_COEFF"), "") ?? unknown.Reflectivity);
        return new OrbitMessage(
            epoch, center, state, Quantity(keys.Optional("MASS"), "kg") is > 0 and var kg ? kg : null, spacecraft, warnings);
    }

    // Mars is 0.2 m from the barycentre of its system. The Earth and the Sun are far from theirs.
    private static BodyName ReadCenter(CcsdsEntry entry) => entry.Name.Replace('_', ' ') switch
    {
        "EARTH" => BodyName.Earth,
        "MOON" or "LUNA" => BodyName.Moon,
        "MARS" or "MARS BARYCENTER" or "MARS BARYCENTRE" => BodyName.Mars,
        "SUN" => BodyName.Sun,
        _ => throw entry.Error(
            $"the centre {InputException.Quote(entry.Text)} is not modelled", "Give the state about EARTH, MOON, MARS or SUN."),
    };

    private static Epoch FrameEpoch(FirstStateKeys keys, CoordinateFrame frame, Epoch epoch, List<string> warnings)
    {
        bool isOfDate = frame is CoordinateFrame.MeanOfDate or CoordinateFrame.TrueOfDate or CoordinateFrame.Teme;
        CcsdsEntry? entry = isOfDate ? keys.Optional("REF_FRAME_EPOCH") : null;
        Epoch frozen = entry?.Date(keys["TIME_SYSTEM"].Scale()) ?? epoch;
        if (entry is null || frozen == epoch)
        {
            return epoch;
        }

        warnings.Add($"{entry.File}, line {entry.Line}: the axes are taken at REF_FRAME_EPOCH, {frozen}, not at the state's epoch. "
            + "Remove that line if the state's is meant.");
        return frozen;
    }

    private static void WarnOfWhatIsLeft(FirstStateKeys keys, BodyName center, CoordinateFrame frame, List<string> warnings)
    {
        string file = keys["EPOCH"].File;
        if (frame == CoordinateFrame.Itrf)
        {
            warnings.Add($"{file}: ITRF is converted without Earth-orientation data: good to 0.5 km in a low orbit and 3 km in GEO.");
        }

        if (keys.HasManoeuvres)
        {
            warnings.Add($"{file}: its manoeuvres are not flown; only the state is read.");
        }

        double usualKm3S2 = OrbitSection.Usual(center).MuKm3S2;
        if (keys.Optional("GM")?.OptionalNumber("km**3/s**2") is { } givenKm3S2 && Math.Abs(givenKm3S2 / usualKm3S2 - 1) > 1e-6)
        {
            warnings.Add($"{file}: its GM is not used. To use it, write mu_km3_s2 = {givenKm3S2} under [body].");
        }
    }

    private static double? Quantity(CcsdsEntry? entry, string unit) => entry?.OptionalNumber(unit) switch
    {
        < 0 or > 1e12 => throw entry.Error($"{InputException.Quote(entry.Text)} is out of range", "Give a value from 0 to 1e12."),
        var value => value,
    };
}
