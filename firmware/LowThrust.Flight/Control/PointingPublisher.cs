namespace LowThrust.Flight;

/// <summary>
/// Tells the attitude system where the present burn and the next one point, and reckons from that where it points now. A burn is published
/// as soon as it is scheduled and the one before it has ended, so its turn begins then.
/// </summary>
internal struct PointingPublisher
{
    /// <summary>A new schedule takes a few ticks to reach the attitude system.</summary>
    private const double PublishingS = 1;

    private Pointing _published;

    /// <summary>In seconds on the link's scale.</summary>
    private Attitude _attitude;

    private bool _wasFiring;

    /// <summary>Of the burn in progress, or else the next.</summary>
    public readonly Thrust Thrust => _published.Thrust;

    /// <summary>A turn under thrust is waiting for the one before it to end.</summary>
    public bool OwesTurn { get; private set; }

    public readonly long TurnedUs => BoardTime.Microseconds(_attitude.TurnedS);

    /// <summary>For a schedule, in seconds from its epoch. Until a direction has been published, the attitude may be any.</summary>
    public readonly Attitude AttitudeAt(in MissionTime time) => new()
    {
        Thrust = _attitude.Thrust,
        TurnedS = _attitude.Thrust.IsOn ? time.ToSeconds(TurnedUs) : time.NowS,
        FreeS = time.NowS + PublishingS,
        IsLost = !_attitude.Thrust.IsOn,
    };

    /// <summary>Whether a burn in the published direction would begin before its turn has settled.</summary>
    public readonly bool IsTooEarly(in Thruster limits, long startUs) =>
        limits.HasAttitudeLimit && startUs / 1e6 < _attitude.TurnedS + limits.SettleS - 0.5 * WorkingLimits.RoundingS;

    /// <summary>A report is sent only when the pointing changes, and the link may have lost it.</summary>
    public readonly void Repeat(ref Outbox outbox)
    {
        if (_published.Thrust.IsOn)
        {
            outbox.Send(ReportId.Pointing, _published);
        }
    }

    public void ShiftTime(long stepUs) => _attitude.TurnedS += stepUs / 1e6;

    public void Update(in BurnQueue burns, in Thruster limits, bool isFiring, long nowUs, ref Outbox outbox)
    {
        // A burn that is held on to its minimum length has left the queue, and keeps its direction.
        bool isHeldOn = isFiring && !(burns.Count > 0 && burns[0].StartUs <= nowUs + BurnSequencer.JoinUs);
        OwesTurn = isFiring && !isHeldOn && limits.SlewRadS > 0 && nowUs / 1e6 < _attitude.TurnedS - WorkingLimits.RoundingS
            && !ThrustLog.AreSame(burns[0].Thrust, _published.Thrust);
        bool keepsDirection = isHeldOn || OwesTurn;
        int next = keepsDirection ? 0 : 1;
        TimedBurn first = burns.Count > 0 ? burns[0] : StillExpected(burns, _published.StartUs, _published.Thrust, nowUs);
        TimedBurn second = burns.Count > next ? burns[next] : StillExpected(burns, _published.NextStartUs, _published.NextThrust, nowUs);
        Thrust thrust = keepsDirection ? _published.Thrust : first.Thrust;
        long startUs = isFiring && ThrustLog.AreSame(thrust, _published.Thrust) ? _published.StartUs : first.StartUs;
        if (Differs(startUs, thrust, _published.StartUs, _published.Thrust)
            || Differs(second.StartUs, second.Thrust, _published.NextStartUs, _published.NextThrust))
        {
            _published = new Pointing { StartUs = startUs, Thrust = thrust, NextStartUs = second.StartUs, NextThrust = second.Thrust };
            outbox.Send(ReportId.Pointing, _published);
        }

        Reckon(limits, isFiring, nowUs / 1e6);
    }

    private static bool Differs(long aUs, in Thrust a, long bUs, in Thrust b) =>
        !ThrustLog.AreSame(a, b) || aUs - bUs > BurnQueue.DepartureUs || bUs - aUs > BurnQueue.DepartureUs;

    /// <summary>A burn that an earlier schedule announced stands until the new one has got that far.</summary>
    private static TimedBurn StillExpected(in BurnQueue burns, long startUs, in Thrust thrust, long nowUs) =>
        burns.IsPartial && startUs > nowUs && startUs + BurnQueue.DepartureUs >= burns.SettledUs
            ? new TimedBurn { StartUs = startUs, Thrust = thrust }
            : default;

    /// <summary>Under thrust even the least turn begins now, and settling is counted from a burn's end at the earliest.</summary>
    private void Reckon(in Thruster limits, bool isFiring, double nowS)
    {
        bool turns = _published.Thrust.IsOn && !ThrustLog.AreSame(_published.Thrust, _attitude.Thrust);
        _attitude.IsLost = !_attitude.Thrust.IsOn;
        _attitude.TurnedS = _attitude.IsLost ? nowS : _wasFiring && (turns || !isFiring) ? Max(_attitude.TurnedS, nowS) : _attitude.TurnedS;
        _attitude.FreeS = nowS;
        _wasFiring = isFiring;
        if (turns)
        {
            _attitude.TurnTo(limits, _published.Thrust);
        }
    }
}
