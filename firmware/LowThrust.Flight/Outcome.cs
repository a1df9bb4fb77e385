namespace LowThrust.Flight;

/// <summary>What a call to a component led to. Components never tell each other: the flight computer draws the consequences.</summary>
[Flags]
internal enum Outcome
{
    None = 0,

    /// <summary>It did heavy work. No other task runs in this tick, and another tick follows at once.</summary>
    Worked = 1,

    /// <summary>The schedule rests on something that has changed: the estimate, the steering, or what the thruster really did.</summary>
    PathChanged = 2,

    /// <summary>Something that must survive a reset has changed.</summary>
    RecordChanged = 4,

    /// <summary>The burns in hand can no longer be trusted. The thruster is off before any report leaves.</summary>
    Unsafe = 8,

    /// <summary>The thruster has missed thrust that the schedule asked for.</summary>
    ThrustLost = 16,

    /// <summary>The thruster must stay off until the operator arms the board again.</summary>
    LockedOut = 32,
}

/// <summary>The result of a background task's turn, which must stay under about half a million instructions.</summary>
/// <param name="outcome">What it led to.</param>
/// <param name="wakeS">When the task needs its next turn, if it did no work. A time that has passed asks for the next tick.</param>
internal readonly struct Turn(Outcome outcome, double wakeS = double.MaxValue)
{
    public readonly Outcome Outcome = outcome;
    public readonly double WakeS = wakeS;

    public static Turn Idle => new(Outcome.None);

    public bool Worked => Outcome.Has(Outcome.Worked);
}

internal static class Outcomes
{
    public static bool Has(this Outcome outcome, Outcome part) => (outcome & part) != 0;

    public static Outcome If(this Outcome outcome, bool happened) => happened ? outcome : Outcome.None;
}
