using System.Runtime.CompilerServices;

namespace LowThrust.Core.Guidance;

/// <summary>
/// The pattern at one time, as the optimiser sees it: a vector for each arc, whose direction is the thrust's and whose length is
/// the arc's share of a revolution, and the arcs' centre. The elements change almost linearly with these vectors and the propellant is
/// their length, so the problem is nearly convex. With widths and angles, an arc of no width could never learn to turn round.
/// </summary>
[InlineArray(Length)]
internal struct ArcControls
{
    public const int Length = 7;

    /// <summary>Each vector is along-track, toward the body, toward the orbit normal.</summary>
    public const int Perigee = 0, Apogee = 3, Inward = 1, Normal = 2, Center = 6;

    /// <summary>The two arcs together ask for this share of a revolution when they begin to be squeezed, and when they fill it.</summary>
    public const double Squeezed = 0.85, Full = 2 - Squeezed;

    private double _first;

    /// <summary>The share of a revolution that a demand is given. It reaches one with a continuous slope.</summary>
    public static double Saturate(double demand) =>
        demand <= Squeezed ? demand : demand >= Full ? 1 : demand - Square(demand - Squeezed) / (2 * (Full - Squeezed));

    public readonly Vec3 Vector(int arc) => new(this[arc], this[arc + 1], this[arc + 2]);

    public void SetVector(int arc, in Vec3 vector)
    {
        this[arc] = vector.X;
        this[arc + 1] = vector.Y;
        this[arc + 2] = vector.Z;
    }
}

/// <summary>The angles by which J2 has turned the apse line and the line of nodes, and where that line then lies.</summary>
internal struct Drift
{
    public double ApseRad, NodeRad;

    /// <summary>Unwrapped. A retrograde orbit needs it to give its arcs' centre in EME2000.</summary>
    public double NodeLongitudeRad;
}
