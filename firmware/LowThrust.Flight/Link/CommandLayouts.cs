namespace LowThrust.Flight;

/// <summary>Does something with a layout that is known only by its type.</summary>
internal interface ILayoutVisitor
{
    void Visit<T>()
        where T : struct, IWired;
}

/// <summary>The one list of the commands' layouts. A command's length is that of its layout.</summary>
internal static class CommandLayouts
{
    /// <summary>False for an unknown command.</summary>
    public static bool TryVisit<TVisitor>(CommandId id, ref TVisitor visitor)
        where TVisitor : struct, ILayoutVisitor
    {
        switch (id)
        {
            case CommandId.Ping or CommandId.ReportHousekeeping or CommandId.ReportTiming or CommandId.Disarm or CommandId.CancelAvoidance:
            case CommandId.ReportPath:
                visitor.Visit<NoData>();
                return true;
            case CommandId.GetParameter:
                visitor.Visit<ParameterRequest>();
                return true;
            case CommandId.SetParameter:
                visitor.Visit<ParameterValue>();
                return true;
            case CommandId.Restart:
                visitor.Visit<RestartCommand>();
                return true;
            case CommandId.Step:
                visitor.Visit<StepCommand>();
                return true;
            case CommandId.CutPower:
                visitor.Visit<CutPowerCommand>();
                return true;
            case CommandId.LagClock:
                visitor.Visit<LagClockCommand>();
                return true;
            case CommandId.FlipBit:
                visitor.Visit<FlipBitCommand>();
                return true;
            case CommandId.SetTime:
                visitor.Visit<TimeCommand>();
                return true;
            case CommandId.Fix or CommandId.EarthFixedFix:
                visitor.Visit<NavigationFix>();
                return true;
            case CommandId.Sensors:
                visitor.Visit<SensorReadings>();
                return true;
            case CommandId.UploadPlan:
                visitor.Visit<ChunkHeader>();
                return true;
            case CommandId.ValidatePlan:
                visitor.Visit<ValidateCommand>();
                return true;
            case CommandId.ActivatePlan:
                visitor.Visit<ActivateCommand>();
                return true;
            case CommandId.Arm:
                visitor.Visit<ArmCommand>();
                return true;
            case CommandId.Conjunction:
                visitor.Visit<ConjunctionCommand>();
                return true;
            case CommandId.LocatedConjunction:
                visitor.Visit<LocatedConjunction>();
                return true;
            default:
                return false;
        }
    }

    /// <summary>The test of acceptance: a known command with the right amount of data.</summary>
    public static Rejection Check(CommandId id, int dataBytes)
    {
        LayoutSize layout = default;
        return !TryVisit(id, ref layout) ? Rejection.UnknownCommand
            : (id == CommandId.UploadPlan ? dataBytes > layout.Bytes : dataBytes == layout.Bytes) ? Rejection.None
            : Rejection.WrongDataLength;
    }
}

/// <summary>Measures a layout by writing it.</summary>
internal struct LayoutSize : ILayoutVisitor
{
    public int Bytes { get; private set; }

    public static int Of<T>()
        where T : struct, IWired
    {
        Wire wire = Wire.Writing(stackalloc byte[SpacePacket.MaxBytes]);
        default(T).Transfer(ref wire);
        return wire.Position;
    }

    public void Visit<T>()
        where T : struct, IWired => Bytes = Of<T>();
}
