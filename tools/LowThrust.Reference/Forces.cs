namespace LowThrust.Reference;

/// <summary>What the thruster does during an advance: a fixed direction at full thrust, a control law, or (by default) nothing.</summary>
internal readonly record struct Drive(ReferenceFrame Frame, Xyz Direction, ReferenceAcceleration? Control = null)
{
    public bool IsOn => Control is not null || Direction != default;
}

/// <summary>The equations of motion, apart from the <see cref="SmallForces"/>, and the shape of the shadow.</summary>
internal sealed class Forces(ReferenceModel model)
{
    private const double PressureAtOneAuKgKmS2M2 = 4.56e-9;

    private readonly double j2Km2 = 1.5 * model.J2 * model.RadiusKm * model.RadiusKm;
    private readonly Xyz inertialKmS2 = model.InertialMS2 * 1e-3;

    public ReferenceModel Model => model;

    public Surroundings Around { get; } = new(model);

    public ReferenceEngine Engine { get; set; }

    public Drive Drive { get; set; }

    /// <summary>Held over a step, which therefore ends at a shadow's edge when there is radiation pressure.</summary>
    public bool InShadow { get; set; }

    public bool CastsShadow { get; } = model.Shadow != ReferenceShadow.None && model.Body != ReferenceBody.Sun;

    public Xyz SunKm(double timeS) => Around.SunKm(timeS);

    public Xyz AccelerationKmS2(in ReferenceState state, out double thrustKmS2)
    {
        Xyz r = state.PositionKm;
        double inverse2 = 1 / r.Dot(r), central = -model.MuKm3S2 * inverse2 * Math.Sqrt(inverse2), oblate = j2Km2 * inverse2;
        Xyz total = inertialKmS2;
        if (model.GravityDegree == 0)
        {
            double level = central * (1 + oblate * (1 - 5 * r.Z * r.Z * inverse2));
            total += new Xyz(r.X * level, r.Y * level, r.Z * (level + 2 * central * oblate));
        }
        else
        {
            Xyz pole = Around.Pole(state.TimeS);
            double northKm = r.Dot(pole);
            total += r * (central * (1 + oblate * (1 - 5 * northKm * northKm * inverse2))) + pole * (2 * central * oblate * northKm);
        }

        if (model.RadiationAreaM2 > 0 && !InShadow)
        {
            // Parallel light about a planet, falling with the square of the distance from the Sun.
            Xyz fromSunAu = (model.Body == ReferenceBody.Sun ? r : -SunKm(state.TimeS)) / ReferenceSky.AuKm;
            double distanceAu = fromSunAu.Length;
            total += fromSunAu * (PressureAtOneAuKgKmS2M2 * model.RadiationAreaM2 / (state.MassKg * distanceAu * distanceAu * distanceAu));
        }

        if (model.FurtherForces is { } further)
        {
            total += further(state);
        }

        if (Drive.Control is { } control)
        {
            Xyz commanded = control(state);
            thrustKmS2 = commanded.Length;
            return total + commanded;
        }

        thrustKmS2 = Drive.IsOn ? Engine.AccelerationKmS2(state.MassKg) : 0;
        return thrustKmS2 == 0 ? total : total + state.ToInertial(Drive.Frame, Drive.Direction) * thrustKmS2;
    }

    /// <summary>The distance to the nearest shadow's surface, negative inside.</summary>
    public double ShadowClearanceKm(double timeS, Xyz positionKm)
    {
        Xyz sunKm = SunKm(timeS);
        double ownKm = ClearanceKm(positionKm, sunKm, model.RadiusKm, model.Shadow == ReferenceShadow.Cone);
        if (!Around.HasCompanion)
        {
            return ownKm;
        }

        Xyz companionKm = Around.CompanionKm(timeS);
        return Math.Min(ownKm, ClearanceKm(positionKm - companionKm, sunKm - companionKm, Around.CompanionRadiusKm, isCone: true));
    }

    /// <summary>For one sphere, with vectors from its centre. On the day side it is the height, which joins on smoothly.</summary>
    private double ClearanceKm(Xyz positionKm, Xyz sunKm, double radiusKm, bool isCone)
    {
        double sunDistanceKm = sunKm.Length, sunwardKm = positionKm.Dot(sunKm) / sunDistanceKm;
        double asideKm = positionKm.Cross(sunKm).Length / sunDistanceKm;
        double sinFlare = isCone ? (ReferenceSky.SunRadiusKm + radiusKm) / sunDistanceKm : 0;
        double cosFlare = Math.Sqrt(1 - sinFlare * sinFlare);
        return sunwardKm * cosFlare < asideKm * sinFlare
            ? asideKm * cosFlare + sunwardKm * sinFlare - radiusKm - model.ShadowPadKm
            : positionKm.Length - radiusKm - model.ShadowPadKm;
    }
}
