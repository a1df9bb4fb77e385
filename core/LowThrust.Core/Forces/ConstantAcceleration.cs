using System.Runtime.CompilerServices;
using LowThrust.Core.Averaging;

namespace LowThrust.Core.Forces;

/// <summary>An acceleration that is constant in EME2000, whatever the mass: Stark's problem (Zuiani and Vasile, 2.3).</summary>
internal readonly struct ConstantAcceleration(in ForceModel model, in Orbit start, in ArcUnits units)
{
    private readonly Vec3 _acceleration = start.ToOwnAxes(model.InertialMS2 * (1e-3 * units.PerKmS2));

    public bool IsOn => _acceleration.Dot(_acceleration) > 0;

    public double Bound => _acceleration.Length;

    public static double BoundKmS2(in ForceModel model) => 1e-3 * model.InertialMS2.Length;

    public static Vec3 FrozenKmS2(in ForceModel model) => model.InertialMS2 * 1e-3;

    public static void SendRevolution<TSink>(ref TSink sink, in ForceModel model)
        where TSink : struct, IStretchSink
    {
        if (model.InertialMS2.Dot(model.InertialMS2) > 0)
        {
            sink.Add(0, TwoPi, new FrozenAccelerations(default, default, FrozenKmS2(model)), 0);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddInertial<T>(ref LaneVec3<T> inertial)
        where T : struct, ILane<T>
    {
        inertial.X = T.All(_acceleration.X) + inertial.X;
        inertial.Y = T.All(_acceleration.Y) + inertial.Y;
        inertial.Z = T.All(_acceleration.Z) + inertial.Z;
    }
}
