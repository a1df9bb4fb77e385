using LowThrust.Core;
using LowThrust.Core.Forces;

namespace LowThrust.Ground;

/// <summary>The Earth's whole field, the Sun and the Moon; and, on a spacecraft of known area, drag and sunlight.</summary>
/// <param name="AreaM2">Zero leaves drag and sunlight out.</param>
/// <param name="SolarFluxSfu">F10.7. Zero stands for its mean.</param>
public sealed record RealForces(double AreaM2 = 0, double SolarFluxSfu = 0)
{
    public const double LeastFluxSfu = Atmosphere.LeastFluxSfu, MostFluxSfu = Atmosphere.MostFluxSfu;

    /// <summary>As a scenario would give them, with its default coefficients.</summary>
    internal ForceModel At(Epoch epoch)
    {
        var spacecraft = new Spacecraft(AreaM2: AreaM2);
        double j2 = ForcesSection.UsualJ2(Body.Earth, Geopotential.MaxDegree);
        return new ForceModel
        {
            Body = new Body(BodyName.Earth, Body.Earth.MuKm3S2, Body.Earth.RadiusKm, j2),
            EpochTtS = epoch.TtS,
            GravityDegree = Geopotential.MaxDegree,
            ThirdBodies = true,
            DragAreaM2 = spacecraft.DragAreaTimesCoefficientM2,
            RadiationAreaM2 = spacecraft.AreaM2 * spacecraft.Reflectivity,
            SolarFluxSfu = SolarFluxSfu,
            Ut1LessUtcS = ForcesSection.LeapSecondsSince(epoch),
        };
    }
}
