namespace LowThrust.Sequencer;

/// <summary>Why a frame or a command had no effect. docs/link.md explains each. The numbers never change.</summary>
public enum Rejection
{
    None = 0,

    FrameTooShort = 1,
    FrameTooLong = 2,
    BadEscape = 3,
    BadCrc = 4,
    BadHeader = 5,
    LengthMismatch = 6,
    WrongApid = 7,

    UnknownCommand = 10,
    WrongDataLength = 11,
    WrongKey = 12,
    NotOnBench = 13,
    NotInLockstep = 14,
    BadArgument = 15,

    UnknownParameter = 20,
    ParameterOutOfRange = 21,

    StaleTime = 30,
    NoPulse = 31,
    TimeOutOfRange = 32,
    NoTime = 33,
    StaleFix = 34,
    FixFromFuture = 35,
    FixNotAnOrbit = 36,
    FixPending = 37,
    TimeInDoubt = 38,
    NoFix = 39,

    ChunkOutOfRange = 40,
    PlanChecksum = 41,
    PlanVersion = 42,
    PlanMalformed = 43,
    PlanForces = 44,
    PlanThruster = 45,
    PlanAccuracy = 46,
    PlanSteering = 47,
    PlanTarget = 48,
    PlanMass = 49,
    PlanEnd = 50,
    PlanNotValidated = 51,
    NoPlan = 52,
    WrongPlan = 53,

    StorageFailed = 60,

    ConjunctionInvalid = 70,
    ConjunctionPast = 71,
    ConjunctionTooFar = 72,
    AvoidanceBusy = 73,
}
