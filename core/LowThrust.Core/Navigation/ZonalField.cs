namespace LowThrust.Core.Navigation;

/// <summary>
/// The Earth's J3 and J4 at one place, for a plan that leaves them out. The rest of the field turns with the Earth and averages out like
/// noise. These are the same in every revolution, as burns are, so as noise they would pass for thrust.
/// </summary>
internal readonly struct ZonalField
{
    public const double J3 = -2.5324e-6, J4 = -1.6199e-6;

    /// <summary>Radial, transverse and normal.</summary>
    public readonly Vec3 AccelerationKmS2;

    /// <summary>What they add to the reciprocal of the axis, at a given total energy.</summary>
    public readonly double OverAxisKm;

    /// <summary>The pole is on the axes of longitude 0, longitude 90° and the normal.</summary>
    public ZonalField(in ForceModel planned, in OrbitPlace place, in Vec3 pole)
    {
        ref readonly Body body = ref planned.Body;
        if (body.Name != BodyName.Earth || planned.GravityDegree > 2)
        {
            return;
        }

        Vec3 north = place.ToRtn(pole);
        double s = north.X, s2 = s * s, nearness = body.RadiusKm / place.RadiusKm, cube = nearness * nearness * nearness / place.RadiusKm;
        double third = J3 * cube, fourth = J4 * cube * nearness, scale = body.MuKm3S2 / place.RadiusKm;
        double potential3 = third * s * (2.5 * s2 - 1.5), potential4 = fourth * (s2 * (4.375 * s2 - 3.75) + 0.375);
        double slope = third * (7.5 * s2 - 1.5) + fourth * s * (17.5 * s2 - 7.5);
        AccelerationKmS2 = new Vec3(4 * potential3 + 5 * potential4, -slope * north.Y, -slope * north.Z) * scale;
        OverAxisKm = 2 * (potential3 + potential4);
    }
}
