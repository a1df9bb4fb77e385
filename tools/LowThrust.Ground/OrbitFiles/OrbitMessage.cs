using LowThrust.Core;

namespace LowThrust.Ground;

/// <summary>The state at which an orbit file starts, in EME2000, and what the file says of the spacecraft.</summary>
public sealed record OrbitMessage(
    Epoch Epoch, BodyName Center, CartesianState State, double? MassKg, Spacecraft Spacecraft, IReadOnlyList<string> Warnings)
{
    /// <summary>An OPM or OEM may be of any size, for only its start is read.</summary>
    public static OrbitMessage Read(string path, OrbitRequest? request = null)
    {
        var start = new OrbitFile(TextFile.ReadStart(path, CcsdsMessage.MaxBytes, out bool isWhole), path, request ?? new());
        try
        {
            if (isWhole || start.LeadsWithItsState)
            {
                return Of(start);
            }
        }
        catch (InputException) when (!isWhole)
        {
            // The fault may only be that the first state lies further on.
        }

        return Parse(TextFile.Read(path, OrbitFile.MaxBytes), path, request);
    }

    public static OrbitMessage Parse(string text, string file, OrbitRequest? request = null) =>
        Of(new OrbitFile(text, file, request ?? new()));

    internal static OrbitMessage Of(OrbitFile file, Segment segment, DatedState first)
    {
        var unknown = new Spacecraft();
        Spacecraft spacecraft = unknown with
        {
            Name = segment.Keys.Optional("OBJECT_NAME")?.Text ?? unknown.Name,
            Id = segment.Keys.Optional("OBJECT_ID")?.Text ?? unknown.Id,
            AreaM2 = segment.Quantity("SOLAR_RAD_AREA", "m**2") ?? unknown.AreaM2,
            Reflectivity = segment.Quantity("SOLAR_RAD_COEFF", "") ?? unknown.Reflectivity,

            // Zeros only say that the sender left drag out.
            DragAreaM2 = segment.Quantity("DRAG_AREA", "m**2") is > 0 and var areaM2 ? areaM2 : null,
            DragCoefficient = segment.Quantity("DRAG_COEFF", "") is > 0 and var coefficient ? coefficient : unknown.DragCoefficient,
        };
        double? massKg = segment.Quantity("MASS", "kg") is > 0 and var kg ? kg : null;
        return new OrbitMessage(first.Epoch, segment.Center, first.State, massKg, spacecraft, file.Warnings);
    }

    private static OrbitMessage Of(OrbitFile file)
    {
        (Segment segment, DatedState first) = file.States().First();
        return Of(file, segment, first);
    }
}
