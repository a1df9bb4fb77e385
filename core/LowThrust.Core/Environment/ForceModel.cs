namespace LowThrust.Core;

/// <summary>The shape of the body's shadow. The numbers appear in packets and never change.</summary>
public enum ShadowModel
{
    /// <summary>Always sunlit.</summary>
    None = 0,

    /// <summary>A cylinder of the body's radius.</summary>
    Cylinder = 1,

    /// <summary>The cone of the penumbra: any part of the Sun hidden counts as shadow.</summary>
    Cone = 2,
}

/// <summary>Everything that acts on the spacecraft apart from its thruster.</summary>
public struct ForceModel
{
    /// <summary>The central body.</summary>
    public Body Body;

    /// <summary>Time zero, in seconds of Terrestrial Time from J2000. It places the Sun.</summary>
    public double EpochTtS;

    /// <summary>The shape of the shadow.</summary>
    public ShadowModel Shadow;

    /// <summary>Widens the shadow on every side. Near grazing, no margin in time covers an error in position; this does.</summary>
    public double ShadowPadKm;

    /// <summary>Area times reflectivity, for radiation pressure. Zero switches it off.</summary>
    public double RadiationAreaM2;

    /// <summary>A constant acceleration in EME2000.</summary>
    public Vec3 InertialMS2;

    /// <summary>Holds the Sun at this position, for comparison with closed-form eclipses. Zero lets it move.</summary>
    internal Vec3 FixedSunKm;

    internal readonly bool CastsShadow => Shadow != ShadowModel.None && Body.Name != BodyName.Sun;

    internal readonly bool IsValid =>
        Body.MuKm3S2 > 0 && Body.RadiusKm > 0 && ShadowPadKm >= 0 && RadiationAreaM2 >= 0 && Math.Abs(Body.J2) < 1
        && (uint)Body.Name <= (uint)BodyName.Sun && (uint)Shadow <= (uint)ShadowModel.Cone && InertialMS2.IsFinite
        && Math.Abs(EpochTtS) <= 10 * Limits.MaxDurationS && IsFinite(Body.MuKm3S2 + Body.RadiusKm + ShadowPadKm + RadiationAreaM2);

    /// <summary>The Sun from the central body, in EME2000.</summary>
    internal readonly Vec3 SunKm(double timeS) =>
        FixedSunKm.Dot(FixedSunKm) > 0 ? FixedSunKm : Sun.PositionKm(Body.Name, EpochTtS + timeS);
}
