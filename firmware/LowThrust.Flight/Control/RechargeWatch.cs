namespace LowThrust.Flight;

/// <summary>
/// Where warm-ups spend the little charge that the bus's interlock waits for, rests the thruster after each such stop until the battery is
/// full. The plan need say nothing of power: the rest follows from how fast the bus rises in sunlight. A bus that steps back was no flat
/// battery, and earns no rest.
/// </summary>
internal struct RechargeWatch
{
    private const double LongestRestS = 86_400;

    /// <summary>A burn that is stopped within this many warm-ups was hardly worth its own.</summary>
    private const int WastedWarmUps = 2;

    private long _firstUs, _restedUs;
    private int _firstMv, _latestMv;
    private bool _wastesWarmUps, _isWatching, _hasFirst, _hasRested;

    /// <summary>No warm-up begins before this.</summary>
    public readonly long RestedUs => _hasRested ? _restedUs : long.MinValue;

    public void BusStoppedBurn(in BurnSequencer sequencer)
    {
        _wastesWarmUps |= sequencer.ThrustEndUs - sequencer.IgnitionUs < WastedWarmUps * sequencer.WarmUpUs;
        _isWatching = _wastesWarmUps;
        _hasFirst = false;
    }

    /// <summary>Call before the sequencer sees the same readings. True as a rest begins.</summary>
    public bool Watch(in BusCurve bus, in BurnSequencer sequencer, in SensorReadings sensors, long nowUs, ref Outbox outbox)
    {
        if (!_isWatching)
        {
            return false;
        }

        bool isRising = sensors.Sunlit && sensors.BusMv > sequencer.MinBusMv;
        if (!_hasFirst || !isRising)
        {
            _firstUs = nowUs;
            _firstMv = _latestMv = sensors.BusMv;
            _hasFirst = isRising;
        }

        bool roseBefore = _latestMv > _firstMv;
        _latestMv = sensors.BusMv;
        _isWatching = sensors.BusMv < sequencer.MinBusMv + sequencer.BusHysteresisMv;
        double charge = bus.ChargeAt(sensors.BusMv / 1e3), gained = charge - bus.ChargeAt(_firstMv / 1e3);
        if (_isWatching || !roseBefore || gained <= 0)
        {
            return false;
        }

        double restS = Min((1 - charge) / gained * (nowUs - _firstUs) / 1e6, LongestRestS);
        _restedUs = nowUs + BoardTime.Microseconds(restS);
        _hasRested = true;
        outbox.Raise(new BatteryLow { Charge = charge, RestS = restS });
        return true;
    }

    public void ShiftTime(long stepUs)
    {
        _firstUs += stepUs;
        _restedUs += stepUs;
    }
}
