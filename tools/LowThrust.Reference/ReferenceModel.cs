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
    internal const double EarthRadiusKm = 6378.137;

    public ReferenceBody Body { get; init; }

    public double MuKm3S2 { get; init; } = 398600.4418;

    public double RadiusKm { get; init; } = EarthRadiusKm;

    public double J2 { get; init; } = 1.08262668e-3;

    /// <summary>Time zero, in seconds of Terrestrial Time from J2000.</summary>
    public double EpochTtS { get; init; }

    public ReferenceShadow Shadow { get; init; }

    /// <summary>Widens the shadow on every side.</summary>
    public double ShadowPadKm { get; init; }

    /// <summary>Area times reflectivity. Zero switches radiation pressure off.</summary>
    public double RadiationAreaM2 { get; init; }

    public Xyz InertialMS2 { get; init; }

    /// <summary>
    /// Zero is J2 about the z axis. Otherwise J2 acts about the body's pole of date, and the Earth has the other terms of
    /// <see cref="Egm2008"/> to this degree and order.
    /// </summary>
    public int GravityDegree { get; init; }

    /// <summary>The default is UTC's offset since 2017.</summary>
    public double Ut1MinusTtS { get; init; } = -69.184;

    /// <summary>The Sun's pull; and about the Earth or the Moon the other's pull and, unless there is no shadow, its penumbra.</summary>
    public bool ThirdBodies { get; init; }

    /// <summary>Area times drag coefficient, for the Earth's air. Zero switches drag off.</summary>
    public double DragAreaM2 { get; init; }

    /// <summary>The solar flux, in units of 1e-22 W/m²/Hz.</summary>
    public double F107 { get; init; } = 150;

    public ReferenceDensity Air { get; init; } = ReferenceAir.DensityKgM3;

    /// <summary>Holds the Sun still.</summary>
    public Xyz? FixedSunKm { get; init; }

    /// <summary>
    /// This and the next three replace the reference's own models, as functions of seconds from the epoch, so that a test can tell a
    /// numerical error from a difference of model.
    /// </summary>
    public Func<double, Xyz>? SunKm { get; init; }

    /// <summary>From the Earth.</summary>
    public Func<double, Xyz>? MoonKm { get; init; }

    public Func<double, ReferenceAxes>? BodyAxes { get; init; }

    public Func<double, Xyz, double>? DensityKgM3 { get; init; }

    /// <summary>Added to the forces above.</summary>
    public ReferenceAcceleration? FurtherForces { get; init; }

    /// <summary>The part of <see cref="FurtherForces"/> that counts toward <see cref="ReferencePropagator.DragDeltaVKmS"/>.</summary>
    public ReferenceAcceleration? FurtherDrag { get; init; }

    /// <summary>Carries on along an open orbit in place of ending with <see cref="ReferenceOutcome.Escape"/>.</summary>
    public bool AllowsEscape { get; init; }

    internal bool HasDrag => DragAreaM2 > 0 && Body == ReferenceBody.Earth;

    /// <summary>The radius that counts as an impact. With drag, nothing comes back from below 100 km.</summary>
    internal double FloorKm => HasDrag ? RadiusKm + 100 : RadiusKm;
}
