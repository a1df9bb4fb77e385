namespace LowThrust.Flight;

/// <summary>What the sequencer's interlocks look at.</summary>
public struct SensorReadings : IWired
{
    public int BusMv, CurrentMa;
    public bool Sunlit, AttitudeReady;

    void IWired.Transfer(ref Wire wire) => Transfer(ref wire);

    internal void Transfer(ref Wire wire)
    {
        wire.Field(ref BusMv);
        wire.Field(ref CurrentMa);
        wire.Field(ref Sunlit);
        wire.Field(ref AttitudeReady);
    }
}

/// <summary>A fix, in EME2000 or Earth-fixed by its command, with the standard deviation that it states for each component.</summary>
public struct NavigationFix : IWired
{
    public long TimeUs;
    public Vec3 PositionKm, VelocityKmS;
    public double PositionSigmaKm, VelocitySigmaKmS;

    void IWired.Transfer(ref Wire wire)
    {
        wire.Field(ref TimeUs);
        wire.Field(ref PositionKm);
        wire.Field(ref VelocityKmS);
        wire.Field(ref PositionSigmaKm);
        wire.Field(ref VelocitySigmaKmS);
    }
}

/// <summary>One step of lockstep time.</summary>
public struct StepCommand : IWired
{
    /// <summary>What the board's own clock now reads.</summary>
    public long ClockUs;

    /// <summary>These hold until the next step.</summary>
    public SensorReadings Sensors;

    /// <summary>
    /// No ticks are left out since the previous step. A change of the clock is then a jump, as a running board would see it.
    /// </summary>
    public bool IsNextTick;

    /// <summary>The most ticks to run, from 1 to 255. Zero means 100.</summary>
    public int MaxTicks;

    void IWired.Transfer(ref Wire wire)
    {
        wire.Field(ref ClockUs);
        Sensors.Transfer(ref wire);
        wire.Field(ref IsNextTick);
        MaxTicks = wire.U8(MaxTicks);
    }
}

internal struct NoData : IWired
{
    public readonly void Transfer(ref Wire wire)
    {
    }
}

internal struct ParameterRequest : IWired
{
    public ParameterId Id;

    public void Transfer(ref Wire wire) => Id = (ParameterId)wire.U16((int)Id);
}

internal struct CutPowerCommand : IWired
{
    public int AfterBytes;

    public void Transfer(ref Wire wire) => AfterBytes = wire.U16(AfterBytes);
}

/// <summary>At least one byte of a plan follows it.</summary>
internal struct ChunkHeader : IWired
{
    public int Offset;

    public void Transfer(ref Wire wire) => Offset = wire.U16(Offset);
}

internal struct ActivateCommand : IWired
{
    public uint PlanId;

    public void Transfer(ref Wire wire) => wire.Field(ref PlanId);
}

internal struct RestartCommand : IWired
{
    public uint Key;
    public bool WipeStorage;

    /// <summary>Zero for lockstep; otherwise the board's clock is multiplied by this.</summary>
    public int TimeScale;

    public void Transfer(ref Wire wire)
    {
        wire.Field(ref Key);
        wire.Field(ref WipeStorage);
        TimeScale = wire.U16(TimeScale);
    }
}

internal struct TimeCommand : IWired
{
    public long TimeUs;
    public bool AtPulse;

    public void Transfer(ref Wire wire)
    {
        wire.Field(ref TimeUs);
        wire.Field(ref AtPulse);
    }
}

internal struct ValidateCommand : IWired
{
    public int Length;
    public uint PlanId;

    public void Transfer(ref Wire wire)
    {
        Length = wire.U16(Length);
        wire.Field(ref PlanId);
    }
}

internal struct ArmCommand : IWired
{
    public uint Key, PlanId;

    public void Transfer(ref Wire wire)
    {
        wire.Field(ref Key);
        wire.Field(ref PlanId);
    }
}

/// <summary>A CRC-16 passes one damaged packet in 65,536, so the commands that could do harm also carry a constant.</summary>
internal static class CommandKeys
{
    public const uint Arm = 0x41524D21, Restart = 0x424F4F54;
}
