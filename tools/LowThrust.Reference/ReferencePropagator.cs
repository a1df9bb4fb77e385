namespace LowThrust.Reference;

/// <summary>
/// Integrates Newton's equations in Cartesian coordinates, forward or backward, to well under a centimetre a day. It shares no code
/// with the flight core, so that it can catch the core being wrong. Thrust is never cut in shadow: it is counted.
/// </summary>
public sealed class ReferencePropagator
{
    /// <summary>The aim for the acceleration's highest term: about eight steps for a circular revolution.</summary>
    private const double TargetRoughness = 1e-8;

    /// <summary>The shortest step, in radians of a circular orbit. A jump in a control law is crossed with one of these.</summary>
    private const double ShortestStepRad = 1e-9;

    /// <summary>As a share of the radius, under a millimetre in low orbit. Without it, rounding could cross an edge back again.</summary>
    private const double EdgeWidth = 1e-10;

    private const double FastestSunRadS = 2.2e-7, FastestMoonKmS = 1.2;

    private readonly Forces forces;
    private readonly SmallForces? small;
    private readonly CollocationStep step;
    private readonly Func<double, double> heightKm, shadowSideKm, binding;
    private readonly List<ReferenceEclipse> eclipses = [];
    private double stepRad = 0.3, enteredS;

    public ReferencePropagator(ReferenceModel model, ReferenceEngine engine, ReferenceState start)
    {
        forces = new Forces(model) { Engine = engine };
        small = SmallForces.Of(model, forces.Around);
        step = new CollocationStep(forces, small);
        heightKm = share => step.At(share).PositionKm.Length - model.FloorKm;
        binding = share => Binding(step.At(share));
        shadowSideKm = share => (InShadow ? -1 : 1) * ShadowClearanceKm(step.At(share)) + EdgeWidth * State.PositionKm.Length;
        (State, enteredS) = (start, start.TimeS);
        bool isFinite = double.IsFinite(start.TimeS + start.PositionKm.Length + start.VelocityKmS.Length + start.MassKg);
        Outcome = !isFinite ? ReferenceOutcome.NotFinite
            : start.PositionKm.Length < model.FloorKm ? ReferenceOutcome.Impact
            : ReferenceOutcome.Done;
        forces.InShadow = forces.CastsShadow && ShadowClearanceKm(start) < 0;
    }

    public ReferenceModel Model => forces.Model;

    /// <summary>May be changed between advances.</summary>
    public ReferenceEngine Engine { get => forces.Engine; set => forces.Engine = value; }

    public ReferenceState State { get; private set; }

    /// <summary>How the last advance ended.</summary>
    public ReferenceOutcome Outcome { get; private set; }

    public bool InShadow => forces.InShadow;

    /// <summary>Whether thrust was asked for with nothing left above the dry mass.</summary>
    public bool RanDry { get; private set; }

    public double DeltaVKmS { get; private set; }

    /// <summary>The size of the drag, summed over time.</summary>
    public double DragDeltaVKmS { get; private set; }

    public double ThrustInShadowS { get; private set; }

    public long Steps { get; private set; }

    /// <summary>In the order flown, with one still in progress cut at the present.</summary>
    public IReadOnlyList<ReferenceEclipse> Eclipses =>
        InShadow && enteredS != State.TimeS ? [.. eclipses, EclipseUntil(State.TimeS)] : [.. eclipses];

    public Xyz SunKm(double timeS) => forces.SunKm(timeS);

    /// <summary>The distance to the shadow's surface, negative inside.</summary>
    public double ShadowClearanceKm(in ReferenceState state) => forces.ShadowClearanceKm(state.TimeS, state.PositionKm);

    public ReferenceOutcome CoastTo(double timeS, bool stopAtShadowEdge = false) => Advance(timeS, default, stopAtShadowEdge);

    /// <summary>Fires along a unit vector fixed in a frame. At the dry mass the thrust stops and the coast goes on.</summary>
    public ReferenceOutcome ThrustTo(double timeS, ReferenceFrame frame, Xyz direction, bool stopAtShadowEdge = false)
    {
        double dryS = Engine.ThrustN > 0
            ? State.TimeS + Math.Max(0, State.MassKg - Engine.DryMassKg) / Engine.MassFlowKgS
            : double.PositiveInfinity;
        if (timeS <= dryS || direction == default)
        {
            return Advance(timeS, new Drive(frame, direction), stopAtShadowEdge);
        }

        if (Advance(dryS, new Drive(frame, direction), stopAtShadowEdge) != ReferenceOutcome.Done)
        {
            return Outcome;
        }

        RanDry = true;
        State = State with { MassKg = Math.Min(State.MassKg, Engine.DryMassKg) };
        return CoastTo(timeS, stopAtShadowEdge);
    }

    /// <summary>
    /// Flies a thrust acceleration of any size. An engine with a force uses propellant at its specific impulse, with no floor.
    /// End an advance at each jump in the law: one close to the end of a step can go unseen.
    /// </summary>
    public ReferenceOutcome ControlTo(double timeS, ReferenceAcceleration control, bool stopAtShadowEdge = false) =>
        Advance(timeS, new Drive(default, default, control), stopAtShadowEdge);

    /// <summary>Flies the parts of the burns that lie between now and a time, by the clock. The burns are in order of time.</summary>
    public ReferenceOutcome Replay(IEnumerable<ReferenceBurn> burns, double timeS)
    {
        bool forward = timeS >= State.TimeS;
        foreach (ReferenceBurn burn in forward ? burns : burns.Reverse())
        {
            double early = Math.Max(burn.StartS, Math.Min(State.TimeS, timeS)), late = Math.Min(burn.EndS, Math.Max(State.TimeS, timeS));
            if (early < late)
            {
                CoastTo(forward ? early : late);
                ThrustTo(forward ? late : early, burn.Frame, burn.Direction);
            }
        }

        return CoastTo(timeS);
    }

