namespace LowThrust.Flight;

/// <summary>Tells the attitude system where the present burn and the next one point.</summary>
internal struct PointingPublisher
{
    private Pointing _published;

    /// <summary>Of the burn in progress, or else the next.</summary>
    public readonly Thrust Thrust => _published.Thrust;

    /// <summary>A report is sent only when the pointing changes, and the link may have lost it.</summary>
    public readonly void Repeat(ref Outbox outbox)
    {
        if (_published.Thrust.IsOn)
        {
            outbox.Send(ReportId.Pointing, _published);
        }
    }

    public void Update(in BurnQueue burns, bool isFiring, long nowUs, ref Outbox outbox)
    {
        // A burn that is held on to its minimum length has left the queue, and keeps its direction.
        bool isHeldOn = isFiring && !(burns.Count > 0 && burns[0].StartUs <= nowUs + BurnSequencer.JoinUs);
        int next = isHeldOn ? 0 : 1;
        TimedBurn first = burns.Count > 0 ? burns[0] : StillExpected(burns, _published.StartUs, _published.Thrust, nowUs);
        TimedBurn second = burns.Count > next ? burns[next] : StillExpected(burns, _published.NextStartUs, _published.NextThrust, nowUs);
        Thrust thrust = isHeldOn ? _published.Thrust : first.Thrust;
        long startUs = isFiring && ThrustLog.AreSame(thrust, _published.Thrust) ? _published.StartUs : first.StartUs;
        if (Differs(startUs, thrust, _published.StartUs, _published.Thrust)
            || Differs(second.StartUs, second.Thrust, _published.NextStartUs, _published.NextThrust))
        {
            _published = new Pointing { StartUs = startUs, Thrust = thrust, NextStartUs = second.StartUs, NextThrust = second.Thrust };
            outbox.Send(ReportId.Pointing, _published);
        }
    }

    private static bool Differs(long aUs, in Thrust a, long bUs, in Thrust b) =>
        !ThrustLog.AreSame(a, b) || aUs - bUs > BurnQueue.DepartureUs || bUs - aUs > BurnQueue.DepartureUs;

    /// <summary>A burn that an earlier schedule announced stands until the new one has got that far.</summary>
    private static TimedBurn StillExpected(in BurnQueue burns, long startUs, in Thrust thrust, long nowUs) =>
        burns.IsPartial && startUs > nowUs && startUs + BurnQueue.DepartureUs >= burns.SettledUs
            ? new TimedBurn { StartUs = startUs, Thrust = thrust }
            : default;
}
