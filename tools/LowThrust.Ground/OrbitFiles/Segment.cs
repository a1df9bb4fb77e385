using LowThrust.Core;

namespace LowThrust.Ground;

/// <summary>What a run of states has in common: the object, the centre, the axes and the clock. Every format uses an OEM's keys.</summary>
internal sealed class Segment
{
    /// <summary>The keys of any format that may be left out, and whose absence changes the result.</summary>
    private static readonly string[] OptionalKeys =
    [
        "USEABLE_START_TIME", "USEABLE_STOP_TIME", "REF_FRAME_EPOCH", "CENTER_NAME", "REF_FRAME", "TIME_SYSTEM", "MEAN_ELEMENT_THEORY",
        "MASS", "SOLAR_RAD_AREA", "SOLAR_RAD_COEFF", "DRAG_AREA", "DRAG_COEFF",
        "TRAJ_REF_FRAME", "TRAJ_FRAME_EPOCH", "TRAJ_TYPE", "TRAJ_UNITS", "WET_MASS", "SRP_CONST_AREA", "DRAG_CONST_AREA", "DRAG_COEFF_NOM",
    ];

    private readonly OrbitFile file;
    private readonly CoordinateFrame frame;
    private readonly CcsdsEntry? frameEpochEntry;
    private readonly Epoch? frameEpoch, useableStart, useableStop;

    public Segment(OrbitFile file, MessageKeys keys)
    {
        (this.file, Keys, Names) = (file, keys, NamesIn(keys.Optional));
        Center = ReadCenter(keys["CENTER_NAME"]);
        Scale = keys["TIME_SYSTEM"].Scale();
        frame = keys["REF_FRAME"].Frame();
        if (Center != BodyName.Earth && frame is not (CoordinateFrame.Eme2000 or CoordinateFrame.Icrf))
        {
            throw keys["REF_FRAME"].Error($"this frame is the Earth's, and the centre is {Center}", "Give the state in EME2000 or ICRF.");
        }

        bool isOfDate = frame is CoordinateFrame.MeanOfDate or CoordinateFrame.TrueOfDate or CoordinateFrame.Teme;
        frameEpochEntry = isOfDate ? keys.Optional("REF_FRAME_EPOCH") : null;
        frameEpoch = frameEpochEntry?.Date(Scale);
        useableStart = keys.Optional("USEABLE_START_TIME")?.Date(Scale);
        useableStop = keys.Optional("USEABLE_STOP_TIME")?.Date(Scale);

        // A default that stands in for a key has no line.
        foreach (string warning in KeySlips.Warnings([.. keys.Entries.Where(entry => entry.Line > 0)], OptionalKeys))
        {
            file.Warn(warning);
        }

        if (frame == CoordinateFrame.Itrf && file.Request.Ut1MinusUtcS is null)
        {
            file.Warn($"{file.Name}: {Frames.WithoutUt1}");
        }
    }

    public MessageKeys Keys { get; }

    public BodyName Center { get; }

    public TimeScale Scale { get; }

    /// <summary>What the object is called, with the surest first.</summary>
    public string[] Names { get; }

    /// <summary>The states are an element set's, carried by SGP4.</summary>
    public bool IsFromSgp4 { get; init; }

    public static string[] NamesIn(Func<string, CcsdsEntry?> find) =>
    [
        .. ((string[])["NORAD_CAT_ID", "OBJECT_ID", "OBJECT_NAME"]).Select(find).OfType<CcsdsEntry>()
            .Where(entry => entry.Name is not ("" or "UNKNOWN")).Select(entry => entry.Text).Distinct(),
    ];

    /// <summary>States outside the useable span only pad the interpolation at either end.</summary>
    public bool IsUseable(Epoch epoch) => !(useableStart?.SecondsSince(epoch) > 0 || useableStop?.SecondsSince(epoch) < 0);

    public DatedState ToEme2000(Epoch epoch, CartesianState given)
    {
        if (frameEpoch is { } frozen && frozen != epoch)
        {
            file.Warn($"{file.Name}, line {frameEpochEntry!.Line}: the axes are taken at REF_FRAME_EPOCH, {frozen}, not at the state's "
                + "epoch. Remove that line if the state's is meant.");
        }

        return new DatedState(epoch, Frames.ToEme2000(frame, frameEpoch ?? epoch, given, file.Request.Ut1MinusUtcS ?? 0));
    }

    /// <summary>A figure of the spacecraft, such as its mass.</summary>
    public double? Quantity(string key, string unit) => Keys.Optional(key)?.OptionalNumber(unit) switch
    {
        < 0 or > VehicleReader.MaxMassKg => throw Keys[key].Error(
            $"{InputException.Quote(Keys[key].Text)} is out of range", "Give a value from 0 to 1e12."),
        var value => value,
    };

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
}
