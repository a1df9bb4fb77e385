namespace LowThrust.Core;

/// <summary>Position and velocity about the central body, in EME2000 axes.</summary>
public readonly struct CartesianState(Vec3 positionKm, Vec3 velocityKmS)
{
    /// <summary>From the body's centre.</summary>
    public readonly Vec3 PositionKm = positionKm;

    /// <summary>Relative to the body.</summary>
    public readonly Vec3 VelocityKmS = velocityKmS;

    /// <summary>Turns components in a frame that moves with this state into EME2000.</summary>
    public Vec3 ToInertial(ThrustFrame frame, in Vec3 components)
    {
        if (frame == ThrustFrame.Inertial)
        {
            return components;
        }

        Vec3 normal = PositionKm.Cross(VelocityKmS).Unit, first = (frame == ThrustFrame.Rtn ? PositionKm : VelocityKmS).Unit;
        return first * components.X + normal.Cross(first) * components.Y + normal * components.Z;
    }
}
