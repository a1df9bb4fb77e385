using System.CommandLine;
using System.Text.Json.Nodes;
using LowThrust.Ground;

namespace LowThrust.Cli;

internal static class NewVerb
{
    public static Verb Create()
    {
        var file = new Argument<string>("FILE") { Description = "The scenario to create.", DefaultValueFactory = _ => "scenario.toml" };
        Option<string> orbit = Parameters.File("--orbit", "Start from the first state of this OPM or OEM.");
        return new Verb(
            "new",
            "Write a commented starter scenario.",
            "lowthrust new scenario.toml",
            context => Write(context, context.Get(file), context.Get(orbit)))
        {
            file,
            orbit,
        };
    }

    private static ExitCode Write(VerbContext context, string path, string? orbitPath)
    {
        if (File.Exists(path))
        {
            throw new InputException(path, "this file exists already", "Give another name, or remove it.");
        }

        OutputFile.Check(path);
        string text = StarterScenario.Text(path, orbitPath);
        context.Warn(ScenarioFile.Parse(text, path).Warnings);
        OutputFile.WriteText(path, writer => writer.Write(text));
        context.Report(new JsonObject { ["file"] = path }, new Summary($"Wrote {path}").Add("next", $"lowthrust schedule {path}"));
        return ExitCode.Done;
    }
}
