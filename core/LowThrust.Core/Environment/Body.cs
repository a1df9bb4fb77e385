namespace LowThrust.Core;

/// <summary>Which body is orbited. This decides where the Sun is seen. The numbers appear in packets and never change.</summary>
public enum BodyName
{
    /// <summary>The Earth.</summary>
    Earth = 0,

    /// <summary>The Moon.</summary>
    Moon = 1,

    /// <summary>Mars.</summary>
    Mars = 2,

    /// <summary>The Sun, which casts no shadow.</summary>
    Sun = 3,
}

/// <summary>The central body. Its pole is the z axis of EME2000, unless <see cref="ForceModel.GravityDegree"/> is given.</summary>
public readonly struct Body(BodyName name, double muKm3S2, double radiusKm, double j2)
{
    /// <summary>Which body this is.</summary>
    public readonly BodyName Name = name;

    /// <summary>The gravitational parameter.</summary>
    public readonly double MuKm3S2 = muKm3S2;

    /// <summary>The equatorial radius: the surface, the reference for J2, and the sphere that casts the shadow.</summary>
    public readonly double RadiusKm = radiusKm;

    /// <summary>The second zonal harmonic. Zero switches it off.</summary>
    public readonly double J2 = j2;

    /// <summary>The Earth's usual constants.</summary>
    public static Body Earth => new(BodyName.Earth, 398600.4418, 6378.137, 1.08262668e-3);

    /// <summary>The Moon's usual constants.</summary>
    public static Body Moon => new(BodyName.Moon, 4902.800066, 1738.0, 2.0321e-4);

    /// <summary>The usual constants of Mars.</summary>
    public static Body Mars => new(BodyName.Mars, 42828.37, 3396.2, 1.96045e-3);

    /// <summary>The Sun's usual constants.</summary>
    public static Body Sun => new(BodyName.Sun, 132712440018.0, 695700.0, 0);

    /// <summary>The same body as a point mass.</summary>
    public Body WithoutJ2 => new(Name, MuKm3S2, RadiusKm, 0);
}
