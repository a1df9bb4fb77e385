using System.Numerics;
using LowThrust.Core;

namespace LowThrust.Design;

/// <summary>
/// Palmas's two-scale solution (2.1.1 and 2.1.2): the slow drift of p, e and ω under thrust along the velocity or fixed in the radial
/// frame. It has no short-period terms, so its error is of first order in the thrust, and it drops terms in e².
/// </summary>
internal sealed class TwoScaleSolution : PlanarSolution
{
    /// <summary>The terms dropped are then 4% of the drift or less, times a small number.</summary>
    private const double MaxEccentricity = 0.2;

    /// <summary>The limit on thrust over gravity that Palmas takes in 3.4.2.</summary>
    private const double MaxStrength = 0.25;

    // Thrust over gravity at the starting semi-latus rectum.
    private readonly double alongTrack, outward;
    private readonly double eccentricityPower;

    public TwoScaleSolution(Orbit start, double muKm3S2, Thrust thrust, double accelerationKmS2)
        : base(start, muKm3S2)
    {
        Vec3 strength = thrust.Direction * (accelerationKmS2 * start.SemiLatusKm * start.SemiLatusKm / muKm3S2);
        (alongTrack, outward, eccentricityPower) = thrust.Frame == ThrustFrame.Tnh
            ? (strength.X, 0, 0.25)
            : (strength.Y, strength.X, 0.375);
    }

    /// <summary>Why the solution does not hold for this flight, or null if it does.</summary>
    public static string? Refusal(in ConstantThrust flight)
    {
        Vec3 direction = flight.Thrust.Direction;
        if (flight.Thrust.Frame == ThrustFrame.Inertial || direction.Z != 0 || (flight.Thrust.Frame == ThrustFrame.Tnh && direction.Y != 0))
        {
            return "needs thrust along the velocity, or fixed in the rtn frame within the orbit's plane";
        }

        // On a slow spiral the circular speed falls by the speed gained along the track.
        var solution = new TwoScaleSolution(flight.Start, flight.MuKm3S2, flight.Thrust, flight.AccelerationKmS2);
        double speedShare = Math.Max(0, 1 - solution.alongTrack * flight.DurationS * flight.Start.MeanMotionRadS(flight.MuKm3S2));
        double e = flight.Start.Eccentricity * Math.Pow(Math.Max(1, speedShare), 4 * solution.eccentricityPower);
        double strength = double.Hypot(solution.alongTrack, solution.outward) / Math.Pow(Math.Min(1, speedShare), 4);
        return e > MaxEccentricity + 1e-9 ? $"drops terms in e², so it needs e up to {MaxEccentricity}, not {e:G3}"
            : strength > MaxStrength ? $"needs thrust to stay under {MaxStrength} of gravity"
            : null;
    }

    public override Orbit At(double sweptRad)
    {
        double spent = 4 * alongTrack * sweptRad, left = 1 - spent;

        // -tan α ln(1 - spent) / 4, written to pass through purely radial thrust.
        double turnRad = outward * sweptRad * (Math.Abs(spent) < 1e-8 ? 1 : -Math.Log(left) / spent);
        Complex eccentricity = new Complex(Start.P2, Start.P1) * Complex.FromPolarCoordinates(Math.Pow(left, eccentricityPower), turnRad);
        return Start with
        {
            SemiLatusKm = Start.SemiLatusKm / Math.Sqrt(left),
            P1 = eccentricity.Imaginary,
            P2 = eccentricity.Real,
            LongitudeRad = Start.LongitudeRad + sweptRad,
        };
    }
}
