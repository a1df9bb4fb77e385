namespace LowThrust.Reference;

/// <summary>The body orbited, which decides where the Sun is seen.</summary>
public enum ReferenceBody
{
    Earth,
    Moon,
    Mars,
    Sun,
}

public enum ReferenceShadow
{
    None,
    Cylinder,

    /// <summary>The penumbra counts as shadow.</summary>
    Cone,
}

/// <summary>An acceleration in EME2000, in km/s². It must be smooth in time between the ends of an advance.</summary>
public delegate Xyz ReferenceAcceleration(in ReferenceState state);

/// <summary>Everything that acts on the spacecraft apart from its thruster. The defaults are the Earth with J2 and no shadow.</summary>
public sealed record ReferenceModel
{
    public ReferenceBody Body { get; init; }

    public double MuKm3S2 { get; init; } = 398600.4418;

    public double RadiusKm { get; init; } = 6378.137;

    public double J2 { get; init; } = 1.08262668e-3;

    /// <summary>Time zero, in seconds of Terrestrial Time from J2000.</summary>
    public double EpochTtS { get; init; }

    public ReferenceShadow Shadow { get; init; }

    /// <summary>Widens the shadow on every side.</summary>
    public double ShadowPadKm { get; init; }

    /// <summary>Area times reflectivity. Zero switches radiation pressure off.</summary>
    public double RadiationAreaM2 { get; init; }

    public Xyz InertialMS2 { get; init; }

    /// <summary>Holds the Sun still.</summary>
    public Xyz? FixedSunKm { get; init; }

    /// <summary>Added to the forces above.</summary>
    public ReferenceAcceleration? FurtherForces { get; init; }

    /// <summary>Carries on along an open orbit in place of ending with <see cref="ReferenceOutcome.Escape"/>.</summary>
    public bool AllowsEscape { get; init; }
}
