using System.CommandLine;
using System.CommandLine.Parsing;

namespace LowThrust.Cli.Tests;

public class ApplicationTests
{
    [Fact]
    public void Every_verb_has_an_example_that_parses_and_a_place_in_the_manual()
    {
        var root = new RootCommand();
        Verbs.AddAll(root);
        string manual = File.ReadAllText(Repository.PathOf("docs/commands.md"));
        Assert.All(root.Subcommands.OfType<Verb>(), verb =>
        {
            string example = verb.Example.Split('\n')[0];
            Assert.Contains(example, CommandRun.Of(verb.Name, "--help").Expect(0).Output, StringComparison.Ordinal);
            ParseResult parsed = root.Parse([.. CommandLineParser.SplitCommandLine(example).Skip(1)]);
            Assert.Empty(parsed.Errors);
            Assert.Contains($"`{verb.Name}`", manual, StringComparison.Ordinal);
        });
    }

    [Theory]
    [InlineData("propogate a.toml", "Did you mean propagate?")]
    [InlineData("propagate", "See 'lowthrust propagate --help'")]
    [InlineData("propagate --jsno a.toml", "Did you mean --json?")]
    [InlineData("propagate a.toml --tolerance 1", "Did you mean --tolerance-m?")]
    [InlineData("propagate a.toml --method refnied", "Did you mean refined?")]
    [InlineData("propagate a.toml --method", "--method")]
    [InlineData("propagate a.toml --tolerance-m NaN", "above zero")]
    [InlineData("propagate a.toml --step-s 1,5", "decimal point")]
    [InlineData("propagate absent.toml --json", "absent.toml: there is no such file")]
    [InlineData("propagate .", "this is a folder")]
    [InlineData("new --hepl", "Did you mean --help?")]
    public void Bad_usage_exits_2_and_keeps_standard_output_empty(string line, string words) =>
        Assert.Equal("", CommandRun.Of(line.Split(' ')).Expect(2, words).Output);

    [Fact]
    public void A_target_alone_points_to_the_planner() =>
        CommandRun.Of("schedule", Repository.Case("plan-gto-geo")).Expect(2, "lowthrust plan");
}
