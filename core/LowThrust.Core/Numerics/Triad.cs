namespace LowThrust.Core;

/// <summary>Three orthonormal axes in EME2000.</summary>
internal readonly struct Triad(Vec3 x, Vec3 y, Vec3 z)
{
    public readonly Vec3 X = x, Y = y, Z = z;

    /// <summary>Radial, transverse and normal.</summary>
    public static Triad Rtn(in CartesianState state)
    {
        Vec3 radial = state.PositionKm.Unit, normal = state.PositionKm.Cross(state.VelocityKmS).Unit;
        return new Triad(radial, normal.Cross(radial), normal);
    }

    /// <summary>The components of an EME2000 vector on these axes.</summary>
    public Vec3 Resolve(in Vec3 vector) => new(X.Dot(vector), Y.Dot(vector), Z.Dot(vector));

    /// <summary>The EME2000 vector with these components.</summary>
    public Vec3 Compose(in Vec3 components) => X * components.X + Y * components.Y + Z * components.Z;
}
