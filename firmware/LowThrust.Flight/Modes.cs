namespace LowThrust.Flight;

/// <summary>The facts from which the mode follows.</summary>
internal struct ModeInputs
{
    public bool HasPlan, HasTime, HasFix, IsFinished, ScheduleFailed;
}

/// <summary>Owns the arming and the mode, and so decides whether the thruster may go on.</summary>
internal struct Modes
{
    public FlightMode Mode { get; private set; }

    public bool IsArmed { get; private set; }

    /// <summary>Something unsafe has happened since the last update, which will stop the thruster.</summary>
    public bool IsTripped { get; private set; }

    /// <summary>Burns may be scheduled. Once the steering is finished, only a detour has any.</summary>
    public readonly bool CanFly => Mode >= FlightMode.Finished;

    public void Arm() => IsArmed = true;

    public void Disarm() => IsArmed = false;

    public void Trip() => IsTripped = true;

    /// <summary>Reports any change of mode. True if the thruster must stop now.</summary>
    public bool Update(in ModeInputs inputs, ref Outbox outbox)
    {
        bool couldFly = CanFly, wasTripped = IsTripped;
        FlightMode mode = !inputs.HasPlan ? FlightMode.NoPlan
            : !IsArmed ? FlightMode.Disarmed
            : !inputs.HasTime ? FlightMode.NoTime
            : !inputs.HasFix ? FlightMode.NoFix
            : inputs.IsFinished ? FlightMode.Finished
            : inputs.ScheduleFailed ? FlightMode.NoSchedule
            : FlightMode.Flying;
        if (mode != Mode)
        {
            Mode = mode;
            outbox.Raise(new ModeChanged { Mode = mode });
        }

        IsTripped = false;
        return wasTripped || (couldFly && !CanFly);
    }

    public void Transfer(ref Wire wire) => IsArmed = wire.U8(IsArmed ? 1 : 0) != 0;
}
