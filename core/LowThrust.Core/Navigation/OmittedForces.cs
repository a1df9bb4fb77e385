using LowThrust.Core.Forces;

namespace LowThrust.Core.Navigation;

/// <summary>
/// The noise that stands for what a model leaves out of the real world: the rest of the gravity field, third bodies, and sunlight or its
/// finer parts. Each has a part that wanders, whose variance grows with time, and a steady part, whose variance grows with its square.
/// The sizes follow from the orbit; the shares were set against measured orbits and flights with the real forces.
/// </summary>
internal readonly struct OmittedForces
{
    /// <summary>Degree n has this over n^1.5 of the point mass's potential at the Earth's surface (Kaula's rule).</summary>
    private const double EarthRoughness = 1.6e-5;

    /// <summary>The Moon and Mars are about ten times rougher.</summary>
    private const double RockyRoughness = 1.6e-4;

    /// <summary>μ / d³ of the third bodies.</summary>
    private const double EarthTidePerS2 = 1.3e-13, MoonTidePerS2 = 7e-12, MarsTidePerS2 = 1.1e-14;

    /// <summary>Sunlight on a spacecraft with 0.02 m²/kg, for a model that has none.</summary>
    private const double NominalSunlightKmS2 = 1e-10;

    /// <summary>Shares of the omitted potential by which each element wanders in a radian, or drifts.</summary>
    private const double AxisWander = 0.1, ShapeWander = 1, LongitudeWander = 2, FieldDrift = 0.15, TideDrift = 0.4;

    /// <summary>A real spacecraft is no sphere: shares of sunlight that push it along the track, and across.</summary>
    private const double SunlightAlong = 0.015, SunlightAcross = 0.1;

    /// <summary>Solid tides, the Earth's own light, heat, and the propagator's error: about 10 m in a day.</summary>
    private const double LeastSteadyKmS2 = 1e-12;

    /// <summary>The standard deviation of <see cref="ErrorState.Ripple"/>, and the angle over which it changes.</summary>
    public readonly double Ripple, RippleRad;

    /// <summary>Variance for each second, and for each second squared.</summary>
    public readonly ElementNoise Wander, Steady;

    public OmittedForces(in ForceModel forces, in OrbitState state, double excessKmS2)
    {
        ref readonly Orbit orbit = ref state.Orbit;
        double muKm3S2 = forces.Body.MuKm3S2, motionRadS = orbit.MeanMotionRadS(muKm3S2), e = orbit.Eccentricity;
        int degree = forces.HasField ? forces.GravityDegree + 1 : 2;
        double field = Square(FieldPotential(forces.Body, degree, orbit.PeriapsisKm));
        double tide = Square(TidePerS2(forces) * (1 + e) * (1 + e) / (motionRadS * motionRadS));

        // The field acts at the periapsis, where a potential is worth more of the energy.
        double energy = 4 * field / Square(1 - e) + 2 * tide, force = degree * field + 2 * tide;
        Ripple = Math.Sqrt(energy);
        RippleRad = (field * (1 - e) / degree + 0.5 * tide + double.Epsilon) / (field + tide + double.Epsilon);
        Wander = new ElementNoise
        {
            Axis = Square(AxisWander) * energy * motionRadS,
            Shape = Square(ShapeWander) * force * motionRadS,
            Plane = Square(ShapeWander) * force * motionRadS,
            Longitude = Square(LongitudeWander) * force * motionRadS,
        };

        bool hasSunlight = RadiationPressure.IsOn(forces);
        double sunlightKmS2 = hasSunlight ? RadiationPressure.BoundKmS2(forces, state.MassKg) : NominalSunlightKmS2;
        double along = Square(SunlightAlong * sunlightKmS2) + Square(LeastSteadyKmS2) + Square(excessKmS2);
        double across = Square(sunlightKmS2) * orbit.SemiMajorAxisKm / muKm3S2;
        double drift = (Square(FieldDrift) * field + Square(TideDrift) * tide) * motionRadS * motionRadS;
        Steady = ElementNoise.OfSteadyPush(orbit, muKm3S2, along);
        Steady.Shape += drift + across * (hasSunlight ? Square(SunlightAcross) : 1);
        Steady.Plane += drift + across * Square(SunlightAcross);
    }

    /// <summary>Of a degree and all above it, over the point mass's potential.</summary>
    private static double FieldPotential(in Body body, int degree, double radiusKm)
    {
        double nearness = Min(body.RadiusKm / radiusKm, 1), ratio = degree / (degree + 1.0);
        double potential = body.Name == BodyName.Earth ? EarthRoughness : body.Name == BodyName.Sun ? 0 : RockyRoughness;
        for (int power = 0; power < degree; power++)
        {
            potential *= nearness;
        }

        return potential / (degree * Math.Sqrt(degree * (1 - nearness * nearness * ratio * ratio * ratio)));
    }

    private static double TidePerS2(in ForceModel forces) => forces.ThirdBodies ? 0 : forces.Body.Name switch
    {
        BodyName.Earth => EarthTidePerS2,
        BodyName.Moon => MoonTidePerS2,
        BodyName.Mars => MarsTidePerS2,
        _ => 0,
    };
}
