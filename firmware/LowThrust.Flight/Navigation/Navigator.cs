namespace LowThrust.Flight;

/// <summary>
/// Judges each fix against the last good one, and learns the thrust from the difference. It keeps three tracks: the trusted one,
/// its twin with more thrust, which shows what the thrust does, and a rival made from rejected fixes. They wait at their fixes
/// until the next one comes or the log fills, so a fix may arrive late.
/// </summary>
internal struct Navigator<TLanes>
    where TLanes : struct, ILanes
{
    /// <summary>A fix may be this far ahead of a slow clock. It then waits for its time.</summary>
    private const double EarlyS = 10;

    private const double TwinExtraScale = 0.1;

    /// <summary>
    /// The gate never assumes the thrust to be known better than the first; a rival, which may blame the thrust, allows the second.
    /// </summary>
    private const double LeastThrustSigma = 0.02, RivalThrustSigma = 0.2;

    /// <summary>A rival may also blame the forces. If a run needed that, the board allows for more of them from then on.</summary>
    private const double RivalUnmodelledFactor = 30, LearntUnmodelledFactor = 4;

    /// <summary>The variance that the scale gains for each second of firing: 0.3% in a day.</summary>
    private const double ScaleWanderPerS = 1e-10;

    /// <summary>A track older than this can no longer judge a fix, and would take long to carry forward.</summary>
    private const double MaxRevolutions = 500;

    private const int CrowdedEntries = 12, KeptEntries = 6;

    private Track _trusted, _twin, _rival;
    private NavigationFix _pending;
    private long _lastFixUs;
    private int _rivalRun;
    private bool _hasPending, _hasSeenFix, _isConfirmed, _isUsable;

    /// <summary>The trusted track comes from a fix since the last reset, and nothing has put it in doubt.</summary>
    public readonly bool IsUsable => _isUsable && _trusted.Exists;

    public readonly double FixTimeS => _trusted.FixTimeS;

    public readonly Track Trusted => _trusted;

    public readonly long WakeUs => _hasPending ? _pending.TimeUs : BurnSequencer.Never;

    public void Transfer(ref Wire wire) => _trusted.Transfer(ref wire);

    /// <summary>After the time is set back, what seemed to be known of the time since is of no use.</summary>
    public void ForgetAfter(in FlightState state)
    {
        if ((_trusted.Exists && _trusted.State.TimeS > state.NowS + EarlyS)
            || (_hasSeenFix && state.ToSeconds(_lastFixUs) > state.NowS + EarlyS))
        {
            this = default;
        }
    }

    public Rejection Offer(in FlightState state, in NavigationFix fix)
    {
        ref readonly Body body = ref state.Plan.Forces.Body;
        Orbit orbit = Orbit.From(new CartesianState(fix.PositionKm, fix.VelocityKmS), body.MuKm3S2);
        if (!(orbit.IsFinite && orbit.EccentricitySquared < 1 && orbit.PeriapsisKm > body.RadiusKm))
        {
            return Rejection.FixNotAnOrbit;
        }

        if (!(fix.PositionSigmaKm >= 0 && fix.VelocitySigmaKmS >= 0 && IsFinite(fix.PositionSigmaKm + fix.VelocitySigmaKmS)))
        {
            return Rejection.BadArgument;
        }

        if (fix.TimeUs > state.NowUs + BoardTime.Microseconds(EarlyS))
        {
            return Rejection.FixFromFuture;
        }

        double timeS = state.ToSeconds(fix.TimeUs);
        if (fix.TimeUs < state.NowUs - BoardTime.Microseconds(state.Parameters[ParameterId.MaxFixAgeS])
            || (_hasSeenFix && fix.TimeUs <= _lastFixUs)
            || (_trusted.Exists && timeS < _trusted.State.TimeS) || (_rival.Exists && timeS < _rival.State.TimeS))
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
    public bool Step(ref FlightState state)
    {
        _trusted.ThrustIsUnknown |= state.Log.HasGap;
        _rival.ThrustIsUnknown |= state.Log.HasGap;
        state.Log.HasGap = false;
        bool fixIsDue = _hasPending && _pending.TimeUs <= state.NowUs;
        if (!fixIsDue && state.Log.Count < CrowdedEntries)
        {
            return false;
        }

        double toS = fixIsDue ? state.ToSeconds(_pending.TimeUs) : state.Log.TimeOfS(state.Log.Count - KeptEntries);
        if (!CatchUp(ref state, toS))
        {
            if (fixIsDue)
            {
                _hasPending = false;
                Judge(ref state, toS);
            }

            state.Log.ForgetBefore(toS);
        }

        return true;
    }

    private bool CatchUp(ref FlightState state, double toS)
    {
        if (_trusted.IsBehind(toS))
        {
            Status status = Advance(ref _trusted, state, toS);
            if (status != Status.Done && _isUsable)
            {
                state.Fail(EventId.NavigationFailed, (int)status);
            }

            // Until the thruster first fires, the twin would only repeat the same work.
            if (_trusted.FiringS == 0)
            {
                _twin.State = _trusted.State;
            }

            return true;
        }

        if (!_twin.IsBehind(toS) && !_rival.IsBehind(toS))
        {
            return false;
        }

        Advance(ref _twin.IsBehind(toS) ? ref _twin : ref _rival, state, toS);
        return true;
    }

    private static Status Advance(ref Track track, in FlightState state, double toS)
    {
        track.Exists = toS - track.State.TimeS < MaxRevolutions * track.State.Orbit.PeriodS(state.Plan.Forces.Body.MuKm3S2);
        return track.Exists ? track.Advance<TLanes>(state.Plan, state.Log, toS) : Status.Done;
    }

    private void Judge(ref FlightState state, double timeS)
    {
        if (!_trusted.Exists)
        {
            Adopt(ref state, timeS, isConfirmed: false);
            state.Outbox.Raise(EventId.FixAccepted, 0, 0, state.Parameters[ParameterId.ThrustScale]);
            return;
        }

        double gate = state.Parameters[ParameterId.FixGateSigmas];
        double missKm = (_trusted.State.Orbit.ToCartesian(state.Plan.Forces.Body.MuKm3S2).PositionKm - _pending.PositionKm).Length;
        FixResidual residual = Compare(_trusted, state, 1);
        double sigmas = residual.Sigmas(
            _trusted.ThrustIsUnknown ? RivalThrustSigma : Max(LeastThrustSigma, state.Parameters[ParameterId.ThrustScaleSigma]));
        if (sigmas <= gate)
        {
            EstimateThrust(ref state, residual);
            Adopt(ref state, timeS, isConfirmed: !_trusted.ThrustIsUnknown);
            state.Outbox.Raise(EventId.FixAccepted, 1, missKm, state.Parameters[ParameterId.ThrustScale]);
            return;
        }

        _rivalRun = _rival.Exists && Compare(_rival, state, RivalUnmodelledFactor).Sigmas(RivalThrustSigma) <= gate ? _rivalRun + 1 : 1;
        if (_rivalRun >= state.Parameters[ParameterId.FixRunLength])
        {
            state.Outbox.Raise(EventId.FixRunAccepted, _rivalRun, missKm, sigmas);
            bool blamesForces = Compare(_rival, state, 1).Sigmas(RivalThrustSigma) > gate;
            state.Parameters[ParameterId.UnmodelledMS2] *= blamesForces ? LearntUnmodelledFactor : 1;
            state.Parameters[ParameterId.ThrustScaleSigma] = state.Parameters[ParameterId.ThrustScaleSigma] > 0 ? RivalThrustSigma : 0;
            Adopt(ref state, timeS, isConfirmed: true);
            return;
        }

        // One fix against one, or two that agree against the track: either side may be right, so the thruster waits.
        _isUsable &= _isConfirmed && _rivalRun < 2;
        _rival = Start(state, timeS);
        state.Outbox.Raise(EventId.FixRejected, _rivalRun, missKm, sigmas);
    }

    private readonly FixResidual Compare(in Track track, in FlightState state, double unmodelledFactor)
    {
        var measured = new CartesianState(_pending.PositionKm, _pending.VelocityKmS);
        Orbit orbit = Orbit.From(measured, state.Plan.Forces.Body.MuKm3S2, track.State.Orbit.Turned);
        return new FixResidual(track, orbit, _pending, state.Plan, unmodelledFactor * state.Parameters[ParameterId.UnmodelledMS2]);
    }

    private readonly void EstimateThrust(ref FlightState state, in FixResidual residual)
    {
        double sigma = state.Parameters[ParameterId.ThrustScaleSigma];
        if (!_twin.Exists || _trusted.ThrustIsUnknown || _trusted.FiringS == 0 || sigma == 0
            || _twin.State.Orbit.Turned != _trusted.State.Orbit.Turned)
        {
            return;
        }

        sigma = Math.Sqrt(sigma * sigma + ScaleWanderPerS * _trusted.FiringS);
        double correction =
            residual.ScaleCorrection(ElementOffsets.Between(_trusted.State.Orbit, _twin.State.Orbit), TwinExtraScale, ref sigma);
        if (IsFinite(correction + sigma))
        {
            state.Parameters[ParameterId.ThrustScale] += correction;
            state.Parameters[ParameterId.ThrustScaleSigma] = sigma;
            state.Parameters[ParameterId.PropellantUsedKg] += correction * state.Plan.Thruster.MassFlowKgS * _trusted.FiringS;
        }
    }

    private void Adopt(ref FlightState state, double timeS, bool isConfirmed)
    {
        _twin = _trusted = Start(state, timeS);
        _twin.ThrustScale += TwinExtraScale;
        _twin.Exists = state.Parameters[ParameterId.ThrustScaleSigma] > 0;
        _rival.Exists = false;
        _isConfirmed = isConfirmed;
        _isUsable = true;
        state.FixCount++;
        state.Reschedule();
        state.RequestSave();
    }

    private readonly Track Start(in FlightState state, double timeS) => new()
    {
        Exists = true,
        State = new OrbitState(
            timeS,
            Orbit.From(new CartesianState(_pending.PositionKm, _pending.VelocityKmS), state.Plan.Forces.Body.MuKm3S2),
            state.MassKg + state.Thruster.MassFlowKgS * state.Log.FiringS(timeS, state.NowS)),
        FixTimeS = timeS,
        PositionSigmaKm = _pending.PositionSigmaKm,
        VelocitySigmaKmS = _pending.VelocitySigmaKmS,
        ThrustScale = state.Parameters[ParameterId.ThrustScale],
    };
}
