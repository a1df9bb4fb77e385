namespace LowThrust.Core;

/// <summary>The axes in which a thrust direction is fixed; h is the orbit normal. The numbers appear in packets and never change.</summary>
public enum ThrustFrame
{
    /// <summary>Radius, h × radius, h.</summary>
    Rtn = 0,

    /// <summary>Velocity, h × velocity, h.</summary>
    Tnh = 1,

    /// <summary>EME2000.</summary>
    Inertial = 2,
}

/// <summary>Full thrust along a direction fixed in a frame, or none.</summary>
public readonly struct Thrust(ThrustFrame frame, Vec3 direction)
{
    /// <summary>The axes of <see cref="Direction"/>.</summary>
    public readonly ThrustFrame Frame = frame;

    /// <summary>A unit vector, or zero for a coast.</summary>
    public readonly Vec3 Direction = direction;

    /// <summary>The thruster off.</summary>
    public static Thrust Coast => default;

    /// <summary>False for a coast.</summary>
    public bool IsOn => Direction.X != 0 || Direction.Y != 0 || Direction.Z != 0;

    internal bool IsValid => (uint)Frame <= (uint)ThrustFrame.Inertial && (!IsOn || Math.Abs(Direction.Dot(Direction) - 1) < 1e-6);

    /// <summary>Azimuth runs from the frame's along-track axis toward the body, and elevation toward h.</summary>
    internal static Thrust FromAngles(ThrustFrame frame, double azimuthRad, double elevationRad)
    {
        SinCos(azimuthRad, out double sinAzimuth, out double cosAzimuth);
        SinCos(elevationRad, out double sinElevation, out double cosElevation);
        double along = cosElevation * cosAzimuth, inward = cosElevation * sinAzimuth;
        return new Thrust(
            frame, frame == ThrustFrame.Rtn ? new Vec3(0 - inward, along, sinElevation) : new Vec3(along, inward, sinElevation));
    }
}
