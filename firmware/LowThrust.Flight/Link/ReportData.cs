namespace LowThrust.Flight;

/// <summary>Why the board is or is not flying its plan: the first of these that applies. The numbers never change.</summary>
public enum FlightMode
{
    NoPlan = 0,
    Disarmed = 1,
    NoTime = 2,

    /// <summary>There is no fix, or it is too old or in doubt.</summary>
    NoFix = 3,

    /// <summary>The plan's end has passed, or the target is reached.</summary>
    Finished = 4,

    /// <summary>No schedule could be made from the last fix.</summary>
    NoSchedule = 5,
    Flying = 6,
}

/// <summary>The answer to one command.</summary>
public struct Verification : IWired
{
    public CommandId Command;
    public int SequenceCount;
    public Rejection Rejection;

    void IWired.Transfer(ref Wire wire)
    {
        Command = (CommandId)wire.U16((int)Command);
        SequenceCount = wire.U16(SequenceCount);
        Rejection = (Rejection)wire.U8((int)Rejection);
    }
}

/// <summary>The board's state in brief.</summary>
public struct Housekeeping : IWired
{
    public FlightMode Mode;
    public ThrusterPhase Phase;
    public Interlocks Interlocks;

    /// <summary>The CRC-32 of the active plan as uploaded, or zero.</summary>
    public uint PlanId;
    public uint BadFrames, LostReports;

    /// <summary>The time of the last accepted fix, or zero.</summary>
    public long FixTimeUs;
    public double PropellantUsedKg, ThrustScale, ThrustScaleSigma, ClockDriftPpm;

    void IWired.Transfer(ref Wire wire)
    {
        Mode = (FlightMode)wire.U8((int)Mode);
        Phase = (ThrusterPhase)wire.U8((int)Phase);
        Interlocks = (Interlocks)wire.U8((int)Interlocks);
        wire.Field(ref PlanId);
        wire.Field(ref BadFrames);
        wire.Field(ref LostReports);
        wire.Field(ref FixTimeUs);
        wire.Field(ref PropellantUsedKg);
        wire.Field(ref ThrustScale);
        wire.Field(ref ThrustScaleSigma);
        wire.Field(ref ClockDriftPpm);
    }
}

/// <summary>Any event as it travels: three slots, to which the event's own <see cref="IEvent"/> type gives names.</summary>
public struct FlightEvent : IWired
{
    public EventId Id;
    public int Code;
    public double First, Second;

    void IWired.Transfer(ref Wire wire)
    {
        Id = (EventId)wire.U16((int)Id);
        wire.Field(ref Code);
        wire.Field(ref First);
        wire.Field(ref Second);
    }
}

/// <summary>Where the attitude system must point the thrust. A direction of zero means that no burn is known.</summary>
public struct Pointing : IWired
{
    public long StartUs;

    /// <summary>For the burn in progress, or else the next. It holds until the next report.</summary>
    public Thrust Thrust;
    public long NextStartUs;

    /// <summary>For the burn after that, which may follow with no coast.</summary>
    public Thrust NextThrust;

    void IWired.Transfer(ref Wire wire)
    {
        wire.Field(ref StartUs);
        wire.Field(ref Thrust);
        wire.Field(ref NextStartUs);
        wire.Field(ref NextThrust);
    }
}

/// <summary>One parameter, in a command that sets it or in a report.</summary>
public struct ParameterValue : IWired
{
    public ParameterId Id;
    public double Value;

    void IWired.Transfer(ref Wire wire)
    {
        Id = (ParameterId)wire.U16((int)Id);
        wire.Field(ref Value);
    }
}

/// <summary>The last report of a lockstep step. The board then does nothing until it hears more.</summary>
public struct StepDone : IWired
{
    /// <summary>The step's clock.</summary>
    public long ClockUs;

    /// <summary>Step again no later than this reading of the board's clock. It is after the step's; long.MaxValue means never.</summary>
    public long WakeClockUs;

    /// <summary>The level read back from the pin.</summary>
    public bool Enable;

    /// <summary>In thousandths.</summary>
    public int Throttle;

    void IWired.Transfer(ref Wire wire)
    {
        wire.Field(ref ClockUs);
        wire.Field(ref WakeClockUs);
        wire.Field(ref Enable);
        Throttle = wire.U16(Throttle);
    }
}

/// <summary>
/// Work since the last restart, in the units of <see cref="IBoard.WorkCount"/>. The only report that differs between boards.
/// </summary>
public struct Timing : IWired
{
    /// <summary>Each command handled counts as a tick too.</summary>
    public long Ticks;
    public long TotalWork;
    public uint WorstTickWork;
    public int StackHighWaterBytes;

    void IWired.Transfer(ref Wire wire)
    {
        wire.Field(ref Ticks);
        wire.Field(ref TotalWork);
        wire.Field(ref WorstTickWork);
        wire.Field(ref StackHighWaterBytes);
    }
}
