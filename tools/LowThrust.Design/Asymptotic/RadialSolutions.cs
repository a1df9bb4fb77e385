using System.Numerics;
using LowThrust.Core;

namespace LowThrust.Design;

/// <summary>
/// What Gonzalo and Bombardelli's two solutions for constant radial thrust share. The Dromo elements q1 and q2 are held as q1 + i q2, and
/// q3 is constant. Lengths are in starting radii, and θ counts from the starting periapsis. Equation numbers are the paper's.
/// </summary>
internal abstract class RadialSolution : PlanarSolution
{
    /// <summary>A circular orbit escapes at 1/8.</summary>
    private const double MaxStrength = 0.125;

    protected RadialSolution(Orbit start, double muKm3S2, double outwardKmS2)
        : base(start, muKm3S2)
    {
        double radiusKm = start.RadiusKm;
        Epsilon = outwardKmS2 * radiusKm * radiusKm / muKm3S2;
        Q3 = Math.Sqrt(radiusKm / start.SemiLatusKm);
        StartQ1 = start.Eccentricity * Q3;
        StartRad = start.LongitudeRad - start.PeriapsisLongitudeRad;
        Root = Math.Sqrt(Q3 * Q3 - StartQ1 * StartQ1);
    }

    protected double Epsilon { get; }

    protected double Q3 { get; }

    protected double StartQ1 { get; }

    protected double StartRad { get; }

    /// <summary>How fast the apsides turn in the slow scale (29).</summary>
    protected double SlowRate => 1 / (Q3 * Root * Root * Root);

    private double Root { get; }

    /// <summary>Why neither solution holds for this flight, or null.</summary>
    public static string? Refusal(in ConstantThrust flight)
    {
        double strength = flight.AccelerationKmS2 * PortableMath.Square(flight.Start.SemiMajorAxisKm) / flight.MuKm3S2;
        return flight.Thrust is not { Frame: ThrustFrame.Rtn, Direction: { Y: 0, Z: 0 } } ? "needs thrust along the radius"
            : strength >= MaxStrength ? $"needs thrust under 1/8 of gravity, not {strength:G3}"
            : null;
    }

    public sealed override Orbit At(double sweptRad)
    {
        Complex eccentricity = Elements(sweptRad) / Q3 * Complex.FromPolarCoordinates(1, Start.LongitudeRad - StartRad);
        return Start with { P1 = eccentricity.Imaginary, P2 = eccentricity.Real, LongitudeRad = Start.LongitudeRad + sweptRad };
    }

    protected abstract Complex Elements(double sweptRad);

    /// <summary>P + S arctan K (39 to 43): the first-order term that repeats each revolution, about the zeroth-order elements.</summary>
    protected Complex Periodic(Complex zeroth, double thetaRad)
    {
        (double sin, double cos) = Math.SinCos(thetaRad);
        (double q1, double q2) = (zeroth.Real, zeroth.Imaginary);
        double denominator = Q3 * Root * Root * (Q3 + q1 * cos + q2 * sin);
        double p11 = -((q1 + Q3) * (1 + cos) + q2 * sin) / denominator;
        double p21 = (q1 * q2 * (1 + cos) + (q2 * q2 + Q3 * (q1 - Q3)) * sin) / ((Q3 - q1) * denominator);
        double arctanK = Math.Atan2(q2 * (1 + cos) - (Root - Q3 + q1) * sin, (Q3 - q1) * (1 - cos) + q2 * sin + (1 + cos) * Root);
        return new Complex(p11, p21) + 2 * SlowRate * arctanK * Complex.ImaginaryOne * zeroth;
    }
}

/// <summary>The regular expansion (15 to 17), of second-order error. Its secular term ruins it once the angle nears 1 / ε.</summary>
internal sealed class RegularRadialSolution : RadialSolution
{
    private readonly Complex atStart;

    public RegularRadialSolution(Orbit start, double muKm3S2, double outwardKmS2)
        : base(start, muKm3S2, outwardKmS2) => atStart = Periodic(StartQ1, StartRad);

    protected override Complex Elements(double sweptRad) =>
        StartQ1 + Epsilon * (Periodic(StartQ1, StartRad + sweptRad) - atStart + new Complex(0, StartQ1 * SlowRate * sweptRad));
}

/// <summary>The multiple-scale solution (29, 30, 34 and 35), which stays bounded. Its slow first-order term assumes a small e.</summary>
internal sealed class MultipleScaleRadialSolution : RadialSolution
{
    /// <summary>The largest that the paper shows, in its figure 7.</summary>
    private const double MaxEccentricity = 0.7;

    private readonly Complex startOffset;

    public MultipleScaleRadialSolution(Orbit start, double muKm3S2, double outwardKmS2)
        : base(start, muKm3S2, outwardKmS2) => startOffset = -Periodic(StartQ1, StartRad) - Centre;

    /// <summary>The point about which g11 + i g21 turns (32 and 33).</summary>
    private double Centre => 1 / (Q3 * Q3 * Q3);

    public static new string? Refusal(in ConstantThrust flight) => RadialSolution.Refusal(flight)
        ?? (flight.Start.Eccentricity > MaxEccentricity + 1e-9
            ? $"needs e up to {MaxEccentricity}, not {flight.Start.Eccentricity:G3}" : null);

    protected override Complex Elements(double sweptRad)
    {
        double slowRad = Epsilon * sweptRad;
        Complex zeroth = Complex.FromPolarCoordinates(StartQ1, SlowRate * slowRad);
        Complex g = Centre + startOffset * Complex.FromPolarCoordinates(1, slowRad * Centre / Q3);
        return zeroth + Epsilon * (Periodic(zeroth, StartRad + sweptRad) + g);
    }
}
