namespace LowThrust.Core.Navigation;

/// <summary>The forces that the filter scales: a plan's, with a nominal drag area where the plan has none.</summary>
internal readonly struct NavigationModel
{
    /// <summary>
    /// Drag coefficient times area over mass, for a plan that gives none. Most spacecraft have between a fifth and twice this.
    /// </summary>
    public const double NominalDragM2Kg = 0.05;

    /// <summary>
    /// A thruster keeps near its rating. A density model can be out by its own size, and a reflectivity or an area by half.
    /// </summary>
    public const double ThrustPriorSigma = 0.05, DragPriorSigma = 1, SunlightPriorSigma = 0.5;

    /// <summary>Models of the air differ by this share in the size of the day's bulge.</summary>
    public const double BulgePriorSigma = 0.4;

    /// <summary>A plan without J3 and J4 starts from none of them, and may be out by the whole.</summary>
    public const double ZonalPriorSigma = 1;

    /// <summary>Learnt drag is left out above this height, and under this scale: it would cost more to propagate than it adds.</summary>
    private const double HighestLearntDragKm = 1200, LeastLearntDragScale = 1e-3;

    /// <summary>As the plan has them.</summary>
    public readonly ForceModel Planned;

    /// <summary>As rated.</summary>
    public readonly Thruster Thruster;

    /// <summary>Area times drag coefficient at a scale of one. Zero about a body without air.</summary>
    public readonly double DragAreaM2;

    public NavigationModel(in ForceModel planned, in Thruster rated, double wetMassKg)
    {
        Planned = planned;
        Thruster = rated;
        DragAreaM2 = planned.DragAreaM2 > 0 || planned.Body.Name != BodyName.Earth ? planned.DragAreaM2 : NominalDragM2Kg * wetMassKg;
    }

    /// <summary>A plan without drag starts from none.</summary>
    public double DragPrior => Planned.DragAreaM2 > 0 ? 1 : 0;

    public bool FeelsAir(in Orbit orbit) =>
        Planned.DragAreaM2 > 0 || (DragAreaM2 > 0 && orbit.PeriapsisKm < Planned.Body.RadiusKm + HighestLearntDragKm);

    /// <summary>The forces on an orbit, with drag and sunlight scaled.</summary>
    public ForceModel Scaled(in Orbit orbit, double dragScale, double sunlightScale, double extraBulge) => Planned with
    {
        ExtraBulge = extraBulge,
        DragAreaM2 = FeelsAir(orbit) && dragScale >= LeastLearntDragScale ? DragAreaM2 * dragScale : 0,
        RadiationAreaM2 = Planned.RadiationAreaM2 * sunlightScale,
    };
}
