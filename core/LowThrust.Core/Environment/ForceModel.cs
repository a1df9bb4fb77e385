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

    internal readonly bool IsValid => !Invalid.Exists;

    internal readonly InvalidValue Invalid => InvalidValue.None
        .Require((uint)Body.Name <= (uint)BodyName.Sun, Quantity.Body, (int)Body.Name)
        .Positive(Quantity.MuKm3S2, Body.MuKm3S2)
        .Positive(Quantity.RadiusKm, Body.RadiusKm)
        .Require(Math.Abs(Body.J2) < 1, Quantity.J2, Body.J2)
        .Require(Math.Abs(EpochTtS) <= 10 * Limits.MaxDurationS, Quantity.EpochTtS, EpochTtS)
        .Require((uint)Shadow <= (uint)ShadowModel.Cone, Quantity.Shadow, (int)Shadow)
        .NotNegative(Quantity.ShadowPadKm, ShadowPadKm)
        .NotNegative(Quantity.RadiationAreaM2, RadiationAreaM2)
        .Require(InertialMS2.IsFinite, Quantity.InertialMS2, InertialMS2.X + InertialMS2.Y + InertialMS2.Z);

    /// <summary>The Sun from the central body, in EME2000.</summary>
    internal readonly Vec3 SunKm(double timeS) =>
        FixedSunKm.Dot(FixedSunKm) > 0 ? FixedSunKm : Sun.PositionKm(Body.Name, EpochTtS + timeS);
}
