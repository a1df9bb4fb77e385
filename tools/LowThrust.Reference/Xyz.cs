namespace LowThrust.Reference;

/// <summary>The reference's own vector. Its unit and frame are in the name of whatever holds it.</summary>
public readonly record struct Xyz(double X, double Y, double Z)
{
    public double Length => Math.Sqrt(Dot(this));

    public Xyz Unit => this / Length;

    public static Xyz operator +(Xyz a, Xyz b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Xyz operator -(Xyz a, Xyz b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Xyz operator -(Xyz a) => new(-a.X, -a.Y, -a.Z);

    public static Xyz operator *(Xyz a, double scale) => new(a.X * scale, a.Y * scale, a.Z * scale);

    public static Xyz operator /(Xyz a, double divisor) => a * (1 / divisor);

    public double Dot(Xyz other) => X * other.X + Y * other.Y + Z * other.Z;

    public Xyz Cross(Xyz other) => new(Y * other.Z - Z * other.Y, Z * other.X - X * other.Z, X * other.Y - Y * other.X);

    public override string ToString() => FormattableString.Invariant($"({X}, {Y}, {Z})");
}
