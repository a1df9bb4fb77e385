using System.Runtime.CompilerServices;
using static LowThrust.Core.Navigation.ErrorState;

namespace LowThrust.Core.Navigation;

/// <summary>Variances of δa / a, of each part of the eccentricity, of each angle of the plane, and of the mean longitude.</summary>
internal struct ElementNoise
{
    /// <summary>
    /// Of the most that a force along the track could do to the eccentricity, the share that does not cancel round the orbit.
    /// </summary>
    private const double UnevenShare = 0.2;

    public double Axis, Shape, Plane, Longitude;

    /// <summary>Of a change of velocity with this variance in every direction, where the speed is as given.</summary>
    public static ElementNoise OfPush(in Orbit orbit, double muKm3S2, double speedKmS, double varianceKm2S2)
    {
        double relative = varianceKm2S2 * orbit.SemiLatusKm / muKm3S2;
        return new ElementNoise
        {
            Axis = Square(2 * orbit.SemiMajorAxisKm * speedKmS / muKm3S2) * varianceKm2S2,
            Shape = 2.5 * relative,
            Plane = 0.5 * relative,
            Longitude = 4 * relative,
        };
    }

    /// <summary>Of a change of speed with this variance, made along the track over a revolution or more.</summary>
    public static ElementNoise OfSteadyPush(in Orbit orbit, double muKm3S2, double varianceKm2S2)
    {
        double axis = 4 * varianceKm2S2 * orbit.SemiMajorAxisKm / muKm3S2;
        return new ElementNoise { Axis = axis, Shape = Square(UnevenShare) * axis, Plane = Square(0.25 * UnevenShare) * axis };
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Add(in ElementNoise other, double factor)
    {
        Axis += factor * other.Axis;
        Shape += factor * other.Shape;
        Plane += factor * other.Plane;
        Longitude += factor * other.Longitude;
    }

    /// <summary>
    /// Adds noise that came evenly over an angle of mean anomaly, in which the error in the period has moved the longitude.
    /// </summary>
    public readonly void AddTo(ref FactoredCovariance covariance, in Orbit orbit, double sweptRad)
    {
        ErrorVector drift = default;
        drift[ErrorState.Axis] = 1;
        drift[ErrorState.Longitude] = -0.75 * sweptRad;
        double tilt = Square(0.5 * (1 + orbit.Q1 * orbit.Q1 + orbit.Q2 * orbit.Q2)) * Plane;
        covariance.Add(drift, Axis);
        covariance.Add(ErrorState.Longitude, Longitude + Square(1.5 * sweptRad) / 12 * Axis);
        covariance.Add(P1, Shape);
        covariance.Add(P2, Shape);
        covariance.Add(Q1, tilt);
        covariance.Add(Q2, tilt);
    }
}
