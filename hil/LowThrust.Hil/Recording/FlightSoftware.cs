using System.Reflection;
using LowThrust.Core;
using LowThrust.Flight;
using LowThrust.Sequencer;

namespace LowThrust.Hil;

/// <summary>Names the flight software that this program holds.</summary>
internal static class FlightSoftware
{
    /// <summary>The version and the build. The compiler derives each module's identifier from its content.</summary>
    public static string Identity { get; } = Describe([typeof(IBoard).Assembly, typeof(Orbit).Assembly, typeof(BurnSequencer).Assembly]);

    private static string Describe(Assembly[] parts) => $"{parts[0].GetName().Version!.ToString(3)} build "
        + string.Concat(parts.Select(part => part.ManifestModule.ModuleVersionId.ToString("N")[..4]));
}
