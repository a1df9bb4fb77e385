namespace LowThrust.Flight;

/// <summary>
/// Checksums of the memory that decides whether and when the thruster fires. They are renewed only after a tick or a command that did
/// something, since an upset just before a renewal would be taken for a change, and an idle board spends most of its time in ticks.
/// </summary>
internal struct MemoryGuard
{
    private Checksum _mission, _modes, _thruster, _settings;
    private bool _isSealed;

    /// <summary>The guarded memory may have been changed on purpose.</summary>
    public void Unseal() => _isSealed = false;

    public void Seal(in Mission mission, in Modes modes, in ThrusterControl thruster, in Settings settings)
    {
        if (!_isSealed)
        {
            _mission.Seal(mission);
            _modes.Seal(modes);
            _thruster.Seal(thruster);
            _settings.Seal(settings);
            _isSealed = true;
        }
    }

    /// <summary>The thruster's control alone changes in every tick.</summary>
    public void Reseal(in ThrusterControl thruster) => _thruster.Seal(thruster);

    public readonly GuardedRegion FindUpset(in Mission mission, in Modes modes, in ThrusterControl thruster, in Settings settings) =>
        !_isSealed ? GuardedRegion.None
        : !_mission.Holds(mission) ? GuardedRegion.Plan
        : !_modes.Holds(modes) ? GuardedRegion.Arming
        : !_thruster.Holds(thruster) ? GuardedRegion.BurnQueue
        : !_settings.Holds(settings) ? GuardedRegion.Parameters
        : GuardedRegion.None;
}
