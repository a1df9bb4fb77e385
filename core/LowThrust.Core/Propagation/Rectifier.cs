using System.Runtime.CompilerServices;
using LowThrust.Core.Analytic;
using LowThrust.Core.Forces;
using LowThrust.Core.Refined;

namespace LowThrust.Core;

/// <summary>
/// Chains arcs under one set of forces, starting each from the end of the last, until a time or a longitude.
/// It watches for the surface and for escape, and knows nothing of shadow.
/// </summary>
internal struct Rectifier<TLanes>
    where TLanes : struct, ILanes
{
    /// <summary>Keeps a leg within a control tick where arcs are short. A revolution seldom needs this many.</summary>
    public const int ArcsPerLeg = 8;

    /// <summary>The same for arcs with sampled forces, whose cost varies: a leg ends once its <see cref="Effort"/> is this much.</summary>
    public const int EffortPerLeg = 250_000;

    public OrbitState State;
    public Dynamics Dynamics;
    public long Arcs;

    /// <summary>Far more than an escape, or the tightest analytic tolerance, needs for a revolution.</summary>
    private const int MaxRefinedArcs = 10_000, MaxAnalyticArcs = 200_000;

    /// <summary>J2 lifts or lowers the true path by less than this share of the radius from the osculating one.</summary>
    private const double NearSurfaceShare = 0.01;

    private const double NearSurfaceSpanRad = 0.2;

    private readonly double _toleranceM;
    private readonly ArcKind _kind;
    private readonly bool _isInReach;
    private ErrorBudget _budget;

    /// <summary>Counts arcs across pauses, until a stop is reached or a revolution flown, so that a stall is noticed.</summary>
    private int _arcsSinceMark;

    private double _markRad;
    private RefinedStepper<TLanes> _refined;
    private AnalyticStepper _analytic;

    public Rectifier(in ForceModel model, in Thruster thruster, in Accuracy accuracy, in OrbitState start)
    {
        State = start;
        Dynamics = new Dynamics { Model = model, Thruster = thruster };
        _budget = new ErrorBudget(accuracy.ToleranceM, start.TimeS);
        _toleranceM = accuracy.ToleranceM;
        _kind = accuracy.Kind;
        _isInReach = _budget.IsAboveRounding(start.Orbit, model.Body.MuKm3S2)
            && (!SampledForces.AreIn(model)
                || (_kind == ArcKind.Refined && _toleranceM >= SampledForces.LeastToleranceM(model, start.Orbit)));
    }

    /// <summary>False once the tolerance has been out of reach, as it is for analytic arcs with forces that they leave out.</summary>
    public readonly bool KeptPromise => _isInReach && !_analytic.MissedTolerance;

    /// <summary>About how many instructions the arcs with sampled forces have taken on the board. It is the same on every host.</summary>
    public readonly long Effort => _refined.Effort;

    /// <summary>Done if a propagation can start from these inputs.</summary>
    public static Status Check(in ForceModel model, in Thruster thruster, in Accuracy accuracy, in OrbitState start)
    {
        if (!(model.IsValid && thruster.IsValid && accuracy.IsValid && start.Orbit.IsFinite
            && start.MassKg > 0 && IsFinite(start.MassKg + start.TimeS)))
        {
            return Status.InvalidInput;
        }

        return start.Orbit.EccentricitySquared >= 1 ? Status.OpenOrbit
            : !(start.Orbit.SemiLatusKm > 0 && Math.Abs(start.Orbit.LongitudeRad) < 1e8) ? Status.InvalidInput
            : start.Orbit.RadiusKm <= model.FloorKm ? Status.Impact
            : Status.Done;
    }

    /// <summary>Done if the time is a number and within the limits.</summary>
    public readonly Status CheckReach(double timeS)
    {
        double durationS = Math.Abs(timeS - State.TimeS);
        return !(durationS >= 0 && State.MassKg > 0) ? Status.InvalidInput
            : durationS > Limits.MaxDurationS || durationS > Limits.MaxRevolutions * State.Orbit.PeriodS(Dynamics.MuKm3S2) ? Status.TooLong
            : Status.Done;
    }

    /// <summary>
    /// Thrust that changes the orbit greatly also magnifies early errors faster than the error bound grows. Refined arcs buy the
    /// difference with about one more pass.
    /// </summary>
    public void PrepareToFlyUntil(double timeS)
    {
        if (_kind == ArcKind.Refined)
        {
            double speedKmS = State.Orbit.MeanMotionRadS(Dynamics.MuKm3S2) * State.Orbit.SemiMajorAxisKm;
            double reach = Dynamics.Thruster.AccelerationKmS2(State.MassKg) * (timeS - _budget.StartS) / speedKmS;
            _budget = new ErrorBudget(_toleranceM / Min(1 + Square(30 * reach), 1e4), _budget.StartS);
        }
    }

    /// <summary>Flies to a time, or to a longitude if that comes first.</summary>
    /// <param name="stopS">On either side of the present.</param>
    /// <param name="stopRad">On the same side, or infinite.</param>
    /// <param name="mayPause">Returns InProgress after a revolution, <see cref="ArcsPerLeg"/> arcs or <see cref="EffortPerLeg"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Status Fly(double stopS, double stopRad, bool mayPause = false)
    {
        double sense = stopS >= State.TimeS ? 1 : -1, firstRad = State.Orbit.LongitudeRad, lastLeftS = 0, trust = 1;
        long pauseAtEffort = Effort + EffortPerLeg;
        if (Math.Abs(firstRad - _markRad) >= TwoPi)
        {
            _markRad = firstRad;
            _arcsSinceMark = 0;
        }

        for (int arcs = 0; _arcsSinceMark < (_kind == ArcKind.Refined ? MaxRefinedArcs : MaxAnalyticArcs); arcs++, _arcsSinceMark++)
        {
            double longitudeRad = State.Orbit.LongitudeRad, leftS = stopS - State.TimeS;

            // An arc aimed at the time or the longitude may overshoot the time. It then comes back, whatever the longitude.
            bool overshot = sense * leftS < 0;
            if (leftS == 0 || (!overshot && sense * (stopRad - longitudeRad) <= 0))
            {
                _arcsSinceMark = 0;
                return IsBelow(1) ? Status.Impact : Status.Done;
            }

            if (mayPause && !overshot && (arcs >= ArcsPerLeg || Effort >= pauseAtEffort || sense * (longitudeRad - firstRad) >= TwoPi))
            {
                return Status.InProgress;
            }

            Dynamics.LookAt(State.TimeS);
            double aimRad = AimAtTime(stopS, overshot ? double.PositiveInfinity : sense * (stopRad - longitudeRad));
            if (State.TimeS == stopS)
            {
                continue;
            }

            // Strong out-of-plane thrust can make the true rate of longitude half Kepler's, and the aim would then swing for ever.
            trust *= leftS * lastLeftS < 0 && Math.Abs(leftS) > 0.5 * Math.Abs(lastLeftS) ? 0.5 : 1;
            aimRad = trust == 1 ? aimRad : longitudeRad + trust * (aimRad - longitudeRad);
            lastLeftS = leftS;
            aimRad = overshot || sense * (aimRad - stopRad) < 0 ? aimRad : stopRad;
            Status status = overshot || !IsNearSurface() || TryKeepAboveSurface(ref aimRad) ? TakeArc(aimRad) : Status.Impact;
            if (status != Status.Done)
            {
                return status;
            }
        }

        return BlameForBound();
    }

    /// <summary>The status for a loop that has reached its bound: the thrust's fault, if it rivals gravity.</summary>
    public readonly Status BlameForBound()
    {
        double thrustKmS2 = ThrustForce.BoundKmS2(Dynamics, State.MassKg);
        return thrustKmS2 * Square(State.Orbit.RadiusKm) > 0.1 * Dynamics.MuKm3S2 ? Status.PerturbationTooStrong : Status.IterationLimit;
    }

    /// <summary>Flies to a time on either side of the present.</summary>
    public Status FlyTo(double timeS) => Fly(timeS, timeS >= State.TimeS ? double.PositiveInfinity : double.NegativeInfinity);

    /// <summary>Changes axes before the elements near their singularity. Returns what that added to the longitude.</summary>
    public double KeepAxesRegular()
    {
        if (Square(State.Orbit.Q1) + Square(State.Orbit.Q2) < Orbit.SteepestTiltSquared)
        {
            return 0;
        }

        double beforeRad = State.Orbit.LongitudeRad;
        State.Orbit = Orbit.From(State.Orbit.ToCartesian(Dynamics.MuKm3S2), Dynamics.MuKm3S2, !State.Orbit.Retrograde);
        return State.Orbit.LongitudeRad - beforeRad;
    }

    /// <summary>The longitude expected at a time, or one safely short of it. A very near time is simply reached.</summary>
    private double AimAtTime(double stopS, double roomRad)
    {
        ref Orbit orbit = ref State.Orbit;
        double leftS = stopS - State.TimeS, meanRad = leftS * orbit.MeanMotionRadS(Dynamics.MuKm3S2);
        if (Math.Abs(meanRad) > 2 * TwoPi)
        {
            // True and mean longitude never part by a revolution, so this spares solving Kepler's equation.
            return orbit.LongitudeRad + Clamp(meanRad - (leftS > 0 ? TwoPi : -TwoPi), -1e4, 1e4);
        }

        // One Runge-Kutta step covers 0.003 rad, so with more room it cannot pass the other stop. It does not watch the surface.
        if (_kind == ArcKind.Refined && Math.Abs(meanRad) < 0.01 && roomRad > 0.004 && !IsBelow(1 + NearSurfaceShare)
            && _refined.TryReach(ref State, stopS, Dynamics, _budget))
        {
            return orbit.LongitudeRad;
        }

        double aimRad = Kepler.LongitudeAfterRad(orbit, Dynamics.MuKm3S2, leftS), gapRad = Math.Abs(aimRad - orbit.LongitudeRad);
        if (gapRad <= roomRad && gapRad <= NegligibleGapRad())
        {
            orbit.LongitudeRad = aimRad;
            State.MassKg -= Dynamics.MassFlowKgS * leftS;
            State.TimeS = stopS;
        }

        return aimRad;
    }

    /// <summary>Over this much longitude the perturbations may be left out: it is a millionth of the tolerance long, or rounding.</summary>
    private readonly double NegligibleGapRad() =>
        Max(1e-14 * (1 + Math.Abs(State.Orbit.LongitudeRad)), Min(1e-6, 1e-4 * _budget.ToleranceKm / State.Orbit.SemiLatusKm));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Status TakeArc(double aimRad)
    {
        Arcs++;
        bool taken = _kind == ArcKind.Refined
            ? _refined.TryStep(ref State, aimRad, Dynamics, _budget)
            : _analytic.TryStep(ref State, aimRad, Dynamics, _budget);
        double e2 = State.Orbit.EccentricitySquared;
        if (e2 > 0.998 || !taken)
        {
            // Arcs shrink with 1 - e, so the last sliver before a parabola is not flown.
            return e2 > 0.9998 && State.Orbit.PeriapsisKm > Dynamics.Model.FloorKm ? Status.Escape
                : !taken || e2 > 0.9998 ? Status.PerturbationTooStrong
                : Status.Done;
        }

        return Status.Done;
    }

    private readonly bool IsNearSurface() =>
        State.Orbit.SemiLatusKm < (1 + NearSurfaceShare) * Dynamics.Model.FloorKm * (1 + State.Orbit.Eccentricity);

    private readonly bool IsBelow(double bodyRadii) => IsNearSurface() && State.Orbit.RadiusKm < bodyRadii * Dynamics.Model.FloorKm;

    /// <summary>Shortens the arc so that the path closes on the surface from above. False once it is there.</summary>
    private readonly bool TryKeepAboveSurface(ref double aimRad)
    {
        Orbit orbit = State.Orbit;
        double sense = aimRad > orbit.LongitudeRad ? 1 : -1, surfaceKm = Dynamics.Model.FloorKm, e = orbit.Eccentricity;
        double anomalyRad = WrapPi(sense * (orbit.LongitudeRad - orbit.PeriapsisLongitudeRad)), roomRad = NearSurfaceSpanRad;
        if (orbit.RadiusKm <= surfaceKm * (1 + 1e-9))
        {
            return false;
        }

        if (anomalyRad < 0 && orbit.PeriapsisKm < surfaceKm)
        {
            roomRad = Min(roomRad, Max(0.9 * (-anomalyRad - Acos((orbit.SemiLatusKm / surfaceKm - 1) / e)), 1e-9));
        }

        aimRad = sense * (aimRad - orbit.LongitudeRad) > roomRad ? orbit.LongitudeRad + sense * roomRad : aimRad;
        return true;
    }
}
