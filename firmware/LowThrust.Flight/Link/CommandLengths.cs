namespace LowThrust.Flight;

/// <summary>The test of acceptance: a known command with the right amount of data.</summary>
internal static class CommandLengths
{
    private const int Unknown = -1;

    public static Rejection Check(CommandId id, int dataBytes)
    {
        int wanted = id switch
        {
            CommandId.Ping or CommandId.ReportHousekeeping or CommandId.ReportTiming or CommandId.Disarm or CommandId.CancelAvoidance => 0,
            CommandId.GetParameter or CommandId.CutPower => 2,
            CommandId.ActivatePlan => 4,
            CommandId.ValidatePlan => 6,
            CommandId.Restart => 7,
            CommandId.Arm => 8,
            CommandId.SetTime => 9,
            CommandId.SetParameter or CommandId.Sensors => 10,
            CommandId.Step => 20,
            CommandId.Fix => 72,
            CommandId.Conjunction => 168,
            CommandId.UploadPlan => dataBytes < 3 ? 3 : dataBytes,
            _ => Unknown,
        };
        return wanted == Unknown ? Rejection.UnknownCommand : wanted != dataBytes ? Rejection.WrongDataLength : Rejection.None;
    }
}
