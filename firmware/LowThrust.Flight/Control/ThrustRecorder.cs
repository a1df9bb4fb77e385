namespace LowThrust.Flight;

/// <summary>Where the thruster's doings are written down: the log for navigation, the propellant gauge, and the reports.</summary>
internal readonly ref struct ThrustRecorder
{
    public readonly MissionTime Time;
    public readonly ref Outbox Outbox;

    private readonly double _flowKgS;
    private readonly ref ThrustLog _log;
    private readonly ref PropellantGauge _propellant;

    public ThrustRecorder(MissionTime time, double flowKgS, ref ThrustLog log, ref PropellantGauge propellant, ref Outbox outbox)
    {
        Time = time;
        Outbox = ref outbox;
        _flowKgS = flowKgS;
        _log = ref log;
        _propellant = ref propellant;
    }

    public void Fired(long durationUs) => _propellant.Add(_flowKgS, durationUs / 1e6);

    /// <summary>The thruster is firing this way, from this time if it was not already.</summary>
    public void Firing(long fromUs, in Thrust thrust)
    {
        if (!ThrustLog.AreSame(thrust, _log.Latest))
        {
            _log.Record(Time.ToSeconds(fromUs), thrust);
        }
    }

    public void Started() => Outbox.Raise(new BurnStarted { PropellantUsedKg = _propellant.UsedKg });

    public void Ended(long atUs, long durationUs)
    {
        _log.Record(Time.ToSeconds(atUs), Thrust.Coast);
        Outbox.Raise(new BurnEnded { ThrustS = durationUs / 1e6, PropellantUsedKg = _propellant.UsedKg });
    }
}
