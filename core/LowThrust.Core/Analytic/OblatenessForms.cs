namespace LowThrust.Core.Analytic;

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
        double potentialTime = AddMoments(ref sum, new TrigMoments(arc));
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
        // The moments weighted by Φ = 1 + e cos ν, then by Φ².
        double c0 = plain.Cos0 + e * plain.Cos1, c1 = plain.Cos1 + e * plain.Cos2, c2 = plain.Cos2 + e * plain.Cos3;
        double c3 = plain.Cos3 + e * plain.Cos4, c4 = plain.Cos4 + e * plain.Cos5;
        double s0 = plain.Sin0 + e * plain.Sin1, s1 = plain.Sin1 + e * plain.Sin2;
        double s2 = plain.Sin2 + e * plain.Sin3, s3 = plain.Sin3 + e * plain.Sin4;
        double cc1 = c1 + e * c2, cc3 = c3 + e * c4, ss0 = s0 + e * s1, ss2 = s2 + e * s3;

        // ∫ Φ² T times sin ν and cos ν; ∫ (Φ + Φ²) S times the same; and ∫ Φ S.
        double sinT = gamma * ss0 - 3 * alpha * ss2 - 6 * beta * (cc1 - cc3), cosT = gamma * cc1 - 3 * alpha * cc3 - 6 * beta * ss2;
        double sinS = beta * (2 * (s2 + ss2) - (s0 + ss0)) - alpha * (c1 + cc1 - (c3 + cc3));
        double cosS = beta * (2 * (c3 + cc3) - (c1 + cc1)) - alpha * (s2 + ss2), onceS = beta * (2 * c2 - c0) - alpha * s1;
        sum.EccentricityX -= strength * (1.5 * sinT + 3 * (cosS + e * onceS));
        sum.EccentricityY += strength * (1.5 * cosT - 3 * sinS);

        double tiltScale = -3 * strength * pole.Z;
        sum.TiltX += tiltScale * (pole.X * c2 + pole.Y * s1);
        sum.TiltY += tiltScale * (pole.X * s1 + pole.Y * (c0 - c2));

        // The potential is homogeneous of degree -3, so r·f is three times it.
        double potentialTime = -0.5 * strength * b * (gamma * c0 - 3 * alpha * c2 - 6 * beta * s1);
        sum.Virial += 3 * potentialTime;
        return potentialTime;
    }
}
