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
}

/// <summary>Accelerations held constant over an arc. The inertial one is in EME2000.</summary>
internal readonly struct FrozenAccelerations(Vec3 rtnKmS2, Vec3 tnhKmS2, Vec3 inertialKmS2)
{
    public readonly Vec3 RtnKmS2 = rtnKmS2, TnhKmS2 = tnhKmS2, InertialKmS2 = inertialKmS2;
}
