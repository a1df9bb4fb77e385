namespace LowThrust.Core;

/// <summary>A vector in three dimensions. Its unit and frame are in the name of whatever holds it.</summary>
public readonly struct Vec3(double x, double y, double z)
{
    /// <summary>One Cartesian component.</summary>
    public readonly double X = x, Y = y, Z = z;

    /// <summary>The Euclidean length.</summary>
    public double Length => Math.Sqrt(Dot(this));

    /// <summary>The vector of length one in this direction.</summary>
    public Vec3 Unit => this / Length;

    internal bool IsFinite => PortableMath.IsFinite(X) && PortableMath.IsFinite(Y) && PortableMath.IsFinite(Z);

    /// <summary>The sum.</summary>
    public static Vec3 operator +(in Vec3 a, in Vec3 b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    /// <summary>The difference.</summary>
    public static Vec3 operator -(in Vec3 a, in Vec3 b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    /// <summary>The opposite.</summary>
    public static Vec3 operator -(in Vec3 a) => new(-a.X, -a.Y, -a.Z);

    /// <summary>The vector scaled.</summary>
    public static Vec3 operator *(in Vec3 a, double scale) => new(a.X * scale, a.Y * scale, a.Z * scale);

    /// <summary>The vector scaled.</summary>
    public static Vec3 operator *(double scale, in Vec3 a) => a * scale;

    /// <summary>The vector divided.</summary>
    public static Vec3 operator /(in Vec3 a, double divisor) => new(a.X / divisor, a.Y / divisor, a.Z / divisor);

    /// <summary>The scalar product.</summary>
    public double Dot(in Vec3 other) => X * other.X + Y * other.Y + Z * other.Z;

    /// <summary>The vector product.</summary>
    public Vec3 Cross(in Vec3 other) => new(Y * other.Z - Z * other.Y, Z * other.X - X * other.Z, X * other.Y - Y * other.X);
}
