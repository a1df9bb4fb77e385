using System.Runtime.CompilerServices;
using LowThrust.Core.Averaging;

namespace LowThrust.Core.Forces;

/// <summary>
/// Thrust along a direction fixed in the radial, velocity or inertial frame: a constant force on a mass that falls evenly, or a constant
/// acceleration (Zuiani and Vasile, 2.1 to 2.3). Over a revolution it acts in the burns that <see cref="BurnWindows"/> allows.
/// </summary>
internal readonly struct ThrustForce
{
    public readonly double MassFlow;
    public readonly bool IsAlongVelocity, IsInertial;

    private readonly bool _isInRadialFrame;

    /// <summary>At the starting mass, in its own frame.</summary>
    private readonly Vec3 _acceleration;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ThrustForce(in Dynamics dynamics, in OrbitState start, in ArcUnits units)
    {
        bool firing = dynamics.Thrust.IsOn;
        MassFlow = firing && dynamics.Thruster.ThrustN > 0 ? dynamics.MassFlowKgS * units.TimeS / start.MassKg : 0;
        IsAlongVelocity = firing && dynamics.Thrust.Frame == ThrustFrame.Tnh;
        _isInRadialFrame = firing && dynamics.Thrust.Frame == ThrustFrame.Rtn;
        IsInertial = firing && dynamics.Thrust.Frame == ThrustFrame.Inertial;
        Vec3 acceleration = dynamics.Thrust.Direction * (dynamics.Thruster.AccelerationKmS2(start.MassKg) * units.PerKmS2);
        _acceleration = IsInertial ? start.Orbit.ToOwnAxes(acceleration) : acceleration;
    }

    public double Bound => _acceleration.Length;

    public static double BoundKmS2(in Dynamics dynamics, double massKg) =>
        dynamics.Thrust.IsOn ? dynamics.Thruster.AccelerationKmS2(massKg) : 0;

    /// <summary>The part of the thrust that is constant in a frame: all of it or none.</summary>
    public static Vec3 FrozenKmS2(in Dynamics dynamics, double massKg, ThrustFrame frame) =>
        dynamics.Thrust.IsOn && dynamics.Thrust.Frame == frame
            ? dynamics.Thrust.Direction * dynamics.Thruster.AccelerationKmS2(massKg)
            : default;

    public static void SendRevolution<TSink>(
        ref TSink sink, in ForceModel model, in Thruster thruster, in OrbitState mean, in RevolutionPlan plan, in ShadowWindow shadow)
        where TSink : struct, IStretchSink
    {
        double accelerationKmS2 = thruster.AccelerationKmS2(mean.MassKg);
        if (plan.Law != SteeringLaw.Coast && accelerationKmS2 > 0)
        {
            double meanMotionRadS = mean.Orbit.MeanMotionRadS(model.Body.MuKm3S2);
            new BurnWindows(mean.Orbit, meanMotionRadS, plan, accelerationKmS2, thruster, shadow).SendTo(ref sink);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T OverMass<T>(T time)
        where T : struct, ILane<T> => MassFlow == 0 ? T.All(1) : T.All(1) / (T.All(1) - T.All(MassFlow) * time);

    /// <summary>Thrust in a frame that moves. It comes first: it adds to the radial part, and sets the other two.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetMoving<T>(in ArcPoint<T> at, T overMass, ref LaneVec3<T> rtn)
        where T : struct, ILane<T>
    {
        T scale = at.OverGravity * overMass;
        if (IsAlongVelocity)
        {
            T overSpeed = scale / T.Sqrt(at.Climb * at.Climb + at.Phi * at.Phi);
            T along = T.All(_acceleration.X), inward = T.All(_acceleration.Y);
            rtn.X += (along * at.Climb - inward * at.Phi) * overSpeed;
            rtn.Y = (along * at.Phi + inward * at.Climb) * overSpeed;
            rtn.Z = T.All(_acceleration.Z) * scale;
        }
        else if (_isInRadialFrame)
        {
            rtn.X += T.All(_acceleration.X) * scale;
            rtn.Y = T.All(_acceleration.Y) * scale;
            rtn.Z = T.All(_acceleration.Z) * scale;
        }
    }

    /// <summary>Thrust in the inertial frame, at the starting mass.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddInertial<T>(ref LaneVec3<T> inertial)
        where T : struct, ILane<T>
    {
        if (IsInertial)
        {
            inertial.X += T.All(_acceleration.X);
            inertial.Y += T.All(_acceleration.Y);
            inertial.Z += T.All(_acceleration.Z);
        }
    }
}
