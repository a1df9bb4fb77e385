using LowThrust.Core;
using MathNet.Numerics.Integration;

namespace LowThrust.Analytic.Tests;

/// <summary>Zuiani and Vasile's equations 2 and 16, with the out-of-plane term of dL/dt, integrated by quadrature.</summary>
internal sealed class GaussEquations(Orbit orbit, double mu, FrozenAccelerations accelerations, double j2R2)
{
    private static readonly GaussLegendreRule Rule = new(0, 1, 12);

    /// <summary>The changes of a, P1, P2, Q1, Q2, the twist, and the first-order term of the time.</summary>
    public double[] Integrate(double fromRad, double toRad)
    {
        int panels = 1 + (int)(Math.Abs(toRad - fromRad) * (1 + 0.5 / (1 - orbit.Eccentricity)));
        double widthRad = (toRad - fromRad) / panels;
        double[] sum = new double[7];
        for (int panel = 0; panel < panels; panel++)
        {
            double startRad = fromRad + panel * widthRad;
            for (int node = 0; node < Rule.Order; node++)
            {
                double offsetRad = Rule.GetAbscissa(node) * widthRad;
                sum[6] += Rule.GetWeight(node) * widthRad * TimeRate(startRad + offsetRad, Advance(sum, startRad, offsetRad));
            }

            sum = Advance(sum, startRad, widthRad);
        }

        return sum;
    }

    private double[] Advance(double[] start, double fromRad, double spanRad)
    {
        double[] sum = [.. start];
        for (int node = 0; node < Rule.Order; node++)
        {
            double[] rates = Rates(fromRad + Rule.GetAbscissa(node) * spanRad);
            for (int element = 0; element < rates.Length; element++)
            {
                sum[element] += Rule.GetWeight(node) * spanRad * rates[element];
            }
        }

        return sum;
    }

    private double TimeRate(double longitudeRad, double[] change)
    {
        (double sin, double cos) = Math.SinCos(longitudeRad);
        double a = orbit.SemiMajorAxisKm, b2 = 1 - orbit.EccentricitySquared, phi = 1 + orbit.P1 * sin + orbit.P2 * cos;
        double relative = 1.5 * change[0] / a - (3 * orbit.P1 / b2 + 2 * sin / phi) * change[1]
            - (3 * orbit.P2 / b2 + 2 * cos / phi) * change[2];
        return Math.Sqrt(Math.Pow(a * b2, 3) / mu) / (phi * phi) * (relative - Rates(longitudeRad)[5]);
    }

    private double[] Rates(double longitudeRad)
    {
        (double sin, double cos) = Math.SinCos(longitudeRad);
        (double p1, double p2, double q1, double q2) = (orbit.P1, orbit.P2, orbit.Q1, orbit.Q2);
        double p = orbit.SemiLatusKm, phi = 1 + p1 * sin + p2 * cos, g = 1 + q1 * q1 + q2 * q2, scale = p * p / (mu * phi * phi);
        (double r, double t, double h) = Acceleration(longitudeRad);
        double twist = (q2 * sin - q1 * cos) / phi * h;
        double[] rates =
        [
            2 * Math.Pow(orbit.SemiMajorAxisKm, 2) / p * ((p2 * sin - p1 * cos) * r + phi * t),
            -r * cos + ((p1 + sin) / phi + sin) * t + p2 * twist,
            r * sin + ((p2 + cos) / phi + cos) * t - p1 * twist,
            0.5 * g * sin / phi * h,
            0.5 * g * cos / phi * h,
            twist,
        ];
        return Array.ConvertAll(rates, rate => rate * scale);
    }

    private (double Radial, double Transverse, double Normal) Acceleration(double longitudeRad)
    {
        CartesianState state = (orbit with { LongitudeRad = longitudeRad }).ToCartesian(mu);
        Vec3 position = state.PositionKm;
        double radius = position.Length, polar = 5 * Math.Pow(position.Z / radius, 2);
        Vec3 total = state.ToInertial(ThrustFrame.Rtn, accelerations.RtnKmS2) + state.ToInertial(ThrustFrame.Tnh, accelerations.TnhKmS2)
            + accelerations.InertialKmS2
            + new Vec3(
                position.X * (polar - 1), position.Y * (polar - 1), position.Z * (polar - 3)) * (1.5 * mu * j2R2 / Math.Pow(radius, 5));
        Vec3 normal = position.Cross(state.VelocityKmS).Unit;
        return (total.Dot(position.Unit), total.Dot(normal.Cross(position.Unit)), total.Dot(normal));
    }
}
