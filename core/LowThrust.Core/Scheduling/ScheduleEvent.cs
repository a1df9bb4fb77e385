namespace LowThrust.Core;

/// <summary>What happens at a <see cref="ScheduleEvent"/>.</summary>
public enum ScheduleEventKind
{
    /// <summary>Full thrust begins. Any warm-up lies before this.</summary>
    BurnStart = 0,

    /// <summary>Thrust ends.</summary>
    BurnEnd = 1,

    /// <summary>The spacecraft enters shadow, or the schedule begins in it.</summary>
    ShadowEntry = 2,

    /// <summary>The spacecraft leaves shadow, or the schedule ends in it.</summary>
    ShadowExit = 3,

    /// <summary>The propellant left cannot feed another burn.</summary>
    RanDry = 4,
}

/// <summary>One entry of a schedule. Events come in order of time, and every start has its end.</summary>
public readonly struct ScheduleEvent(ScheduleEventKind kind, double timeS, Thrust thrust = default)
{
    /// <summary>What happens.</summary>
    public readonly ScheduleEventKind Kind = kind;

    /// <summary>Seconds from the epoch.</summary>
    public readonly double TimeS = timeS;

    /// <summary>The burn's direction, at its start and its end.</summary>
    public readonly Thrust Thrust = thrust;
}

/// <summary>Full thrust in one direction between two times.</summary>
public readonly struct Burn(double startS, double endS, Thrust thrust)
{
    /// <summary>Seconds from the epoch.</summary>
    public readonly double StartS = startS, EndS = endS;

    /// <summary>The direction and its frame.</summary>
    public readonly Thrust Thrust = thrust;
}
