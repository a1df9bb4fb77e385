using System.CommandLine;
using LowThrust.Ground;

namespace LowThrust.Cli;

/// <summary>The option --report. Add it to a verb, and check its path with the verb's other outputs before the work.</summary>
internal sealed class ReportOption : Option<string>
{
    public ReportOption()
        : base("--report")
    {
        Description = "Write a self-contained HTML page of figures and charts.";
        HelpName = "FILE";
    }

    /// <summary>Builds the page only if it was asked for.</summary>
    public void Write(VerbContext context, Func<ReportPage> page)
    {
        if (context.Get(this) is { } path)
        {
            page().Write(path);
        }
    }
}
