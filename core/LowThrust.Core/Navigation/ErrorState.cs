using System.Runtime.CompilerServices;

namespace LowThrust.Core.Navigation;

/// <summary>
/// The errors that the filter estimates, each as truth less estimate. A state is driven only by those after it, apart from the elements,
/// which mix among themselves.
/// </summary>
internal static class ErrorState
{
    /// <summary>The swing in δa / a from gravity that the model leaves out. A fix sees it, but it does not change the period.</summary>
    public const int Ripple = 0;

    /// <summary>The coordinates of an <see cref="ElementChart"/>.</summary>
    public const int Axis = 1, P1 = 2, P2 = 3, Q1 = 4, Q2 = 5, Longitude = 6;

    /// <summary>Propellant used, in kg. Through it, a better thrust scale also corrects the burns already flown.</summary>
    public const int Propellant = 7;

    /// <summary>The scales of the three forces.</summary>
    public const int Thrust = 8, Drag = 9, Sunlight = 10;

    /// <summary>
    /// The scale of the air's difference between day and night. Thrust that stops in shadow has its rhythm, and would be blamed for it.
    /// </summary>
    public const int Bulge = 11;

    /// <summary>The scale of <see cref="ZonalField"/>, from none to the Earth's. It is last, because it is not stored.</summary>
    public const int Zonal = 12;

    public const int Count = 13;
}

/// <summary>One number for each <see cref="ErrorState"/>.</summary>
[InlineArray(ErrorState.Count)]
internal struct ErrorVector
{
    private double _first;
}
