using LowThrust.Reference;
using static LowThrust.Reference.ReferenceSky;

namespace LowThrust.Hil;

/// <summary>What "full" adds to J2 and sunlight, held to its released bits. J3, J4 and drag are the Earth's alone.</summary>
internal sealed class FullForces(ReferenceModel model, double dragAreaM2, Func<double, double>? airScale = null)
{
    public const double EarthJ3 = -2.53265649e-6, EarthJ4 = -1.61962159e-6, DragCoefficient = 2.2;

    private const double EarthSpinRadS = 7.292115e-5, EarthFlattening = 1 / 298.257;

    private readonly SkyTrack sun = new(timeS => SunKm(model.Body, model.EpochTtS + timeS));
    private readonly SkyTrack moon = new(timeS => MoonKm(model.EpochTtS + timeS));

    public Xyz TotalKmS2(in ReferenceState state) => model.Body switch
    {
        ReferenceBody.Earth => ZonalKmS2(state.PositionKm, EarthJ3, EarthJ4) + DragKmS2(state) + SunKmS2(state) + MoonKmS2(state),
        ReferenceBody.Moon => SunKmS2(state) + TideKmS2(EarthMuKm3S2, -moon.AtKm(state.TimeS), state.PositionKm),
        ReferenceBody.Mars => SunKmS2(state),
        _ => default,
    };

    public Xyz SunKmS2(in ReferenceState state) => TideKmS2(SunMuKm3S2, sun.AtKm(state.TimeS), state.PositionKm);

    public Xyz MoonKmS2(in ReferenceState state) => TideKmS2(MoonMuKm3S2, moon.AtKm(state.TimeS), state.PositionKm);

    /// <summary>Degree n adds μ Jn Rⁿ / rⁿ⁺² times (P′n+1 along the radius − P′n along the pole), of the sine of the latitude.</summary>
    public Xyz ZonalKmS2(Xyz positionKm, double j3, double j4)
    {
        double inverseKm = 1 / positionKm.Length, s = positionKm.Z * inverseKm, s2 = s * s, ratio = model.RadiusKm * inverseKm;
        double slope3 = 7.5 * s2 - 1.5, slope4 = s * (17.5 * s2 - 7.5), slope5 = (s2 * (315 * s2 - 210) + 15) / 8;
        double scale = model.MuKm3S2 * inverseKm * inverseKm * ratio * ratio * ratio;
        return positionKm * (scale * inverseKm * (j3 * slope4 + j4 * ratio * slope5))
            - new Xyz(0, 0, scale * (j3 * slope3 + j4 * ratio * slope4));
    }

    /// <summary>Against air that turns with the Earth, at the height above the ellipsoid.</summary>
    public Xyz DragKmS2(in ReferenceState state)
    {
        Xyz r = state.PositionKm, windKmS = state.VelocityKmS - new Xyz(-r.Y, r.X, 0) * EarthSpinRadS;
        double heightKm = r.Length - model.RadiusKm * (1 - EarthFlattening * r.Z * r.Z / r.Dot(r));
        double densityKgM3 = Atmosphere.DensityKgM3(heightKm) * (airScale?.Invoke(state.TimeS) ?? 1);
        return windKmS * (-0.5e3 * densityKgM3 * DragCoefficient * dragAreaM2 / state.MassKg * windKmS.Length);
    }
}
