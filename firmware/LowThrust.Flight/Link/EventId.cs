namespace LowThrust.Flight;

/// <summary>The hundreds give the severity: information, then warnings from 100, then faults from 200. The numbers never change.</summary>
public enum EventId
{
    Booted = 1,
    ModeChanged = 2,
    PlanActivated = 3,
    FixAccepted = 4,
    BurnStarted = 5,
    BurnEnded = 6,
    Replanned = 20,
    Arrived = 21,
    AvoidancePlanned = 30,
    AvoidanceNotNeeded = 31,
    AvoidanceDone = 32,

    BadFrame = 100,
    FixRejected = 101,
    FixRunAccepted = 102,
    TimeStepped = 103,
    Interlocked = 104,
    FlameOut = 105,
    BurnSkipped = 106,
    TankEmpty = 107,
    ToleranceMissed = 108,
    PlanRejected = 109,
    ReplanFailed = 120,
    TargetUnreachable = 121,
    AvoidanceInsufficient = 130,
    AvoidanceFailed = 131,
    AvoidanceDisturbed = 132,

    ClockJumped = 200,
    ThrusterLockedOut = 201,
    ScheduleFailed = 202,
    NavigationFailed = 203,
    StorageFailed = 204,
}
