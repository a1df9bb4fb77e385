using System.CommandLine;
using System.Text.Json.Nodes;
using LowThrust.Ground;

namespace LowThrust.Cli;

/// <summary>A command with an example, --json, and the shared meaning of every failure. Add arguments and options in braces.</summary>
internal sealed class Verb : Command
{
    private readonly Option<bool> json = new("--json") { Description = "Print one JSON object and nothing else on standard output." };

    public Verb(string name, string description, string example, Func<VerbContext, ExitCode> run)
        : base(name, description)
    {
        Example = example;
        Add(json);
        SetAction(parsed => (int)Run(parsed, run));
    }

    public string Example { get; }

    private static ExitCode Fail(VerbContext context, Exception failure)
    {
        switch (failure)
        {
            case AggregateException { InnerException: { } inner }:
                return Fail(context, inner);
            case NoAnswerException noAnswer:
                context.Error.WriteLine($"error: {noAnswer.Message}");
                if (context.WantsJson && !context.HasReported)
                {
                    context.Report(new JsonObject { ["status"] = noAnswer.Status, ["message"] = noAnswer.Message }, new Summary(""));
                }

                return ExitCode.NoAnswer;
            case InputException or IOException or UnauthorizedAccessException:
                context.Error.WriteLine($"error: {failure.Message}");
                return ExitCode.BadInput;
            case OperationCanceledException:
                context.Error.WriteLine("Interrupted.");
                return ExitCode.Interrupted;
            default:
                bool wantsTrace = Environment.GetEnvironmentVariable("LOWTHRUST_TRACE") is not null;
                context.Error.WriteLine($"error: a defect in lowthrust, not in the input: {(wantsTrace ? failure : failure.Message)}");
                context.Error.WriteLine("Please report it, with the input and the trace that LOWTHRUST_TRACE=1 prints.");
                return ExitCode.Defect;
        }
    }

    private ExitCode Run(ParseResult parsed, Func<VerbContext, ExitCode> run)
    {
        ProtectedInputs.BeginCommand();
        using var context = new VerbContext(parsed, parsed.GetValue(json));
        try
        {
            return run(context);
        }
        catch (Exception failure)
        {
            return Fail(context, failure);
        }
    }
}
