namespace LowThrust.Flight;

/// <summary>The one list of the reports' layouts.</summary>
internal static class ReportLayouts
{
    /// <summary>False for an unknown report.</summary>
    public static bool TryVisit<TVisitor>(ReportId id, ref TVisitor visitor)
        where TVisitor : struct, ILayoutVisitor
    {
        switch (id)
        {
            case ReportId.Accepted or ReportId.Refused or ReportId.Started or ReportId.Completed or ReportId.Failed:
                visitor.Visit<Verification>();
                return true;
            case ReportId.Housekeeping:
                visitor.Visit<Housekeeping>();
                return true;
            case ReportId.Information or ReportId.Warning or ReportId.Fault:
                visitor.Visit<FlightEvent>();
                return true;
            case ReportId.Pong:
                visitor.Visit<NoData>();
                return true;
            case ReportId.Parameter:
                visitor.Visit<ParameterValue>();
                return true;
            case ReportId.StepDone:
                visitor.Visit<StepDone>();
                return true;
            case ReportId.Timing:
                visitor.Visit<Timing>();
                return true;
            case ReportId.Pointing:
                visitor.Visit<Pointing>();
                return true;
            case ReportId.Estimate:
                visitor.Visit<Estimate>();
                return true;
            case ReportId.PathPoint:
                visitor.Visit<PathPoint>();
                return true;
            default:
                return false;
        }
    }
}
