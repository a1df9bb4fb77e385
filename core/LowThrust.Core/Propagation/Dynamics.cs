namespace LowThrust.Core;

/// <summary>The forces along one leg: a stretch with no switch of the thruster and no edge of shadow.</summary>
internal struct Dynamics
{
    public ForceModel Model;
    public Thruster Thruster;
    public Thrust Thrust;
    public bool InShadow;

    public readonly double MuKm3S2 => Model.Body.MuKm3S2;

    public readonly double J2RadiusSquaredKm2 => Model.Body.J2 * Model.Body.RadiusKm * Model.Body.RadiusKm;

    public readonly double MassFlowKgS => Thrust.IsOn ? Thruster.MassFlowKgS : 0;

    public readonly bool FeelsRadiation => Model.RadiationAreaM2 > 0 && !InShadow;

    /// <summary>The force of sunlight times the squared distance to the Sun.</summary>
    public readonly double RadiationKNKm2 => 1e-3 * Sun.PressureNM2 * Sun.AuKm * Sun.AuKm * Model.RadiationAreaM2;

    /// <summary>The force of sunlight about a planet, in EME2000.</summary>
    public readonly Vec3 RadiationKN(double timeS)
    {
        Vec3 sunKm = Model.SunKm(timeS);
        double distanceKm = sunKm.Length;
        return sunKm * (-RadiationKNKm2 / (distanceKm * distanceKm * distanceKm));
    }

    /// <summary>All but gravity at one state, sorted by the frame in which each part is constant.</summary>
    public readonly FrozenAccelerations FreezeAt(in OrbitState state)
    {
        Vec3 thrustKmS2 = Thrust.IsOn ? Thrust.Direction * Thruster.AccelerationKmS2(state.MassKg) : default;
        Vec3 rtnKmS2 = Thrust.Frame == ThrustFrame.Rtn ? thrustKmS2 : default;
        Vec3 inertialKmS2 = Model.InertialMS2 * 1e-3 + (Thrust.Frame == ThrustFrame.Inertial ? thrustKmS2 : default);
        if (FeelsRadiation && Model.Body.Name == BodyName.Sun)
        {
            rtnKmS2 += new Vec3(RadiationKNKm2 / (Square(state.Orbit.RadiusKm) * state.MassKg), 0, 0);
        }
        else if (FeelsRadiation)
        {
            inertialKmS2 += RadiationKN(state.TimeS) / state.MassKg;
        }

        return new FrozenAccelerations(rtnKmS2, Thrust.Frame == ThrustFrame.Tnh ? thrustKmS2 : default, inertialKmS2);
    }
}

/// <summary>Accelerations held constant over an arc. The inertial one is in EME2000.</summary>
internal readonly struct FrozenAccelerations(Vec3 rtnKmS2, Vec3 tnhKmS2, Vec3 inertialKmS2)
{
    public readonly Vec3 RtnKmS2 = rtnKmS2, TnhKmS2 = tnhKmS2, InertialKmS2 = inertialKmS2;
}
