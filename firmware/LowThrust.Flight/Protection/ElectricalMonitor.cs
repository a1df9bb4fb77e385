namespace LowThrust.Flight;

/// <summary>
/// Watches the thruster's supply for what the enable line cannot cure. A reading must persist for as long as a flame-out must, which is
/// the time that the operator allows the current and its sensor to follow the line.
/// </summary>
internal struct ElectricalMonitor
{
    private ElectricalFault _suspected;
    private long _dueUs;
    private bool _isReported;

    /// <summary>
    /// A reading has once shown no current, before a reset too. A real supply does while the permit line is low; a bench that sends one
    /// constant current never does, and is not held to it.
    /// </summary>
    private bool _hasSeenIdle;

    /// <summary>The uptime at which the present readings become a fault.</summary>
    public readonly long WakeUptimeUs => _suspected != ElectricalFault.None && !_isReported ? _dueUs : BurnSequencer.Never;

    /// <summary>A fault that is still there is raised afresh, so that arming cannot override it.</summary>
    public void Rearm() => _isReported = false;

    public void Transfer(ref Wire wire) => wire.Field(ref _hasSeenIdle);

    public Outcome Check(in SensorReadings sensors, bool isEnabled, in Settings settings, long uptimeUs, ref Outbox outbox)
    {
        bool isIdle = sensors.CurrentMa <= 1e3 * settings.MaxIdleCurrentA;
        _hasSeenIdle |= isIdle && sensors.BusMv > 0;
        ElectricalFault fault = sensors.CurrentMa > 1e3 * settings.MaxCurrentA ? ElectricalFault.OverCurrent
            : sensors.BusMv > 1e3 * settings.MaxBusV ? ElectricalFault.OverVoltage
            : !isEnabled && !isIdle && _hasSeenIdle ? ElectricalFault.CurrentWhileDisabled
            : ElectricalFault.None;

        // One fault that turns into another has not gone away.
        if (_suspected == ElectricalFault.None)
        {
            _dueUs = uptimeUs + BoardTime.Microseconds(settings.FlameOutS);
            _isReported = false;
        }

        _suspected = fault;
        if (uptimeUs < WakeUptimeUs)
        {
            return Outcome.None;
        }

        _isReported = true;
        outbox.Raise(new ThrusterInhibited { Fault = fault, CurrentA = sensors.CurrentMa / 1e3, BusV = sensors.BusMv / 1e3 });
        return Outcome.LockedOut | Outcome.Unsafe | Outcome.RecordChanged;
    }
}
