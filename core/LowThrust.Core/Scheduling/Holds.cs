namespace LowThrust.Core;

/// <summary>What held back thrust that the steering wanted. The numbers appear in packets and never change.</summary>
[Flags]
internal enum Holds
{
    None = 0,
    Shadow = 1,

    /// <summary>The least coast, the warm-up, or the margin after a shadow.</summary>
    Rest = 2,
    Turn = 4,
    Duty = 8,
    Battery = 16,
    EmptyTank = 32,

    /// <summary>The burn would have been under its least length.</summary>
    TooShort = 64,

    /// <summary>The same, because the schedule ends. On board it ends when the fix expires.</summary>
    ScheduleEnds = 128,
}
