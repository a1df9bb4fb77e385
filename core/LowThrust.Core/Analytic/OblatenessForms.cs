using System.Runtime.CompilerServices;

namespace LowThrust.Core;

/// <summary>
/// Closed forms for J2 (Zuiani and Vasile, 2.4), for 0 ≤ e &lt; 1 and any inclination. In the true anomaly every integrand is a
/// polynomial in sin ν and cos ν, so each result is a sum of <see cref="TrigMoments"/>.
/// </summary>
internal readonly struct OblatenessForms
{
    private readonly double e, b, strength, alpha, beta, gamma;
    private readonly Vec3 pole;

    /// <param name="ellipse">The orbit's shape.</param>
    /// <param name="pole">The body's axis in perifocal components.</param>
    /// <param name="strength">J2 (R / p)².</param>
    public OblatenessForms(in Ellipse ellipse, in Vec3 pole, double strength)
    {
        e = ellipse.Eccentricity;
        b = ellipse.AxisRatio;
        this.pole = pole;
        this.strength = strength;

        // T = 1 - 3 sin²(latitude) = γ - 3α cos² ν - 6β sin ν cos ν, and S = -T' / 6 = β (2 cos² ν - 1) - α sin ν cos ν.
        alpha = pole.X * pole.X - pole.Y * pole.Y;
        beta = pole.X * pole.Y;
        gamma = 1 - 3 * pole.Y * pole.Y;
    }

    /// <summary>The potential energy averaged over time.</summary>
    public double MeanPotential => -0.5 * strength * b * (gamma - 1.5 * alpha);

    public double PotentialAt(in EllipsePoint point)
    {
        double c = point.CosTrue, phi = 1 + e * c;
        return -0.5 * strength * phi * phi * phi * (gamma - 3 * c * (alpha * c + 2 * beta * point.SinTrue)) / (b * b);
    }

    public void Add(ref ArcIntegrals sum, in EllipseArc arc)
    {
        double startPotential = PotentialAt(arc.Start), endPotential = PotentialAt(arc.End);
        double potentialTime = AddMoments(ref sum, TrigMoments.Over(arc));
        sum.Work += startPotential - endPotential;
        sum.WorkBulge += 0.5 * (startPotential + endPotential) * arc.MeanRad - potentialTime;
    }

    /// <summary>What is left of <see cref="Add"/> after a whole revolution: the precession of the apsides and of the plane.</summary>
    public void AddRevolution(ref ArcIntegrals sum)
    {
        double turn = 3 * Pi * strength;
        sum.EccentricityY += turn * e * (gamma - 1.5 * alpha);
        sum.TiltX -= turn * pole.Z * pole.X;
        sum.TiltY -= turn * pole.Z * pole.Y;
        sum.Virial += 3 * TwoPi * MeanPotential;
    }

    /// <summary>Adds the eccentricity, the tilt and the virial, and returns the integral of the potential energy over time.</summary>
    public double AddMoments(ref ArcIntegrals sum, in TrigMoments plain)
    {
        // Weighted once and twice by Φ = 1 + e cos ν.
        TrigMoments once = plain.Weighted(e), twice = once.Weighted(e);
        double sinT = gamma * twice.Sin[0] - 3 * alpha * twice.Sin[2] - 6 * beta * (twice.Cos[1] - twice.Cos[3]);
        double cosT = gamma * twice.Cos[1] - 3 * alpha * twice.Cos[3] - 6 * beta * twice.Sin[2];
        double cos1 = once.Cos[1] + twice.Cos[1], cos3 = once.Cos[3] + twice.Cos[3];
        double sin0 = once.Sin[0] + twice.Sin[0], sin2 = once.Sin[2] + twice.Sin[2];
        double cosS = beta * (2 * cos3 - cos1) - alpha * sin2, sinS = beta * (2 * sin2 - sin0) - alpha * (cos1 - cos3);
        double onceS = beta * (2 * once.Cos[2] - once.Cos[0]) - alpha * once.Sin[1];
        sum.EccentricityX -= strength * (1.5 * sinT + 3 * (cosS + e * onceS));
        sum.EccentricityY += strength * (1.5 * cosT - 3 * sinS);

        double tiltScale = -3 * strength * pole.Z;
        sum.TiltX += tiltScale * (pole.X * once.Cos[2] + pole.Y * once.Sin[1]);
        sum.TiltY += tiltScale * (pole.X * once.Sin[1] + pole.Y * (once.Cos[0] - once.Cos[2]));

        // The potential is homogeneous of degree -3, so r·f is three times it.
        double potentialTime = -0.5 * strength * b * (gamma * once.Cos[0] - 3 * alpha * once.Cos[2] - 6 * beta * once.Sin[1]);
        sum.Virial += 3 * potentialTime;
        return potentialTime;
    }
}

