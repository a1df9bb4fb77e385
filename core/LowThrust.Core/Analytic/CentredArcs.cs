namespace LowThrust.Core;

/// <summary>A place reached from the start of a step. Time counts from there, which keeps it precise however late the step is.</summary>
internal struct Waypoint
{
    public Orbit Orbit;
    public double ElapsedS;

    /// <summary>With the J2 potential.</summary>
    public double EnergyKm2S2;

    /// <summary>Drops the whole turns of the longitude, which keeps a long flight's rounding out of the error estimate.</summary>
    public static Waypoint Start(in Orbit orbit, in Dynamics dynamics)
    {
        var start = new Waypoint { Orbit = orbit };
        start.Orbit.LongitudeRad = WrapPi(orbit.LongitudeRad);
        SinCos(start.Orbit.LongitudeRad, out double sin, out double cos);
        start.EnergyKm2S2 = Energy.TotalKm2S2(orbit, sin, cos, dynamics);
        return start;
    }
}

/// <summary>
/// Closed-form arcs expanded about their middle (Palmas, 3.7.1), with the mass and the Sun held at their values there.
/// The error is of second order in the perturbation and of third order in the span.
/// </summary>
internal readonly ref struct CentredArcs
{
    private readonly ref readonly Dynamics dynamics;
    private readonly double startS, startMassKg;
    private readonly bool isNearEscape;

    public CentredArcs(in Dynamics dynamics, in OrbitState start, bool isNearEscape = false)
    {
        this.isNearEscape = isNearEscape;
        this.dynamics = ref dynamics;
        startS = start.TimeS;
        startMassKg = start.MassKg;
    }

    /// <summary>Predicts the middle of an arc from its start, to first order.</summary>
    public Waypoint Middle(in Waypoint from, double spanRad, out ElementChange change)
    {
        var reference = new ReferenceOrbit(from.Orbit, dynamics.MuKm3S2);
        change = reference.Change(reference.Arc(from.Orbit.LongitudeRad, 0.5 * spanRad), Freeze(from), dynamics.J2RadiusSquaredKm2);
        Orbit orbit = Changed(from.Orbit, change, from.Orbit);
        orbit.LongitudeRad += 0.5 * spanRad + change.TwistRad;
        return new Waypoint { Orbit = orbit, ElapsedS = from.ElapsedS + change.DurationS };
    }

    /// <summary>Sweeps an angle in the orbit's plane. The true longitude ends off by the twist.</summary>
    public Waypoint Sweep(in Waypoint from, double spanRad) => Sweep(from, Middle(from, spanRad, out _), spanRad, double.NaN);

    /// <param name="from">The start.</param>
    /// <param name="middle">The orbit to expand about, half-way along.</param>
    /// <param name="spanRad">The angle to sweep in the orbit's plane.</param>
    /// <param name="endRad">A longitude very near the end, to coast on to; or NaN.</param>
    public Waypoint Sweep(in Waypoint from, in Waypoint middle, double spanRad, double endRad)
    {
        var reference = new ReferenceOrbit(middle.Orbit, dynamics.MuKm3S2);
        EllipseArc arc = reference.Arc(middle.Orbit.LongitudeRad - 0.5 * spanRad, spanRad);
        ArcIntegrals sum = default;
        reference.AddThrust(ref sum, arc, Freeze(middle), withBulge: true);
        double energyKm2S2 = from.EnergyKm2S2 + sum.Work * dynamics.MuKm3S2 / reference.AxisKm;
        if (dynamics.J2RadiusSquaredKm2 != 0)
        {
            reference.Oblateness(dynamics.J2RadiusSquaredKm2).Add(ref sum, arc);
        }

        ElementChange change = reference.ToChange(sum, arc.MeanRad);
        Orbit orbit = Changed(from.Orbit, change, middle.Orbit);
        orbit.LongitudeRad = double.IsNaN(endRad) ? from.Orbit.LongitudeRad + (spanRad + change.TwistRad) : endRad;
        SinCos(orbit.LongitudeRad, out double sin, out double cos);
        Energy.Restore(ref orbit, sin, cos, dynamics, energyKm2S2);

        // Near a parabola the mean longitude means nothing. The middle orbit's own time errs at the same order in the span.
        double durationS = isNearEscape
            ? change.DurationS
            : FirstOrderArc.DurationS(from.Orbit, orbit, dynamics.MuKm3S2, change.EpochRad, sum.WorkBulge);
        return new Waypoint { Orbit = orbit, ElapsedS = from.ElapsedS + durationS, EnergyKm2S2 = energyKm2S2 };
    }

    /// <summary>Adds the change to p in place of a, since p stays smooth on the way to escape.</summary>
    private static Orbit Changed(in Orbit orbit, in ElementChange change, in Orbit reference)
    {
        Orbit changed = orbit;
        changed.SemiLatusKm += (1 - reference.EccentricitySquared) * change.AxisKm
            - 2 * reference.SemiMajorAxisKm * (reference.P1 * change.P1 + reference.P2 * change.P2);
        changed.P1 += change.P1;
        changed.P2 += change.P2;
        changed.Q1 += change.Q1;
        changed.Q2 += change.Q2;
        return changed;
    }

    private FrozenAccelerations Freeze(in Waypoint at) =>
        dynamics.FreezeAt(new OrbitState(startS + at.ElapsedS, at.Orbit, startMassKg - dynamics.MassFlowKgS * at.ElapsedS));
}
