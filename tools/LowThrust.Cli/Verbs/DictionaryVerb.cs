using System.CommandLine;
using System.Text.Json.Nodes;
using LowThrust.Flight;
using LowThrust.Ground;
using LowThrust.Hil;
using LowThrust.Sequencer;

namespace LowThrust.Cli;

internal static class DictionaryVerb
{
    public static Verb Create()
    {
        Option<string> xtce = Parameters.File("--xtce", "The XTCE 1.2 file to write.");
        xtce.Required = true;
        return new Verb(
            "dictionary",
            "Describe the board's commands, reports, events and parameters for a ground system.",
            "lowthrust dictionary --xtce lowthrust.xml",
            context => Run(context, context.Get(xtce)!))
        {
            xtce,
        };
    }

    private static ExitCode Run(VerbContext context, string path)
    {
        OutputFile.WriteText(path, writer =>
        {
            XtceDictionary.Create().Save(writer);
            writer.WriteLine();
        });
        (string Name, int Count)[] contents =
        [
            ("commands", Enum.GetValues<CommandId>().Length), ("reports", Enum.GetValues<ReportId>().Length),
            ("events", Enum.GetValues<EventId>().Length), ("parameters", Enum.GetValues<ParameterId>().Length),
        ];
        var json = new JsonObject { ["file"] = path, ["apid"] = (int)PacketForm.Pus };
        var summary = new Summary($"{path}: the packets of APID {(int)PacketForm.Pus} in XTCE 1.2");
        foreach ((string name, int count) in contents)
        {
            json[name] = count;
            summary.Add(name, $"{count}");
        }

        context.Report(json, summary);
        return ExitCode.Done;
    }
}
