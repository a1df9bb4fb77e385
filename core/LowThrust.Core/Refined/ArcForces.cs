namespace LowThrust.Core.Refined;

/// <summary>
/// The forces along one arc in the units of the rate kernel: lengths over the starting semi-latus rectum p, accelerations over μ / p²,
/// time over √(p³ / μ), and mass over the starting mass. Vectors are in the orbit's own axes.
/// </summary>
internal struct ArcForces
{
    public double TimeUnitS, J2, MassFlow;

    /// <summary>Thrust at the starting mass, in the frame that the flags name.</summary>
    public Vec3 Thrust;

    public Vec3 Inertial;

    /// <summary>Sunlight about a planet, at the starting mass: the terms of a quadratic in time.</summary>
    public Vec3 Radiation, RadiationRate, RadiationCurvature;

    /// <summary>Sunlight about the Sun, over the Sun's gravity.</summary>
    public double Lightness;

    public bool AlongVelocity, InRadialFrame, InInertialFrame, HasInertial, HasRadiation;

    /// <summary>Whether the rates need the time at each node.</summary>
    public readonly bool DependOnTime => HasRadiation || MassFlow != 0;

    /// <summary>The size of all but gravity. It bounds their work.</summary>
    public readonly double Strength => Thrust.Length + (HasInertial ? Inertial.Length + Radiation.Length : 0) + Lightness;

    public void Set(in Dynamics dynamics, in OrbitState state)
    {
        double pKm = state.Orbit.SemiLatusKm, perKmS2 = pKm * pKm / dynamics.MuKm3S2;
        bool firing = dynamics.Thrust.IsOn;
        TimeUnitS = Math.Sqrt(perKmS2 * pKm);
        J2 = dynamics.J2RadiusSquaredKm2 / (pKm * pKm);
        MassFlow = firing && dynamics.Thruster.ThrustN > 0 ? dynamics.MassFlowKgS * TimeUnitS / state.MassKg : 0;
        AlongVelocity = firing && dynamics.Thrust.Frame == ThrustFrame.Tnh;
        InRadialFrame = firing && dynamics.Thrust.Frame == ThrustFrame.Rtn;
        InInertialFrame = firing && dynamics.Thrust.Frame == ThrustFrame.Inertial;
        Vec3 thrust = dynamics.Thrust.Direction * (dynamics.Thruster.AccelerationKmS2(state.MassKg) * perKmS2);
        Thrust = InInertialFrame ? state.Orbit.Turn(thrust) : thrust;
        Inertial = state.Orbit.Turn(dynamics.Model.InertialMS2 * (1e-3 * perKmS2));
        bool aboutSun = dynamics.Model.Body.Name == BodyName.Sun;
        HasRadiation = dynamics.FeelsRadiation && !aboutSun;
        Lightness = dynamics.FeelsRadiation && aboutSun ? dynamics.RadiationKNKm2 / (dynamics.MuKm3S2 * state.MassKg) : 0;
        HasInertial = InInertialFrame || HasRadiation || Inertial.Dot(Inertial) > 0;
        Radiation = HasRadiation ? ScaledRadiation(dynamics, state, 0) : default;
    }

    /// <summary>Fits the Sun's motion over a duration of a day at most.</summary>
    public void FitRadiation(in Dynamics dynamics, in OrbitState state, double durationS)
    {
        // Differences over less than a minute would be mostly rounding.
        double halfS = Math.Abs(durationS) < 120 ? 60 : 0.5 * durationS, half = halfS / TimeUnitS;
        Vec3 middle = ScaledRadiation(dynamics, state, halfS), end = ScaledRadiation(dynamics, state, 2 * halfS);
        RadiationCurvature = (end - 2 * middle + Radiation) / (2 * half * half);
        RadiationRate = (middle - Radiation) / half - RadiationCurvature * half;
    }

    private static Vec3 ScaledRadiation(in Dynamics dynamics, in OrbitState state, double laterS) =>
        state.Orbit.Turn(
            dynamics.RadiationKN(state.TimeS + laterS) * (Square(state.Orbit.SemiLatusKm) / (dynamics.MuKm3S2 * state.MassKg)));
}
