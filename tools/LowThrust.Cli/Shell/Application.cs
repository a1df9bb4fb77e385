using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using LowThrust.Ground;

namespace LowThrust.Cli;

/// <summary>From arguments to an exit code.</summary>
internal static class Application
{
    public static int Run(string[] arguments, TextWriter output, TextWriter error)
    {
        var root =
            new RootCommand("Low-thrust orbits: propagate, schedule, plan, and fly the result on a board.") { HelpName = "lowthrust" };
        Verbs.AddAll(root);
        HelpOption help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpWithExamples((SynchronousCommandLineAction)help.Action!);

        // A file whose name starts with @ is a file, not a list of arguments.
        var configuration = new ParserConfiguration { ResponseFileTokenReplacer = null };
        ParseResult parsed = root.Parse(arguments.Length > 0 ? arguments : ["--help"], configuration);
        if (parsed.Action is ParseErrorAction || StrayOption(parsed) is not null)
        {
            ExplainUsage(parsed, error);
            return (int)ExitCode.BadInput;
        }

        return parsed.Invoke(new InvocationConfiguration { Output = output, Error = error, EnableDefaultExceptionHandler = false });
    }

    /// <summary>The parser takes a mistyped option for the verb's argument, which may be a file to create.</summary>
    private static string? StrayOption(ParseResult parsed) => parsed.CommandResult.Children.OfType<ArgumentResult>()
        .SelectMany(argument => argument.Tokens, (_, token) => token.Value)
        .FirstOrDefault(value => value.StartsWith("--", StringComparison.Ordinal));

    private static void ExplainUsage(ParseResult parsed, TextWriter error)
    {
        Command command = parsed.CommandResult.Command;
        List<string> names = [.. command.Subcommands.Select(verb => verb.Name), .. command.Options.Select(option => option.Name), "--help"];
        if ((StrayOption(parsed) ?? parsed.UnmatchedTokens.ElementAtOrDefault(0)) is { } word)
        {
            string suggestion = Spelling.Nearest(word, names) is { } nearest ? $" Did you mean {nearest}?" : "";
            error.WriteLine($"error: {InputException.Quote(word)} is not known here.{suggestion}");
        }
        else
        {
            foreach (ParseError problem in parsed.Errors)
            {
                error.WriteLine($"error: {problem.Message}");
            }
        }

        error.WriteLine(command is Verb ? $"See 'lowthrust {command.Name} --help'." : "See 'lowthrust --help'.");
    }

    private sealed class HelpWithExamples(SynchronousCommandLineAction usualHelp) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            usualHelp.Invoke(parseResult);
            Command command = parseResult.CommandResult.Command;
            TextWriter output = parseResult.InvocationConfiguration.Output;
            output.WriteLine(command is Verb ? "Example:" : "Examples:");
            IEnumerable<Verb> verbs = command is Verb only ? [only] : command.Subcommands.OfType<Verb>();
            foreach (string line in ExampleFiles.WithPreparation(string.Join('\n', verbs.Select(verb => verb.Example))))
            {
                output.WriteLine($"  {line}");
            }

            return (int)ExitCode.Done;
        }
    }
}
