using LowThrust.Core.Forces;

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
    /// <summary>Far more than all the leap seconds that there have been.</summary>
    private const double MostUt1OffsetS = 1000;

    /// <summary>The central body.</summary>
    public Body Body;

    /// <summary>Time zero, in seconds of Terrestrial Time from J2000. It places the Sun and the Moon, and turns the Earth.</summary>
    public double EpochTtS;

    /// <summary>The shape of the shadow.</summary>
    public ShadowModel Shadow;

    /// <summary>Widens the shadow on every side. Near grazing, no margin in time covers an error in position; this does.</summary>
    public double ShadowPadKm;

    /// <summary>Area times reflectivity, for radiation pressure. Zero switches it off.</summary>
    public double RadiationAreaM2;

    /// <summary>A constant acceleration in EME2000.</summary>
    public Vec3 InertialMS2;

    /// <summary>
    /// Zero for J2 about the z axis of EME2000. Otherwise the body's own J2 acts about its true pole, and about the Earth the rest of
    /// EGM2008 acts too, to this degree and order: 2 to 20. The Moon and Mars take 2.
    /// </summary>
    public int GravityDegree;

    /// <summary>The Sun's gravity, and about the Earth or the Moon the gravity and the shadow of the other.</summary>
    public bool ThirdBodies;

    /// <summary>Area times drag coefficient, about the Earth. Zero switches drag off.</summary>
    public double DragAreaM2;

    /// <summary>The solar flux F10.7, which heats the air: 50 to 400. Zero stands for 150.</summary>
    public double SolarFluxSfu;

    /// <summary>UT1 less UTC, where UTC is TT less 69.184 s, as it has been since 2017. Before then, add the leap seconds since.</summary>
    public double Ut1LessUtcS;

    /// <summary>
    /// The share by which the air's difference between day and night is larger than the model's. Navigation estimates it.
    /// </summary>
    internal double ExtraBulge;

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
        .Require(InertialMS2.IsFinite, Quantity.InertialMS2, InertialMS2.X + InertialMS2.Y + InertialMS2.Z)
        .Require(GravityDegree == 0 || (GravityDegree >= 2 && GravityDegree <= MostDegree), Quantity.GravityDegree, GravityDegree)
        .Require(!ThirdBodies || Body.Name != BodyName.Sun, Quantity.ThirdBodies, 1)
        .NotNegative(Quantity.DragAreaM2, DragAreaM2)
        .Require(DragAreaM2 == 0 || Body.Name == BodyName.Earth, Quantity.DragAreaM2, DragAreaM2)
        .Require(SolarFluxSfu == 0 || FluxIsInRange, Quantity.SolarFluxSfu, SolarFluxSfu)
        .Require(Math.Abs(Ut1LessUtcS) <= MostUt1OffsetS, Quantity.Ut1LessUtcS, Ut1LessUtcS);

    /// <summary>Whether J2, and a target's angles, refer to the body's true equator and not to that of EME2000.</summary>
    internal readonly bool HasTrueEquator => GravityDegree > 0;

    internal readonly bool HasField => GravityDegree > 0 && Body.Name == BodyName.Earth;

    /// <summary>Whether the Moon acts about the Earth, or the Earth about the Moon.</summary>
    internal readonly bool HasCompanion => ThirdBodies && (Body.Name is BodyName.Earth or BodyName.Moon);

    internal readonly Body Companion => Body.Name == BodyName.Earth ? Body.Moon : Body.Earth;

    internal readonly bool NeedsSky => GravityDegree > 0 || ThirdBodies || DragAreaM2 > 0;

    internal readonly double FluxSfu => SolarFluxSfu > 0 ? SolarFluxSfu : Atmosphere.MeanFluxSfu;

    /// <summary>A path ends at this radius: the surface, or with drag the height of re-entry.</summary>
    internal readonly double FloorKm => DragAreaM2 > 0 ? Body.RadiusKm + Atmosphere.ReentryHeightKm : Body.RadiusKm;

    private readonly int MostDegree => Body.Name == BodyName.Earth ? Geopotential.MaxDegree : Body.Name == BodyName.Sun ? 0 : 2;

    private readonly bool FluxIsInRange => SolarFluxSfu >= Atmosphere.LeastFluxSfu && SolarFluxSfu <= Atmosphere.MostFluxSfu;

    /// <summary>The <see cref="Companion"/> from the central body, in EME2000.</summary>
    internal readonly Vec3 CompanionKm(double timeS) => Moon.PositionKm(EpochTtS + timeS) * (Body.Name == BodyName.Earth ? 1 : -1);

    /// <summary>The pole of J2 in EME2000, or zero for the z axis.</summary>
    internal readonly Vec3 Pole(double timeS) => HasTrueEquator ? Equator.Pole(Body.Name, EpochTtS + timeS) : default;

    /// <summary>The axes to which a target refers: those of the true equator of date, or EME2000's own.</summary>
    internal readonly Triad EquatorAxes(double timeS) =>
        HasTrueEquator ? Equator.Axes(Body.Name, EpochTtS + timeS) : new Triad(new Vec3(1, 0, 0), new Vec3(0, 1, 0), new Vec3(0, 0, 1));

    /// <summary>An orbit in EME2000, on <see cref="EquatorAxes"/>.</summary>
    internal readonly Orbit ToEquator(in Orbit orbit, double timeS) => HasTrueEquator ? orbit.On(EquatorAxes(timeS)) : orbit;

    /// <summary>The Sun that the <see cref="Sky"/> follows: with its gravity about the Earth or the Moon, a better one.</summary>
    internal readonly Vec3 PreciseSunKm(double timeS) => !HasCompanion || FixedSunKm.Dot(FixedSunKm) > 0 ? SunKm(timeS)
        : Body.Name == BodyName.Earth ? SolarSeries.PositionKm(EpochTtS + timeS)
        : SolarSeries.PositionKm(EpochTtS + timeS) + CompanionKm(timeS);

    /// <summary>The Sun from the central body, in EME2000.</summary>
    internal readonly Vec3 SunKm(double timeS) =>
        FixedSunKm.Dot(FixedSunKm) > 0 ? FixedSunKm : Sun.PositionKm(Body.Name, EpochTtS + timeS);
}
