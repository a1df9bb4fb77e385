using System.Diagnostics.CodeAnalysis;
using LowThrust.Core.Navigation;

namespace LowThrust.Flight;

/// <summary>What guidance needs to know of navigation, besides the <see cref="Belief"/>.</summary>
internal struct NavigationSummary
{
    /// <summary>Rises with each accepted fix.</summary>
    public int FixCount;

    /// <summary>The orbit rests on two fixes or more since the last reset. Nothing irreversible may be done without this.</summary>
    public bool IsConfirmed;

    /// <inheritdoc cref="OrbitFilter.ZonalScale"/>
    public double ZonalScale;
}

/// <summary>
/// Runs the <see cref="OrbitEstimator"/> on board, a step in each tick. It waits at the last fix until the next one comes or the log of
/// thrust fills, so a fix may arrive late.
/// </summary>
internal struct Navigator<TLanes>
    where TLanes : struct, ILanes
{
    /// <summary>A fix may be this far ahead of a slow clock. It then waits for its time.</summary>
    private const double EarlyS = 10;

    /// <summary>
    /// Close fixes renew the schedule and the stored record only this often. Each old schedule keeps its own, wider margins.
    /// </summary>
    private const double RescheduleS = 300, StoreS = 600;

    /// <summary>While the margin is wider than this, each fix renews the schedule.</summary>
    private const double NarrowMarginS = 1;

    /// <summary>Standard deviations of the count of propellant that are left in the tank.</summary>
    private const double ReserveSigmas = 3;

    /// <summary>Thrust that the filter was not told of can have done no more than this many of its standard deviations.</summary>
    private const double UntoldSigmas = 2;

    /// <summary>A fix this close to the prediction moves no edge of shadow by much.</summary>
    private const double NearKm = 1;

    private const int CrowdedEntries = 12, KeptEntries = 6;

    private OrbitEstimator _estimator;
    private ShadowClearance _clearance;

    /// <summary>How wrong each element is if the last fix was wild, and passed only because the gate had been widened.</summary>
    private ElementNoise _unconfirmed;
    private int _fixCount;
    private Fix _pending;
    private long _lastFixUs;
    private double _rescheduledS, _storedS, _certainUntilS, _fixIntervalS;
    private bool _hasPending, _hasSeenFix, _saidExpired;

    /// <summary>The estimate comes from a fix since the last reset, and nothing has put it in doubt.</summary>
    public readonly bool IsUsable => _estimator.IsUsable;

    [UnscopedRef]
    public readonly ref readonly OrbitFilter Filter => ref _estimator.Trusted;

    public readonly ShadowClearance Clearance => _clearance;

    /// <summary>Fixes have just put the orbit in doubt, but lie so near it that either keeps a short burn out of shadow.</summary>
    public bool IsNearlyRight { get; private set; }

    /// <summary>Propellant that the count says is there, but may not be.</summary>
    public double ReserveKg { get; private set; }

    public readonly long WakeUs => _hasPending ? _lastFixUs : BurnSequencer.Never;

    public readonly NavigationSummary Summary =>
        new() { FixCount = _fixCount, IsConfirmed = _estimator.IsConfirmed, ZonalScale = Filter.ZonalScale };

    public static NavigationModel ModelOf(in FlightPlan plan) => new(plan.Forces, plan.Thruster, plan.WetMassKg);

    /// <summary>No thrust after this: the last fix is too old, or the edges of shadow too uncertain.</summary>
    public readonly double ExpiryS(in Settings settings) => Min(Filter.FixTimeS + settings.MaxFixAgeS, _certainUntilS);

    public void Transfer(ref Wire wire, in FlightPlan plan, bool isOfThisPlan) =>
        FilterRecord.Transfer(ref wire, ref _estimator.Trusted, ModelOf(plan), isOfThisPlan);

    /// <summary>Takes the operator's or the stored value for a parameter that <see cref="FilterParameters.Holds"/>.</summary>
    public void Override(ParameterId id, double value)
    {
        FilterParameters.Write(ref _estimator.Trusted, id, value);
        _estimator.DropChallenger();
    }

    /// <summary>A count of propellant from the operator is taken as exact.</summary>
    public void TrustPropellant() => _estimator.Trusted.Covariance.Reset(ErrorState.Propellant, 0);

    /// <summary>Takes up a plan's forces. What was learnt of drag or of sunlight is kept if the plan before had the same.</summary>
    public void Adopt(in FlightPlan plan, in NavigationModel before)
    {
        NavigationModel model = ModelOf(plan);
        if (model.DragAreaM2 != before.DragAreaM2 || model.DragPrior != before.DragPrior
            || model.Planned.SolarFluxSfu != before.Planned.SolarFluxSfu || before.Planned.Body.MuKm3S2 == 0)
        {
            _estimator.Trusted.ResetDrag(model);
        }

        if (model.Planned.RadiationAreaM2 != before.Planned.RadiationAreaM2 || before.Planned.Body.MuKm3S2 == 0)
        {
            _estimator.Trusted.ResetSunlight(model);
        }

        _estimator.DropChallenger();
    }

    /// <summary>Keeps only what was learnt of the forces.</summary>
    public void ForgetOrbit()
    {
        _estimator.ForgetOrbit();
        _hasPending = _hasSeenFix = IsNearlyRight = false;
    }

    /// <inheritdoc cref="OrbitEstimator.DoubtTime"/>
    public void DoubtTime(bool needsFix) => _estimator.DoubtTime(needsFix);

    /// <summary>After the time is set back, what seemed to be known of the time since is of no use.</summary>
    public void ForgetAfter(in MissionTime time)
    {
        double latestS = time.NowS + EarlyS;
        if (_estimator.LatestS > latestS || (_hasSeenFix && time.ToSeconds(_lastFixUs) > latestS))
        {
            ForgetOrbit();
        }
    }

    public Rejection Offer(in NavigationFix given, bool isEarthFixed, in ForceModel forces, double maxAgeS, in MissionTime time)
    {
        var state = new CartesianState(given.PositionKm, given.VelocityKmS);
        var fix = new Fix(time.ToSeconds(given.TimeUs), state, given.PositionSigmaKm, given.VelocitySigmaKmS);
        fix = isEarthFixed ? fix.FromEarthFixed(forces) : fix;
        bool hasSigmas =
            given.PositionSigmaKm >= 0 && given.VelocitySigmaKmS >= 0 && IsFinite(given.PositionSigmaKm + given.VelocitySigmaKmS);
        bool isStale = given.TimeUs < time.NowUs - BoardTime.Microseconds(maxAgeS) || (_hasSeenFix && given.TimeUs <= _lastFixUs)
            || fix.TimeS < _estimator.LatestS;
        Rejection rejection = isEarthFixed && forces.Body.Name != BodyName.Earth ? Rejection.BadArgument
            : !fix.IsOrbit(forces.Body) ? Rejection.FixNotAnOrbit
            : !hasSigmas ? Rejection.BadArgument
            : given.TimeUs > time.NowUs + BoardTime.Microseconds(EarlyS) ? Rejection.FixFromFuture
            : isStale ? Rejection.StaleFix
            : _hasPending ? Rejection.FixPending
            : Rejection.None;
        if (rejection == Rejection.None)
        {
            _pending = fix;
            _lastFixUs = given.TimeUs;
            _hasPending = _hasSeenFix = true;
        }

        return rejection;
    }

    /// <summary>Does one tick's work, if there is any.</summary>
    public Outcome Step(
        in FlightPlan plan, in Settings settings, in MissionTime time, ref ThrustLog log, ref PropellantGauge propellant, ref Outbox outbox)
    {
        if (log.HasGap)
        {
            _estimator.DoubtThrust();
            log.HasGap = false;
        }

        bool fixIsDue = _hasPending && _lastFixUs <= time.NowUs;
        if (!fixIsDue && log.Count < CrowdedEntries)
        {
            SayIfExpired(settings, time.NowS, ref outbox);
            return Outcome.None;
        }

        double toS = fixIsDue ? _pending.TimeS : log.TimeOfS(log.Count - KeptEntries);
        if (_estimator.EarliestS < toS)
        {
            return Outcome.Worked | CatchUp(plan, log, toS, ref outbox);
        }

        Outcome outcome = fixIsDue ? Judge(plan, settings, log.FiringS(toS, time.NowS), ref propellant, ref outbox) : Outcome.None;
        log.ForgetBefore(toS);
        return Outcome.Worked | outcome;
    }

    /// <summary>Works out afresh all that follows from the filter's covariance.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Reassess(in FlightPlan plan, in Settings settings)
    {
        ref readonly OrbitFilter filter = ref _estimator.Trusted;
        if (!filter.HasOrbit)
        {
            return;
        }

        NavigationModel model = ModelOf(plan);
        double clockSetS = _clearance.ClockSetS, clockRate = _clearance.ClockRate;
        OrbitFilter wary = filter;
        _unconfirmed.AddTo(ref wary.Covariance, filter.State.Orbit, 0);
        _clearance = plan.Forces.CastsShadow ? new ShadowClearance(wary, model) : default;
        AllowForClock(clockSetS, clockRate, settings);

        // The count may also go wrong before the next fix can correct it.
        double unseenKg = Min(plan.Thruster.MassFlowKgS * _fixIntervalS, Max(0, filter.State.MassKg - plan.Thruster.DryMassKg));
        double thrustSigma = filter.Covariance.Sigma(ErrorState.Thrust);
        ReserveKg = ReserveSigmas * (filter.Covariance.Sigma(ErrorState.Propellant) + thrustSigma * unseenKg);
    }

    /// <summary>
    /// Adds what the clock may have drifted to the margin. A new time can move the expiry, or widen the margin.
    /// </summary>
    public Outcome AllowForClock(double setS, double rate, in Settings settings)
    {
        double beforeS = ExpiryS(settings), marginS = _clearance.MarginS(beforeS);
        _clearance = _clearance with { ClockSetS = setS, ClockRate = rate };
        _certainUntilS = _clearance.WithinUntilS(settings.MaxShadowMarginDeg * RadPerDeg, Filter.FixTimeS + 2 * settings.MaxFixAgeS);
        return Outcome.PathChanged.If(IsUsable && (ExpiryS(settings) != beforeS || _clearance.MarginS(beforeS) > marginS + NarrowMarginS));
    }

    /// <summary>All that a fix changed, and all that the prediction may have missed, as variances that the clearance just covers.</summary>
    private static ElementNoise ErrorIfWild(in OrbitFilter predicted, in Orbit taken, in Body body)
    {
        ErrorVector error = new ElementChart(predicted.State.Orbit, body).Locate(taken);
        for (int state = ErrorState.Axis; state <= ErrorState.Q2; state++)
        {
            error[state] = Square((Math.Abs(error[state]) + UntoldSigmas * predicted.Covariance.Sigma(state)) / ShadowClearance.Sigmas);
        }

        return new ElementNoise
        {
            Axis = error[ErrorState.Axis],
            Shape = Max(error[ErrorState.P1], error[ErrorState.P2]),
            Plane = 4 * Max(error[ErrorState.Q1], error[ErrorState.Q2]),
        };
    }

    private void SayIfExpired(in Settings settings, double nowS, ref Outbox outbox)
    {
        bool isExpired = IsUsable && nowS > ExpiryS(settings);
        if (isExpired && !_saidExpired)
        {
            double ageS = nowS - Filter.FixTimeS;
            outbox.Raise(new FixExpired { IsTooUncertain = ageS <= settings.MaxFixAgeS, AgeS = ageS, MarginS = _clearance.MarginS(nowS) });
        }

        _saidExpired = isExpired;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Outcome CatchUp(in FlightPlan plan, in ThrustLog log, double toS, ref Outbox outbox)
    {
        bool wasUsable = IsUsable;
        Thrust thrust = log.At(_estimator.EarliestS, out double changeS);
        Status status = _estimator.Advance<TLanes>(ModelOf(plan), thrust, changeS, toS);
        if (status == Status.Done || !wasUsable)
        {
            return Outcome.None;
        }

        outbox.Raise(new NavigationFailed { Status = status });
        return Outcome.Unsafe;
    }

    /// <summary>Takes or rejects the pending fix, since which the thruster has fired for a time.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private Outcome Judge(in FlightPlan plan, in Settings settings, double firedS, ref PropellantGauge propellant, ref Outbox outbox)
    {
        ref readonly OrbitFilter filter = ref _estimator.Trusted;
        double timeS = _pending.TimeS, scale = filter.ThrustScale, ratedKg = plan.Thruster.MassFlowKgS * firedS;
        double missKm =
            filter.HasOrbit ? (filter.State.Orbit.ToCartesian(plan.Forces.Body.MuKm3S2).PositionKm - _pending.State.PositionKm).Length : 0;
        double intervalS = IsUsable ? timeS - filter.FixTimeS : 0;
        bool wasUsable = IsUsable;
        OrbitFilter before = filter;
        var rules = new FixRules(settings.FixGateSigmas, (int)settings.FixRunLength, settings.UnmodelledMS2);
        FixVerdict verdict =
            _estimator.Judge(ModelOf(plan), _pending, rules, propellant.MassKg(plan) + scale * ratedKg, out Innovation seen);
        _hasPending = false;
        Report(verdict, rules.RunLength, missKm, seen.Sigmas, ref outbox);
        propellant.Add(seen.PropellantKg + (filter.ThrustScale - scale) * ratedKg, firingS: 1);
        IsNearlyRight = (wasUsable || IsNearlyRight) && !IsUsable && missKm <= Max(NearKm, plan.Forces.ShadowPadKm);
        if (verdict == FixVerdict.Rejected || filter.FixTimeS != timeS)
        {
            return Outcome.None;
        }

        bool isUntested = verdict == FixVerdict.Accepted && (before.ThrustIsUnknown || seen.IsSurprise);
        _unconfirmed = isUntested ? ErrorIfWild(before, filter.State.Orbit, plan.Forces.Body) : default;
        bool isNews = !wasUsable || verdict != FixVerdict.Accepted || isUntested;
        bool reschedules = isNews || timeS - _rescheduledS >= Min(RescheduleS, 0.1 * settings.MaxFixAgeS)
            || _clearance.MarginS(timeS + RescheduleS) > NarrowMarginS || _certainUntilS < timeS + 2 * RescheduleS;
        bool stores = verdict != FixVerdict.Accepted || !wasUsable || timeS - _storedS >= StoreS;
        _fixCount++;
        _fixIntervalS = intervalS;
        _storedS = stores ? timeS : _storedS;
        if (reschedules)
        {
            _rescheduledS = timeS;
            Reassess(plan, settings);
        }

        return Outcome.PathChanged.If(reschedules) | Outcome.RecordChanged.If(stores);
    }

    private readonly void Report(FixVerdict verdict, int fullRun, double missKm, double sigmas, ref Outbox outbox)
    {
        if (verdict == FixVerdict.Rejected)
        {
            outbox.Raise(new FixRejected { RunLength = _estimator.RunLength, ResidualKm = missKm, ResidualSigmas = sigmas });
        }
        else if (verdict is FixVerdict.RunAccepted or FixVerdict.RunRestored)
        {
            outbox.Raise(new FixRunAccepted { RunLength = fullRun, ResidualKm = missKm, ResidualSigmas = sigmas });
        }
        else
        {
            bool hadPrediction = verdict != FixVerdict.First;
            outbox.Raise(new FixAccepted { HadPrediction = hadPrediction, ResidualKm = missKm, ThrustScale = Filter.ThrustScale });
        }
    }
}