/// <summary>Cos[m] = ∫ cosᵐ ν dν up to m = 5, and Sin[m] = ∫ sin ν cosᵐ ν dν up to m = 4.</summary>
internal struct TrigMoments
{
    public Powers Cos, Sin;

    public static TrigMoments Over(in EllipseArc arc)
    {
        TrigMoments moments = default;
        moments.AddEnd(arc.End, 1);
        moments.AddEnd(arc.Start, -1);
        moments.ReduceCosines(arc.TrueRad);
        return moments;
    }

    /// <summary>The antiderivatives at a point, less their drift in time and their average over time.</summary>
    public static TrigMoments PeriodicAt(in Ellipse ellipse, in EllipsePoint point)
    {
        TrigMoments moments = default;
        moments.AddEnd(point, 1);
        moments.ReduceCosines(point.TrueLeadRad + ellipse.Eccentricity * point.Sin);

        // The cosine moments are odd in ν and so average to zero. The others need the average of cos kν, which is (1 + k b) qᵏ.
        double b = ellipse.AxisRatio, q = -ellipse.Eccentricity / (1 + b), q2 = q * q;
        double cos1 = (1 + b) * q, cos2 = (1 + 2 * b) * q2, cos3 = (1 + 3 * b) * q2 * q;
        double cos4 = (1 + 4 * b) * q2 * q2, cos5 = (1 + 5 * b) * q2 * q2 * q;
        moments.Sin[0] += cos1;
        moments.Sin[1] += (1 + cos2) / 4;
        moments.Sin[2] += (3 * cos1 + cos3) / 12;
        moments.Sin[3] += (3 + 4 * cos2 + cos4) / 32;
        moments.Sin[4] += (10 * cos1 + 5 * cos3 + cos5) / 80;
        return moments;
    }

    /// <summary>The same moments with 1 + e cos ν in the integrand. The highest one of each kind is no longer valid.</summary>
    public readonly TrigMoments Weighted(double e)
    {
        TrigMoments weighted = default;
        for (int power = 0; power < 5; power++)
        {
            weighted.Cos[power] = Cos[power] + e * Cos[power + 1];
            weighted.Sin[power] = Sin[power] + e * Sin[power + 1];
        }

        return weighted;
    }

    private void AddEnd(in EllipsePoint point, double sign)
    {
        ReadOnlySpan<double> inverses = [1, 1.0 / 2, 1.0 / 3, 1.0 / 4, 1.0 / 5];
        double cosPower = sign;
        for (int power = 0; power < 5; power++)
        {
            double share = cosPower * inverses[power];
            Cos[power + 1] += share * point.SinTrue;
            Sin[power] -= share * point.CosTrue;
            cosPower *= point.CosTrue;
        }
    }

    /// <summary>∫ cosᵐ = sin cosᵐ⁻¹ / m + (m - 1) / m ∫ cosᵐ⁻², whose first terms are already in place.</summary>
    private void ReduceCosines(double anomalyRad)
    {
        Cos[0] = anomalyRad;
        Cos[2] += 1.0 / 2 * Cos[0];
        Cos[3] += 2.0 / 3 * Cos[1];
        Cos[4] += 3.0 / 4 * Cos[2];
        Cos[5] += 4.0 / 5 * Cos[3];
    }

    [InlineArray(6)]
    public struct Powers
    {
        private double first;
    }
}
