using LowThrust.Core;

namespace LowThrust.Design;

/// <summary>A flight under point-mass gravity and one constant acceleration, which is all that the asymptotic solutions know.</summary>
internal readonly record struct ConstantThrust(Orbit Start, double MuKm3S2, Thrust Thrust, double AccelerationKmS2, double DurationS);

/// <summary>An asymptotic solution by name.</summary>
/// <param name="Name">As printed.</param>
/// <param name="Refusal">Why it does not hold for a flight, or null if it does.</param>
/// <param name="Solve">The solution of a flight that it has not refused.</param>
internal sealed record AsymptoticMethod(string Name, Func<ConstantThrust, string?> Refusal, Func<ConstantThrust, PlanarSolution> Solve)
{
    public static AsymptoticMethod TwoScale { get; } = new(
        "two-scale",
        flight => TwoScaleSolution.Refusal(flight),
        flight => new TwoScaleSolution(flight.Start, flight.MuKm3S2, flight.Thrust, flight.AccelerationKmS2));

    public static AsymptoticMethod RadialRegular { get; } = new(
        "radial-regular",
        flight => RadialSolution.Refusal(flight),
        flight => new RegularRadialSolution(flight.Start, flight.MuKm3S2, flight.Thrust.Direction.X * flight.AccelerationKmS2));

    public static AsymptoticMethod RadialMultipleScale { get; } = new(
        "radial-multiple-scale",
        flight => MultipleScaleRadialSolution.Refusal(flight),
        flight => new MultipleScaleRadialSolution(flight.Start, flight.MuKm3S2, flight.Thrust.Direction.X * flight.AccelerationKmS2));

    public static IReadOnlyList<AsymptoticMethod> All { get; } = [TwoScale, RadialRegular, RadialMultipleScale];
}
