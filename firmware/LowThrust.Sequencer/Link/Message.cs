namespace LowThrust.Sequencer;

/// <summary>A command's service in the high byte and its subtype in the low one. The numbers never change.</summary>
public enum CommandId
{
    ReportHousekeeping = 3 << 8 | 27,
    Ping = 17 << 8 | 1,
    GetParameter = 20 << 8 | 1,
    SetParameter = 20 << 8 | 3,
    Restart = 128 << 8 | 1,
    Step = 128 << 8 | 2,
    CutPower = 128 << 8 | 4,
    ReportTiming = 128 << 8 | 5,
    LagClock = 128 << 8 | 7,
    FlipBit = 128 << 8 | 8,
    SetTime = 129 << 8 | 1,
    Fix = 129 << 8 | 2,
    Sensors = 129 << 8 | 3,
    EarthFixedFix = 129 << 8 | 4,
    ReportPath = 129 << 8 | 5,
    UploadPlan = 130 << 8 | 1,
    ValidatePlan = 130 << 8 | 2,
    ActivatePlan = 130 << 8 | 3,
    Arm = 131 << 8 | 1,
    Disarm = 131 << 8 | 2,
    Conjunction = 132 << 8 | 1,
    CancelAvoidance = 132 << 8 | 2,
    LocatedConjunction = 132 << 8 | 3,
}

/// <summary>A report's service in the high byte and its subtype in the low one. The numbers never change.</summary>
public enum ReportId
{
    Accepted = 1 << 8 | 1,
    Refused = 1 << 8 | 2,
    Started = 1 << 8 | 3,
    Completed = 1 << 8 | 7,
    Failed = 1 << 8 | 8,
    Housekeeping = 3 << 8 | 25,
    Information = 5 << 8 | 1,
    Warning = 5 << 8 | 2,
    Fault = 5 << 8 | 4,
    Pong = 17 << 8 | 2,
    Parameter = 20 << 8 | 2,
    StepDone = 128 << 8 | 3,
    Timing = 128 << 8 | 6,
    Estimate = 129 << 8 | 6,
    PathPoint = 129 << 8 | 7,
    Pointing = 131 << 8 | 3,
}
