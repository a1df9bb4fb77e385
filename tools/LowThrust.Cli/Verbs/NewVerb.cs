using System.CommandLine;
using System.Text.Json.Nodes;
using LowThrust.Ground;

namespace LowThrust.Cli;

internal static class NewVerb
{
    public static Verb Create()
    {
        var file = new Argument<string>("FILE") { Description = "The scenario to create.", DefaultValueFactory = _ => "scenario.toml" };
        Option<string> orbit = Parameters.File("--orbit", "Start from this OPM, OEM, OCM, OMM, TLE or SP3 file.");
        var name = new Option<string>("--object")
        {
            Description = "Which object, if that file holds several: its name, designator or catalogue number.",
            HelpName = "NAME",
        };
        return new Verb(
            "new",
            "Write a commented starter scenario.",
            "lowthrust new scenario.toml",
            context => Write(context, context.Get(file), context.Get(orbit), context.Get(name)))
        {
            file,
            orbit,
            name,
        };
    }

    private static ExitCode Write(VerbContext context, string path, string? orbitPath, string? objectName)
    {
        if (File.Exists(path))
        {
            throw new InputException(path, "this file exists already", "Give another name, or remove it.");
        }

        if (objectName is not null && orbitPath is null)
        {
            throw new InputException("--object", "this chooses an object in an orbit file, and there is none", "Add --orbit FILE.");
        }

        OutputFile.Check(path);
        var starter = new StarterScenario(path, orbitPath, objectName);
        context.Warn(ScenarioFile.Parse(starter.Text, path).Warnings);
        if (starter.MadeUp.Count > 0)
        {
            context.Warn($"{orbitPath} does not give these, so they are made-up placeholders: {string.Join(", ", starter.MadeUp)}. "
                + $"Put the spacecraft's own in {path}.");
        }

        OutputFile.WriteText(path, writer => writer.Write(starter.Text));
        context.Report(
            new JsonObject { ["file"] = path, ["made_up"] = ResultJson.Texts(starter.MadeUp) },
            new Summary($"Wrote {path}").Add("next", $"lowthrust schedule {path}"));
        return ExitCode.Done;
    }
}
