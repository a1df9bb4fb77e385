namespace LowThrust.Core;

/// <summary>The forces along one leg: a stretch with no switch of the thruster and no edge of shadow.</summary>
internal struct Dynamics
{
    public ForceModel Model;
    public Thruster Thruster;
    public Thrust Thrust;
    public bool InShadow;

    /// <summary>At the time of <see cref="LookAt"/>, in EME2000; zero for the z axis.</summary>
    public Vec3 Pole;

    public Sky Sky;

    public readonly double MuKm3S2 => Model.Body.MuKm3S2;

    public readonly double J2RadiusSquaredKm2 => Model.Body.J2 * Model.Body.RadiusKm * Model.Body.RadiusKm;

    public readonly double MassFlowKgS => Thrust.IsOn ? Thruster.MassFlowKgS : 0;

    /// <summary>Readies the sky and the pole for an arc that starts at this time.</summary>
    public void LookAt(double timeS)
    {
        if (Model.NeedsSky)
        {
            Sky.Cover(Model, timeS);
            Pole = Model.HasTrueEquator ? Sky.Pole.At(Sky.Days(timeS)) : default;
        }
    }

    /// <summary>The Sun within an arc of the time of <see cref="LookAt"/>.</summary>
    public readonly Vec3 SunKm(double timeS) => Sky.IsSet ? Sky.SunKm.At(Sky.Days(timeS)) : Model.SunKm(timeS);
}

/// <summary>Accelerations held constant over an arc. The inertial one is in EME2000.</summary>
internal readonly struct FrozenAccelerations(Vec3 rtnKmS2, Vec3 tnhKmS2, Vec3 inertialKmS2)
{
    public readonly Vec3 RtnKmS2 = rtnKmS2, TnhKmS2 = tnhKmS2, InertialKmS2 = inertialKmS2;
}
