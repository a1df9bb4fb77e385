using System.CommandLine;
using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using LowThrust.Ground;

namespace LowThrust.Cli;

/// <summary>What a running verb sees: its arguments, and the only ways in which it speaks.</summary>
internal sealed class VerbContext(ParseResult parsed, bool wantsJson) : IDisposable
{
    private readonly CancellationTokenSource cancellation = new();
    private PosixSignalRegistration[]? signals;

    public bool WantsJson { get; } = wantsJson;

    public bool HasReported { get; private set; }

    /// <summary>For a verb that streams its result. It must stay empty under --json.</summary>
    public TextWriter Output => parsed.InvocationConfiguration.Output;

    public TextWriter Error => parsed.InvocationConfiguration.Error;

    /// <summary>Once a verb asks for this, the first Ctrl-C or SIGTERM cancels it and no longer ends the process.</summary>
    public CancellationToken Cancellation
    {
        get
        {
            signals ??=
                [PosixSignalRegistration.Create(PosixSignal.SIGINT, Cancel), PosixSignalRegistration.Create(PosixSignal.SIGTERM, Cancel)];
            return cancellation.Token;
        }
    }

    public T? Get<T>(Option<T> option) => parsed.GetValue(option);

    public T Get<T>(Argument<T> argument) => parsed.GetValue(argument)!;

    /// <summary>Reads a scenario and prints its warnings.</summary>
    public Scenario ReadScenario(Argument<string> argument)
    {
        Scenario scenario = ScenarioFile.Read(Get(argument), Verbs.ReadExtraKeys);
        Warn(scenario.Warnings);
        return scenario;
    }

    public void Warn(params IEnumerable<string> warnings)
    {
        foreach (string warning in warnings)
        {
            Error.WriteLine($"warning: {warning}");
        }
    }

    /// <summary>Runs work that reports its share done, from 0 to 1 and from any thread, on standard error.</summary>
    public T WithProgress<T>(string label, Func<Action<double>, T> work) => Progress.Run(Error, label, work);

    /// <summary>Prints the result: the JSON under --json, and otherwise the summary.</summary>
    public void Report(JsonObject json, Summary summary) => Report(() => json, () => summary);

    /// <summary>The same, for a large result of which only one form should be built.</summary>
    public void Report(Func<JsonObject> json, Func<Summary> summary)
    {
        HasReported = true;
        if (WantsJson)
        {
            JsonPrinter.Print(json(), Output);
        }
        else
        {
            summary().Print(Output);
        }
    }

    public void Dispose()
    {
        Array.ForEach(signals ?? [], signal => signal.Dispose());
        cancellation.Dispose();
    }

    private void Cancel(PosixSignalContext signal)
    {
        signal.Cancel = !cancellation.IsCancellationRequested;
        cancellation.Cancel();
    }
}
