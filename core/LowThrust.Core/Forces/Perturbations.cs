using System.Runtime.CompilerServices;
using LowThrust.Core.Analytic;
using LowThrust.Core.Averaging;

namespace LowThrust.Core.Forces;

/// <summary>
/// The list of the forces beside the central body's point mass. Those with closed forms stand here, and the rest in
/// <see cref="SampledForces"/>; nothing else in the propagators lists them. A value holds them as they act along one refined arc, and the
/// static members sum the closed forms for analytic arcs and for averaging.
/// </summary>
internal struct Perturbations
{
    public ArcUnits Units;
    public Oblateness Oblateness;
    public ThrustForce Thrust;

    /// <summary>Whether <see cref="Sampled"/> is set.</summary>
    public bool HasSamples;

    public SampledForces Sampled;

    private ConstantAcceleration _constant;
    private bool _hasInertial;
    private RadiationPressure _sunlight;
    private double _farBound;

    /// <summary>Whether each pass must renew the times at the nodes. Those made for samples serve the slow pole too.</summary>
    public readonly bool DependOnTime => _sunlight.IsInertial || Thrust.MassFlow != 0 || (Oblateness.IsTilted && !HasSamples);

    /// <summary>The size of those that work all round the orbit. It bounds that work.</summary>
    public readonly double Strength =>
        Thrust.Bound + (_hasInertial ? _constant.Bound + _sunlight.InertialBound : 0) + _sunlight.Lightness + _farBound;

    /// <summary>Whether <see cref="Fit"/> must be told how long the arc is.</summary>
    public readonly bool NeedFit => _sunlight.IsInertial;

    /// <summary>The longest arc over which they can follow whatever moves in the sky.</summary>
    public readonly double LongestArcS(in Dynamics dynamics, in OrbitState start) =>
        dynamics.Sky.IsSet ? Min(Sky.LongestArcS, SampledForces.LongestArcS(dynamics.Model, dynamics.Sky, start))
        : _sunlight.IsInertial ? RadiationPressure.LongestArcS
        : double.PositiveInfinity;

    /// <summary>Whether the path, and not only the schedule, depends on where the shadow is.</summary>
    public static bool FeelShadow(in ForceModel model) => RadiationPressure.IsOn(model);

    /// <summary>The size of all but gravity.</summary>
    public static double BoundKmS2(in Dynamics dynamics, double massKg) =>
        ThrustForce.BoundKmS2(dynamics, massKg) + ConstantAcceleration.BoundKmS2(dynamics.Model)
        + RadiationPressure.BoundKmS2(dynamics.Model, massKg);

    /// <summary>The share by which they may change each second.</summary>
    public static double DriftPerS(in Dynamics dynamics, double massKg) =>
        dynamics.MassFlowKgS / massKg + RadiationPressure.DriftPerS(dynamics);

    /// <summary>All but gravity at one state, sorted by the frame in which each part is constant.</summary>
    public static FrozenAccelerations FreezeAt(in Dynamics dynamics, in OrbitState state)
    {
        Vec3 rtnKmS2 = ThrustForce.FrozenKmS2(dynamics, state.MassKg, ThrustFrame.Rtn);
        Vec3 inertialKmS2 =
            ConstantAcceleration.FrozenKmS2(dynamics.Model) + ThrustForce.FrozenKmS2(dynamics, state.MassKg, ThrustFrame.Inertial);
        RadiationPressure.AddFrozen(dynamics, state, ref rtnKmS2, ref inertialKmS2);
        return new FrozenAccelerations(rtnKmS2, ThrustForce.FrozenKmS2(dynamics, state.MassKg, ThrustFrame.Tnh), inertialKmS2);
    }

    /// <summary>The forces whose effect over a whole revolution is one closed form.</summary>
    public static void AddRevolution(ref ArcIntegrals sum, in ReferenceOrbit reference, in ForceModel model, in OrbitState mean)
    {
        Oblateness.AddRevolution(ref sum, reference, model, mean.TimeS);
        RadiationPressure.AddRevolution(ref sum, model, mean.MassKg);
    }

    /// <summary>The forces that are constant in some frame over stretches of a revolution.</summary>
    public static void SendRevolution<TSink>(
        ref TSink sink, in ForceModel model, in Thruster thruster, in OrbitState mean, in RevolutionPlan plan, in ShadowWindow shadow)
        where TSink : struct, IStretchSink
    {
        ConstantAcceleration.SendRevolution(ref sink, model);
        RadiationPressure.SendRevolution(ref sink, model, mean, shadow);
        ThrustForce.SendRevolution(ref sink, model, thruster, mean, plan, shadow);
    }

    /// <summary>Starts an arc. It works in place, since a copy of so large a value would show in the time of a short arc.</summary>
    public void Set(in Dynamics dynamics, in OrbitState start, in SamplingPlan plan)
    {
        Units = new ArcUnits(start.Orbit, dynamics.MuKm3S2);
        Oblateness = new Oblateness(dynamics, start, Units);
        Thrust = new ThrustForce(dynamics, start, Units);
        _constant = new ConstantAcceleration(dynamics.Model, start.Orbit, Units);
        _sunlight = new RadiationPressure(dynamics, start);
        _hasInertial = Thrust.IsInertial || _sunlight.IsInertial || _constant.IsOn;
        HasSamples = SampledForces.AreIn(dynamics.Model);
        _farBound = 0;
        if (HasSamples)
        {
            Sampled.Set(new ArcSetting(in dynamics.Model, in dynamics.Sky, in start, Units), plan, Thrust.MassFlow);
            _farBound = SampledForces.FarBoundKmS2(dynamics.Model, Units.LengthKm / (1 - start.Orbit.Eccentricity)) * Units.PerKmS2;
        }
    }

    /// <summary>Fits whatever moves in the sky over an arc of this duration.</summary>
    public void Fit(in Dynamics dynamics, in OrbitState start, double durationS)
    {
        if (_sunlight.IsInertial)
        {
            _sunlight.Fit(dynamics, start, Units, durationS);
        }
    }

    /// <summary>The acceleration of all but <see cref="Oblateness"/> and the <see cref="Sampled"/> forces.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly LaneVec3<T> Working<T>(in ArcPoint<T> at)
        where T : struct, ILane<T>
    {
        T overMass = Thrust.OverMass(at.Time);
        var rtn = new LaneVec3<T>(T.All(_sunlight.Lightness) * overMass, T.All(0), T.All(0));
        Thrust.SetMoving(at, overMass, ref rtn);
        if (_hasInertial)
        {
            LaneVec3<T> inertial = _sunlight.Inertial(at.Time);
            Thrust.AddInertial(ref inertial);
            inertial = new LaneVec3<T>(inertial.X * overMass, inertial.Y * overMass, inertial.Z * overMass);
            _constant.AddInertial(ref inertial);
            LaneVec3<T> onRtn = at.ToRtn(inertial);
            rtn.X += onRtn.X * at.OverGravity;
            rtn.Y += onRtn.Y * at.OverGravity;
            rtn.Z += onRtn.Z * at.OverGravity;
        }

        return rtn;
    }
}
