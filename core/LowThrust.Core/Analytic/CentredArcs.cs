using LowThrust.Core.Forces;

namespace LowThrust.Core.Analytic;

/// <summary>A place reached from the start of a step. Time counts from there, which keeps it precise however late the step is.</summary>
internal struct Waypoint
{
    public Orbit Orbit;
    public double ElapsedS;

    /// <summary>With the J2 potential.</summary>
    public double EnergyKm2S2;

    /// <summary>True less mean longitude.</summary>
    public double CentreRad;

    /// <summary>Drops the whole turns of the longitude, which keeps a long flight's rounding out of the error estimate.</summary>
    public static Waypoint Start(in Orbit orbit, in Dynamics dynamics)
    {
        var start = new Waypoint { Orbit = orbit };
        start.Orbit.LongitudeRad = WrapPi(orbit.LongitudeRad);
        SinCos(start.Orbit.LongitudeRad, out double sin, out double cos);
        start.EnergyKm2S2 = Energy.TotalKm2S2(orbit, sin, cos, dynamics.Pole, dynamics.Model.Body);
        start.CentreRad = Kepler.EquationOfCentreRad(orbit, sin, cos);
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

    /// <summary>
    /// Sweeps an angle in the orbit's plane, about a middle predicted to first order. The true longitude ends off by the twist.
    /// </summary>
    public void Sweep(in Waypoint from, double spanRad, out Waypoint to)
    {
        var reference = new ReferenceOrbit(from.Orbit, dynamics.MuKm3S2);
        ElementChange half = reference.Change(
            reference.Arc(from.Orbit.LongitudeRad, 0.5 * spanRad), Freeze(from), dynamics.J2RadiusSquaredKm2, dynamics.Pole);
        Waypoint middle = from;
        Apply(ref middle.Orbit, half, from.Orbit);
        middle.Orbit.LongitudeRad += 0.5 * spanRad + half.TwistRad;
        middle.ElapsedS += half.DurationS;
        SweepAbout(middle, from, spanRad, out to);
    }

    /// <summary>The same about a middle that is known already.</summary>
    public void SweepAbout(in Waypoint middle, in Waypoint from, double spanRad, out Waypoint to)
    {
        ElementChange change =
            Expand(middle, middle.Orbit.LongitudeRad - 0.5 * spanRad, spanRad, out double workKm2S2, out double workBulge);
        to = from;
        Apply(ref to.Orbit, change, middle.Orbit);
        to.Orbit.LongitudeRad += spanRad + change.TwistRad;
        Finish(from, ref to, change, workKm2S2, workBulge);
    }

    /// <summary>Goes to a true longitude with one arc expanded about its start, if that is so short that its error is negligible.</summary>
    public bool TryHop(ref Waypoint place, double leftRad, in ArcTolerance tolerance)
    {
        ElementChange change = Expand(place, place.Orbit.LongitudeRad, leftRad, out double workKm2S2, out double workBulge);
        bool twistIsSmall = Math.Abs(change.TwistRad) < 0.9 * Math.Abs(leftRad);
        if (!tolerance.AllowsHop(change, place.ElapsedS, knownError: twistIsSmall ? 0 : 1))
        {
            return false;
        }

        // The twist covers a share of the way, and so short an arc's change is in proportion to its length.
        double share = twistIsSmall ? leftRad / (leftRad + change.TwistRad) : 1;
        change *= share;
        Waypoint from = place;
        Apply(ref place.Orbit, change, from.Orbit);
        place.Orbit.LongitudeRad += leftRad;
        Finish(from, ref place, change, workKm2S2 * share, workBulge);
        return true;
    }

    /// <summary>Adds the change to p in place of a, since p stays smooth on the way to escape.</summary>
    private static void Apply(ref Orbit orbit, in ElementChange change, in Orbit reference)
    {
        orbit.SemiLatusKm += (1 - reference.EccentricitySquared) * change.AxisKm
            - 2 * reference.SemiMajorAxisKm * (reference.P1 * change.P1 + reference.P2 * change.P2);
        orbit.P1 += change.P1;
        orbit.P2 += change.P2;
        orbit.Q1 += change.Q1;
        orbit.Q2 += change.Q2;
    }

    /// <summary>The work is that of all but J2: the change of the total energy.</summary>
    private ElementChange Expand(in Waypoint about, double fromRad, double spanRad, out double workKm2S2, out double workBulge)
    {
        var reference = new ReferenceOrbit(about.Orbit, dynamics.MuKm3S2);
        EllipseArc arc = reference.Arc(fromRad, spanRad);
        ArcIntegrals sum = default;
        reference.AddThrust(ref sum, arc, Freeze(about), withBulge: true);
        workKm2S2 = sum.Work * dynamics.MuKm3S2 / reference.AxisKm;
        if (dynamics.J2RadiusSquaredKm2 != 0)
        {
            reference.Oblateness(dynamics.J2RadiusSquaredKm2, dynamics.Pole).Add(ref sum, arc);
        }

        workBulge = sum.WorkBulge;
        return reference.ToChange(sum, arc.MeanRad);
    }

    /// <summary>Restores the energy at the end of an arc, and finds the time.</summary>
    private void Finish(in Waypoint from, ref Waypoint to, in ElementChange change, double workKm2S2, double workBulge)
    {
        SinCos(to.Orbit.LongitudeRad, out double sin, out double cos);
        to.EnergyKm2S2 += workKm2S2;
        Energy.Restore(ref to.Orbit, sin, cos, dynamics.Pole, dynamics.Model.Body, to.EnergyKm2S2);
        to.CentreRad = Kepler.EquationOfCentreRad(to.Orbit, sin, cos);
        double driftRad = to.Orbit.LongitudeRad - from.Orbit.LongitudeRad - (to.CentreRad - from.CentreRad) - change.EpochRad;

        // Near a parabola the mean longitude means nothing. The reference orbit's own time errs at the same order in the span.
        to.ElapsedS += isNearEscape
            ? change.DurationS
            : FirstOrderArc.DurationS(from.Orbit, to.Orbit, dynamics.MuKm3S2, driftRad, workBulge);
    }

    private FrozenAccelerations Freeze(in Waypoint at) =>
        Perturbations.FreezeAt(dynamics, new OrbitState(startS + at.ElapsedS, at.Orbit, startMassKg - dynamics.MassFlowKgS * at.ElapsedS));
}
