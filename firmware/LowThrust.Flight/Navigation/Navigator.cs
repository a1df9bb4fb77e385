namespace LowThrust.Flight;

/// <summary>What guidance needs to know of navigation in order to decide when to re-plan.</summary>
internal readonly struct NavigationSummary(int fixCount, double thrustScale)
{
    /// <summary>Rises with each accepted fix.</summary>
    public readonly int FixCount = fixCount;
    public readonly double ThrustScale = thrustScale;
}

/// <summary>
/// Judges each fix against the last good one, and learns the thrust from the difference. It keeps three tracks: the trusted one,
/// one perturbed by more thrust, which gives the sensitivity to it, and an alternate made from rejected fixes. They wait at their fixes
/// until the next one comes or the log fills, so a fix may arrive late.
/// </summary>
internal struct Navigator<TLanes>
    where TLanes : struct, ILanes
{
    /// <summary>A fix may be this far ahead of a slow clock. It then waits for its time.</summary>
    private const double EarlyS = 10;

    private const double ScalePerturbation = 0.1;

    /// <summary>
    /// The gate never assumes the thrust to be known better than the first; the second holds where the thrust is in question.
    /// </summary>
    private const double LeastThrustSigma = 0.02, UnknownThrustSigma = 0.2;

    /// <summary>The alternate may also blame the forces. If a run needed that, the board allows for more of them from then on.</summary>
    private const double AlternateUnmodelledFactor = 30, LearntUnmodelledFactor = 4;

    /// <summary>The variance that the scale gains for each second of firing: 0.3% in a day.</summary>
    private const double ScaleWanderPerS = 1e-10;

    /// <summary>A track older than this can no longer judge a fix, and would take long to carry forward.</summary>
    private const double MaxRevolutions = 500;

    private const int CrowdedEntries = 12, KeptEntries = 6;

    private Track _trusted, _perturbed, _alternate;
    private ForceEstimate _forces;
    private NavigationFix _pending;
    private long _lastFixUs;
    private int _alternateRun, _fixCount;
    private bool _hasPending, _hasSeenFix, _isConfirmed, _isUsable;

    /// <summary>The trusted track comes from a fix since the last reset, and nothing has put it in doubt.</summary>
    public readonly bool IsUsable => _isUsable && _trusted.Exists;

    public readonly double FixTimeS => _trusted.FixTimeS;

    public readonly Track Trusted => _trusted;

    public readonly long WakeUs => _hasPending ? _pending.TimeUs : BurnSequencer.Never;

    public readonly ForceEstimate Forces => _forces;

    public readonly NavigationSummary Summary => new(_fixCount, _forces.ThrustScale);

    public void Transfer(ref Wire wire) => _trusted.Transfer(ref wire);

    /// <summary>Takes the operator's or the stored value for a part of <see cref="Forces"/>.</summary>
    public void Override(ParameterId id, double value) => _forces[id] = value;

    /// <summary>Keeps only what was learnt of the forces.</summary>
    public void ForgetOrbit() => this = new Navigator<TLanes> { _forces = _forces, _fixCount = _fixCount };

    /// <summary>After the time is set back, what seemed to be known of the time since is of no use.</summary>
    public void ForgetAfter(in MissionTime time)
    {
        double latestS = time.NowS + EarlyS;
        if ((_trusted.Exists && _trusted.State.TimeS > latestS) || (_hasSeenFix && time.ToSeconds(_lastFixUs) > latestS))
        {
            ForgetOrbit();
        }
    }

    public Rejection Offer(in NavigationFix fix, in Body body, double maxAgeS, in MissionTime time)
    {
        Orbit orbit = Orbit.From(new CartesianState(fix.PositionKm, fix.VelocityKmS), body.MuKm3S2);
        if (!(orbit.IsFinite && orbit.EccentricitySquared < 1 && orbit.PeriapsisKm > body.RadiusKm))
        {
            return Rejection.FixNotAnOrbit;
        }

        if (!(fix.PositionSigmaKm >= 0 && fix.VelocitySigmaKmS >= 0 && IsFinite(fix.PositionSigmaKm + fix.VelocitySigmaKmS)))
        {
            return Rejection.BadArgument;
        }

        if (fix.TimeUs > time.NowUs + BoardTime.Microseconds(EarlyS))
        {
            return Rejection.FixFromFuture;
        }

        double timeS = time.ToSeconds(fix.TimeUs);
        if (fix.TimeUs < time.NowUs - BoardTime.Microseconds(maxAgeS)
            || (_hasSeenFix && fix.TimeUs <= _lastFixUs)
            || (_trusted.Exists && timeS < _trusted.State.TimeS) || (_alternate.Exists && timeS < _alternate.State.TimeS))
        {
            return Rejection.StaleFix;
        }

        if (_hasPending)
        {
            return Rejection.FixPending;
        }

        _pending = fix;
        _lastFixUs = fix.TimeUs;
        _hasPending = _hasSeenFix = true;
        return Rejection.None;
    }

    /// <summary>Does one tick's work, if there is any.</summary>
    public Outcome Step(
        in FlightPlan plan, in Settings settings, in MissionTime time, ref ThrustLog log, ref PropellantGauge propellant, ref Outbox outbox)
    {
        _trusted.ThrustIsUnknown |= log.HasGap;
        _alternate.ThrustIsUnknown |= log.HasGap;
        log.HasGap = false;
        bool fixIsDue = _hasPending && _pending.TimeUs <= time.NowUs;
        if (!fixIsDue && log.Count < CrowdedEntries)
        {
            return Outcome.None;
        }

        double toS = fixIsDue ? time.ToSeconds(_pending.TimeUs) : log.TimeOfS(log.Count - KeptEntries);
        if (_trusted.IsBehind(toS) || _perturbed.IsBehind(toS) || _alternate.IsBehind(toS))
        {
            return Outcome.Worked | CatchUp(plan, log, toS, ref outbox);
        }

        bool isAccepted = fixIsDue && Judge(plan, settings, ref propellant, ref outbox);
        if (fixIsDue)
        {
            double flowKgS = plan.Thruster.Scaled(_forces.ThrustScale).MassFlowKgS;
            StartTracks(plan.Forces.Body, toS, propellant.MassKg(plan) + flowKgS * log.FiringS(toS, time.NowS), isAccepted);
        }

        log.ForgetBefore(toS);
        return Outcome.Worked | (Outcome.PathChanged | Outcome.RecordChanged).If(isAccepted);
    }

    private static Status Advance(ref Track track, in FlightPlan plan, in ThrustLog log, double toS)
    {
        track.Exists = toS - track.State.TimeS < MaxRevolutions * track.State.Orbit.PeriodS(plan.Forces.Body.MuKm3S2);
        return track.Exists ? track.Advance<TLanes>(plan, log, toS) : Status.Done;
    }

    private Outcome CatchUp(in FlightPlan plan, in ThrustLog log, double toS, ref Outbox outbox)
    {
        if (!_trusted.IsBehind(toS))
        {
            Advance(ref _perturbed.IsBehind(toS) ? ref _perturbed : ref _alternate, plan, log, toS);
            return Outcome.None;
        }

        Status status = Advance(ref _trusted, plan, log, toS);

        // Until the thruster first fires, the perturbed track would only repeat the same work.
        if (_trusted.FiringS == 0)
        {
            _perturbed.State = _trusted.State;
        }

        if (status == Status.Done || !_isUsable)
        {
            return Outcome.None;
        }

        outbox.Raise(new NavigationFailed { Status = status });
        return Outcome.Unsafe;
    }

    /// <summary>Whether the pending fix is accepted.</summary>
    private bool Judge(in FlightPlan plan, in Settings settings, ref PropellantGauge propellant, ref Outbox outbox)
    {
        if (!_trusted.Exists)
        {
            _isConfirmed = false;
            outbox.Raise(new FixAccepted { ThrustScale = _forces.ThrustScale });
            return true;
        }

        double gate = settings.FixGateSigmas;
        double missKm = (_trusted.State.Orbit.ToCartesian(plan.Forces.Body.MuKm3S2).PositionKm - _pending.PositionKm).Length;
        FixResidual residual = Compare(_trusted, plan, 1);
        double sigmas = residual.Sigmas(_trusted.ThrustIsUnknown ? UnknownThrustSigma : Max(LeastThrustSigma, _forces.ThrustScaleSigma));
        if (sigmas <= gate)
        {
            EstimateThrust(residual, plan.Thruster.MassFlowKgS, ref propellant);
            _isConfirmed = !_trusted.ThrustIsUnknown;
            outbox.Raise(new FixAccepted { HadPrediction = true, ResidualKm = missKm, ThrustScale = _forces.ThrustScale });
            return true;
        }

        bool extendsRun = _alternate.Exists && Compare(_alternate, plan, AlternateUnmodelledFactor).Sigmas(UnknownThrustSigma) <= gate;
        _alternateRun = extendsRun ? _alternateRun + 1 : 1;
        if (_alternateRun >= settings.FixRunLength)
        {
            outbox.Raise(new FixRunAccepted { RunLength = _alternateRun, ResidualKm = missKm, ResidualSigmas = sigmas });
            bool blamesForces = Compare(_alternate, plan, 1).Sigmas(UnknownThrustSigma) > gate;
            _forces[ParameterId.UnmodelledMS2] *= blamesForces ? LearntUnmodelledFactor : 1;
            _forces[ParameterId.ThrustScaleSigma] = _forces.ThrustScaleSigma > 0 ? UnknownThrustSigma : 0;
            _isConfirmed = true;
            return true;
        }

        // One fix against one, or two that agree against the track: either side may be right, so the thruster waits.
        _isUsable &= _isConfirmed && _alternateRun < 2;
        outbox.Raise(new FixRejected { RunLength = _alternateRun, ResidualKm = missKm, ResidualSigmas = sigmas });
        return false;
    }

    private readonly FixResidual Compare(in Track track, in FlightPlan plan, double unmodelledFactor)
    {
        var measured = new CartesianState(_pending.PositionKm, _pending.VelocityKmS);
        Orbit orbit = Orbit.From(measured, plan.Forces.Body.MuKm3S2, track.State.Orbit.Retrograde);
        return new FixResidual(track, orbit, _pending, plan, unmodelledFactor * _forces.UnmodelledMS2);
    }

    private void EstimateThrust(in FixResidual residual, double ratedFlowKgS, ref PropellantGauge propellant)
    {
        double sigma = _forces.ThrustScaleSigma;
        if (!_perturbed.Exists || _trusted.ThrustIsUnknown || _trusted.FiringS == 0 || sigma == 0
            || _perturbed.State.Orbit.Retrograde != _trusted.State.Orbit.Retrograde)
        {
            return;
        }

        sigma = Math.Sqrt(sigma * sigma + ScaleWanderPerS * _trusted.FiringS);
        double correction =
            residual.ScaleCorrection(ElementOffsets.Between(_trusted.State.Orbit, _perturbed.State.Orbit), ScalePerturbation, ref sigma);
        if (IsFinite(correction + sigma))
        {
            _forces[ParameterId.ThrustScale] += correction;
            _forces[ParameterId.ThrustScaleSigma] = sigma;
            propellant.Add(correction * ratedFlowKgS, _trusted.FiringS);
        }
    }

    /// <summary>The pending fix starts the trusted track if it was accepted, and the alternate if not.</summary>
    private void StartTracks(in Body body, double timeS, double massKg, bool isAccepted)
    {
        _hasPending = false;
        _alternate = new Track
        {
            Exists = true,
            State = new OrbitState(timeS, Orbit.From(new CartesianState(_pending.PositionKm, _pending.VelocityKmS), body.MuKm3S2), massKg),
            FixTimeS = timeS,
            PositionSigmaKm = _pending.PositionSigmaKm,
            VelocitySigmaKmS = _pending.VelocitySigmaKmS,
            ThrustScale = _forces.ThrustScale,
        };
        if (isAccepted)
        {
            _perturbed = _trusted = _alternate;
            _perturbed.ThrustScale += ScalePerturbation;
            _perturbed.Exists = _forces.ThrustScaleSigma > 0;
            _alternate.Exists = false;
            _isUsable = true;
            _fixCount++;
        }
    }
}
