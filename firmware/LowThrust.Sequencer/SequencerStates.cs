using System;

namespace LowThrust.Sequencer;

/// <summary>What the thruster is told to do. The numbers appear in telemetry and never change.</summary>
public enum ThrusterPhase
{
    Off = 0,
    WarmingUp = 1,
    Firing = 2,
}

/// <summary>Each of these holds the enable line low. The numbers appear in telemetry and never change.</summary>
[Flags]
public enum Interlocks
{
    None = 0,
    NotArmed = 1,
    BusLow = 2,
    AttitudeNotReady = 4,
    SunDark = 8,

    /// <summary>The restarts are used up.</summary>
    LockedOut = 16,
}

/// <summary>What one tick of the sequencer did.</summary>
public enum SequencerEvent
{
    None = 0,
    WarmUpBegan = 1,
    Ignited = 2,

    /// <summary>The burn reached its end, or was withdrawn.</summary>
    Completed = 3,
    Interlocked = 4,
    FlamedOut = 5,
    ReachedMaxBurn = 6,

    /// <summary>A burn passed without thrust: it was held until too little of it was left.</summary>
    Skipped = 7,
}