    private ReferenceOutcome Advance(double timeS, Drive drive, bool stopAtShadowEdge)
    {
        if (Outcome > ReferenceOutcome.ShadowEdge)
        {
            return Outcome;
        }

        forces.Drive = drive;
        Outcome = double.IsFinite(timeS) ? ReferenceOutcome.Done : ReferenceOutcome.NotFinite;
        while (Outcome == ReferenceOutcome.Done && State.TimeS != timeS)
        {
            Outcome = SolveStep(timeS - State.TimeS) ? TakeStep(timeS, stopAtShadowEdge) : ReferenceOutcome.NotFinite;
        }

        return Outcome;
    }

    private bool SolveStep(double remainingS)
    {
        double radiusKm = State.PositionKm.Length, secondsPerRad = radiusKm * Math.Sqrt(radiusKm / Model.MuKm3S2);
        double shortestS = Math.Max(ShortestStepRad * secondsPerRad, 1e-15 * Math.Abs(State.TimeS));
        while (true)
        {
            double wantedS = Math.Max(stepRad * secondsPerRad, shortestS), lengthS = Math.Min(wantedS, Math.Abs(remainingS));
            lengthS = small?.LimitS(State, lengthS, Math.Sign(remainingS)) ?? lengthS;
            double roughness = step.Solve(State, Math.CopySign(lengthS, remainingS));
            double growth = Math.Clamp(Math.Sqrt(Math.Sqrt(Math.Sqrt(TargetRoughness / roughness))), 0.2, 3);
            bool accepted = roughness <= 10 * TargetRoughness;
            if (!accepted || lengthS == wantedS || (small is not null && lengthS < Math.Abs(remainingS)))
            {
                stepRad = Math.Min(1, growth * lengthS / secondsPerRad);
            }

            if (accepted || !(lengthS > shortestS))
            {
                return double.IsFinite(roughness);
            }
        }
    }

    /// <summary>Moves to the end of the solved step, or to an impact, an escape or a shadow's edge within it that must end it.</summary>
    private ReferenceOutcome TakeStep(double timeS, bool stopAtShadowEdge)
    {
        double speedKmS = Math.Max(State.VelocityKmS.Length, step.End.VelocityKmS.Length);
        speedKmS += forces.Around.HasCompanion ? FastestMoonKmS : 0;
        double reachKm = 1.5 * Math.Abs(step.LengthS) * (speedKmS + FastestSunRadS * State.PositionKm.Length);
        double? impact = MayTouchGround() ? Crossing.First(heightKm, 0, reachKm) : null;
        double? escape = Model.AllowsEscape || Binding(step.End) > 0 ? null
            : Binding(State) > 0 ? Crossing.First(binding, 0, double.PositiveInfinity) ?? 1 : 1;
        double share = Math.Min(impact ?? 1, escape ?? 1), counted = 0;
        bool endsAtEdge = false, startedInShadow = InShadow;
        while (forces.CastsShadow && !endsAtEdge && Crossing.First(shadowSideKm, counted, reachKm) is { } edge && edge <= share)
        {
            CountShadow(edge - counted);
            CrossEdge(State.TimeS + edge * step.LengthS);
            counted = edge;
            endsAtEdge = stopAtShadowEdge || Model.RadiationAreaM2 > 0;
        }

        share = endsAtEdge ? counted : share;
        CountShadow(share - counted);
        if (share < 1)
        {
            // The polynomial within a step is of lower order than its end, so the shortened step is solved afresh.
            bool endsInShadow = InShadow;
            forces.InShadow = startedInShadow;
            step.Solve(State, share * step.LengthS);
            forces.InShadow = endsInShadow;
        }

        ReferenceState end = step.LengthS == timeS - State.TimeS ? step.End with { TimeS = timeS } : step.End;
        DeltaVKmS += step.DeltaVKmS;
        DragDeltaVKmS += Model.HasDrag || Model.FurtherDrag is not null ? step.DragDeltaVKmS() : 0;
        State = end;
        Steps++;
        return impact == share ? ReferenceOutcome.Impact
            : escape == share ? ReferenceOutcome.Escape
            : endsAtEdge && stopAtShadowEdge ? ReferenceOutcome.ShadowEdge
            : ReferenceOutcome.Done;
    }

    /// <summary>The share of the potential by which the kinetic energy falls short of escape.</summary>
    private double Binding(in ReferenceState state) =>
        1 - state.VelocityKmS.Dot(state.VelocityKmS) * state.PositionKm.Length / (2 * Model.MuKm3S2);

    /// <summary>Within a step the radius is least at an end, unless the step passes a periapsis.</summary>
    private bool MayTouchGround() => step.End.PositionKm.Length < Model.FloorKm
        || (step.LengthS * State.PositionKm.Dot(State.VelocityKmS) <= 0
            && step.LengthS * step.End.PositionKm.Dot(step.End.VelocityKmS) >= 0);

    private void CountShadow(double share) => ThrustInShadowS += InShadow && step.DeltaVKmS > 0 ? share * Math.Abs(step.LengthS) : 0;

    private void CrossEdge(double timeS)
    {
        if (InShadow)
        {
            eclipses.Add(EclipseUntil(timeS));
        }

        (forces.InShadow, enteredS) = (!InShadow, timeS);
    }

    private ReferenceEclipse EclipseUntil(double timeS) => new(Math.Min(enteredS, timeS), Math.Max(enteredS, timeS));
}
