using LowThrust.Core;

namespace LowThrust.Ground;

/// <summary>The first state of an OPM or OEM, in EME2000.</summary>
public sealed record OrbitMessage(
    Epoch Epoch, BodyName Center, CartesianState State, double? MassKg, Spacecraft Spacecraft, IReadOnlyList<string> Warnings)
{
    public static OrbitMessage Read(string path) => throw new InputException(path, "orbit files are not read yet", "Give elements.");
}
