using System.Text.Json;

namespace LowThrust.Cli.Tests;

/// <summary>One run of the command, in this process.</summary>
internal sealed record CommandRun(int ExitCode, string Output, string Error)
{
    /// <summary>Standard output, which must be one JSON object and nothing else.</summary>
    public JsonElement Json => JsonElement.Parse(Output);

    public static CommandRun Of(params string[] arguments)
    {
        using StringWriter output = new(), error = new();
        int exitCode = Application.Run(arguments, output, TextWriter.Synchronized(error));
        return new CommandRun(exitCode, output.ToString(), error.ToString());
    }

    /// <summary>Runs with --json and requires success.</summary>
    public static JsonElement JsonOf(params string[] arguments) => Of([.. arguments, "--json"]).Expect(0).Json;

    /// <summary>Requires an exit code, and these words on standard error.</summary>
    public CommandRun Expect(int exitCode, params string[] inError)
    {
        Assert.True(ExitCode == exitCode, $"Exit code {ExitCode}, not {exitCode}: {Error}");
        Assert.All(inError, words => Assert.Contains(words, Error, StringComparison.Ordinal));
        return this;
    }
}
